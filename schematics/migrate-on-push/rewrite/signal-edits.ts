import ts from 'typescript';
import type { TextChange } from '../../../model/change-detection/marking';
import { hasModifier } from '../../../model/syntax/nodes';
import type { SourceEdit } from '../../shared/edits/source-edit';
import type { Plan } from '../../shared/migration/plan';
import { replaceText } from '../../shared/workspace/text-file';
import type { TemplateChange } from './signal-bindings';
import type { SignalField } from './signal-fields';

const OBVIOUS_TYPE = /^(boolean (true|false)|number -?\d+|string (['"]).*\3)$/;

function declare(edit: SourceEdit, field: ts.PropertyDeclaration): void {
  const { name, type, initializer, questionToken } = field;
  let given = type?.getText() ?? (initializer ? undefined : 'any');
  if (given && questionToken && !/\b(undefined|any)$/.test(given)) given += ' | undefined';
  const isObvious = OBVIOUS_TYPE.test(`${given ?? ''} ${initializer?.getText() ?? ''}`);
  const signal = edit.use({ name: 'signal', from: '@angular/core' });
  const call = ` = ${signal}${given && !isObvious ? `<${given}>` : ''}(`;
  if (!hasModifier(field, ts.ModifierFlags.Readonly)) edit.insert(name.getStart(), 'readonly ');
  if (initializer) {
    edit.replace(name.end, initializer.getStart(), call);
    edit.insert(initializer.end, ')');
  } else {
    const last = type ?? questionToken ?? field.exclamationToken ?? name;
    edit.replace(name.end, last.end, `${call}undefined)`);
  }
}

/** At one position, a read's `()` comes before the `)` of the write around it. */
function inOrder<Change extends TextChange>(changes: readonly Change[]): Change[] {
  const closes = ({ text }: Change): number => Number(text.startsWith(')'));
  return changes.toSorted((a, b) => a.start - b.start || closes(a) - closes(b));
}

function edited(changes: readonly TemplateChange[]): string {
  // Components that share the file give the same change.
  const distinct = new Map(changes.map((change) => [`${change.start} ${change.text}`, change]));
  return [...distinct.values()].reduceRight(
    (whole, { start, end, text }) => whole.slice(0, start) + text + whole.slice(end),
    changes[0]?.template.text ?? '',
  );
}

/** All at once, since fields share expressions and templates. */
export function addSignals(
  plan: Plan,
  signals: readonly SignalField[],
  subjectOf: (field: ts.PropertyDeclaration) => ts.Node,
): void {
  const inCode = signals.flatMap(({ field, inCode: own }) =>
    own.map((change) => ({ ...change, field })),
  );
  for (const { field, use, start, end, text } of inOrder(inCode))
    if (start < end || text) plan.edit(subjectOf(field), use).replace(start, end, text);
  for (const { field } of signals) declare(plan.edit(subjectOf(field), field), field);

  const inTemplates = inOrder(
    signals.flatMap(({ field, inTemplates: own }) => own.map((change) => ({ ...change, field }))),
  );
  for (const {
    field,
    template: { source },
    start,
    end,
    text,
  } of inTemplates) {
    if (typeof source === 'string') {
      plan.write(subjectOf(field), source, (tree) => {
        replaceText(
          tree,
          source,
          edited(inTemplates.filter(({ template }) => template.source === source)),
        );
      });
    } else {
      const offset = source.getStart() + 1;
      plan.edit(subjectOf(field), source).replace(offset + start, offset + end, text);
    }
  }
}
