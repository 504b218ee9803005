import type { Rule, Tree } from '@angular-devkit/schematics';
import { addPackage, declaredRange, supportedAngularMajor } from '../workspace/packages';
import { type Project, treePath } from '../workspace/project';
import { addLintPattern, addLintTarget } from '../workspace/targets';
import { displayPath } from '../workspace/text-file';
import { findOwnConfig } from './config-files';
import { scheduleInstall } from '../workspace/install';

/** They lie beside the sources, where the usual lint patterns do not look. */
function federationConfigsOf(tree: Tree, { root }: Project): string[] {
  return tree
    .getDir(root)
    .subfiles.filter((name) =>
      /^(federation|module-federation|webpack).*\.config\.(js|mjs|cjs|ts)$/.test(name),
    )
    .map((name) => treePath(root, name))
    .filter((path) => /federation/i.test(tree.read(path)?.toString() ?? ''))
    .map(displayPath);
}

/** Gives `ng lint` what it lacks in a workspace that has run ESLint some other way. */
export function ensureLintTargets(projects: readonly Project[]): Rule {
  return (tree, context) => {
    const ensurePackage = (name: string, range: string, alternative: string): boolean =>
      declaredRange(tree, alternative) === undefined &&
      addPackage(tree, 'devDependencies', name, range);

    let install = ensurePackage('typescript-eslint', '^8.0.0', '@typescript-eslint/parser');
    const angularRange = `^${supportedAngularMajor(tree)}.0.0`;
    install =
      ensurePackage('angular-eslint', angularRange, '@angular-eslint/template-parser') || install;
    for (const project of projects) {
      if (!project.definition.targets.has('lint')) {
        install =
          ensurePackage('@angular-eslint/builder', angularRange, 'angular-eslint') || install;
        addLintTarget(tree, project, findOwnConfig(tree, project));
      }
      for (const path of federationConfigsOf(tree, project)) addLintPattern(tree, project, path);
    }
    if (install) scheduleInstall(context);
  };
}
