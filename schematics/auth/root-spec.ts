import { type Rule, noop } from '@angular-devkit/schematics';
import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { methodCall, walk } from '../../model/syntax/nodes';
import { editOrExplain, ifReadable } from '../shared/edits/manual-step';
import { addToArrayProperty } from '../shared/edits/property-edit';
import { rootOf } from '../shared/wiring/root-component';
import { readApplication } from '../shared/workspace/bootstrap';
import type { Project } from '../shared/workspace/project';

/** The user menu needs HttpClient, which TestBed has by itself only from Angular 21 on. */
export function provideHttpInRootSpec(project: Project): Rule {
  if (project.angularMajor >= 21) return noop();
  const step = {
    goal: "give the root component's spec an HttpClient",
    lines: 'providers: [provideHttpClient()]',
  };
  return editOrExplain(step, (tree) => {
    const app = ifReadable(() => readApplication(tree, project));
    const root = app && ifReadable(() => rootOf(app).component.getSourceFile().fileName);
    if (!root) return;
    const spec = app.evaluator.resolver.modules.files.source(root.replace(/\.ts$/, '.spec.ts'));
    if (!spec || spec.text.includes('HttpClient')) return;
    const modules: ts.Expression[] = [];
    walk(spec, (node) => {
      if (ts.isCallExpression(node) && methodCall(node)?.name === 'configureTestingModule')
        modules.push(...node.arguments);
    });
    const [module] = modules;
    if (!module || !ts.isObjectLiteralExpression(module)) return;
    const provider = { name: 'provideHttpClient', from: HTTP };
    addToArrayProperty(
      tree,
      app.evaluator,
      module,
      'providers',
      (edit) => `${edit.use(provider)}()`,
    );
  });
}
