import type { Tree } from '@angular-devkit/schematics';
import { type Importable, importLines } from '../edits/importable';
import { specifierAcrossProjects } from '../edits/project-imports';
import { treePath } from '../workspace/project';

/** The import statements of a new file in `directory`. */
export function importsIn(
  tree: Tree,
  directory: string,
  values: readonly (Importable | false | undefined)[],
  types: readonly (Importable | false | undefined)[] = [],
): string {
  const importer = treePath(directory, 'new.ts');
  const spelled = (symbols: typeof values, isType: boolean): Importable[] =>
    symbols.flatMap((one) =>
      one ? { name: one.name, from: specifierAcrossProjects(tree, one, importer), isType } : [],
    );
  const all = [...spelled(types, true), ...spelled(values, false)];
  return importLines(all.toSorted((a, b) => a.from.localeCompare(b.from, 'en')));
}
