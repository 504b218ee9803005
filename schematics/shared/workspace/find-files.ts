import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { DirEntry, Tree } from '@angular-devkit/schematics';
import { workspaceOnDisk } from './disk';
import { WORKSPACE_FILE, treePath } from './project';

const PACKAGES = /^node_modules$/;

export function* filesInTree(directory: DirEntry, skipped = PACKAGES): Generator<string> {
  for (const name of directory.subfiles) yield treePath(directory.path, name);
  for (const name of directory.subdirs) {
    if (!skipped.test(name)) yield* filesInTree(directory.dir(name), skipped);
  }
}

function* filesOnDisk(tree: Tree, root: string, folder: string): Generator<string> {
  for (const entry of readdirSync(root + folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (PACKAGES.test(entry.name)) continue;
    if (entry.isDirectory()) yield* filesOnDisk(tree, root, path);
    else if (entry.isFile()) yield path;
    else yield* [path, ...filesInTree(tree.getDir(path))];
  }
}

/** The folder that the tree was read from. A test's tree, or Nx's, has none that can stand in for it. */
function folderBehind(tree: Tree): string | undefined {
  const root = workspaceOnDisk();
  if (root === undefined || !existsSync(join(root, WORKSPACE_FILE))) return undefined;
  return tree.read(WORKSPACE_FILE)?.equals(readFileSync(join(root, WORKSPACE_FILE)))
    ? root
    : undefined;
}

/**
 * The files below `folder` whose name passes, shallowest first. A tree asks the disk about each
 * entry twice, which takes half a second in a large app, so the disk is listed directly.
 */
export function findFiles(tree: Tree, folder: string, passes: (name: string) => boolean): string[] {
  const root = folderBehind(tree);
  const paths =
    root !== undefined && existsSync(root + folder)
      ? [
          ...filesOnDisk(tree, root, folder.replace(/\/$/, '')),
          ...tree.actions
            .map((action) => (action.kind === 'r' ? action.to : action.path))
            .filter((path) => path.startsWith(treePath(folder, '/'))),
        ]
      : [...filesInTree(tree.getDir(folder))];
  const depthOf = (path: string): number => path.split('/').length;
  return [...new Set(paths.filter((path) => passes(posix.basename(path))))]
    .filter((path) => tree.exists(path))
    .sort((a, b) => depthOf(a) - depthOf(b) || a.localeCompare(b, 'en'));
}
