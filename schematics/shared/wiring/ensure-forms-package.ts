import type { Rule } from '@angular-devkit/schematics';
import { scheduleInstall } from '../workspace/install';
import { addPackage, declaredRange } from '../workspace/packages';
import type { Project } from '../workspace/project';

/** Adds `@angular/forms`, in the range of `@angular/core`, to a workspace that has dropped it. */
export function ensureFormsPackage({ angularMajor }: Project): Rule {
  return (tree, context) => {
    const range = declaredRange(tree, '@angular/core') ?? `^${angularMajor}.0.0`;
    if (addPackage(tree, 'dependencies', '@angular/forms', range)) scheduleInstall(context);
  };
}
