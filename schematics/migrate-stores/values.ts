import ts from 'typescript';
import {
  isFunction,
  isThis,
  methodCall,
  unwrap,
  walk,
  withWrappers,
  writtenTarget,
} from '../../model/syntax/nodes';
import {
  findDeclaration,
  isGlobal,
  isReassigned,
  isReference,
  referencesTo,
} from '../../model/syntax/scope';
import type { Codebase } from '../shared/migration/codebase';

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
const IMPURE_METHODS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set.*|assign|define.*|random|exec|test|next|call|apply)$/;
const PURE_GLOBALS = [
  'undefined',
  'NaN',
  'Infinity',
  'Math',
  'Object',
  'Array',
  'Boolean',
  'Number',
  'String',
  'JSON',
];
const { Null, Undefined, BooleanLike, NumberLike, StringLike, BigIntLike, EnumLike } = ts.TypeFlags;

export function isBuiltIn({ program }: Codebase, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  return program.isSourceFileDefaultLibrary(file) || file.fileName.includes('/typescript/lib/lib.');
}

function callsBuiltIn(codebase: Codebase, call: ts.CallExpression): boolean {
  const callee = codebase.checker.getResolvedSignature(call)?.declaration;
  return !!callee && isBuiltIn(codebase, callee);
}

export function isPrimitive(type: ts.Type): boolean {
  const primitive =
    Null | Undefined | BooleanLike | NumberLike | StringLike | BigIntLike | EnumLike;
  return (type.isUnion() ? type.types : [type]).every(({ flags }) => flags & primitive);
}

/** Whether the value may be the object that was there before, changed in place. A signal would ignore it. */
export function mayBeSameObject(codebase: Codebase, expression: ts.Expression): boolean {
  const value = unwrap(expression);
  if (isPrimitive(codebase.checker.getTypeAtLocation(value))) return false;
  if (ts.isConditionalExpression(value))
    return [value.whenTrue, value.whenFalse].some((branch) => mayBeSameObject(codebase, branch));
  if (ts.isCallExpression(value))
    return !(
      COPYING_METHODS.includes(methodCall(value)?.name ?? '') && callsBuiltIn(codebase, value)
    );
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
  return !(
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isNewExpression(value)
  );
}

/** The first thing in a function that has an effect, or that depends on more than its arguments. */
export function impurityIn(codebase: Codebase, fn: ts.ArrowFunction): ts.Node | undefined {
  const isImpure = (node: ts.Node): boolean => {
    if (ts.isCallExpression(node))
      return !callsBuiltIn(codebase, node) || IMPURE_METHODS.test(methodCall(node)?.name ?? '');
    if (ts.isPropertyAccessExpression(node)) {
      const declaration = codebase.symbolOf(node.name)?.valueDeclaration;
      return !!declaration && ts.isAccessor(declaration) && !isBuiltIn(codebase, declaration);
    }
    if (ts.isIdentifier(node)) {
      if (!isReference(node) || isGlobal(node, ...PURE_GLOBALS)) return false;
      const isOwn = ts.findAncestor(findDeclaration(node), (outer) => outer === fn);
      return !isOwn && !((codebase.symbolOf(node)?.flags ?? 0) & ts.SymbolFlags.Enum);
    }
    return (
      (ts.isExpression(node) && isThis(node)) ||
      ts.isNewExpression(node) ||
      ts.isThrowStatement(node) ||
      !!writtenTarget(node)
    );
  };
  let found: ts.Node | undefined;
  walk(fn, (node) => {
    if (ts.isTypeNode(node) && node.kind !== ts.SyntaxKind.ThisKeyword) return false;
    if (!found && isImpure(node)) found = node;
    return !found;
  });
  return found;
}
