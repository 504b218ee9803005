import type { Tree } from '@angular-devkit/schematics';
import {
  type FileSystem,
  type FolderEntries,
  MAX_BYTES,
  NO_ENTRIES,
  decodeText,
  isInstalled,
  skimBytes,
} from '../../../model/project/file-system';

export function isFile(tree: Tree, path: string): boolean {
  try {
    return tree.exists(path) && tree.get(path) !== null;
  } catch {
    // A folder, or a path above the workspace.
    return false;
  }
}

function entriesOf(tree: Tree, folder: string): FolderEntries {
  try {
    const { subfiles, subdirs } = tree.getDir(folder);
    return { files: subfiles.toSorted(), folders: subdirs.toSorted() };
  } catch {
    // A file, or a path above the workspace.
    return NO_ENTRIES;
  }
}

/** Schematics cannot edit a package or a declaration file. A tsconfig may still extend a package's. */
function isOutOfSight(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path) || (isInstalled(`${path}/`) && !path.endsWith('.json'));
}

/** A schematic's tree, with its edits so far, as the model reads it. */
export function treeSystem(tree: Tree): FileSystem {
  return {
    statusOf(path) {
      if (isOutOfSight(path)) return undefined;
      if (isFile(tree, path)) return { isFolder: false };
      const { files, folders } = entriesOf(tree, path);
      return files.length + folders.length > 0 ? { isFolder: true } : undefined;
    },
    readText(path) {
      const bytes = tree.read(path);
      return bytes && bytes.length <= MAX_BYTES ? decodeText(bytes) : undefined;
    },
    skim: (path) => (isFile(tree, path) ? skimBytes(tree.read(path)) : ''),
    list: (folder) => entriesOf(tree, folder),
    realPathOf: (path) => path,
  };
}
