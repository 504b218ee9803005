import ts from 'typescript';
import { enclosingFunction } from '../../../model/flow/callers';
import {
  accessOn,
  accessedName,
  callOf,
  isFunction,
  methodCall,
  returnedExpressions,
  unwrap,
  walk,
} from '../../../model/syntax/nodes';
import type { Class } from './catalog';
import type { Facts } from './facts';
import { functionIn } from './targets';
import { isOnThis } from './uses';

/** Operators that hold back no later emission while the view lives. */
const LOSSLESS = /^(skip\(1\)|takeUntilDestroyed\(.*\))$/;
const READING = /^(value|getValue|pipe|asObservable|subscribe|complete)$/;

/** Whether the stream is this instance's subject, perhaps behind a getter. */
function isStreamOf(facts: Facts, field: ts.Node, stream: ts.Expression, depth = 0): boolean {
  const node = unwrap(stream);
  const method = methodCall(node);
  if (method && ts.isCallExpression(node))
    return (
      ['pipe', 'asObservable'].includes(method.name) &&
      node.arguments.every((one) => LOSSLESS.test(one.getText())) &&
      isStreamOf(facts, field, method.receiver, depth)
    );
  const [member, ...others] = isOnThis(node) && depth < 3 ? facts.targets.of(node) : [];
  if (!member || others.length > 0) return false;
  const getter = ts.isGetAccessor(member) ? functionIn(member) : undefined;
  return getter
    ? returnedExpressions(getter).every((one) => isStreamOf(facts, field, one, depth + 1))
    : member === field;
}

function startsWithMark(body: ts.Node | undefined): boolean {
  if (!body) return false;
  if (ts.isBlock(body)) return startsWithMark(body.statements[0]);
  if (ts.isTryStatement(body)) return startsWithMark(body.tryBlock);
  return /^this\.[#\w]+\.(markForCheck|detectChanges)\(\);?$/.test(body.getText());
}

/** Whether a constructor of the class subscribes to the subject, and marks or checks the view on each value. */
export function marksOnEachValue(facts: Facts, owner: Class, field: ts.Node): boolean {
  const statements = facts.catalog
    .lineageOf(owner)
    .flatMap(({ members }) => members.filter(ts.isConstructorDeclaration))
    .flatMap(({ body }) => body?.statements.filter(ts.isExpressionStatement) ?? []);
  return statements.some((statement) => {
    let isFound = false as boolean;
    walk(statement, (node) => {
      const method = methodCall(node);
      const callback = ts.isCallExpression(node) ? node.arguments[0] : undefined;
      isFound ||=
        method?.name === 'subscribe' &&
        enclosingFunction(node) === enclosingFunction(statement) &&
        !!callback &&
        isFunction(callback) &&
        startsWithMark(callback.body) &&
        isStreamOf(facts, field, method.receiver);
    });
    return isFound;
  });
}

/** The calls of `next` on a subject that the class makes and keeps to itself. Nothing, if other code may feed it. */
export function feedsOf({ uses }: Facts, field: ts.Declaration): ts.Node[] | undefined {
  const value = ts.isPropertyDeclaration(field) ? field.initializer : undefined;
  const nameOn = (use: ts.Node): string => {
    const access = accessOn(use);
    return (access && accessedName(access)) ?? '';
  };
  const feeds = uses
    .inCode(field)
    .filter((use) => !READING.test(nameOn(use)))
    .map((use) => {
      const access = isOnThis(use) && nameOn(use) === 'next' ? accessOn(use) : undefined;
      return access && callOf(access);
    });
  const isBound = uses
    .inTemplates(field)
    .some(
      ({ isOwn, isDetached, write, view }) =>
        !isOwn ||
        isDetached ||
        !!write ||
        view.inputs.some(({ value }) =>
          value.sources.some(({ node, path }) => node === field && path.length === 0),
        ),
    );
  const isOwn =
    !!value &&
    ts.isNewExpression(value) &&
    !ts.getDecorators(field as ts.PropertyDeclaration) &&
    !isBound;
  return isOwn && feeds.every((feed) => feed !== undefined) ? feeds : undefined;
}
