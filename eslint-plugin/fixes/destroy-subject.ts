import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import type { DestroySubject } from '../../model/streams/destroy-subjects';
import { isImported } from '../../model/syntax/imports';
import type { LintedFile } from '../linted-file';
import { ImportFixes } from './imports';
import { extentOf, itemRemovals, lineRemovals } from './removals';
import { destroyRefOf, newDestroyRef, runsDuringConstruction } from './take-until-destroyed';

/** Whether the hook does nothing but signal the Subject, and so goes with it. */
export function losesHook({ hook, signals }: DestroySubject): boolean {
  return hook.body.statements.length === signals.length;
}

function onDestroyRemovals(owner: ts.ClassLikeDeclaration, imports: ImportFixes): TSESTree.Range[] {
  const clause = owner.heritageClauses?.find(
    ({ token }) => token === ts.SyntaxKind.ImplementsKeyword,
  );
  const type = clause?.types.find(({ expression }) =>
    isImported(expression, '@angular/core', 'OnDestroy'),
  );
  if (!clause || !type) return [];
  imports.forget(type);
  return clause.types.length > 1
    ? itemRemovals(clause.types, [type])
    : lineRemovals([clause], [clause]);
}

/** Rewrites the whole idiom: operators, field, hook, `implements` and imports. */
export function replaceDestroySubject(
  file: LintedFile,
  subject: DestroySubject,
): TSESLint.ReportFixFunction | undefined {
  const { field, hook, operators, signals } = subject;
  const owner = field.parent;
  const imports = new ImportFixes(file);
  const replacements: [TSESTree.Range, string][] = [];
  const removedMembers: ts.Node[] = losesHook(subject) ? [hook] : [];

  let destroyRef = destroyRefOf(owner);
  if (destroyRef === undefined && !operators.every(runsDuringConstruction)) {
    const added = newDestroyRef(owner, imports);
    if (!added) return undefined;
    destroyRef = added.name;
    // In the Subject's place, it is ready wherever the Subject was.
    replacements.push([extentOf(field), added.code + (field.getText().endsWith(';') ? ';' : '')]);
  } else {
    removedMembers.push(field);
  }
  imports.forget(field);

  for (const operator of operators) {
    const name = imports.use('@angular/core/rxjs-interop', 'takeUntilDestroyed', operator);
    const [notifier] = operator.arguments;
    if (!name || !notifier) return undefined;
    imports.forget(operator.expression);
    replacements.push(
      [file.rangeOf(operator.expression), name],
      runsDuringConstruction(operator)
        ? [[operator.arguments.pos, operator.end - 1], '']
        : [file.rangeOf(notifier), `this.${destroyRef ?? ''}`],
    );
  }

  for (const signal of signals) imports.forget(signal);
  const removals = [
    ...lineRemovals(owner.members, removedMembers),
    ...(losesHook(subject)
      ? onDestroyRemovals(owner, imports)
      : lineRemovals(hook.body.statements, signals)),
  ];
  return (fixer) => [
    // Which imports stay depends on the whole file. This makes two such fixes overlap, so that
    // ESLint applies them in separate passes.
    fixer.insertTextBeforeRange([0, 0], ''),
    ...imports.fixes(fixer),
    ...replacements.map(([range, text]) => fixer.replaceTextRange(range, text)),
    ...removals.map((range) => fixer.removeRange(range)),
  ];
}
