import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { type AppRoute, rootEntriesOf } from '../../../model/routes/app-routes';
import {
  guardedLayoutsAmong,
  innermostLayoutOf,
  isGuarded,
  takesChildren,
} from '../../../model/routes/layouts';
import { type Route, isWithin, joinPaths } from '../../../model/routes/routes';
import { CannotEdit, ifReadable } from '../edits/manual-step';
import { ForbiddenImport } from '../edits/project-imports';
import type { Code } from '../edits/source-edit';
import { invalidOption } from '../generation/options';
import { choose } from '../generation/prompt';
import { type Application, readApplication } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { readRoutes } from '../workspace/routes';
import { placeOf } from '../workspace/source-file';
import { addRoute, pathBelow, routesAt } from './add-route';

/** Where a new route goes. */
export interface Placement {
  /** As `--parent` names it. */
  readonly parent: string | undefined;
  /** The route's own path. */
  readonly path: string;
  readonly fullPath: string;
}

const PLACE = /\.[cm]?ts:\d+$/;
const MAX_LISTED = 30;

function isNamed(route: Route, given: string): boolean {
  return PLACE.test(given) ? placeOf(route.node) === given : route.fullPath === joinPaths(given);
}

/** Of the routes that share a name, the guarded ones count, and of those the outermost. */
function parentsNamed(app: Application, given: string): AppRoute[] {
  const { routes } = readRoutes(app, PLACE.test(given) ? undefined : joinPaths(given));
  const named = routes.filter((route) => isNamed(route, given) && takesChildren(route));
  const meant = named.some(isGuarded) ? named.filter(isGuarded) : named;
  return meant.filter(({ parent }) => !meant.some(({ node }) => isWithin(parent, node)));
}

/** What to pass as `--parent` for a route. */
function nameOf(app: Application, route: AppRoute): string {
  const path = route.fullPath || '/';
  const [only, ...others] = parentsNamed(app, path);
  return only?.node === route.node && others.length === 0 ? path : placeOf(route.node);
}

function findParent(app: Application, given: string): AppRoute {
  const found = parentsNamed(app, given);
  if (found[0] && found.length === 1) return innermostLayoutOf(found[0]);
  const known = found[0] ? found : readRoutes(app).routes.filter(takesChildren);
  const lines = known
    .slice(0, MAX_LISTED)
    .map(({ fullPath, node }) => `\n  /${fullPath} at ${placeOf(node)}`);
  if (known.length > MAX_LISTED) lines.push(`\n  and ${known.length - MAX_LISTED} more`);
  const problem = found[0]
    ? 'fits several routes. Name one by its file and line:'
    : `is no route of ${app.project.name} that can take children. ${known[0] ? 'These can:' : 'It has none.'}`;
  throw invalidOption('--parent', given, problem + lines.join(''));
}

export function isPlacedUnder({ parent }: Route, given: string): boolean {
  return !!parent && (isNamed(parent, given) || isPlacedUnder(parent, given));
}

/** The ways to put a route for `path` under a guarded layout. */
function guardedPlacements(app: Application, path: string): (Placement & { place: string })[] {
  const { routes } = readRoutes(app, path);
  return guardedLayoutsAmong(rootEntriesOf(app), routes, path).map((layout) => {
    const own = path.startsWith(`${layout.fullPath}/`) ? pathBelow(layout, path) : path;
    return {
      parent: nameOf(app, layout),
      path: own,
      fullPath: joinPaths(layout.fullPath, own),
      place: placeOf(layout.node),
    };
  });
}

/** Settles where a route goes. Without `--parent`, a terminal is asked if there is a guarded layout. */
export async function placeRoute(
  tree: Tree,
  project: Project,
  path: string,
  parent: string | undefined,
  context: SchematicContext,
  mayAsk = true,
): Promise<Placement> {
  if (parent !== undefined) {
    const found = ifReadable(() => findParent(readApplication(tree, project), parent));
    const above = found?.fullPath ?? (PLACE.test(parent) ? '' : parent);
    return { parent, path, fullPath: joinPaths(above, path) };
  }
  const atTop = { parent, path, fullPath: path };
  const guarded = ifReadable(() => {
    const app = readApplication(tree, project);
    return mayAsk && routesAt(app, path).length === 0 ? guardedPlacements(app, path) : [];
  });
  if (!guarded?.length) return atTop;
  const answer = await choose(context, 'Where does the route go?', [
    ...guarded.map(({ fullPath, place }) => ({
      value: place,
      label: `/${fullPath}, inside the guarded route at ${place}`,
    })),
    { value: 'top', label: `/${path}, at the top level, where anyone can open it` },
  ]);
  return guarded.find(({ place }) => place === answer) ?? atTop;
}

/** A list of children may serve several parents, and not all of them need be guarded. */
function warnIfShared(app: Application, parent: AppRoute, { logger }: SchematicContext): void {
  const listsOf = (route: Route): unknown[] =>
    route.childLists.flatMap((list) => [...app.evaluator.valuesOf(list)]);
  const [list] = listsOf(parent);
  const paths = ifReadable(() =>
    readRoutes(app)
      .routes.filter((route) => listsOf(route).includes(list))
      .map(({ fullPath, node }) => `/${fullPath} (${placeOf(node)})`),
  );
  if (paths && paths.length > 1)
    logger.warn(
      `These share their children, so the new route opens under each: ${paths.join(', ')}.`,
    );
}

/** Adds the route, and says so if that leaves it outside a guarded layout. */
export function addPlacedRoute(
  tree: Tree,
  project: Project,
  { parent: given, fullPath }: Placement,
  code: Code,
  context: SchematicContext,
): void {
  const app = readApplication(tree, project);
  const parent = given === undefined ? undefined : findParent(app, given);
  try {
    addRoute(tree, app, fullPath, code, parent);
  } catch (error) {
    if (!parent || !(error instanceof CannotEdit)) throw error;
    if (!(error instanceof ForbiddenImport))
      throw new CannotEdit(
        `${error.message} It belongs under the route at ${placeOf(parent.node)}.`,
      );
    const advice = `Name a parent whose children are listed in ${project.name}.`;
    throw invalidOption(
      '--parent',
      given ?? '',
      `has its children in another project: ${error.reason} ${advice}`,
    );
  }
  if (parent) {
    warnIfShared(app, parent, context);
    return;
  }
  // Read again, for the lines that the user will see.
  for (const other of guardedPlacements(readApplication(tree, project), fullPath)) {
    const route = other.path === fullPath ? '' : ` --route ${other.path}`;
    context.logger.warn(
      `/${fullPath} is outside the guarded route at ${other.place}, so anyone can open it. If it belongs there, move it, or undo this and pass --parent ${other.parent}${route}.`,
    );
  }
}
