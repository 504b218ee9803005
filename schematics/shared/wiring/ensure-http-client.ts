import { type Rule, noop } from '@angular-devkit/schematics';
import { editOrExplain } from '../edits/manual-step';
import { onDemand } from '../on-demand';
import type { Project } from '../workspace/project';

/** For generated code that injects HttpClient, which Angular provides by itself only from 21 on. */
export function ensureHttpClient(project: Project): Rule {
  if (project.angularMajor >= 21 || !project.isApplication) return noop();
  const step = { goal: 'provide HttpClient', lines: 'providers: [provideHttpClient()]' };
  return editOrExplain(step, (tree) => {
    onDemand('./wiring/http-providers').provideHttpClientOnce(tree, project);
  });
}
