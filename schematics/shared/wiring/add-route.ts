import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Evaluator } from '../../../model/project/evaluator';
import type { AppRoute } from '../../../model/routes/app-routes';
import { isWithin } from '../../../model/routes/routes';
import { declaredName } from '../../../model/syntax/nodes';
import { insertItems } from '../edits/list-edit';
import { CannotEdit } from '../edits/manual-step';
import { type Code, SourceEdit } from '../edits/source-edit';
import type { Application } from '../workspace/bootstrap';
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

/**
 * Adds a top-level route for `path`, before any wildcard or parameter that would take its URLs.
 * The caller checks, with `routesAt`, that the path is free.
 */
export function addRoute(tree: Tree, app: Application, path: string, code: Code): void {
  const { evaluator } = app;
  const router = findRouterCall(app);
  const list = listOf(evaluator, router.arguments[0] ?? router);
  const { routes } = readRoutes(app, path);
  const rivals = routes.filter(({ fullPath }) => swallows(fullPath, path));
  const entries = list.elements.map((element) =>
    [...evaluator.expand([element])].flatMap((item) => [...evaluator.valuesOf(item)]),
  );

  const firstOwn = routes.findIndex(({ node }) => entries.flat().includes(node));
  const earlier = rivals.find((rival) => routes.indexOf(rival) < firstOwn);
  if (earlier) throw new CannotEdit(`the route at ${placeOf(earlier.node)} would hide it.`);

  // A route that cannot be read, such as one with a matcher, may be a wildcard too.
  const mayHide = (node: ts.Node): boolean =>
    !routes.some((route) => route.node === node) || rivals.some((rival) => isWithin(rival, node));
  const index = entries.findIndex((nodes) => nodes.some(mayHide));
  const edit = new SourceEdit(list.getSourceFile());
  insertItems(edit, list, [code(edit)], index < 0 ? undefined : index);
  edit.apply(tree);
}
