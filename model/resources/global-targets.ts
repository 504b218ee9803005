import ts from 'typescript';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { importOf } from '../syntax/imports';
import { accessedName, isMemberAccess, unwrap } from '../syntax/nodes';
import { isGlobal, isReassigned } from '../syntax/scope';

const GLOBALS = [
  'window',
  'globalThis',
  'self',
  'document',
  'navigator',
  'screen',
  'visualViewport',
];
/** The members of those that last as long as they do. */
const LASTING_MEMBERS = [
  ...GLOBALS,
  'defaultView',
  'body',
  'head',
  'documentElement',
  'serviceWorker',
  'mediaDevices',
  'orientation',
];
const MAX_DEPTH = 6;

/** Whether the expression is the window, the document, or something that lasts as long as the page. */
export function isGlobalTarget(resolver: Resolver, target: ts.Expression, depth = 0): boolean {
  const { value, declaration } = resolver.originOf(target);
  if (depth > MAX_DEPTH || (declaration && isReassigned(declaration))) return false;
  if (isGlobal(value, ...GLOBALS)) return true;
  const token = declaration && injectedTokenOf(declaration);
  const injected = token ?? (ts.isCallExpression(value) ? resolver.classNameOf(value) : undefined);
  if (injected && importOf(injected)?.name === 'DOCUMENT') return true;
  if (ts.isCallExpression(value)) return globalFunctionOf(resolver, value, depth) === 'matchMedia';
  return (
    isMemberAccess(value) &&
    LASTING_MEMBERS.includes(accessedName(value) ?? '') &&
    isGlobalTarget(resolver, value.expression, depth + 1)
  );
}

/** `name`, for `name(…)` or `new name(…)` where that is a global or a member of a global target. */
export function globalFunctionOf(
  resolver: Resolver,
  call: ts.CallExpression | ts.NewExpression,
  depth = 0,
): string | undefined {
  const callee = unwrap(call.expression);
  if (ts.isIdentifier(callee)) return isGlobal(callee, callee.text) ? callee.text : undefined;
  return isMemberAccess(callee) && isGlobalTarget(resolver, callee.expression, depth + 1)
    ? accessedName(callee)
    : undefined;
}
