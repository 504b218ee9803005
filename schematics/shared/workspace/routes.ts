import ts from 'typescript';
import { asCallTo, isImported } from '../../../model/syntax/imports';
import { methodCall } from '../../../model/syntax/nodes';
import { CannotEdit } from '../edits/manual-step';
import type { Application } from './bootstrap';
import type { Evaluator } from './evaluator';
import { moduleMetadataOf, providersIn, rootProviders } from './providers';
import { placeOf } from './source-file';

export const ROUTER = '@angular/router';

export interface Route {
  readonly node: ts.ObjectLiteralExpression;
  readonly parent: Route | undefined;
  /** From the root, without a leading slash. */
  readonly fullPath: string;
  /** Whether the route has the property, its own or through a spread. */
  readonly has: (name: string) => boolean;
}

export interface RouteSearch {
  readonly routes: Route[];
  /** The places of routes, or lists of them, that could not be read. */
  readonly unreadable: Set<string>;
}

/** The argument that holds the routes, when `provider` is one of the calls that register them. */
function routesArgument(
  provider: ts.Node,
  method: 'forRoot' | 'forChild',
): ts.Expression | undefined {
  if (!ts.isCallExpression(provider)) return undefined;
  const call = methodCall(provider);
  const registers =
    (call?.name === method && isImported(call.receiver, ROUTER, 'RouterModule')) ||
    (method === 'forRoot' && asCallTo(provider, ROUTER, 'provideRouter'));
  return registers ? provider.arguments[0] : undefined;
}

/** The app's `provideRouter(…)` or `RouterModule.forRoot(…)`. */
export function findRouterCall(app: Application): ts.CallExpression {
  const call = [...rootProviders(app)].findLast((provider) => routesArgument(provider, 'forRoot'));
  if (call && ts.isCallExpression(call)) return call;
  throw new CannotEdit(
    `the providers that ${placeOf(app.browser)} uses have no provideRouter() or RouterModule.forRoot().`,
  );
}

function* registeredLists(providers: Iterable<ts.Node>): Generator<ts.Node> {
  for (const provider of providers) {
    const list = routesArgument(provider, 'forRoot') ?? routesArgument(provider, 'forChild');
    if (list) yield list;
  }
}

function* childListsOf(evaluator: Evaluator, route: ts.Node): Generator<ts.Node> {
  yield* evaluator.membersOf(route, 'children');
  for (const loader of evaluator.membersOf(route, 'loadChildren')) {
    for (const result of evaluator.resultsOf(loader)) {
      const loaded = ts.isSourceFile(result)
        ? evaluator.modules.exported(result, 'default')
        : result;
      for (const value of evaluator.valuesOf(loaded)) {
        if (moduleMetadataOf(value)) yield* registeredLists(providersIn(evaluator, [value]));
        else yield value;
      }
    }
  }
}

/** Whether the route, or one above it, is the one written at `node`. */
export function isWithin(route: Route | undefined, node: ts.Node): boolean {
  return route !== undefined && (route.node === node || isWithin(route.parent, node));
}

export function joinPaths(...paths: string[]): string {
  return paths
    .flatMap((path) => path.split('/'))
    .filter(Boolean)
    .join('/');
}

/**
 * The app's routes in the primary outlet, parents first. With `towards`, only routes that
 * lead to that path are opened, which spares reading every lazy file of a large app.
 */
export function readRoutes(app: Application, towards?: string): RouteSearch {
  const { evaluator } = app;
  const search: RouteSearch = { routes: [], unreadable: new Set() };

  const visit = (node: ts.Node, parent: Route | undefined): void => {
    const member = (name: string): ts.Node | undefined => [...evaluator.membersOf(node, name)][0];
    const path = evaluator.stringOf(member('path'));
    if (!ts.isObjectLiteralExpression(node) || path === undefined) {
      search.unreadable.add(placeOf(node));
      return;
    }
    const outlet = member('outlet');
    if (isWithin(parent, node) || (outlet && evaluator.stringOf(outlet) !== 'primary')) return;
    const fullPath = joinPaths(parent?.fullPath ?? '', path);
    const route: Route = { node, parent, fullPath, has: (name) => member(name) !== undefined };
    search.routes.push(route);
    const leadsThere =
      towards === undefined || fullPath === '' || `${towards}/`.startsWith(`${fullPath}/`);
    if (leadsThere) visitLists(childListsOf(evaluator, node), route);
  };

  const visitLists = (lists: Iterable<ts.Node>, parent: Route | undefined): void => {
    for (const list of lists) {
      for (const item of evaluator.itemsOf(list)) {
        for (const value of evaluator.valuesOf(item)) visit(value, parent);
      }
    }
  };

  findRouterCall(app);
  visitLists(registeredLists(rootProviders(app)), undefined);
  return search;
}
