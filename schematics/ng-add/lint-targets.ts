import type { Rule, Tree } from '@angular-devkit/schematics';
import { scheduleInstall } from '../shared/workspace/install';
import { nxInfersLint } from '../shared/workspace/nx';
import { addPackage, declaredRange, supportedAngularMajor } from '../shared/workspace/packages';
import { type Project, treePath } from '../shared/workspace/project';
import { addLintPattern, addLintTarget } from '../shared/workspace/targets';
import { displayPath } from '../shared/workspace/text-file';
import { findOwnConfig } from '../shared/lint/config-files';

const PARSER = '@typescript-eslint/parser';

/** They lie beside the sources, where the usual lint patterns do not look. */
export function federationConfigsOf(tree: Tree, { root }: Project): string[] {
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

    const angularRange = `^${supportedAngularMajor(tree)}.0.0`;
    let install = ensurePackage('angular-eslint', angularRange, '@angular-eslint/template-parser');
    // angular-eslint loads this peer, which not every package manager installs unasked.
    const parserRange = declaredRange(tree, PARSER) ?? '';
    if (install || parserRange === '')
      install =
        addPackage(
          tree,
          'devDependencies',
          'typescript-eslint',
          /^\D*8\./.test(parserRange) ? parserRange : '^8.0.0',
        ) || install;
    for (const project of projects) {
      if (!project.definition.targets.has('lint') && !nxInfersLint(tree)) {
        install =
          ensurePackage('@angular-eslint/builder', angularRange, 'angular-eslint') || install;
        addLintTarget(tree, project, findOwnConfig(tree, project));
      }
      for (const path of federationConfigsOf(tree, project)) addLintPattern(tree, project, path);
    }
    if (install) scheduleInstall(context);
  };
}
