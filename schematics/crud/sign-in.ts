import { type Rule, type Tree, chain } from '@angular-devkit/schematics';
import type { Route } from '../../model/routes/routes';
import { attach } from '../functional-guard/attach';
import type { Importable } from '../shared/edits/importable';
import { ifReadable } from '../shared/edits/manual-step';
import { findAuthGuard } from '../shared/session/session-files';
import { readApplication } from '../shared/workspace/bootstrap';
import { findFiles } from '../shared/workspace/find-files';
import type { Project } from '../shared/workspace/project';
import { readRoutes } from '../shared/workspace/routes';
import { mockSession } from './mock';

const FEATURE_ROUTES = /\bresolve: \{\s*opened: open/;

/** The paths at which the app loads the routes file without the guard. */
function openPathsOf(tree: Tree, project: Project, file: string, guard: Importable): string[] {
  const app = readApplication(tree, project);
  const { evaluator } = app;
  const isGuarded = (route: Route | undefined): boolean =>
    route !== undefined &&
    (isGuarded(route.parent) ||
      ['canActivate', 'canActivateChild']
        .flatMap((key) => [...evaluator.itemsOf(route.value(key))])
        .some((item) => evaluator.refersTo(item, guard)));
  return readRoutes(app)
    .routes.filter(({ lazyChildren }) => lazyChildren[0]?.node.getSourceFile().fileName === file)
    .filter((route) => !isGuarded(route))
    .map(({ fullPath }) => fullPath);
}

/** Where the app has the auth guard, has it guard the feature with that routes file. */
export function guardFeature(project: Project, file: string): Rule {
  return (tree) => {
    const guard = findAuthGuard(tree, project);
    if (!guard) return undefined;
    const paths = ifReadable(() => openPathsOf(tree, project, file, guard)) ?? [];
    return chain(
      paths.map((route) =>
        attach(project, guard, { name: 'auth', kind: 'auth', route }, undefined),
      ),
    );
  };
}

/** For `auth` after `crud`: leaves the app as the other order would have. */
export function joinSignIn(project: Project): Rule {
  return (tree) => {
    const files = findFiles(tree, project.sourceRoot, (name) => name.endsWith('.routes.ts')).filter(
      (path) => FEATURE_ROUTES.test(tree.read(path)?.toString() ?? ''),
    );
    return chain([...files.map((file) => guardFeature(project, file)), mockSession(project)]);
  };
}
