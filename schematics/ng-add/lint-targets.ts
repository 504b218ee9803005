import type { Rule, Tree } from '@angular-devkit/schematics';
import { setJson } from '../workspace/json-file';
import { addPackage, declaredRange, supportedAngularMajor } from '../workspace/packages';
import { type Project, WORKSPACE_FILE, treePath } from '../workspace/project';
import { LINT_BUILDER, addLintPattern, targetKeys } from '../workspace/targets';
import { displayPath } from '../workspace/text-file';
import { findOwnConfig } from './config-files';
import { scheduleInstall } from './install';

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
      const keys = [...targetKeys(tree, project), 'lint'];
      const lint = project.definition.targets.get('lint');
      const federation = federationConfigsOf(tree, project);
      if (lint) {
        for (const path of federation) addLintPattern(tree, project, path);
        continue;
      }
      const config = findOwnConfig(tree, project);
      setJson(tree, WORKSPACE_FILE, keys, {
        builder: LINT_BUILDER,
        options: {
          lintFilePatterns: [
            ...['ts', 'html'].map((type) => `${displayPath(project.sourceRoot)}/**/*.${type}`),
            ...federation,
          ],
          ...(config && { eslintConfig: displayPath(config) }),
        },
      });
      install = ensurePackage('@angular-eslint/builder', angularRange, 'angular-eslint') || install;
    }
    if (install) scheduleInstall(context);
  };
}
