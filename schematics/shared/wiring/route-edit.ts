import type { SchematicsException, Tree } from '@angular-devkit/schematics';
import type { AppRoute } from '../../../model/routes/app-routes';
import { isWithin, joinPaths } from '../../../model/routes/routes';
import type { Importable } from '../edits/importable';
import { addToArrayProperty } from '../edits/property-edit';
import { invalidOption } from '../generation/options';
import { type Application, readApplication } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { readRoutes } from '../workspace/routes';
import { placeOf } from '../workspace/source-file';

/** Chooses among the routes that share one full path: a parent, its `''` child, same-path siblings. */
export type RoutePicker = (candidates: readonly AppRoute[]) => AppRoute[];

const MAX_LISTED = 60;

/** Every route that introduces the path, so that no same-path sibling stays open. */
export const outermostRoutes: RoutePicker = (candidates) =>
  candidates.filter(({ parent, fullPath }) => parent?.fullPath !== fullPath);

/** The routes that show the page itself. */
export const pageRoutes: RoutePicker = (candidates) => {
  const pages = candidates.filter((route) => route.has('component') || route.has('loadComponent'));
  return pages.filter(({ node }) => !pages.some(({ parent }) => isWithin(parent, node)));
};

function unknownRoute(app: Application, given: string): SchematicsException {
  const { routes, unreadable } = readRoutes(app);
  const wanted = joinPaths(given).split('/');
  const likeness = (path: string): number =>
    path.split('/').filter((segment) => wanted.includes(segment)).length;
  const paths = [
    ...new Set(routes.filter((route) => !route.has('redirectTo')).map(({ fullPath }) => fullPath)),
  ].sort((a, b) => likeness(b) - likeness(a));
  const lines = paths.slice(0, MAX_LISTED).map((path) => `\n  /${path}`);
  if (paths.length > MAX_LISTED) lines.push(`\n  and ${paths.length - MAX_LISTED} more`);
  if (unreadable.size > 0) {
    lines.push(
      `\nThe routes at ${[...new Set([...unreadable].map((node) => placeOf(node)))].slice(0, 5).join(', ')} are decided at run time. For one of those, leave out --route.`,
    );
  }
  const known = paths.length > 0 ? 'These exist:' : 'It has none yet.';
  return invalidOption(
    '--route',
    given,
    `is not a route of ${app.project.name}. ${known}${lines.join('')}`,
  );
}

/** The routes that `--route` names. It is an error if there are none. */
export function findRoutes(app: Application, given: string, pick: RoutePicker): AppRoute[] {
  const path = joinPaths(given);
  const matches = readRoutes(app, path).routes.filter(({ fullPath }) => fullPath === path);
  const [first] = matches;
  if (!first) throw unknownRoute(app, given);
  const candidates = matches.filter((route) => !route.has('redirectTo'));
  const picked = pick(candidates);
  if (picked.length > 0) return picked;
  const problem = candidates.length === 0 ? 'only redirects' : 'has no component of its own';
  throw invalidOption(
    '--route',
    given,
    `${problem} (${placeOf(first.node)}). Name the route that shows the page.`,
  );
}

/** Adds a guard, once, to each route that `--route` names. Returns the places of those routes. */
export function attachGuard(
  tree: Tree,
  project: Project,
  path: string,
  pick: RoutePicker,
  key: string,
  guard: Importable,
): string[] {
  // An edit moves every node, so the routes are found again after each.
  for (let index = 0; ; index++) {
    const app = readApplication(tree, project);
    const { evaluator } = app;
    const nodes = [...new Set(findRoutes(app, path, pick).map(({ node }) => node))];
    const node = nodes[index];
    if (!node) return nodes.map((route) => placeOf(route));
    const guards = [...evaluator.membersOf(node, key)].flatMap((list) => [
      ...evaluator.itemsOf(list),
    ]);
    if (!guards.some((item) => evaluator.refersTo(item, guard))) {
      addToArrayProperty(tree, evaluator, node, key, (edit) => edit.use(guard));
    }
  }
}
