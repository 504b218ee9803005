import { posix } from 'node:path';
import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { addAsset } from '../workspace/assets';
import { isRecord, readJson, valueAt } from '../workspace/json-file';
import { type Project, treePath } from '../workspace/project';
import { displayPath } from '../workspace/text-file';
import { APP_BUILD } from './build-targets';

const MANIFEST = 'federation.manifest.json';

export function manifestPathOf(project: Project): string {
  return treePath(project.root, 'public', MANIFEST);
}

export function readManifest(tree: Tree, project: Project): Record<string, unknown> | undefined {
  const path = manifestPathOf(project);
  if (!tree.exists(path)) return undefined;
  const manifest = readJson(tree, path);
  if (isRecord(manifest)) return manifest;
  throw new SchematicsException(`${displayPath(path)} must be an object of names and URLs.`);
}

/** Writes an empty manifest, and has every build copy it next to index.html. */
export function createManifest(tree: Tree, shell: Project): void {
  const path = manifestPathOf(shell);
  const folder = posix.dirname(path);
  if (!tree.exists(path)) tree.create(path, '{}\n');
  const copiesIt = (asset: unknown): boolean =>
    treePath(String(valueAt(asset, 'input')), '.') === folder &&
    ['**/*', MANIFEST].includes(String(valueAt(asset, 'glob'))) &&
    /^[./]*$/.test((valueAt(asset, 'output') as string | undefined) ?? '');
  addAsset(tree, shell, APP_BUILD, { glob: MANIFEST, input: displayPath(folder) }, copiesIt);
}
