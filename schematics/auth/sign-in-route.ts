import { type Rule, chain } from '@angular-devkit/schematics';
import { joinPaths } from '../../model/routes/routes';
import { type Importable, specifierFor } from '../shared/edits/importable';
import { CannotEdit, editOrExplain } from '../shared/edits/manual-step';
import { specifierAcrossProjects } from '../shared/edits/project-imports';
import { quote } from '../shared/generation/literals';
import { addRoute, routesAt } from '../shared/wiring/add-route';
import { renderOnClient } from '../shared/wiring/server-routes';
import { readApplication } from '../shared/workspace/bootstrap';
import { type Project, treePath } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';

/** At the top, where no layout's guard can keep a visitor from it. */
export function addSignInRoute(project: Project, url: string, page: Importable): Rule {
  const path = joinPaths(url);
  const code = (module: string, quoted = (text: string) => quote(text)): string =>
    `{\n  path: ${quoted(path)},\n  title: ${quoted('Sign in')},\n  loadComponent: () => import(${quoted(module)}).then((m) => m.${page.name}),\n}`;
  const step = {
    goal: `show the sign-in page at ${url}`,
    lines: code(specifierFor(page.from, treePath(project.codeRoot, 'app.routes.ts'))),
  };
  const route = editOrExplain(step, (tree) => {
    const app = readApplication(tree, project);
    const present = routesAt(app, path).find(({ fullPath }) => fullPath === path);
    if (present && new RegExp(`\\b${page.name}\\b`).test(present.node.getText())) return;
    if (present) throw new CannotEdit(`the route at ${placeOf(present.node)} has that path.`);
    addRoute(tree, app, path, (edit) =>
      code(specifierAcrossProjects(tree, page, edit.file.fileName), (text) => edit.quote(text)),
    );
  });
  // A form that the server rendered could be sent before the code that handles it has arrived.
  return chain([route, renderOnClient(project, path)]);
}
