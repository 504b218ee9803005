import ts from 'typescript';
import { isFunction, methodCall, unwrap, withWrappers } from '../../model/syntax/nodes';
import { findDeclaration, isReassigned, referencesTo } from '../../model/syntax/scope';
import type { Codebase } from '../shared/migration/codebase';
import { isPrimitive } from '../shared/migration/types';

const COPYING_METHODS = [
  'filter',
  'map',
  'flatMap',
  'slice',
  'concat',
  'toSorted',
  'toReversed',
  'with',
];

export function isBuiltIn({ program }: Codebase, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  return program.isSourceFileDefaultLibrary(file) || file.fileName.includes('/typescript/lib/lib.');
}

export function callsBuiltIn(codebase: Codebase, call: ts.CallExpression): boolean {
  const callee = codebase.checker.getResolvedSignature(call)?.declaration;
  return !!callee && isBuiltIn(codebase, callee);
}

/** Whether the expression makes a new object each time. */
export function isFresh(codebase: Codebase, expression: ts.Expression): boolean {
  const value = unwrap(expression);
  if (!ts.isCallExpression(value))
    return (
      ts.isArrayLiteralExpression(value) ||
      ts.isObjectLiteralExpression(value) ||
      ts.isNewExpression(value)
    );
  const method = methodCall(value);
  if (!method || !callsBuiltIn(codebase, value)) return false;
  return ['sort', 'reverse'].includes(method.name)
    ? isFresh(codebase, method.receiver)
    : COPYING_METHODS.includes(method.name);
}

/** Whether the value may be the object that was there before, changed in place. A signal would ignore it. */
export function mayBeSameObject(codebase: Codebase, expression: ts.Expression): boolean {
  const value = unwrap(expression);
  if (isPrimitive(codebase.checker.getTypeAtLocation(value))) return false;
  if (ts.isConditionalExpression(value))
    return [value.whenTrue, value.whenFalse].some((branch) => mayBeSameObject(codebase, branch));
  const local = ts.isIdentifier(value) ? findDeclaration(value) : undefined;
  if (local && ts.isVariableDeclaration(local) && local.initializer && local.end < value.pos) {
    // Made afresh for this one use: not outside a loop or callback, and not emitted twice.
    const isMadeHere =
      ts.findAncestor(local, ts.isBlock) ===
        ts.findAncestor(
          value,
          (node) => ts.isBlock(node) || isFunction(node) || ts.isIterationStatement(node, false),
        ) &&
      referencesTo(local).every(
        (use) => use === value || methodCall(withWrappers(use).parent)?.name !== 'next',
      );
    return !isMadeHere || isReassigned(local) || mayBeSameObject(codebase, local.initializer);
  }
  return !isFresh(codebase, value);
}
