import { type Rule, noop } from '@angular-devkit/schematics';
import ts from 'typescript';
import { findFeatures, findProviderCalls } from '../../../model/injection/providers';
import { joinPaths } from '../../../model/routes/routes';
import { insertItems } from '../edits/list-edit';
import { CannotEdit, editOrExplain } from '../edits/manual-step';
import { SourceEdit } from '../edits/source-edit';
import { quote } from '../generation/literals';
import { readApplication, serverEntryOf } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { placeOf } from '../workspace/source-file';

const SSR = '@angular/ssr';

/** In a server-rendered app, leaves a route and those below it to the browser. */
export function renderOnClient(project: Project, routePath: string): Rule {
  if (serverEntryOf(project) === undefined) return noop();
  const path = joinPaths(routePath, '**');
  const step = {
    goal: `keep /${routePath} from being rendered on the server`,
    lines: `{ path: ${quote(path)}, renderMode: RenderMode.Client }`,
  };
  return editOrExplain(step, (tree) => {
    const app = readApplication(tree, project);
    const { evaluator } = app;
    const server = app.server();
    const providers = server ? findProviderCalls(app, SSR, 'provideServerRendering', server) : [];
    const [feature] = providers.flatMap((provider) =>
      findFeatures(app, provider, SSR, 'withRoutes'),
    );
    const [list] = evaluator.valuesOf(feature?.arguments[0]);
    if (!list || !ts.isArrayLiteralExpression(list)) {
      throw new CannotEdit(
        'the server has no list of server routes (`withRoutes` of @angular/ssr). Add one, or have your server skip this path.',
      );
    }
    for (const route of evaluator.itemsOf(list)) {
      const [ownPath] = evaluator.membersOf(route, 'path');
      const own = evaluator.stringOf(ownPath);
      if (own !== path && own !== routePath) continue;
      const [mode] = evaluator.membersOf(route, 'renderMode');
      if (!mode?.getText().endsWith('.Client'))
        throw new CannotEdit(`${placeOf(route)} gives it another render mode.`);
      if (own === path) return;
    }
    const edit = new SourceEdit(list.getSourceFile());
    const mode = `${edit.use({ name: 'RenderMode', from: SSR })}.Client`;
    insertItems(edit, list, [`{ path: ${edit.quote(path)}, renderMode: ${mode} }`], 0);
    edit.apply(tree);
  });
}
