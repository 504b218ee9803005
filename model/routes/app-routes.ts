import ts from 'typescript';
import type { StartUp } from '../injection/bootstrap';
import { rootProviders } from '../injection/providers';
import type { Files } from '../project/files';
import { withSlashes } from '../project/file-system';
import { filesSpelling } from '../project/text-search';
import { nodesOfKind } from '../syntax/node-index';
import { syntaxErrorIn } from '../syntax/parse';
import { rootRoutesGivenBy } from './route-literals';
import { type Route, type RouteEntry, entriesOfLists, listsRegisteredBy } from './routes';

/** A route whose whole path is known. */
export type AppRoute = Route & { readonly fullPath: string };

export interface RouteSearch {
  readonly routes: AppRoute[];
  /** The routes, or lists of them, that could not be read. */
  readonly unreadable: Set<ts.Node>;
}

/** The app's `provideRouter(…)` or `RouterModule.forRoot(…)`. */
export function routerCallOf(app: StartUp): ts.CallExpression | undefined {
  return [...rootProviders(app)].filter(ts.isCallExpression).findLast(rootRoutesGivenBy);
}

/** The top-level routes, in the order in which the router tries them. */
export function rootEntriesOf(app: StartUp): RouteEntry[] {
  return entriesOfLists(app.evaluator, listsRegisteredBy(rootProviders(app)));
}

function hasFullPath(route: Route | undefined): route is AppRoute {
  return route?.fullPath !== undefined;
}

/**
 * The routes in the primary outlet, parents first. With `towards`, only routes that lead to that
 * path are opened, which spares reading every lazy file of a large app.
 */
export function searchRoutes(top: readonly RouteEntry[], towards?: string): RouteSearch {
  const search: RouteSearch = { routes: [], unreadable: new Set() };
  const visit = (entries: readonly RouteEntry[]): void => {
    for (const { node, route } of entries) {
      if (!hasFullPath(route)) {
        search.unreadable.add(node);
      } else if (route.outlet === 'primary') {
        search.routes.push(route);
        const { fullPath } = route;
        const leadsThere =
          towards === undefined || fullPath === '' || `${towards}/`.startsWith(`${fullPath}/`);
        if (leadsThere) visit([...route.children, ...route.lazyChildren]);
      }
    }
  };
  visit(top);
  return search;
}

/** The root routes of each app in the workspace around a file, where the apps' entries are not known. */
export function rootListsAround(files: Files, source: ts.SourceFile): ts.Expression[] {
  const path = withSlashes(source.fileName);
  const spelling = (word: string): string[] => filesSpelling(files, path, 'code', word) ?? [];
  const withModule = new Set(spelling('RouterModule'));
  const others = [
    ...spelling('provideRouter'),
    ...spelling('forRoot').filter((other) => withModule.has(other)),
  ].flatMap((other) => files.source(other) ?? []);
  return [...new Set([source, ...others])]
    .filter((file) => /provideRouter|forRoot/.test(file.text) && !syntaxErrorIn(file))
    .flatMap((file) => nodesOfKind(file, ts.SyntaxKind.CallExpression))
    .flatMap((call) => rootRoutesGivenBy(call) ?? []);
}
