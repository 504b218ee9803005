import { type Rule, chain } from '@angular-devkit/schematics';
import { RunSchematicTask } from '@angular-devkit/schematics/tasks';
import { pendingInstall, scheduleInstall } from '../shared/workspace/install';
import { addPackage, supportedAngularMajor } from '../shared/workspace/packages';
import { scheduleBaseline } from './baseline';
import { registerCollection } from './collections';
import { findLegacyConfig, findRootConfig } from './config-files';
import { enableRules } from './enable-rules';
import type { NgAddOptions } from './options';
import { chosenProjects } from './scope';

export function ngAdd(options: NgAddOptions): Rule {
  return async (tree, context) => {
    const projects = await chosenProjects(tree, options);
    const hasConfig = findRootConfig(tree) ?? findLegacyConfig(tree);
    if (hasConfig)
      return chain([enableRules(projects, options), registerCollection, scheduleBaseline(options)]);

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
