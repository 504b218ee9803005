import type { Tree } from '@angular-devkit/schematics';
import { addToJsonList, valueAt } from './json-file';
import { type Project, WORKSPACE_FILE } from './project';
import { optionSetsOf } from './targets';

/** Lists `asset` in the target's options, and in each configuration that replaces that list. */
export function addAsset(
  tree: Tree,
  project: Project,
  target: string,
  asset: unknown,
  alreadyCopies: (listed: unknown) => boolean,
): void {
  for (const { keys, options, isBase } of optionSetsOf(tree, project, target)) {
    const assets = valueAt(options, 'assets');
    if (Array.isArray(assets) ? assets.some(alreadyCopies) : !isBase) continue;
    addToJsonList(tree, WORKSPACE_FILE, [...keys, 'assets'], asset);
  }
}
