import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import {
  NEW_CHANGE_DETECTOR,
  changeDetectorOf,
  marking,
  statementOf,
} from '../../model/change-detection/marking';
import { classOfThis, membersOf } from '../../model/syntax/members';
import type { LintedFile } from '../linted-file';
import { ImportFixes } from './imports';
import { isMadeByHand } from './take-until-destroyed';

/** Marks the view after the code at `place`, injecting a `ChangeDetectorRef` where there is none. */
export function addMarkForCheck(
  file: LintedFile,
  owner: ts.ClassLikeDeclaration,
  place: ts.Node,
): TSESLint.ReportFixFunction | undefined {
  const [firstMember] = owner.members;
  const holder = statementOf(place);
  const isSimple = holder && (ts.isExpressionStatement(holder) || ts.isArrowFunction(holder));
  if (!firstMember || !isSimple || ts.isFunctionLike(place) || classOfThis(place) !== owner)
    return undefined;
  // A callback that is only named here has no place for the call.
  if (ts.isPropertyAccessExpression(place) || place.getText().endsWith('.bind(this)'))
    return undefined;

  const semicolon = file.source.statements[0]?.getText().endsWith(';') ? ';' : '';
  const imports = new ImportFixes(file);
  const known = changeDetectorOf(file.resolver, owner);
  let field = '';
  if (known === undefined) {
    const [inject, token] = ['inject', 'ChangeDetectorRef'].map((name) =>
      imports.use('@angular/core', name, owner),
    );
    if (!inject || !token || membersOf(owner).has(NEW_CHANGE_DETECTOR) || isMadeByHand(file, owner))
      return undefined;
    field = `${file.newLineAt(firstMember)}readonly ${NEW_CHANGE_DETECTOR} = ${inject}(${token})${semicolon}`;
  }
  const changes = marking(place, `this.${known ?? NEW_CHANGE_DETECTOR}.markForCheck()`, {
    semicolon,
    newLineAt: (node) => file.newLineAt(node),
  });
  if (!changes) return undefined;

  return function* (fixer) {
    yield* imports.fixes(fixer);
    if (field) yield fixer.insertTextAfterRange([owner.members.pos, owner.members.pos], field);
    for (const { start, end, text } of changes) yield fixer.replaceTextRange([start, end], text);
  };
}
