import { posix } from 'node:path';
import {
  type Rule,
  SchematicsException,
  chain,
  externalSchematic,
} from '@angular-devkit/schematics';
import { invalidOption } from '../shared/generation/options';
import { writeTemplates } from '../shared/generation/templates';
import { readApplication } from '../shared/workspace/bootstrap';
import { componentNames } from '../shared/workspace/conventions';
import { readJson, valueAt } from '../shared/workspace/json-file';
import { declaredRange, supportedAngularMajor } from '../shared/workspace/packages';
import { type Project, WORKSPACE_FILE, readProject, treePath } from '../shared/workspace/project';
import { addLintTarget } from '../shared/workspace/targets';
import { displayPath } from '../shared/workspace/text-file';
import { usesZone } from '../shared/workspace/zone';

/** Angular's own new application, with the prefix, styles, change detection and test runner of `model`. */
export function createApp(name: string, model: Project | undefined, skipTests: boolean): Rule {
  return (tree) => {
    const parent = valueAt(readJson(tree, WORKSPACE_FILE), 'newProjectRoot');
    const folder = tree.getDir(treePath(typeof parent === 'string' ? parent : '', name));
    if (folder.subfiles.length + folder.subdirs.length > 0)
      throw invalidOption('The name', name, `is taken by the folder ${displayPath(folder.path)}.`);

    const has = (dependency: string): boolean => declaredRange(tree, dependency) !== undefined;
    const style = model?.angularDefault('component', 'style');
    const usesKarma = supportedAngularMajor(tree) > 20 && has('karma') && !has('vitest');
    const options = {
      name,
      routing: true,
      standalone: true,
      ssr: false,
      zoneless: !(model ? usesZone(tree, model) : has('zone.js')),
      skipInstall: true,
      ...(skipTests && { skipTests }),
      ...(model?.definition.prefix && { prefix: model.definition.prefix }),
      ...(typeof style === 'string' && style !== 'none' && { style }),
      ...(usesKarma && { testRunner: 'karma' }),
    };
    return chain([
      // What `model` does not settle gets Angular's default, and no prompt in the middle of our run.
      externalSchematic('@schematics/angular', 'application', options, { interactive: false }),
      finishApp(name),
    ]);
  };
}

/** Swaps Angular's welcome page, which would stand above every route, for a bare outlet. */
function finishApp(name: string): Rule {
  return async (tree) => {
    const project = await readProject(tree, name);
    addLintTarget(tree, project);
    const { evaluator, browser } = readApplication(tree, project);
    const [component] = browser.arguments;
    const path = component && evaluator.declarationOf(component)?.getSourceFile().fileName;
    if (!path) throw new SchematicsException(`The new application ${name} has no root component.`);
    for (const extension of ['ts', 'spec.ts', 'html', 'css', 'scss', 'sass', 'less']) {
      const part = path.replace(/ts$/, extension);
      if (tree.exists(part)) tree.delete(part);
    }
    return writeTemplates(
      __dirname,
      { project, directory: posix.dirname(path), skipTests: true },
      { 'root.ts': posix.basename(path) },
      { root: { ...componentNames(project, 'root'), symbol: component.getText() } },
    );
  };
}
