import type { Tree } from '@angular-devkit/schematics';
import { readJson, valueAt } from '../shared/workspace/json-file';
import { type Project, treePath } from '../shared/workspace/project';

/** In the order in which ESLint looks for them. */
const FLAT_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map(
  (extension) => `eslint.config.${extension}`,
);
const LEGACY_NAMES = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map(
  (extension) => `.eslintrc${extension}`,
);

function findIn(tree: Tree, directory: string, names: readonly string[]): string | undefined {
  return names.map((name) => treePath(directory, name)).find((path) => tree.exists(path));
}

export function findRootConfig(tree: Tree): string | undefined {
  return findIn(tree, '/', FLAT_NAMES);
}

export function findLegacyConfig(tree: Tree): string | undefined {
  const inManifest = valueAt(readJson(tree, '/package.json'), 'eslintConfig') !== undefined;
  return findIn(tree, '/', LEGACY_NAMES) ?? (inManifest ? '/package.json' : undefined);
}

export function isLegacyConfig(path: string): boolean {
  return /\/(\.eslintrc[^/]*|package\.json)$/.test(path);
}

/** The config that the project has to itself: the one its lint target names, or the one in its folder. */
export function findOwnConfig(tree: Tree, project: Project): string | undefined {
  const named = project.definition.targets.get('lint')?.options?.eslintConfig;
  const path = typeof named === 'string' ? treePath(named) : findIn(tree, project.root, FLAT_NAMES);
  return path === findRootConfig(tree) ? undefined : path;
}
