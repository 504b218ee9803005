import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { injectedTokenOf } from '../../model/injection/tokens';
import { isImported } from '../../model/syntax/imports';
import { classOfThis, membersOf } from '../../model/syntax/members';
import { hasModifier, isFunction, walk } from '../../model/syntax/nodes';
import type { LintedFile } from '../linted-file';
import { ImportFixes } from './imports';
import { isMadeByHand } from './take-until-destroyed';

/** A `#` name cannot clash with a member of a base class or a subclass. */
const NEW_FIELD = '#changeDetector';

function changeDetectorOf(
  { resolver }: LintedFile,
  owner: ts.ClassLikeDeclaration,
): string | undefined {
  for (const holder of resolver.lineage(owner)) {
    for (const [name, member] of membersOf(holder)) {
      const token = injectedTokenOf(member);
      const isHidden = name.startsWith('#') || hasModifier(member, ts.ModifierFlags.Private);
      if (
        token &&
        isImported(token, '@angular/core', 'ChangeDetectorRef') &&
        (holder === owner || !isHidden)
      )
        return name;
    }
  }
  return undefined;
}

function mayLeaveOrWait(statement: ts.Node): boolean {
  let found = false;
  walk(statement, (node) => {
    found ||=
      ts.isReturnStatement(node) ||
      ts.isThrowStatement(node) ||
      ts.isBreakOrContinueStatement(node) ||
      ts.isAwaitExpression(node);
    return !isFunction(node);
  });
  return found;
}

/** The last statement that is sure to run along with this one. */
function endOfRun(statement: ts.Statement, siblings: readonly ts.Statement[]): ts.Statement {
  const later = siblings.slice(siblings.indexOf(statement) + 1);
  const stop = later.findIndex(mayLeaveOrWait);
  return (stop < 0 ? later : later.slice(0, stop)).at(-1) ?? statement;
}

/** Marks the view after the code at `place`, injecting a `ChangeDetectorRef` where there is none. */
export function addMarkForCheck(
  file: LintedFile,
  owner: ts.ClassLikeDeclaration,
  place: ts.Node,
): TSESLint.ReportFixFunction | undefined {
  const [firstMember] = owner.members;
  const holder = ts.findAncestor(place, (node) => ts.isStatement(node) || isFunction(node));
  const isSimple = holder && (ts.isExpressionStatement(holder) || ts.isArrowFunction(holder));
  if (!firstMember || !isSimple || holder === place || classOfThis(place) !== owner)
    return undefined;
  // A callback that is only named here has no place for the call.
  if (ts.isPropertyAccessExpression(place) || place.getText().endsWith('.bind(this)'))
    return undefined;

  const { text, statements } = file.source;
  const semicolon = statements[0]?.getText().endsWith(';') ? ';' : '';
  const imports = new ImportFixes(file);
  const known = changeDetectorOf(file, owner);
  let field = '';
  if (known === undefined) {
    const [inject, token] = ['inject', 'ChangeDetectorRef'].map((name) =>
      imports.use('@angular/core', name, owner),
    );
    if (!inject || !token || membersOf(owner).has(NEW_FIELD) || isMadeByHand(file, owner))
      return undefined;
    field = `${file.newLineAt(firstMember)}readonly ${NEW_FIELD} = ${inject}(${token})${semicolon}`;
  }
  const mark = `this.${known ?? NEW_FIELD}.markForCheck()`;

  return function* (fixer) {
    const insert = (at: number, code: string): TSESLint.RuleFix =>
      fixer.insertTextAfterRange([at, at], code);
    yield* imports.fixes(fixer);
    if (field) yield insert(owner.members.pos, field);
    const { parent } = holder;
    if (ts.isArrowFunction(holder)) {
      const { body } = holder;
      const value = ts.isParenthesizedExpression(body) ? body.expression : body;
      // `subscribe`, a timer and a listener ignore the result, but `map` and `then` pass it on.
      const call = ts.findAncestor(holder, ts.isCallExpression)?.expression.getText() ?? '';
      const code =
        /\b(subscribe|tap|finalize|set(Timeout|Interval)|addEventListener|forEach|effect)$/.test(
          call,
        )
          ? `{ ${value.getText()}; ${mark}; }`
          : `{ ${mark}; return ${value.getText()}; }`;
      yield fixer.replaceTextRange(file.rangeOf(body), code);
    } else if (ts.isBlock(parent) || ts.isCaseOrDefaultClause(parent)) {
      const last = endOfRun(holder, parent.statements);
      const end = ts.getTrailingCommentRanges(text, last.end)?.at(-1)?.end ?? last.end;
      const isOnOwnLine = text.slice(holder.pos, holder.getStart()).includes('\n');
      yield isOnOwnLine
        ? insert(end, file.newLineAt(holder) + mark + semicolon)
        : insert(last.end, `${/[;}]$/.test(last.getText()) ? '' : ';'} ${mark};`);
    } else {
      yield fixer.replaceTextRange(
        file.rangeOf(holder),
        `{ ${holder.expression.getText()}; ${mark}; }`,
      );
    }
  };
}
