import ts from 'typescript';
import { functionReturning } from '../flow/destinations';
import type { Resolver } from '../project/resolver';
import { hasWord } from '../project/text-index';
import { isPrimitiveType, withoutNullish } from '../syntax/declarations';
import { asCallTo } from '../syntax/imports';
import { callReceiving, methodCall, unwrap } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import type { HeldSignal } from './held-signals';
import { declaredSignalReadBy } from './signals';

/**
 * A use that makes sense for a signal's value. A `test` also makes sense for a signal that may be
 * absent, and a `name` for one whose members are signals.
 */
export type ValueUse = 'test' | 'comparison' | 'operand' | 'text' | 'member' | 'name';

/** What a function has too, so that reading it from a signal compiles. */
export const FUNCTION_MEMBERS = new Map<string, ValueUse>([
  ['length', 'member'],
  ['toString', 'member'],
  ['name', 'name'],
]);

const PREDICATE_TAKERS = ['filter', 'find', 'findIndex', 'findLast', 'some', 'every'];
const PREDICATE_OPERATORS = ['filter', 'find', 'first', 'every', 'takeWhile', 'skipWhile'];
const EQUALITY = /^[=!]==?$/;
const COMPARISON = /^([=!]==?|[<>]=?)$/;
const ARITHMETIC = /^([-+*/%&|^]|\*\*|<<|>>>?)=?$/;

const operatorOf = (node: ts.BinaryExpression): string =>
  ts.tokenToString(node.operatorToken.kind) ?? '';

export function isNullish(node: ts.Expression): boolean {
  return node.kind === ts.SyntaxKind.NullKeyword || isGlobal(node, 'undefined');
}

/** Whether the value is surely no signal, so that comparing a signal with it is not about identity. */
export function isPlainValue(resolver: Resolver, expression: ts.Expression): boolean {
  const { value, annotation, declaration } = resolver.originOf(expression);
  if (annotation) return isPrimitiveType(withoutNullish(annotation));
  return (
    ts.isLiteralExpression(value) ||
    ts.isTemplateExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isPrefixUnaryExpression(value) ||
    value.kind === ts.SyntaxKind.TrueKeyword ||
    value.kind === ts.SyntaxKind.FalseKeyword ||
    (!!declaration && ts.isEnumMember(declaration)) ||
    !!declaredSignalReadBy(resolver, value)
  );
}

function isCondition(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (!ts.isBinaryExpression(node))
    return ts.isPrefixUnaryExpression(node) || (ts.isCallExpression(node) && !node.arguments[0]);
  const operator = operatorOf(node);
  return COMPARISON.test(operator) || (/^(&&|\|\|)$/.test(operator) && isCondition(node.right));
}

/** `source && source()` and `source ? source() : other` ask for the signal on purpose, and come to no harm. */
function guardsOwnRead(node: ts.Expression, guarded: ts.Expression): boolean {
  return guarded.getText() === `${node.getText()}()`;
}

export interface FoundUse {
  readonly use: ValueUse;
  /** What it is compared with for equality, or falls back on. The use holds only if that is a plain value. */
  readonly other?: ts.Expression;
}

function useInBinary(node: ts.Expression, parent: ts.BinaryExpression): FoundUse | undefined {
  const operator = operatorOf(parent);
  const other = unwrap(parent.left === node ? parent.right : parent.left);
  if (EQUALITY.test(operator))
    return isNullish(other) ? { use: 'test' } : { use: 'comparison', other };
  if (COMPARISON.test(operator)) return { use: 'comparison' };
  if (ARITHMETIC.test(operator)) return { use: 'operand' };
  if (!/^(&&|\|\||\?\?)$/.test(operator)) return undefined;
  if (parent.left === node) {
    if (guardsOwnRead(node, other)) return undefined;
    const isTest = operator === '&&' || isCondition(other) || valueUseOf(parent);
    return isTest ? { use: 'test' } : { use: 'test', other };
  }
  const endsCondition = operator !== '??' && isCondition(other) && functionReturning(parent);
  return valueUseOf(parent) ?? (endsCondition ? { use: 'test' } : undefined);
}

function useInCall(call: ts.CallExpression): FoundUse | undefined {
  if (isGlobal(call.expression, 'Boolean')) return { use: 'test' };
  const method = methodCall(call);
  const wantsValue = method
    ? isGlobal(method.receiver, 'JSON', 'Array', 'Object') &&
      /^(stringify|isArray|keys|values|entries)$/.test(method.name)
    : isGlobal(call.expression, 'Number', 'String');
  return wantsValue ? { use: 'operand' } : undefined;
}

function isPredicateResult(node: ts.Expression): boolean {
  const fn = functionReturning(node);
  const call = fn && callReceiving(fn);
  if (!call) return false;
  return (
    PREDICATE_TAKERS.includes(methodCall(call)?.name ?? '') ||
    !!asCallTo(call, 'rxjs', ...PREDICATE_OPERATORS)
  );
}

/** By syntax alone. Nothing, where the value is called, stored or passed on. */
export function valueUseOf(node: ts.Expression): FoundUse | undefined {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) {
    const use = parent.expression === node ? FUNCTION_MEMBERS.get(parent.name.text) : undefined;
    return use && { use };
  }
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent))
    return valueUseOf(parent);
  if (ts.isBinaryExpression(parent)) return useInBinary(node, parent);
  if (ts.isCallExpression(parent))
    return parent.arguments[0] === node ? useInCall(parent) : undefined;
  if (ts.isConditionalExpression(parent)) {
    if (parent.condition !== node) return valueUseOf(parent);
    return guardsOwnRead(node, parent.whenTrue) ? undefined : { use: 'test' };
  }
  if (ts.isPrefixUnaryExpression(parent))
    return { use: parent.operator === ts.SyntaxKind.ExclamationToken ? 'test' : 'operand' };
  if (ts.isTemplateSpan(parent))
    return ts.isTaggedTemplateExpression(parent.parent.parent) &&
      !isGlobal(parent.parent.parent.tag, '$localize')
      ? undefined
      : { use: 'text' };
  if (ts.isElementAccessExpression(parent)) {
    const key = parent.argumentExpression;
    const isOfSignal = ts.isStringLiteralLike(key) || /signal|symbol/i.test(key.getText());
    if (parent.expression !== node || isOfSignal) return undefined;
    return { use: ts.isNumericLiteral(key) ? 'member' : 'name' };
  }
  if (ts.isSwitchStatement(parent)) return { use: 'comparison' };
  if (ts.isSpreadAssignment(parent)) return { use: 'operand' };
  const isTest =
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isDoStatement(parent) ||
    (ts.isForStatement(parent) && parent.condition === node) ||
    isPredicateResult(node);
  return isTest ? { use: 'test' } : undefined;
}

/** Whether the use cannot be meant for the signal itself. `guarded` is the code that a test may protect. */
export function lacksCall(
  { presence, isDeep }: HeldSignal,
  use: ValueUse,
  name: string,
  guarded: string,
): boolean {
  if (use === 'name') return !isDeep;
  if (use !== 'test' || presence === 'certain') return true;
  return presence === 'promised' && !hasWord(guarded, name);
}
