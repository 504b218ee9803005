// Where a `markForCheck()` goes. The suggestion of `no-stale-view` and `migrate-on-push` both write it.
import ts from 'typescript';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { isImported } from '../syntax/imports';
import { membersOf } from '../syntax/members';
import { hasModifier, isFunction, walk } from '../syntax/nodes';

export interface TextChange {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Layout {
  readonly semicolon: string;
  /** A line break, and the indentation of the node's line. */
  readonly newLineAt: (node: ts.Node) => string;
}

/** A `#` name cannot clash with a member of a base class or a subclass. */
export const NEW_CHANGE_DETECTOR = '#changeDetector';

/** The name of a `ChangeDetectorRef` that the class's code can use. */
export function changeDetectorOf(
  resolver: Resolver,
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

export function mayLeaveOrWait(statement: ts.Node): boolean {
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

export function siblingsOf({ parent }: ts.Node): readonly ts.Statement[] | undefined {
  return ts.isBlock(parent) || ts.isCaseOrDefaultClause(parent) ? parent.statements : undefined;
}

/** The statement, and the later ones that are sure to run along with it. */
export function runFrom(statement: ts.Statement): ts.Statement[] {
  const later = siblingsOf(statement)?.filter(({ pos }) => pos >= statement.end) ?? [];
  const stop = later.findIndex(mayLeaveOrWait);
  return [statement, ...(stop < 0 ? later : later.slice(0, stop))];
}

/** The statement that holds the code, or the arrow function whose body it is. */
export function statementOf(place: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    place.parent,
    (node) => ts.isStatement(node) || isFunction(node) || ts.isClassElement(node),
  );
}

/** Whether the call ignores what its callback returns, as `subscribe` does and `map` does not. */
export function ignoresResultOf(callback: ts.Node): boolean {
  const call = ts.findAncestor(callback, ts.isCallExpression)?.expression.getText() ?? '';
  return /\b(subscribe|tap|finalize|set(Timeout|Interval)|addEventListener|forEach|effect)$/.test(
    call,
  );
}

/** The changes that run `mark` along with the code at `place`. They leave that code's own text alone. */
export function marking(place: ts.Node, mark: string, layout: Layout): TextChange[] | undefined {
  const holder = statementOf(place);
  if (!holder) return undefined;
  const { text } = place.getSourceFile();
  const insert = (at: number, code: string): TextChange => ({ start: at, end: at, text: code });
  if (ts.isArrowFunction(holder)) {
    const { body } = holder;
    const value = ts.isParenthesizedExpression(body) ? body.expression : body;
    const isIgnored = ignoresResultOf(holder);
    if (!isIgnored && mayLeaveOrWait(body)) return undefined;
    return [
      {
        start: body.getStart(),
        end: value.getStart(),
        text: isIgnored ? '{ ' : `{ ${mark}; return `,
      },
      { start: value.end, end: body.end, text: isIgnored ? `; ${mark}; }` : '; }' },
    ];
  }
  if (!ts.isStatement(holder)) return undefined;
  const goesOn = ts.isExpressionStatement(holder) || ts.isVariableStatement(holder);
  if (!goesOn && /\bawait\b/.test(text.slice(holder.pos, place.end))) return undefined;
  if (!siblingsOf(holder)) {
    const end = holder.getText().endsWith(';') ? '' : ';';
    return [
      insert(holder.getStart(), goesOn ? '{ ' : `{ ${mark}; `),
      insert(holder.end, goesOn ? `${end} ${mark}; }` : ' }'),
    ];
  }
  const isOnOwnLine = text.slice(holder.pos, holder.getStart()).includes('\n');
  // The check comes after the task, so a mark may as well come before a `return` or an `if`.
  if (!goesOn)
    return [
      insert(
        holder.getStart(),
        isOnOwnLine ? mark + layout.semicolon + layout.newLineAt(holder) : `${mark}; `,
      ),
    ];
  const last = runFrom(holder).at(-1) ?? holder;
  const end = ts.getTrailingCommentRanges(text, last.end)?.at(-1)?.end ?? last.end;
  return [
    isOnOwnLine
      ? insert(end, layout.newLineAt(holder) + mark + layout.semicolon)
      : insert(last.end, `${/[;}]$/.test(last.getText()) ? '' : ';'} ${mark};`),
  ];
}
