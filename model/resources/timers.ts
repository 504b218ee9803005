import ts from 'typescript';
import { walkBranches } from '../flow/branches';
import { runsNow } from '../flow/callback-timing';
import type { Resolver } from '../project/resolver';
import { lastNameOf } from '../syntax/names';
import { type FunctionNode, callReceiving, methodCall, unwrap } from '../syntax/nodes';
import { usesOfHandle } from './handles';
import type { Teardown } from './teardown';

export const ONE_SHOT_TIMERS = ['setTimeout', 'requestAnimationFrame', 'requestIdleCallback'];

const CLEARING = /^(clear(Interval|Timeout)|cancel(AnimationFrame|IdleCallback))$/;

function functionGivenAs(resolver: Resolver, callback: ts.Expression): FunctionNode | undefined {
  const method = methodCall(resolver.originOf(callback).value);
  return resolver.functionOf(method?.name === 'bind' ? method.receiver : unwrap(callback));
}

/** Whether the timer's callback starts it again whatever happens. Under a condition, it may well stop. */
export function renewsItself(resolver: Resolver, start: ts.CallExpression): boolean {
  const first = start.arguments[0] && functionGivenAs(resolver, start.arguments[0]);
  const running = new Set(first ? [first] : []);
  let renews = false;
  for (const fn of running) {
    walkBranches(
      fn.body,
      () => false,
      (node) => {
        renews ||= node === start;
        const next = ts.isCallExpression(node) ? resolver.functionOf(node.expression) : undefined;
        if (next?.getSourceFile() === start.getSourceFile()) running.add(next);
        return !ts.isFunctionLike(node) || runsNow(resolver, node);
      },
    );
  }
  return renews;
}

/** Whether nothing clears the timer on destroy, or from its own callback. */
export function isNeverCleared(
  teardown: Teardown,
  start: ts.CallExpression,
  endsItself: boolean,
): boolean {
  return !!usesOfHandle(teardown, start)?.every((use) => {
    const call = callReceiving(use);
    const clears = call && CLEARING.test(lastNameOf(call.expression) ?? '');
    return clears && !teardown.reaches(call, (taker) => endsItself && taker === start);
  });
}
