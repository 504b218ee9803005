import { dirname, join, relative } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { workspaceOnDisk } from '../workspace/disk';
import { treePath } from '../workspace/project';
import { UnreadableFile, readText } from '../workspace/text-file';
import { isFile } from '../workspace/tree-system';

/** Where a real path outside the workspace appears among the tree's paths. */
const OUTSIDE = '/node_modules/.outside';

export function isInstalled(path: string): boolean {
  return path.includes('/node_modules');
}

export function diskPathOf(path: string): string {
  if (!path.startsWith(OUTSIDE)) return join(workspaceOnDisk() ?? process.cwd(), path);
  return path.slice(OUTSIDE.length).replace(/^\/(?=[a-z]:)/i, '');
}

function treePathOf(diskPath: string): string {
  const inside = relative(workspaceOnDisk() ?? process.cwd(), diskPath);
  return /^(\.\.|[a-z]:)/i.test(inside) ? treePath(OUTSIDE, diskPath) : treePath(inside);
}

/** A file in another encoding is still read for the names that it uses. Editing it is refused later. */
function readLeniently(tree: Tree, path: string): string {
  try {
    return readText(tree, path);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return (tree.read(path)?.toString('latin1') ?? '').replaceAll('\0', '');
  }
}

/**
 * Reads the workspace from the tree, and packages from disk, where their links can be followed.
 * `parsed` is shared between programs, so that only what was edited is parsed again.
 */
export function createHost(
  tree: Tree,
  parsed: Map<string, ts.SourceFile>,
  edited: ReadonlySet<string>,
): ts.CompilerHost {
  const root = diskPathOf('/');
  const onDisk = (path: string): string =>
    path.startsWith(OUTSIDE) ? diskPathOf(path) : join(root, path);
  const fileExists = (path: string): boolean =>
    isInstalled(path) ? ts.sys.fileExists(onDisk(path)) : parsed.has(path) || isFile(tree, path);
  const readFile = (path: string): string | undefined => {
    if (isInstalled(path)) return ts.sys.readFile(onDisk(path));
    return isFile(tree, path) ? readLeniently(tree, path) : undefined;
  };
  const libraries = treePathOf(dirname(ts.getDefaultLibFilePath({})));

  return {
    fileExists,
    readFile,
    directoryExists: (path) => !isInstalled(path) || ts.sys.directoryExists(onDisk(path)),
    getDirectories: (path) => (isInstalled(path) ? ts.sys.getDirectories(onDisk(path)) : []),
    realpath: (path) =>
      isInstalled(path) ? treePathOf(ts.sys.realpath?.(onDisk(path)) ?? onDisk(path)) : path,
    getSourceFile(path, options) {
      const known = edited.has(path) ? undefined : parsed.get(path);
      const text = known ? undefined : readFile(path);
      const file =
        text === undefined ? known : ts.createSourceFile(path, text, options, !isInstalled(path));
      if (file && !edited.has(path)) parsed.set(path, file);
      return file;
    },
    getDefaultLibLocation: () => libraries,
    getDefaultLibFileName: (options) => `${libraries}/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
}
