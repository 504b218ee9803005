import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import { readJson, valueAt } from './json-file';

const NX_FILE = '/nx.json';

/** There, `angular.json` is Nx's view of the `project.json` files, and a write to it reformats them all. */
export function isNxWorkspace(tree: Tree): boolean {
  return tree.exists(NX_FILE);
}

/** The command with which the workspace runs the CLI's tasks and generators. */
export function cliOf(tree: Tree): 'ng' | 'nx' {
  return isNxWorkspace(tree) ? 'nx' : 'ng';
}

/** The `generators` of a project and of the workspace, where Nx keeps the defaults of options. */
export function nxGenerators(tree: Tree, projectRoot: string): { own: unknown; shared: unknown } {
  const read = (path: string): unknown =>
    isNxWorkspace(tree) && tree.exists(path)
      ? valueAt(readJson(tree, path), 'generators')
      : undefined;
  return { own: read(posix.join(projectRoot, 'project.json')), shared: read(NX_FILE) };
}

/** Whether Nx gives each project a lint target that no file shows, and that a written one would replace. */
export function nxInfersLint(tree: Tree): boolean {
  const plugins = isNxWorkspace(tree) ? valueAt(readJson(tree, NX_FILE), 'plugins') : undefined;
  return (
    Array.isArray(plugins) &&
    plugins.some((entry) => (valueAt(entry, 'plugin') ?? entry) === '@nx/eslint/plugin')
  );
}
