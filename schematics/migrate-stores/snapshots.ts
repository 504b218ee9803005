import ts from 'typescript';
import { asCallTo } from '../../model/syntax/imports';
import {
  type MemberAccess,
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  hasModifier,
  isFunction,
  unwrap,
  walk,
} from '../../model/syntax/nodes';
import { declaredBy } from '../../model/syntax/scope';
import type { SourceEdit } from '../shared/edits/source-edit';

/** A spec's look at the current value: `await firstValueFrom(items$)`, or a subscription that gets no other. */
export interface Snapshot {
  readonly source: MemberAccess;
  readonly isCall: boolean;
  readonly whole: ts.AwaitExpression | ts.ExpressionStatement;
  readonly callback?: ts.ArrowFunction;
}

function callNamed(receiver: ts.Expression, name: string): ts.CallExpression | undefined {
  const access = accessOn(receiver);
  return access && accessedName(access) === name ? callOf(access) : undefined;
}

function takesOne({ arguments: [operator, ...others] }: ts.CallExpression): boolean {
  const isFirst = asCallTo(operator, 'rxjs', 'first')?.arguments.length === 0;
  return (
    others.length === 0 &&
    (isFirst || asCallTo(operator, 'rxjs', 'take')?.arguments[0]?.getText() === '1')
  );
}

/** Whether the statement calls nothing but `expect` and its matchers, or `done`, and so cannot emit. */
function onlyExpects(statement: ts.Statement): boolean {
  let isQuiet = ts.isExpressionStatement(statement);
  walk(statement, (node) => {
    if (
      ts.isAwaitExpression(node) ||
      (ts.isCallExpression(node) && !/^(expect|done)\(/.test(node.getText()))
    )
      isQuiet = false;
  });
  return isQuiet;
}

function endsTest(statement: ts.Statement, block: ts.Block, callback: ts.ArrowFunction): boolean {
  const test = callReceiving(block.parent)?.expression.getText() ?? '';
  const isGuarded = ts.isBlock(callback.body) && callback.body.statements.some(ts.isIfStatement);
  return (
    /^([fx]?it|test|fakeAsync|waitForAsync)$/.test(test) &&
    !isGuarded &&
    block.statements.slice(block.statements.indexOf(statement) + 1).every(onlyExpects)
  );
}

/** Whether the callback's code means the same in the block that subscribes. */
function canInline(callback: ts.ArrowFunction, block: ts.Block): boolean {
  const {
    body,
    parameters: [parameter, ...others],
  } = callback;
  if (
    !parameter ||
    !ts.isIdentifier(parameter.name) ||
    others.length > 0 ||
    hasModifier(callback, ts.ModifierFlags.Async)
  )
    return false;
  const declared = [parameter, ...(ts.isBlock(body) ? body.statements.flatMap(declaredBy) : [])];
  const names = declared.map(({ name }) => name?.getText());
  let isSafe = true;
  walk(block.parent, (node) => {
    const isProperty = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    if (ts.isIdentifier(node) && !isProperty && names.includes(node.text)) isSafe = false;
    return node !== callback;
  });
  walk(body, (node) => {
    if (
      ts.isReturnStatement(node) ||
      (ts.isTemplateLiteralToken(node) && node.getText().includes('\n'))
    )
      isSafe = false;
    return !isFunction(node);
  });
  return isSafe;
}

export function snapshotOf(
  source: MemberAccess,
  call: ts.CallExpression | undefined,
): Snapshot | undefined {
  const stream = call ?? source;
  const isCall = !!call;
  const promise = asCallTo(stream.parent, 'rxjs', 'firstValueFrom');
  if (promise?.arguments.length === 1 && ts.isAwaitExpression(promise.parent))
    return { source, isCall, whole: promise.parent };

  const pipe = callNamed(stream, 'pipe');
  const subscription = callNamed(pipe ?? stream, 'subscribe');
  if (!subscription || (pipe && !takesOne(pipe))) return undefined;
  const release = callNamed(subscription, 'unsubscribe');
  const { parent: whole } = release ?? subscription;
  const [callback, ...others] = subscription.arguments;
  if (
    !ts.isExpressionStatement(whole) ||
    !ts.isBlock(whole.parent) ||
    whole.getStart() !== source.getStart()
  )
    return undefined;
  if (
    !callback ||
    !ts.isArrowFunction(callback) ||
    others.length > 0 ||
    !canInline(callback, whole.parent)
  )
    return undefined;
  return (pipe ?? release ?? endsTest(whole, whole.parent, callback))
    ? { source, isCall, whole, callback }
    : undefined;
}

/** Edits around the source and the callback's code, which may hold other changes. */
export function rewriteSnapshot(
  edit: SourceEdit,
  { source, isCall, whole, callback }: Snapshot,
): void {
  const call = isCall ? '()()' : '()';
  if (!callback) {
    edit.replace(whole.getStart(), source.getStart(), '');
    edit.replace(source.end, whole.end, call);
    return;
  }
  const { text } = edit.file;
  const { body, parameters } = callback;
  const indent = edit.indentAt(whole.getStart());
  const inner = ts.isBlock(body)
    ? text.slice(body.getStart() + 1, body.end - 1)
    : unwrap(body).getText();
  const offset = ts.isBlock(body) ? body.getStart() + 1 : unwrap(body).getStart();
  const start = offset + inner.length - inner.trimStart().length;
  const code = inner.trim();
  edit.insert(whole.getStart(), `const ${parameters[0]?.getText() ?? ''} = `);
  edit.replace(source.end, start, `${call}${edit.semicolon}\n${indent}`);
  const surplus = edit.indentAt(start).length - indent.length;
  for (const { index } of code.matchAll(new RegExp(`(?<=\\n)[ \\t]{${Math.max(surplus, 0)}}`, 'g')))
    edit.replace(start + index, start + index + surplus, '');
  edit.replace(start + code.length, whole.end, ts.isBlock(body) ? '' : edit.semicolon);
}
