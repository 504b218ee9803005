import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { type MemberAccess, isWrittenTo } from '../../model/syntax/nodes';
import { lookUp } from '../../model/syntax/scope';
import type { Analysis } from './analysis';
import { contextsOf, hasReactiveCode } from './contexts';

/** A `.value` or `.getValue()`. */
export interface ValueRead {
  readonly source: MemberAccess;
  readonly whole: ts.Expression;
  /** A plain call would give an effect or a `computed` a dependency that it did not have. */
  readonly isUntracked: boolean;
  /** What stands around the call to keep the type, as TypeScript narrows a property but not a call. */
  readonly assertion: readonly [string, string];
}

function assertionFor(
  { codebase: { checker } }: Analysis,
  source: ts.Expression,
  read: ts.Expression,
): [string, string] {
  const property = checker.getTypeAtLocation(source).getProperty('value');
  const declared = property && checker.getTypeOfSymbol(property);
  const narrowed = checker.getTypeAtLocation(read);
  if (!declared || ts.isCallExpression(read) || checker.isTypeAssignableTo(declared, narrowed))
    return ['', ''];
  if (checker.isTypeAssignableTo(checker.getNonNullableType(declared), narrowed))
    return ['', ts.isNonNullExpression(read.parent) ? '' : '!'];
  if (ts.isAsExpression(read.parent)) return ['', ''];
  const name = checker.typeToString(narrowed);
  const isNameable = lookUp(name, read) ?? /^(string|number|boolean)$/.test(name);
  // Without semicolons, a statement that starts with a parenthesis continues the one before.
  const startsStatement =
    ts.findAncestor(read, ts.isExpressionStatement)?.getStart() === read.getStart();
  if (!isNameable || startsStatement)
    throw new Obstacle('a check narrows the type of `.value`, which a call would lose', read);
  return ['(', ` as ${name})`];
}

export function valueReadOf(
  analysis: Analysis,
  source: MemberAccess,
  whole: ts.Expression,
): ValueRead {
  if (isWrittenTo(whole)) throw new Obstacle('its `value` is assigned to', whole);
  const { effect, derivation, unknown } = hasReactiveCode(analysis)
    ? contextsOf(analysis, whole, 'effect', 'derivation', 'unknown')
    : {};
  const isUntracked = !!(effect ?? derivation ?? unknown);
  return {
    source,
    whole,
    isUntracked,
    assertion: assertionFor(analysis, source, whole),
  };
}
