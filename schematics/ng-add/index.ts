import { type Rule, chain } from '@angular-devkit/schematics';
import { RunSchematicTask } from '@angular-devkit/schematics/tasks';
import { findRootConfig, usesEslintrc } from '../shared/lint/config-files';
import { pendingInstall, scheduleInstall } from '../shared/workspace/install';
import { addPackage, supportedAngularMajor } from '../shared/workspace/packages';
import { readProjects } from '../shared/workspace/project';
import { scheduleBaseline } from './baseline';
import { enableBesideEslintrc } from './beside-eslintrc';
import { registerCollection } from './collections';
import { enableRules } from './enable-rules';
import type { NgAddOptions } from './options';
import { chosenProjects } from './scope';

export function ngAdd(options: NgAddOptions): Rule {
  return async (tree, context) => {
    const projects = await chosenProjects(tree, options);
    const isLegacy = usesEslintrc(tree, await readProjects(tree));
    if (isLegacy || findRootConfig(tree)) {
      const enable = isLegacy ? enableBesideEslintrc : enableRules;
      return chain([enable(projects, options), registerCollection, scheduleBaseline(options)]);
    }

    // angular-eslint's schematics can run only once it is installed, so the rest is a second step.
    const isNew = addPackage(
      tree,
      'devDependencies',
      'angular-eslint',
      `^${supportedAngularMajor(tree)}.0.0`,
    );
    if (isNew || !tree.exists('/node_modules/angular-eslint/package.json'))
      scheduleInstall(context);
    context.addTask(new RunSchematicTask('ng-add-eslint', options), pendingInstall(context));
    return undefined;
  };
}
