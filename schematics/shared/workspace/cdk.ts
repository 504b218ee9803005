import type { Rule } from '@angular-devkit/schematics';
import { scheduleInstall } from './install';
import { addPackage } from './packages';
import type { Project } from './project';

export const CDK = '@angular/cdk';

/** Installs the CDK of the project's Angular, unless the workspace has one. */
export function ensureCdk(project: Project): Rule {
  return (tree, context) => {
    if (addPackage(tree, 'dependencies', CDK, `^${project.angularMajor}.0.0`))
      scheduleInstall(context);
  };
}
