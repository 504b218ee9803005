import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import {
  accessOn,
  accessedName,
  callReceiving,
  declaredName,
  isFunction,
  methodCall,
  unwrap,
  walk,
} from '../syntax/nodes';
import { isGlobal, referencesTo } from '../syntax/scope';
import { storageOf } from '../values/storage';
import type { StreamContext } from './context';
import type { Bound } from './frames';
import { type Lifetime, UNKNOWN, endless, inScope, longest } from './lifetime';

const LISTENING_METHODS = ['addEventListener', 'addListener', 'listen', 'on'];
const OBSERVERS = ['ResizeObserver', 'IntersectionObserver', 'PerformanceObserver'];
const OBSERVER_KEYS = ['next', 'error', 'complete'];

/** The lifetime of what the functions given to `new Observable` or `fromEventPattern` start. */
export function lifetimeOfListening(context: StreamContext, { node, frame }: Bound): Lifetime {
  const label = ts.isNewExpression(node) ? 'new Observable()' : 'fromEventPattern()';
  const lifetimeOf = (start: ts.Node): Lifetime | undefined => {
    if (
      ts.isNewExpression(start) &&
      isGlobal(start.expression, ...OBSERVERS, 'WebSocket', 'EventSource')
    )
      return endless(label, node);
    if (!ts.isCallExpression(start)) return undefined;
    const method = methodCall(start);
    if (isGlobal(start.expression, 'setInterval') || method?.name === 'setInterval')
      return endless(label, node);
    if (method?.name === 'subscribe') return context.of({ node: method.receiver, frame });
    if (!method || !LISTENING_METHODS.includes(method.name)) return undefined;
    // The target is the receiver, or for a renderer or an event manager the first argument.
    const scopes = [method.receiver, ...start.arguments.slice(0, 1)].map((part) =>
      context.scopeOf({ node: unwrap(part), frame }),
    );
    return scopes.includes('longer') && !scopes.includes('owned')
      ? endless(label, node)
      : undefined;
  };
  const lifetimes = [UNKNOWN];
  walk(node, (child) => {
    const lifetime = child === node ? undefined : lifetimeOf(child);
    if (lifetime) lifetimes.push(lifetime);
  });
  const lifetime = longest(lifetimes);
  return lifetime.kind === 'endless'
    ? endless(lifetime.source.label, lifetime.source.node)
    : UNKNOWN;
}

/** `new Observable(…)` is endless when it never completes, and listens to something that stays. */
export function lifetimeOfConstructed(context: StreamContext, bound: Bound): Lifetime {
  const { node, frame } = bound;
  const producer = ts.isNewExpression(node) ? node.arguments?.[0] : undefined;
  const subscriber = producer && isFunction(producer) ? producer.parameters[0] : undefined;
  if (!subscriber || !ts.isIdentifier(subscriber.name)) return UNKNOWN;
  const uses = referencesTo(subscriber);
  const memberUsed = (use: ts.Node): string => {
    const access = accessOn(use);
    return (access && accessedName(access)) ?? '';
  };
  if (uses.some((use) => memberUsed(use) === 'complete')) return UNKNOWN;
  // A service that keeps the subscriber in a field is a Subject by other means.
  if (frame.scope === 'longer' && uses.some((use) => !accessOn(use) && storageOf(use)))
    return endless('new Observable()', node);
  const onlyEmits = uses.every((use) => {
    const taker = callReceiving(use);
    return (
      ['next', 'error', 'add', 'closed'].includes(memberUsed(use)) ||
      (taker && methodCall(taker)?.name === 'subscribe')
    );
  });
  return onlyEmits ? lifetimeOfListening(context, bound) : UNKNOWN;
}

/** An event bus with a `subscribe` method of its own lasts as long as what it hands the callback to. */
export function lifetimeOfSubscribable(context: StreamContext, bound: Bound): Lifetime | undefined {
  const { resolver, frames } = context;
  const bus = resolver.classOf(bound.node);
  const subscribe = bus && resolver.findMember(bus, 'subscribe');
  if (!subscribe || !isFunction(subscribe)) return undefined;
  const scope = context.scopeOf(bound);
  const keepsCallback = (): boolean =>
    subscribe.parameters.some((parameter) =>
      referencesTo(parameter).some((use) => !accessOn(use) && storageOf(use)),
    );
  const results = frames
    .results(subscribe, frames.instance(bus, scope), [])
    .map(({ node, frame }) => {
      const { value } = resolver.originOf(node);
      const method = methodCall(value);
      if (method?.name === 'subscribe') return context.of({ node: method.receiver, frame });
      const isHandle = /\bunsubscribe\b|\bSubscription\b/.test(value.getText());
      return isHandle && keepsCallback()
        ? inScope(scope, `${bus.name?.text ?? 'bus'}.subscribe`, subscribe)
        : UNKNOWN;
    });
  // It has no `pipe`, so there is nothing to suggest.
  return { ...(results.length > 0 ? longest(results) : UNKNOWN), mayWrite: true };
}

/** False for a `subscribe` that is something else's, such as a newsletter's or a push manager's. */
export function mayBeRxjsSubscribe(resolver: Resolver, call: ts.CallExpression): boolean {
  const declaration = resolver.declarationOf(call.expression);
  if (declaration)
    return /\/node_modules\/(rxjs|@angular\/core)\//.test(declaration.getSourceFile().fileName);
  const [first] = call.arguments.map(unwrap);
  if (first && ts.isObjectLiteralExpression(first))
    return first.properties.every(
      (key) => ts.isSpreadAssignment(key) || OBSERVER_KEYS.includes(declaredName(key) ?? ''),
    );
  return (
    !first ||
    !(
      ts.isLiteralExpression(first) ||
      ts.isTemplateExpression(first) ||
      ts.isArrayLiteralExpression(first)
    )
  );
}
