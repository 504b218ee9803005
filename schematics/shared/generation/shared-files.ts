import { type Rule, type Tree, noop } from '@angular-devkit/schematics';
import { type Importable, importsFor } from '../edits/importable';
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
  /** Stands in for `name` in the templates' names. */
  readonly template?: string;
  readonly hasSpec?: boolean;
  readonly values?: object;
  /** What it imports. Its template gets each under its key, with `from` as a specifier. */
  readonly imports?: Record<string, Importable>;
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
  const { name, symbol, file = name, template = name, hasSpec = true } = shared;
  const directory = treePath(project.codeRoot, shared.folder);
  const found = findSharedFile(tree, project, shared);
  if (found) return { symbol: found, isNew: false, rule: noop() };
  const files = {
    [`${template}.ts`]: `${file}.ts`,
    ...(hasSpec && { [`${template}.spec.ts`]: `${file}.spec.ts` }),
  };
  const path = treePath(directory, `${file}.ts`);
  return {
    symbol: { name: symbol, from: path },
    isNew: true,
    rule: writeTemplates(shared.templates, { project, directory, skipTests }, files, {
      ...shared.values,
      ...importsFor(path, shared.imports ?? {}),
      symbol,
      file,
    }),
  };
}
