import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { template } from '@angular-devkit/core';
import { type Rule, apply, empty, mergeWith, strings } from '@angular-devkit/schematics';
import { memberAccess, propertyKey, quote } from './literals';
import { treePath } from './project';
import { formatAsWorkspace } from './prettier';
import type { Target } from './target';
import { adaptSpec } from './test-runner';

/** From a template's path under `files/`, without `.template`, to the name of the file that it makes. */
export type FileMap = Readonly<Record<string, string>>;

/** A line that holds only `<% … %>` leaves no line behind, so templates can be laid out readably. */
const STATEMENT_LINE = /^[ \t]*(<%(?![=-])(?:(?!%>).)*%>)\r?\n/gm;

function render(path: string, values: object): string {
  const source = readFileSync(path, 'utf8').replace(STATEMENT_LINE, '$1');
  return template(source)({ ...strings, quote, propertyKey, memberAccess, ...values });
}

/**
 * Writes a schematic's templates into the target folder. As with Angular's own schematics, a file
 * that is already there with other content stops the run, unless `--force` is given.
 */
export function writeTemplates(
  schematicDirectory: string,
  target: Omit<Target, 'name'>,
  files: FileMap,
  values: object,
): Rule {
  return (workspace) => {
    const create: Rule = async (tree) => {
      for (const [source, name] of Object.entries(files)) {
        const isSpec = name.endsWith('.spec.ts');
        if (isSpec && target.skipTests) continue;
        const path = treePath(target.directory, name);
        const text = render(join(schematicDirectory, 'files', `${source}.template`), values);
        tree.create(
          path,
          await formatAsWorkspace(path, isSpec ? adaptSpec(workspace, target.project, text) : text),
        );
      }
    };
    return mergeWith(apply(empty(), [create]));
  };
}
