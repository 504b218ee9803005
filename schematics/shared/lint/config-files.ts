import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import { readJson, valueAt } from '../workspace/json-file';
import { type Project, treePath } from '../workspace/project';

export const PLUGIN_MODULE = '@prep/patterns/eslint-plugin';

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

/** The flat config in the folder, or in the nearest one above it. */
export function findNearestConfig(tree: Tree, folder: string): string | undefined {
  return (
    findIn(tree, folder, FLAT_NAMES) ??
    (folder === '/' ? undefined : findNearestConfig(tree, posix.dirname(folder)))
  );
}

/** Whether the workspace is linted with eslintrc files, which a flat config at its root would override. */
export function usesEslintrc(tree: Tree, projects: readonly Project[]): boolean {
  if (findRootConfig(tree)) return false;
  return (
    valueAt(readJson(tree, '/package.json'), 'eslintConfig') !== undefined ||
    ['/', ...projects.map(({ root }) => root)].some((folder) => findIn(tree, folder, LEGACY_NAMES))
  );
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

/** The project's config and the workspace's, which it usually extends, in either format. */
export function findConfigsOf(tree: Tree, project: Project): string[] {
  const names = findRootConfig(tree) ? FLAT_NAMES : LEGACY_NAMES;
  return [
    findOwnConfig(tree, project) ?? findIn(tree, project.root, names),
    findIn(tree, '/', names),
  ].filter((path) => path !== undefined);
}
