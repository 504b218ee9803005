import ts from 'typescript';
import { metadataOf } from '../../model/components/classes';
import { isImported } from '../../model/syntax/imports';
import type { Replacement } from '../shared/migration/code-text';
import { Removals } from '../shared/migration/mentions';
import type { Plan } from '../shared/migration/plan';
import { replaceText } from '../shared/workspace/text-file';
import type { Analysis } from './analysis';
import type { Binding } from './template-uses';
import type { Template } from './templates';

function replacementOf(
  { template: { text }, read, kind, start, end, needsAny, isMethod }: Binding,
  name: string,
): Replacement {
  const receiver =
    read.isBare && read.variables.has(name) ? 'this.' : text.slice(start, read.start);
  if (kind === 'write') return { start, end, text: `${receiver}${name}.set` };
  const call = `${receiver}${name}${isMethod ? '()' : ''}()`;
  const value = needsAny ? `$any(${call})` : call;
  // Parentheses go when they only served the pipe: not those of a call or of a block.
  const open = /(?<=(?:["'{([!,:?|&=<>+*/;-]|\sof)\s*)\(\s*$/.exec(text.slice(0, start));
  const close = /^\s*\)/.exec(text.slice(end));
  const isCallAfterAssertion = open && /[\w$)\]]!+\s*$/.test(text.slice(0, open.index));
  return kind === 'pipe' && open && close && !isCallAfterAssertion
    ? { start: open.index, end: end + close[0].length, text: value }
    : { start, end, text: value };
}

/** Collects the edits of all stores, since they share templates and the import of `AsyncPipe`. */
export class TemplateEdits {
  readonly #edits = new Map<Template, Map<Replacement, ts.Node>>();
  readonly #movedPipes = new Map<Template, number>();

  add(subject: ts.Node, binding: Binding, name: string): void {
    const { template, kind } = binding;
    const edits = this.#edits.get(template) ?? new Map<Replacement, ts.Node>();
    this.#edits.set(template, edits.set(replacementOf(binding, name), subject));
    if (kind === 'pipe') this.#movedPipes.set(template, (this.#movedPipes.get(template) ?? 0) + 1);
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
      if (!subject || pipeCount !== this.#movedPipes.get(template)) continue;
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
