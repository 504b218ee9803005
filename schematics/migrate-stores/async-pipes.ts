import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { metadataOf } from '../../model/components/classes';
import { Obstacle } from '../../model/project/obstacles';
import { isImported } from '../../model/syntax/imports';
import type { Replacement } from '../shared/migration/code-text';
import { isSpec } from '../shared/migration/codebase';
import { Removals } from '../shared/migration/mentions';
import type { Plan } from '../shared/migration/plan';
import { tsconfigOf } from '../shared/workspace/bootstrap';
import { readJson, valueAt } from '../shared/workspace/json-file';
import { majorVersionOf } from '../shared/workspace/packages';
import { replaceText } from '../shared/workspace/text-file';
import { isFile } from '../shared/workspace/tree-system';
import type { Analysis } from './analysis';
import type { Holder } from './holders';
import { nameOf } from './members';
import { type Template, type TemplateUse, placeIn } from './templates';

/** A `| async` that a call can replace. Positions are in the template's text. */
export interface AsyncPipe extends TemplateUse {
  readonly inputStart: number;
  readonly inputEnd: number;
  readonly end: number;
}

function angularOption(
  tree: Tree,
  config: string | undefined,
  keys: readonly string[],
  depth = 0,
): unknown {
  const path = config && [config, `${config}.json`].find((one) => isFile(tree, one));
  if (!path || depth > 9) return undefined;
  const json = readJson(tree, path);
  const bases = [valueAt(json, 'extends')].flat().filter((base) => typeof base === 'string');
  return (
    valueAt(json, 'angularCompilerOptions', ...keys) ??
    bases
      .map((base) => angularOption(tree, posix.join(posix.dirname(path), base), keys, depth + 1))
      .findLast((value) => value !== undefined)
  );
}

/** The pipe's type is `T | null`, the call's is `T`. Says how that could fail the build, if it could. */
function typeRisk({ codebase }: Analysis, { components, text }: Template): string | undefined {
  const { tree, projects } = codebase;
  const homes = components.flatMap((component) => codebase.projectOf(component) ?? []);
  // A library is compiled with the options of the apps that import it.
  const apps = projects.filter(({ isApplication }) => isApplication);
  for (const project of homes.flatMap((home) =>
    home.isApplication || apps.length === 0 ? [home] : apps,
  )) {
    const option = (...keys: string[]): unknown => angularOption(tree, tsconfigOf(project), keys);
    const isStrict =
      option('strictTemplates') ?? (majorVersionOf(tree, '@angular/core') ?? 0) >= 22;
    if (isStrict !== true && option('fullTemplateTypeCheck') !== true)
      return 'without `strictTemplates` the pipe hides a type that a call would have checked';
    const isError = (check: string): boolean =>
      (option('extendedDiagnostics', 'checks', check) ??
        option('extendedDiagnostics', 'defaultCategory')) === 'error';
    if (
      (text.includes('?.') && isError('optionalChainNotNullable')) ||
      (text.includes('??') && isError('nullishCoalescingNotNullable'))
    )
      return '`extendedDiagnostics` makes a `?.` or `??` that is no longer needed an error';
  }
  return undefined;
}

/** Throws unless the use is a `| async` whose replacement compiles and shows the same. */
export function asyncPipeOf(
  analysis: Analysis,
  { member, isLate }: Holder,
  use: TemplateUse,
): AsyncPipe {
  const { template, read } = use;
  const { source, text } = template;
  const name = nameOf(member);
  const refuse = (reason: string): Obstacle =>
    new Obstacle(`${reason} (${placeIn(template, read.start)})`);
  if (template.components.some(isSpec)) throw refuse(`a spec uses \`${name}\``);
  if (!use.isCertain) throw refuse(`a template's \`${name}\` may or may not be this one`);
  if (read.piped?.isCall !== ts.isMethodDeclaration(member))
    throw refuse(`a template uses \`${name}\` without \`| async\``);
  if (read.piped.isOptional || (isLate && read.path?.length !== 0))
    throw refuse('it may be missing where it is used');
  if (read.isTranslated) throw refuse('editing an `i18n` message would change its id');
  const risk = typeRisk(analysis, template);
  if (risk) throw refuse(risk);

  const nameEnd = read.start + name.length;
  const [tail, call = ''] = /^(\s*\(\s*\))?\s*\|\s*async\b(?!\s*:)/.exec(text.slice(nameEnd)) ?? [];
  const hasEscapes = typeof source !== 'string' && source.getText().includes('\\');
  if (tail === undefined || hasEscapes || !text.startsWith(name, read.start))
    throw refuse('escapes or comments hide where the `| async` is');
  return {
    ...use,
    inputStart: read.piped.inputStart,
    inputEnd: nameEnd + call.length,
    end: nameEnd + tail.length,
  };
}

function replacementOf(
  { template: { text }, read, inputStart, inputEnd, end }: AsyncPipe,
  name: string,
): Replacement {
  const receiver =
    read.isBare && read.variables.has(name) ? 'this.' : text.slice(inputStart, read.start);
  const call = `${receiver}${name}${text.slice(read.start + read.name.length, inputEnd)}()`;
  // Parentheses go when they only served the pipe: not those of a call or of a block.
  const open = /(?<=(?:["'{([!,:?|&=<>+*/;-]|\sof)\s*)\(\s*$/.exec(text.slice(0, inputStart));
  const close = /^\s*\)/.exec(text.slice(end));
  const isCallAfterAssertion = open && /[\w$)\]]!+\s*$/.test(text.slice(0, open.index));
  return open && close && !isCallAfterAssertion
    ? { start: open.index, end: end + close[0].length, text: call }
    : { start: inputStart, end, text: call };
}

/** Collects the edits of all stores, since they share templates and the import of `AsyncPipe`. */
export class TemplateEdits {
  readonly #edits = new Map<Template, Map<Replacement, ts.Node>>();

  add(subject: ts.Node, pipe: AsyncPipe, name: string): void {
    const edits = this.#edits.get(pipe.template) ?? new Map<Replacement, ts.Node>();
    this.#edits.set(pipe.template, edits.set(replacementOf(pipe, name), subject));
  }

  addTo(plan: Plan, { templates }: Analysis): void {
    const removals = new Removals();
    for (const [template, edits] of this.#edits) {
      const { source } = template;
      const edited = [...edits.keys()]
        .sort((a, b) => b.start - a.start)
        .reduce(
          (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
          template.text,
        );
      for (const [{ start, end, text }, subject] of edits) {
        if (typeof source === 'string') {
          plan.write(subject, source, (tree) => {
            replaceText(tree, source, edited);
          });
        } else {
          const offset = source.getStart() + 1;
          plan.edit(subject, source).replace(offset + start, offset + end, text);
        }
      }
      const [subject] = edits.values();
      const pipeCount = templates
        .syntaxOf(template)
        ?.pipes.filter((name) => name === 'async').length;
      if (!subject || pipeCount !== edits.size) continue;
      for (const imports of template.components.map((component) =>
        metadataOf(component, 'imports'),
      )) {
        const items = imports && ts.isArrayLiteralExpression(imports) ? imports.elements : [];
        for (const item of items)
          if (isImported(item, '@angular/common', 'AsyncPipe')) removals.add(subject, item);
      }
    }
    removals.addTo(plan);
  }
}
