import type ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { isInlineFunction, isThis, methodCall, returnedExpressions } from '../syntax/nodes';

/** Looking into every call that is given a function would open most of the app. */
const LISTENING_NAME = '(?:on|listen|subscribe|watch|observe|register)(?:[A-Z]\\w*)?';
const LISTENS = new RegExp(`^${LISTENING_NAME}$`);

/** Matches the text of any file that may subscribe. */
export const SUBSCRIPTION_HINT = new RegExp(`\\.subscribe|\\.${LISTENING_NAME}[(<]`);

/**
 * What a call subscribes to: the receiver of `subscribe`, or the call itself when it has another
 * object subscribe for it and gives the Subscription back, as an event bus's `on` does.
 */
export function streamSubscribedBy(
  resolver: Resolver,
  call: ts.CallExpression,
): ts.Expression | undefined {
  const method = methodCall(call);
  if (method?.name === 'subscribe') return method.receiver;
  if (!method || isThis(method.receiver) || !LISTENS.test(method.name)) return undefined;
  const isCallback = (given: ts.Expression): boolean =>
    isInlineFunction(given) || methodCall(given)?.name === 'bind';
  const helper = call.arguments.some(isCallback) ? resolver.functionOf(call.expression) : undefined;
  const results = helper ? returnedExpressions(helper) : [];
  // A Subscription that the helper holds on to first may be the helper's to release.
  return results.length > 0 && results.every((result) => methodCall(result)?.name === 'subscribe')
    ? call
    : undefined;
}
