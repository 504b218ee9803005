import ts from 'typescript';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { valuesOfField } from '../syntax/declarations';
import { asCallTo, importOf } from '../syntax/imports';
import { accessedName, isMemberAccess, returnedExpressions, unwrap } from '../syntax/nodes';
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
  'scrollingElement',
  'serviceWorker',
  'mediaDevices',
  'orientation',
];
const MAX_DEPTH = 6;

/** `DOCUMENT`, or a token of the app's or a package's whose name or type says what it holds. */
function isGlobalToken(resolver: Resolver, token: ts.Node, target: ts.Expression): boolean {
  if (/^(\w+_)?(DOCUMENT|WINDOW)$/.test(importOf(token)?.name ?? token.getText())) return true;
  return resolver.types.of(target).some(({ name }) => name && isGlobal(name, 'Window', 'Document'));
}

/** Whether the expression may be the window, the document, or something that lasts as long as the page. */
export function isGlobalTarget(resolver: Resolver, target: ts.Expression, depth = 0): boolean {
  const { value, declaration } = resolver.originOf(target);
  if (depth > MAX_DEPTH || (declaration && isReassigned(declaration))) return false;
  const isOne = (next: ts.Expression): boolean => isGlobalTarget(resolver, next, depth + 1);
  if (isGlobal(value, ...GLOBALS)) return true;
  const token =
    (declaration && injectedTokenOf(declaration)) ??
    asCallTo(value, '@angular/core', 'inject')?.arguments[0];
  if (token) return isGlobalToken(resolver, token, target);

  const alternatives = alternativesOf(value);
  if (!alternatives.includes(value)) return alternatives.some(isOne);
  if (ts.isCallExpression(value)) {
    const helper = resolver.functionOf(value.expression);
    return helper
      ? returnedExpressions(helper).some(isOne)
      : globalFunctionOf(resolver, value, depth) === 'matchMedia';
  }
  if (!isMemberAccess(value)) return false;
  if (declaration && ts.isPropertyDeclaration(declaration) && resolver.isUserCode(declaration))
    return valuesOfField(declaration).some((one) => one !== value && isOne(one));
  const name = accessedName(value) ?? '';
  return name === 'ownerDocument' || (LASTING_MEMBERS.includes(name) && isOne(value.expression));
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
