import ts from 'typescript';
import {
  accessOn,
  accessedName,
  isAssignment,
  isFunction,
  methodCall,
  unwrap,
  walk,
} from '../syntax/nodes';
import { isGlobal, referencesTo } from '../syntax/scope';
import type { Bound } from './frames';
import { type Lifetime, UNKNOWN, endless, longest } from './lifetime';
import type { Streams } from './streams';

const LISTENING_METHODS = ['addEventListener', 'addListener', 'listen'];

/** `new Observable(…)` is endless when it never completes, and listens to something that stays. */
export function lifetimeOfConstructed(streams: Streams, { node, frame }: Bound): Lifetime {
  const producer = ts.isNewExpression(node) ? node.arguments?.[0] : undefined;
  if (!producer || !isFunction(producer)) return UNKNOWN;
  const [subscriber] = producer.parameters;
  const isKept = (use: ts.Node): boolean => isAssignment(use.parent) && use.parent.right === use;
  // A service that keeps the subscriber in a field is a Subject by other means.
  if (frame.scope === 'longer' && subscriber && referencesTo(subscriber).some(isKept))
    return endless('new Observable()', node);
  const onlyEmits =
    subscriber &&
    ts.isIdentifier(subscriber.name) &&
    referencesTo(subscriber).every((use) => {
      const access = accessOn(use);
      return access && ['next', 'error', 'add'].includes(accessedName(access) ?? '');
    });
  if (!onlyEmits) return UNKNOWN;

  const staysOn = (call: ts.CallExpression): boolean => {
    const method = methodCall(call);
    if (isGlobal(call.expression, 'setInterval') || method?.name === 'setInterval') return true;
    if (!method || !LISTENING_METHODS.includes(method.name)) return false;
    // The target is the receiver, or for a renderer or an event manager the first argument.
    const scopes = [method.receiver, ...call.arguments.slice(0, 1)].map((part) =>
      streams.scopeOf({ node: unwrap(part), frame }),
    );
    return scopes.includes('longer') && !scopes.includes('owned');
  };
  const listeners: ts.Node[] = [];
  walk(producer.body, (child) => {
    if (ts.isCallExpression(child) && staysOn(child)) listeners.push(child);
  });
  return listeners.length > 0 ? endless('new Observable()', node) : UNKNOWN;
}

/** An event bus with a `subscribe` method of its own lasts as long as the stream that it subscribes to. */
export function lifetimeOfSubscribable(streams: Streams, bound: Bound): Lifetime | undefined {
  const { resolver, frames } = streams;
  const bus = resolver.classOf(bound.node);
  const subscribe = bus && resolver.findMember(bus, 'subscribe');
  if (!subscribe || !isFunction(subscribe)) return undefined;
  const results = frames
    .results(subscribe, frames.instance(bus, streams.scopeOf(bound)), [])
    .map(({ node, frame }) => {
      const method = methodCall(node);
      return method?.name === 'subscribe' ? streams.of({ node: method.receiver, frame }) : UNKNOWN;
    });
  // It has no `pipe`, so there is nothing to suggest.
  return { ...(results.length > 0 ? longest(results) : UNKNOWN), mayWrite: true };
}
