import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Evaluator } from '../../../model/project/evaluator';
import { type AppRoute, rootEntriesOf } from '../../../model/routes/app-routes';
import { isWithin, joinPaths } from '../../../model/routes/routes';
import { type Outcome, outcomesOf } from '../../../model/routes/url-matching';
import { declaredName } from '../../../model/syntax/nodes';
import { insertItems } from '../edits/list-edit';
import { CannotEdit } from '../edits/manual-step';
import { type Code, SourceEdit } from '../edits/source-edit';
import { type Application, readApplication } from '../workspace/bootstrap';
import { findRouterCall, readRoutes } from '../workspace/routes';
import { placeOf } from '../workspace/source-file';

/** Whether a wildcard or a parameter of `pattern` would take `path`, or a URL below it. */
function swallows(pattern: string, path: string): boolean {
  const segments = pattern.split('/');
  const wanted = path === '' ? [] : path.split('/');
  for (const [index, segment] of segments.entries()) {
    if (segment === '**') return true;
    const own = wanted[index];
    if (own === undefined) break;
    if (segment !== own && !segment.startsWith(':')) return false;
  }
  return segments.slice(0, wanted.length).some((segment) => segment.startsWith(':'));
}

/** The array behind `routes`, or the one inside a lone route that only holds providers. */
function listOf(evaluator: Evaluator, routes: ts.Node): ts.ArrayLiteralExpression {
  const [list, ...others] = evaluator.valuesOf(routes);
  if (!list || others.length > 0 || !ts.isArrayLiteralExpression(list))
    throw new CannotEdit(`the routes that ${placeOf(routes)} names are not one written list.`);
  const [only, ...siblings] = list.elements;
  if (!only || siblings.length > 0 || !ts.isObjectLiteralExpression(only)) return list;
  const [path] = evaluator.membersOf(only, 'path');
  const [children] = evaluator.membersOf(only, 'children');
  const isWrapper =
    evaluator.stringOf(path) === '' &&
    only.properties.map(declaredName).sort().join() === 'children,path,providers';
  return isWrapper && children ? listOf(evaluator, children) : list;
}

/** The app's routes at `path` or below it. */
export function routesAt(app: Application, path: string): AppRoute[] {
  return readRoutes(app, path).routes.filter(({ fullPath }) =>
    `${fullPath}/`.startsWith(`${path}/`),
  );
}

/** What is left of a full path after that of `parent`. */
export function pathBelow(parent: AppRoute | undefined, fullPath: string): string {
  return joinPaths(fullPath.slice(parent?.fullPath.length));
}

/** A redirect that matches by prefix takes the URLs below its own too. */
function mayTake(route: AppRoute, pattern: string, path: string): boolean {
  const redirectsAbove =
    route.has('redirectTo') &&
    route.text('pathMatch') !== 'full' &&
    (pattern === '' || path.startsWith(`${pattern}/`));
  return redirectsAbove || swallows(pattern, path);
}

function listBelow(app: Application, parent: AppRoute | undefined): ts.ArrayLiteralExpression {
  const router = findRouterCall(app);
  const [routes, ...others] = parent ? parent.childLists : [router.arguments[0] ?? router];
  if (routes && others.length === 0) return listOf(app.evaluator, routes);
  throw new CannotEdit(
    `the children of the route at ${placeOf(parent?.node ?? router)} are not one written list.`,
  );
}

/** A route outside the edited list may come first. */
function checkReached(app: Application, path: string): void {
  const top = rootEntriesOf(app);
  const below = path === '' ? [] : routesAt(app, path).map(({ fullPath }) => fullPath);
  for (const url of new Set([path, ...below])) {
    const outcomes = outcomesOf(top, url);
    const isOwn = ({ routes, redirects }: Outcome): boolean =>
      redirects.length === 0 && routes.some(({ fullPath }) => fullPath === path);
    if (outcomes.some((outcome) => isOwn(outcome) || outcome.kind === 'unknown')) continue;
    const [rival] = outcomes.flatMap(({ routes, redirects }) => redirects[0] ?? routes.slice(-1));
    if (rival) throw new CannotEdit(`the route at ${placeOf(rival.node)} would hide it.`);
  }
}

/**
 * Adds a route for the full `path`, at the top or among the children of `parent`, before any
 * wildcard, parameter or redirect that would take its URLs. The caller checks, with `routesAt`,
 * that the path is free.
 */
export function addRoute(
  tree: Tree,
  app: Application,
  path: string,
  code: Code,
  parent?: AppRoute,
): void {
  const { evaluator } = app;
  const list = listBelow(app, parent);
  const { routes } = readRoutes(app, path);
  const rivals = routes.filter((route) =>
    mayTake(route, pathBelow(parent, route.fullPath), pathBelow(parent, path)),
  );
  const entries = list.elements.map((element) =>
    [...evaluator.expand([element])].flatMap((item) => [...evaluator.valuesOf(item)]),
  );

  // A route that cannot be read, such as one with a matcher, may be a wildcard too.
  const mayHide = (node: ts.Node): boolean =>
    !routes.some((route) => route.node === node) || rivals.some((rival) => isWithin(rival, node));
  const index = entries.findIndex((nodes) => nodes.some(mayHide));
  const edit = new SourceEdit(list.getSourceFile());
  insertItems(edit, list, [code(edit)], index < 0 ? undefined : index);
  edit.apply(tree);
  checkReached(readApplication(tree, app.project), path);
}
