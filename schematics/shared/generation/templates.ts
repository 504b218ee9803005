import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { devkitCore } from '../devkit-core';
import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  strings,
} from '@angular-devkit/schematics';
import { checkImportsOfNewFile } from '../edits/project-imports';
import type { ComponentNames } from '../workspace/conventions';
import { cliFormatsAfterwards, formatAsWorkspace } from '../workspace/prettier';
import { treePath } from '../workspace/project';
import { displayPath } from '../workspace/text-file';
import { adviseOnStricterLint } from './lint-advice';
import { itemUrl, memberAccess, propertyKey, quote, templateText } from './literals';
import type { Target } from './target';
import { adaptSpec } from './test-runner';

/** From a template's path under `files/`, without `.template`, to the name of the file that it makes. */
export type FileMap = Readonly<Record<string, string>>;

/** A line that holds only `<% … %>` leaves no line behind, so templates can be laid out readably. */
const STATEMENT_LINE = /^[ \t]*(<%(?![=-])(?:(?!%>).)*%>)\r?\n/gm;

/** The text of the template `files/<name>.template`. */
export function renderTemplate(schematicDirectory: string, name: string, values: object): string {
  const path = join(schematicDirectory, 'files', `${name}.template`);
  const source = readFileSync(path, 'utf8').replace(STATEMENT_LINE, '$1');
  return devkitCore.template(source)({
    ...strings,
    quote,
    templateText,
    itemUrl,
    propertyKey,
    memberAccess,
    ...values,
  });
}

/**
 * Writes a schematic's templates into the target folder. A file
 * that is already there with other content stops the run, unless `--force` is given.
 */
export function writeTemplates(
  schematicDirectory: string,
  target: Omit<Target, 'name'>,
  files: FileMap,
  values: object,
): Rule {
  return async (tree, context) => {
    const isLeftToCli = cliFormatsAfterwards(tree);
    let isWritten = false;
    for (const [source, name] of Object.entries(files)) {
      const isSpec = name.endsWith('.spec.ts');
      if (isSpec && target.skipTests) continue;
      const path = treePath(target.directory, name);
      const rendered = renderTemplate(schematicDirectory, source, values);
      const draft = isSpec ? adaptSpec(tree, target.project, rendered) : rendered;
      checkImportsOfNewFile(tree, path, draft);
      const existing = tree.read(path)?.toString().replaceAll('\r\n', '\n');
      const text =
        isLeftToCli && existing === undefined ? draft : await formatAsWorkspace(path, draft);
      if (existing === undefined) tree.create(path, text);
      else if ([draft, text].some((form) => existing === form.replaceAll('\r\n', '\n'))) continue;
      else if (isForced(context)) tree.overwrite(path, text);
      else
        throw new SchematicsException(
          `${displayPath(path)} already exists. Choose another name, or pass --force to overwrite it.`,
        );
      isWritten = true;
    }
    if (isWritten) adviseOnStricterLint(tree, context, target.project);
  };
}

/** The CLI keeps `--force` from a schematic's options, and tells only its workflow. */
export function isForced({ engine }: SchematicContext): boolean {
  return (engine.workflow as { _force?: boolean } | null | undefined)?._force === true;
}

/** The four files of a component whose templates are named `<template>.ts` and so on. */
export function componentFiles(template: string, { file, style }: ComponentNames): FileMap {
  return Object.fromEntries(
    ['ts', 'html', 'css', 'spec.ts'].map((type) => [
      `${template}.${type}`,
      `${file}.${type === 'css' ? style : type}`,
    ]),
  );
}
