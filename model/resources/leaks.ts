import ts from 'typescript';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { isExport } from '../syntax/imports';
import { lastNameOf } from '../syntax/names';
import { nodesOfKind } from '../syntax/node-index';
import { callOf, isAssignment, isMemberAccess, methodCall } from '../syntax/nodes';
import { globalFunctionOf, isGlobalTarget } from './global-targets';
import { usesOfHandle } from './handles';
import {
  ADDING,
  type ListenerLeak,
  addsListener,
  leakOfListener,
  mayEndByOptions,
} from './listeners';
import { OBSERVERS, leaksObserver } from './observers';
import type { Teardown } from './teardown';
import { ONE_SHOT_TIMERS, isNeverCleared, renewsItself } from './timers';

export type ResourceLeak = 'interval' | 'loop' | 'observer' | 'unlisten' | 'handler' | ListenerLeak;
export type Start = ts.CallExpression | ts.NewExpression | ts.BinaryExpression;

const STARTERS = ['setInterval', 'listen', ...ONE_SHOT_TIMERS, ...ADDING, ...OBSERVERS];
const HANDLER = /^on[a-z]{3,}$/;

/** Matches the text of any file that may start a resource. */
export const RESOURCE_HINT = new RegExp(`\\b(${STARTERS.join('|')})\\b|\\.on[a-z]{3,}\\s*=`);

/** The name of the function, class or `on…` property by which `node` may start a resource. */
export function starterNameOf(node: Start): string | undefined {
  if (!ts.isBinaryExpression(node))
    return STARTERS.find((name) => name === lastNameOf(node.expression));
  const name = isAssignment(node) && isMemberAccess(node.left) ? lastNameOf(node.left) : undefined;
  return name !== undefined && HANDLER.test(name) ? name : undefined;
}

/** `window.onresize = …` holds the owner until something else is assigned. */
function leaksHandler(teardown: Teardown, start: ts.BinaryExpression): boolean {
  const { resolver, owner } = teardown;
  const isFunction = !!resolver.functionOf(start.right) || methodCall(start.right)?.name === 'bind';
  if (
    !isFunction ||
    !isMemberAccess(start.left) ||
    !isGlobalTarget(resolver, start.left.expression)
  )
    return false;
  return !resolver
    .lineage(owner)
    .flatMap((node) => nodesOfKind(node.getSourceFile(), ts.SyntaxKind.BinaryExpression))
    .filter((other) => other !== start && starterNameOf(other) === starterNameOf(start))
    .some((reset) => teardown.reaches(reset, addsListener, true));
}

function listensGlobally(resolver: Resolver, call: ts.CallExpression): boolean {
  const method = methodCall(call);
  const [target, , , options] = call.arguments;
  return (
    method?.name === 'listen' &&
    !!target &&
    isExport(resolver.importedClassOf(method.receiver), '@angular/core', 'Renderer2') &&
    (['window', 'document', 'body'].includes(constantText(resolver, target) ?? '') ||
      isGlobalTarget(resolver, target)) &&
    !mayEndByOptions(resolver, options)
  );
}

function leaksUnlisten(teardown: Teardown, start: ts.CallExpression): boolean {
  return !!usesOfHandle(teardown, start)?.every((use) => {
    const call = callOf(use);
    return call && !teardown.reaches(call, addsListener, true);
  });
}

/** How what `start` starts outlives its owner. Nothing, if it does not or may not. */
export function leakOfResource(teardown: Teardown, start: Start): ResourceLeak | undefined {
  const { resolver } = teardown;
  if (ts.isBinaryExpression(start)) return leaksHandler(teardown, start) ? 'handler' : undefined;
  const name = globalFunctionOf(resolver, start) ?? '';
  if (ts.isNewExpression(start))
    return OBSERVERS.includes(name) && leaksObserver(teardown, start, name)
      ? 'observer'
      : undefined;
  if (ADDING.includes(name)) return leakOfListener(teardown, start);
  if (name === 'setInterval') return isNeverCleared(teardown, start, true) ? 'interval' : undefined;
  if (ONE_SHOT_TIMERS.includes(name))
    return renewsItself(resolver, start) && isNeverCleared(teardown, start, false)
      ? 'loop'
      : undefined;
  return listensGlobally(resolver, start) && leaksUnlisten(teardown, start)
    ? 'unlisten'
    : undefined;
}
