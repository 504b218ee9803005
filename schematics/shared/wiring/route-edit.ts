import type { SchematicsException, Tree } from '@angular-devkit/schematics';
import { isInside } from '../../../model/project/file-system';
import type { AppRoute } from '../../../model/routes/app-routes';
import { type Route, isWithin, joinPaths } from '../../../model/routes/routes';
import type { Importable } from '../edits/importable';
import { ForbiddenImport } from '../edits/project-imports';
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

/** The nearest route above that the project's own files declare. */
function ownRouteAbove(project: Project, { parent }: Route): AppRoute | undefined {
  if (!parent) return undefined;
  const isOwn = isInside(parent.node.getSourceFile().fileName, project.sourceRoot);
  return isOwn ? (parent as AppRoute) : ownRouteAbove(project, parent);
}

/**
 * Runs an edit of the route that `--route` names, and refuses a route that another project owns.
 * `above` is a route that could be guarded in its place.
 */
export function editOwnRoute(given: string, edit: () => void, above?: AppRoute): void {
  try {
    edit();
  } catch (error) {
    if (!(error instanceof ForbiddenImport)) throw error;
    const { name, isApplication } = error.importer;
    const library = isApplication ? 'a library' : `the library with --project ${name}`;
    const first = above
      ? `Guard the route above it with --route ${above.fullPath || '/'}, or`
      : 'Instead,';
    const advice = `${first} generate into ${library} and no --route, and add it to the route by hand.`;
    throw invalidOption('--route', given, `is in another project: ${error.reason} ${advice}`);
  }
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
    const routes = [...new Map(findRoutes(app, path, pick).map((one) => [one.node, one])).values()];
    const route = routes[index];
    if (!route) return routes.map(({ node }) => placeOf(node));
    const { node } = route;
    const guards = [...evaluator.membersOf(node, key)].flatMap((list) => [
      ...evaluator.itemsOf(list),
    ]);
    if (!guards.some((item) => evaluator.refersTo(item, guard))) {
      const add = (): void => {
        addToArrayProperty(tree, evaluator, node, key, (edit) => edit.use(guard));
      };
      editOwnRoute(path, add, ownRouteAbove(project, route));
    }
  }
}
