import { dirname, join, relative } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { isInstalled } from '../../../model/project/file-system';
import { Files } from '../../../model/project/files';
import { workspaceOnDisk } from '../workspace/disk';
import { treePath } from '../workspace/project';
import { isFile, treeSystem } from '../workspace/tree-system';

/** Where a real path outside the workspace appears among the tree's paths. */
const OUTSIDE = '/node_modules/.outside';

/** Also for the folder of packages itself. */
function isOnDisk(path: string): boolean {
  return isInstalled(`${path}/`);
}

export function diskPathOf(path: string): string {
  if (!path.startsWith(OUTSIDE)) return join(workspaceOnDisk() ?? process.cwd(), path);
  return path.slice(OUTSIDE.length).replace(/^\/(?=[a-z]:)/i, '');
}

function treePathOf(diskPath: string): string {
  const inside = relative(workspaceOnDisk() ?? process.cwd(), diskPath);
  return /^(\.\.|[a-z]:)/i.test(inside) ? treePath(OUTSIDE, diskPath) : treePath(inside);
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
  const system = treeSystem(tree);
  const root = diskPathOf('/');
  const onDisk = (path: string): string =>
    path.startsWith(OUTSIDE) ? diskPathOf(path) : join(root, path);
  const fileExists = (path: string): boolean =>
    isOnDisk(path) ? ts.sys.fileExists(onDisk(path)) : parsed.has(path) || isFile(tree, path);
  const readFile = (path: string): string | undefined => {
    if (isOnDisk(path)) return ts.sys.readFile(onDisk(path));
    // A file in another encoding is still read for the names that it uses. Editing it is refused later.
    return isFile(tree, path) ? (system.readText(path) ?? system.skim(path)) : undefined;
  };
  const libraries = treePathOf(dirname(ts.getDefaultLibFilePath({})));

  return {
    fileExists,
    readFile,
    directoryExists: (path) => !isOnDisk(path) || ts.sys.directoryExists(onDisk(path)),
    getDirectories: (path) => (isOnDisk(path) ? ts.sys.getDirectories(onDisk(path)) : []),
    realpath: (path) =>
      isOnDisk(path) ? treePathOf(ts.sys.realpath?.(onDisk(path)) ?? onDisk(path)) : path,
    getSourceFile(path, options) {
      const known = edited.has(path) ? undefined : parsed.get(path);
      const text = known ? undefined : readFile(path);
      const file =
        text === undefined ? known : ts.createSourceFile(path, text, options, !isOnDisk(path));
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

/** The tree for the model, which shares the nodes that the program has parsed. */
export function filesOfProgram(tree: Tree, parsed: ReadonlyMap<string, ts.SourceFile>): Files {
  const system = treeSystem(tree);
  const own = (path: string): ts.SourceFile | undefined => {
    const file = isInstalled(path) ? undefined : parsed.get(path);
    return file?.isDeclarationFile ? undefined : file;
  };
  return new Files(
    {
      ...system,
      statusOf: (path) => (own(path) ? { isFolder: false } : system.statusOf(path)),
      readText: (path) => own(path)?.text ?? system.readText(path),
    },
    { parsed: own },
  );
}
