import type { Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import { rootProviders } from '../../../model/injection/providers';
import { propertyValue } from '../../../model/syntax/nodes';
import { editOrExplain } from '../edits/manual-step';
import { addRootProvider } from '../wiring/add-provider';
import { readApplication } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { findAccessToken, findSession } from './session-files';

/** Once the app has both, has the session hand over and take back the bearer token. */
export function linkToken(project: Project): Rule {
  return (tree) => {
    const token = findAccessToken(tree, project);
    const session = token && findSession(tree, project);
    if (!session) return undefined;
    const holder = { name: 'TOKEN_HOLDER', from: session.from };
    const step = {
      goal: 'connect the session to the bearer token',
      lines: `providers: [{ provide: ${holder.name}, useExisting: ${token.name} }]`,
    };
    return editOrExplain(step, (draft) => {
      const app = readApplication(draft, project);
      const isLinked = [...rootProviders(app)].filter(ts.isObjectLiteralExpression).some((node) => {
        const provided = propertyValue(node, 'provide');
        return provided && app.evaluator.refersTo(provided, holder);
      });
      if (isLinked) return;
      addRootProvider(
        draft,
        app,
        (edit) => `{ provide: ${edit.use(holder)}, useExisting: ${edit.use(token)} }`,
      );
    });
  };
}
