import { type Rule, type Tree, noop } from '@angular-devkit/schematics';
import type { Importable } from '../edits/importable';
import { findFiles } from '../workspace/find-files';
import { type Project, treePath } from '../workspace/project';
import type { Target } from './target';
import { writeTemplates } from './templates';

/** A file that several generated patterns use, and that is written only once. */
export interface SharedFile {
  /** Its templates are `<name>.ts` and `<name>.spec.ts`, and its file name starts with this. */
  readonly name: string;
  /** Matches its text, and captures the name of the export. */
  readonly declaration: RegExp;
  /** The rest is for a file that has to be written: its folder under `src/app`, and its export. */
  readonly folder: string;
  readonly symbol: string;
  /** Without `.ts`. Defaults to `name`. */
  readonly file?: string;
  /** The folder whose `files/` holds the templates. */
  readonly templates: string;
  readonly hasSpec?: boolean;
  readonly values?: object;
}

export interface Shared {
  readonly symbol: Importable;
  readonly isNew: boolean;
  /** Writes the file if it is new. */
  readonly rule: Rule;
}

/** The file's export, wherever in the project the user has moved it. */
export function findSharedFile(
  tree: Tree,
  project: Project,
  { name, folder, declaration }: Pick<SharedFile, 'name' | 'folder' | 'declaration'>,
): Importable | undefined {
  const isCandidate = (file: string): boolean =>
    file.startsWith(`${name}.`) && /(?<!\.spec)\.ts$/.test(file);
  for (const directory of [treePath(project.codeRoot, folder), project.sourceRoot]) {
    for (const path of findFiles(tree, directory, isCandidate)) {
      const found = declaration.exec(tree.read(path)?.toString() ?? '')?.[1];
      if (found !== undefined) return { name: found, from: path };
    }
  }
  return undefined;
}

/** Finds the file, or else plans to write it. */
export function ensureSharedFile(
  tree: Tree,
  { project, skipTests }: Pick<Target, 'project' | 'skipTests'>,
  shared: SharedFile,
): Shared {
  const { name, symbol, file = name, hasSpec = true } = shared;
  const directory = treePath(project.codeRoot, shared.folder);
  const found = findSharedFile(tree, project, shared);
  if (found) return { symbol: found, isNew: false, rule: noop() };
  const files = {
    [`${name}.ts`]: `${file}.ts`,
    ...(hasSpec && { [`${name}.spec.ts`]: `${file}.spec.ts` }),
  };
  return {
    symbol: { name: symbol, from: treePath(directory, `${file}.ts`) },
    isNew: true,
    rule: writeTemplates(shared.templates, { project, directory, skipTests }, files, {
      ...shared.values,
      symbol,
      file,
    }),
  };
}
