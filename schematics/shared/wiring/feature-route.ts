import { posix } from 'node:path';
import type { Rule } from '@angular-devkit/schematics';
import { joinPaths } from '../../../model/routes/routes';
import { editOrExplain } from '../edits/manual-step';
import { specifierAcrossProjects } from '../edits/project-imports';
import type { Code } from '../edits/source-edit';
import { quote } from '../generation/literals';
import { checkAppPath, invalidOption } from '../generation/options';
import { type Application, readApplication } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { placeOf } from '../workspace/source-file';
import { routesAt } from './add-route';
import { type Placement, addPlacedRoute } from './route-parent';

type RouteData = Readonly<Record<string, string | boolean>>;

/** Checks the `--route` of a lazy feature. */
export function featurePath(given: string): string {
  const path = joinPaths(checkAppPath('--route', given));
  if (path === '' || /[:*]/.test(path))
    throw invalidOption('--route', given, 'must be a fixed path, such as shop/orders.');
  return path;
}

function routeCode(
  path: string,
  module: string,
  data: RouteData,
  quoted = (text: string) => quote(text),
): string {
  const entries = Object.entries(data).map(
    ([key, value]) => `${key}: ${typeof value === 'string' ? quoted(value) : String(value)}`,
  );
  const dataLine = entries.length > 0 ? `  data: { ${entries.join(', ')} },\n` : '';
  return `{\n  path: ${quoted(path)},\n  loadChildren: () => import(${quoted(module)}),\n${dataLine}}`;
}

/** Whether the app already loads the routes file at the path. Any other route there is an error. */
function isRouted(app: Application, path: string, file: string): boolean {
  const present = routesAt(app, path);
  if (present.some(({ node }) => node.getSourceFile().fileName === file)) return true;
  if (!present[0]) return false;
  throw invalidOption('--route', path, `is taken by the route at ${placeOf(present[0].node)}.`);
}

/** Adds the route that loads a feature's routes file, once. */
export function addFeatureRoute(
  project: Project,
  placement: Placement,
  file: string,
  data: RouteData,
): Rule {
  const usual = `./${posix.relative(project.codeRoot, file).replace(/\.ts$/, '')}`;
  const step = {
    goal: `add the route /${placement.fullPath}`,
    lines: routeCode(placement.path, usual, data),
  };
  return editOrExplain(step, (tree, context) => {
    if (isRouted(readApplication(tree, project), placement.fullPath, file)) return;
    const code: Code = (edit) => {
      const routes = { name: 'default', from: file };
      const module = specifierAcrossProjects(tree, routes, edit.file.fileName);
      return routeCode(placement.path, module, data, (text) => edit.quote(text));
    };
    addPlacedRoute(tree, project, placement, code, context);
  });
}
