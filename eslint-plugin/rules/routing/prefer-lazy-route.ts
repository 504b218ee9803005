import type ts from 'typescript';
import { Evaluator } from '../../../model/project/evaluator';
import type { Resolver } from '../../../model/project/resolver';
import { rootListsAround } from '../../../model/routes/app-routes';
import { ROUTER } from '../../../model/routes/route-literals';
import { type RouteEntry, entriesOfList } from '../../../model/routes/routes';
import { importOf } from '../../../model/syntax/imports';
import { createRule } from '../../create-rule';

export default createRule({
  name: 'prefer-lazy-route',
  meta: {
    type: 'suggestion',
    docs: {
      description: "Prefer loading a page on demand to putting it in the app's first download",
      preset: 'strict',
    },
    schema: [],
    messages: {
      eager:
        'Every visitor downloads `{{name}}` at start-up, whether or not they open this route. Use `loadComponent: () => import(…)`, or `loadChildren` if an NgModule declares it.',
    },
  },
  create(context, file) {
    const { resolver, source } = file;
    if (!/\bcomponent['"]?\s*[:,}]/.test(source.text)) return {};

    return {
      SourceFile() {
        const lists = rootListsAround(resolver.modules.files, source);
        const pages = new Set(lists.flatMap((routes) => eagerPagesOfApp(resolver, routes)));
        for (const page of pages) {
          if (page.getSourceFile() !== source) continue;
          context.report({
            loc: file.locate(page),
            messageId: 'eager',
            data: { name: page.getText() },
          });
        }
      },
    };
  },
});

/** The components that the root routes import, apart from those that any first visit may need. */
function eagerPagesOfApp(resolver: Resolver, routes: ts.Expression): ts.Expression[] {
  const pages = new Map<ts.Expression, ts.Node | string>();
  const neededAtOnce = new Set<ts.Node | string>();
  const seen = new Set<ts.Node>();

  const visit = (
    entries: readonly RouteEntry[],
    landingsAbove: readonly string[] | undefined,
  ): void => {
    const redirects = entries.flatMap(({ route }) =>
      route?.text('path') === '' ? (route.text('redirectTo')?.replace(/^\//, '') ?? []) : [],
    );
    // Only under empty paths and the landing page can a route be what a first visit shows.
    const landings = landingsAbove && [...landingsAbove, ...redirects];
    for (const { route } of entries) {
      if (!route?.isWhole || seen.has(route.node)) continue;
      seen.add(route.node);
      const path = route.text('path');
      const isLanding =
        landings &&
        path !== undefined &&
        (['', '**', ...landings].includes(path) || landings.some((url) => below(path, url)));
      const component = route.value('component');
      const imported = component && importOf(component);
      if (imported && imported.module !== ROUTER) {
        const key = resolver.declarationOf(component) ?? component.getText();
        if (isLanding) neededAtOnce.add(key);
        else pages.set(component, key);
      }
      visit(
        route.children,
        isLanding ? landings.flatMap((url) => below(path, url) ?? []) : undefined,
      );
    }
  };

  visit(entriesOfList(new Evaluator(resolver), routes), []);
  return [...pages].flatMap(([page, key]) => (neededAtOnce.has(key) ? [] : [page]));
}

/** What a parent's path leaves of a URL for its children. */
function below(path: string, url: string): string | undefined {
  if (path === '') return url;
  return url.startsWith(`${path}/`) ? url.slice(path.length + 1) : undefined;
}
