import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { injectedTokenOf } from '../../model/injection/tokens';
import { usagesOf } from '../../model/project/usages';
import { isImported } from '../../model/syntax/imports';
import { classOfThis, membersOf } from '../../model/syntax/members';
import { memoize } from '../../model/syntax/memoize';
import { hasModifier, methodCall } from '../../model/syntax/nodes';
import type { LintedFile } from '../linted-file';
import { ImportFixes } from './imports';

/** The class's own field that holds its `DestroyRef`. */
export const destroyRefOf = memoize((owner: ts.ClassLikeDeclaration): string | undefined => {
  for (const [name, member] of membersOf(owner)) {
    const token = injectedTokenOf(member);
    if (
      token &&
      isImported(token, '@angular/core', 'DestroyRef') &&
      !hasModifier(member, ts.ModifierFlags.Static)
    )
      return name;
  }
  return undefined;
});

/** A field for the `DestroyRef`, without its semicolon. Nothing, if a name that it needs is taken. */
export function newDestroyRef(
  owner: ts.ClassLikeDeclaration,
  imports: ImportFixes,
): { name: string; code: string } | undefined {
  // A `#` name cannot clash with a member of a base class or a subclass.
  const name = '#destroyRef';
  const [inject, token] = ['inject', 'DestroyRef'].map((used) =>
    imports.use('@angular/core', used, owner),
  );
  return inject && token && !membersOf(owner).has(name)
    ? { name, code: `readonly ${name} = ${inject}(${token})` }
    : undefined;
}

/** Whether the code runs while the instance is being built, and at no other time. */
export function runsDuringConstruction(node: ts.Node): boolean {
  const holder = ts.findAncestor(
    node,
    (ancestor) => ts.isFunctionLike(ancestor) || ts.isClassElement(ancestor),
  );
  return !!holder && (ts.isConstructorDeclaration(holder) || ts.isPropertyDeclaration(holder));
}

const CONSTRUCTIONS = /\bnew\s+[\w$.]+|\b\w+ as \w/g;

/** With `new` there may be no injection context, and `inject()` would throw. */
export function isMadeByHand({ resolver }: LintedFile, owner: ts.ClassLikeDeclaration): boolean {
  return resolver.remember(isMadeByHand, owner, () =>
    usagesOf(resolver, owner, { within: CONSTRUCTIONS }).uses.some(({ parent }) =>
      ts.isNewExpression(parent),
    ),
  );
}

/** Ends the stream of `subscribe` with `takeUntilDestroyed`, adding a `DestroyRef` where one is needed. */
export function addTakeUntilDestroyed(
  file: LintedFile,
  owner: ts.ClassLikeDeclaration,
  subscribe: ts.CallExpression,
): TSESLint.ReportFixFunction | undefined {
  const [firstMember] = owner.members;
  const access = subscribe.expression;
  const imports = new ImportFixes(file);
  const operator = imports.use('@angular/core/rxjs-interop', 'takeUntilDestroyed', subscribe);
  if (
    !operator ||
    !firstMember ||
    !ts.isPropertyAccessExpression(access) ||
    classOfThis(subscribe) !== owner
  )
    return undefined;

  if (isMadeByHand(file, owner)) return undefined;

  let field = '';
  let argument = '';
  if (!runsDuringConstruction(subscribe)) {
    let name = destroyRefOf(owner);
    if (name === undefined) {
      const added = newDestroyRef(owner, imports);
      if (!added) return undefined;
      name = added.name;
      const semicolon = file.source.statements[0]?.getText().endsWith(';') ? ';' : '';
      field = file.newLineAt(firstMember) + added.code + semicolon;
    }
    argument = `this.${name}`;
  }

  const stream = access.expression;
  const lastOperator =
    ts.isCallExpression(stream) && methodCall(stream)?.name === 'pipe'
      ? stream.arguments.at(-1)
      : undefined;
  const code = `${operator}(${argument})`;
  return function* (fixer) {
    const insert = (position: number, text: string): TSESLint.RuleFix =>
      fixer.insertTextAfterRange([position, position], text);
    yield* imports.fixes(fixer);
    if (field) yield insert(owner.members.pos, field);
    if (lastOperator) {
      const isOnOwnLine = file.source.text
        .slice(lastOperator.pos, lastOperator.getStart())
        .includes('\n');
      yield insert(lastOperator.end, `,${isOnOwnLine ? file.newLineAt(lastOperator) : ' '}${code}`);
    } else {
      yield insert(stream.end, `${access.questionDotToken ? '?.' : '.'}pipe(${code})`);
    }
  };
}
