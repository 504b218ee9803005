import ts from 'typescript';
import { enclosingFunction } from '../flow/callers';
import { lastNameOf } from '../syntax/names';
import { accessOn, callOf, methodCall } from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';
import { isGlobalTarget } from './global-targets';
import { usesOfHandle } from './handles';
import type { TakesCallback, Teardown } from './teardown';

export const OBSERVERS = [
  'ResizeObserver',
  'IntersectionObserver',
  'MutationObserver',
  'PerformanceObserver',
];

const ENDING = /(done|end|ended|finish|finished|complete)$/i;

/** Its own callback, or one that is told when the animation or load that it was made for has ended. */
function endsWith(start: ts.NewExpression): TakesCallback {
  return (taker) => {
    const [event] = taker.arguments ?? [];
    const name = event && ts.isStringLiteralLike(event) ? event.text : lastNameOf(taker.expression);
    return (
      taker === start ||
      (enclosingFunction(taker) === enclosingFunction(start) && ENDING.test(name ?? ''))
    );
  };
}

export function leaksObserver(teardown: Teardown, start: ts.NewExpression, name: string): boolean {
  const { resolver } = teardown;
  // The callback's second parameter is the observer, by which it can stop itself.
  const callback = start.arguments?.[0];
  const itself = callback && resolver.functionOf(callback)?.parameters[1];
  const uses = usesOfHandle(teardown, start);
  if (!uses || (itself && referencesTo(itself).length > 0)) return false;

  const targets: ts.Expression[] = [];
  for (const use of uses) {
    const access = accessOn(use);
    const call = access && callOf(access);
    const method = call && methodCall(call)?.name;
    if (!call) return false;
    if (method === 'observe') targets.push(...call.arguments.slice(0, 1));
    else if (method !== 'takeRecords') {
      const stops = method === 'disconnect' || method === 'unobserve';
      if (!stops || teardown.reaches(call, endsWith(start))) return false;
    }
  }
  // Unlike the others, a MutationObserver is held by its targets alone, and goes when they do.
  return targets.some((target) => name !== 'MutationObserver' || isGlobalTarget(resolver, target));
}
