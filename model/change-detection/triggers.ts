import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { stagesOf } from '../streams/pipelines';
import { asCallTo, importOf } from '../syntax/imports';
import { lastNameOf } from '../syntax/names';
import {
  accessOn,
  callOf,
  declaredName,
  isAssignment,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { startsNewTurn } from './emissions';

/** What runs a callback. */
export type Trigger =
  | { readonly kind: 'timer' | 'render' | 'effect' | 'form' }
  | { readonly kind: 'listener'; readonly event?: ts.Expression }
  | { readonly kind: 'promise'; readonly promise: ts.Expression }
  | {
      readonly kind: 'stream';
      readonly source: ts.Expression;
      /** Those that come before the callback. */
      readonly operators: readonly ts.Expression[];
      /** Whether it waits for the stream's error or end. */
      readonly isForEnd: boolean;
    };

export interface Callback {
  /** A function, or an expression that names one. */
  readonly node: ts.Node;
  readonly trigger: Trigger;
  /** The other code that runs with it or after it, such as the rest of its pipe. */
  readonly alongside: readonly ts.Node[];
}

const TIMERS = ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback'];
const OBSERVERS = ['ResizeObserver', 'IntersectionObserver', 'MutationObserver'];
const PROMISE_METHODS = ['then', 'catch', 'finally'];
const HANDLERS = ['next', 'error', 'complete'];
const HANDLER_PROPERTY = /^on(load(end)?|error|message|open|close|progress|resize|change|ended)$/;

/** By its text, whether a class may have code that runs late. */
export const MAY_RUN_LATE = new RegExp(
  `\\b(subscribe|await|effect|writeValue|addEventListener|listen|after\\w*Render|${[...TIMERS, ...OBSERVERS].join('|')})\\b|\\.(${PROMISE_METHODS.join('|')})\\(|\\.on[a-z]+ =`,
);

/** By `next`, `error` and `complete`. */
function handlersOf({ arguments: given }: ts.CallExpression): Map<string, ts.Node> {
  const observer = given[0] && unwrap(given[0]);
  if (!observer || !ts.isObjectLiteralExpression(observer))
    return new Map(given.map((handler, index) => [HANDLERS[index] ?? '', handler]));
  return new Map(
    observer.properties
      .filter(ts.isPropertyAssignment)
      .map((entry) => [declaredName(entry) ?? '', entry.initializer]),
  );
}

function ofSubscription(
  resolver: Resolver,
  subscribe: ts.CallExpression,
  stream: ts.Expression,
): Callback[] {
  const { source, operators } = stagesOf(resolver, stream);
  const handlers = handlersOf(subscribe);
  const added = accessOn(subscribe);
  const teardown = (added && callOf(added)?.arguments) ?? [];
  const at = (index: number, node: ts.Node, isForEnd: boolean, rest: ts.Node[]): Callback => {
    const before = operators.slice(0, index);
    const turn = before.findLastIndex(startsNewTurn);
    const stages = turn < 0 ? [source, ...operators] : operators.slice(turn);
    return {
      node,
      trigger: { kind: 'stream', source, operators: before, isForEnd },
      alongside: [...stages.filter((stage) => stage !== operators[index]), ...rest, ...teardown],
    };
  };
  const inOperators = operators.flatMap((operator, index) => {
    if (!ts.isCallExpression(operator) || importOf(operator.expression)?.module !== 'rxjs')
      return [];
    const isForEnd = !!asCallTo(operator, 'rxjs', 'finalize', 'catchError');
    return [...handlersOf(operator)].map(([name, node]) =>
      at(index, node, isForEnd || name !== 'next', [...handlers.values()]),
    );
  });
  const inObserver = [...handlers].map(([name, node]) => {
    const other = name === 'error' ? [] : handlers.get(name === 'next' ? 'complete' : 'next');
    return at(operators.length, node, name !== 'next', [other ?? []].flat());
  });
  return [...inOperators, ...inObserver];
}

/** The callbacks that are chained on to a promise. */
export function continuationsOf(promise: ts.Node): ts.Expression[] {
  const access = accessOn(promise);
  const call = access && callOf(access);
  if (!call || !PROMISE_METHODS.includes(lastNameOf(call) ?? '')) return [];
  const own = lastNameOf(call) === 'catch' ? [] : call.arguments.slice(0, 1);
  return [...own, ...continuationsOf(call)];
}

function ofCall(resolver: Resolver, call: ts.CallExpression): Callback[] {
  const given = call.arguments;
  const one = (node: ts.Node | undefined, trigger: Trigger): Callback[] =>
    node ? [{ node, trigger, alongside: [] }] : [];
  const method = methodCall(call);
  const name = lastNameOf(call) ?? '';
  if (TIMERS.includes(name))
    return method && isThis(method.receiver) ? [] : one(given[0], { kind: 'timer' });
  if (asCallTo(call, '@angular/core', 'effect')) return one(given[0], { kind: 'effect' });
  if (asCallTo(call, '@angular/core', 'afterNextRender')) return one(given[0], { kind: 'render' });
  if (!method) return [];
  if (name === 'subscribe') return ofSubscription(resolver, call, method.receiver);
  if (name === 'addEventListener') return one(given[1], { kind: 'listener', event: given[0] });
  if (name === 'listen' && resolver.importedClassOf(method.receiver)?.name === 'Renderer2')
    return one(given[2], { kind: 'listener', event: given[1] });
  if (!PROMISE_METHODS.includes(name)) return [];
  const { receiver: promise } = method;
  // A failure skips the callbacks before it.
  const before = name === 'catch' ? [] : [promise];
  return given.map((node) => ({
    node,
    trigger: { kind: 'promise', promise },
    alongside: [...before, ...continuationsOf(call)],
  }));
}

/** The callbacks that `node` hands over to something which may run them in a later task. */
export function callbacksAt(resolver: Resolver, node: ts.Node): Callback[] {
  if (ts.isCallExpression(node)) return ofCall(resolver, node);
  let listener: ts.Node | undefined;
  if (ts.isNewExpression(node) && isGlobal(node.expression, ...OBSERVERS)) {
    listener = node.arguments?.[0];
  } else if (isAssignment(node) && isMemberAccess(node.left) && !isThis(node.left.expression)) {
    listener = HANDLER_PROPERTY.test(lastNameOf(node.left) ?? '') ? node.right : undefined;
  }
  return listener ? [{ node: listener, trigger: { kind: 'listener' }, alongside: [] }] : [];
}
