import type { DirEntry, Tree } from '@angular-devkit/schematics';
import type { Importable } from './import-edit';
import type { Project } from './project';

/** A file that several generated patterns use, and that is written only once. */
export interface SharedFile {
  /** Its name without `.ts` and without a type suffix such as `.service`. */
  readonly name: string;
  /** Matches its text, and captures the name of the export. */
  readonly declaration: RegExp;
}

function* candidatesIn(directory: DirEntry, name: string): Generator<string> {
  for (const file of directory.subfiles) {
    if (file.startsWith(`${name}.`) && /(?<!\.spec)\.ts$/.test(file))
      yield `${directory.path}/${file}`;
  }
  for (const child of directory.subdirs) {
    if (child !== 'node_modules') yield* candidatesIn(directory.dir(child), name);
  }
}

/** Finds the file wherever in the project the user has moved it. */
export function findSharedFile(
  tree: Tree,
  project: Project,
  { name, declaration }: SharedFile,
): Importable | undefined {
  for (const path of candidatesIn(tree.getDir(project.sourceRoot), name)) {
    const symbol = declaration.exec(tree.read(path)?.toString() ?? '')?.[1];
    if (symbol !== undefined) return { name: symbol, from: path };
  }
  return undefined;
}
