import ts from 'typescript';
import {
  type FunctionNode,
  hasModifier,
  isFunction,
  isMemberAccess,
  methodCall,
  unwrap,
  walk,
  writtenTarget,
} from '../../model/syntax/nodes';
import { findDeclaration, isGlobal, isReassigned, isReference } from '../../model/syntax/scope';
import type { Codebase } from '../shared/migration/codebase';
import { isPrimitive } from '../shared/migration/types';
import { callsBuiltIn, isBuiltIn, isFresh } from './values';

const CHANGING_METHODS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set.*)$/;
const IMPURE_METHODS = /^(assign|define.*|random|exec|test|next|call|apply)$/;
const PURE_GLOBALS = [
  ...['undefined', 'NaN', 'Infinity', 'Math', 'JSON', 'isNaN', 'parseInt', 'parseFloat'],
  ...['Object', 'Array', 'Boolean', 'Number', 'String', 'Set', 'Map'],
];

function isConstant(declaration: ts.Node): declaration is ts.VariableDeclaration {
  return (
    ts.isVariableDeclaration(declaration) &&
    !!(declaration.parent.flags & ts.NodeFlags.Const) &&
    ts.isSourceFile(declaration.parent.parent.parent)
  );
}

/** The function at the top of a file that a name stands for. */
function functionNamed(codebase: Codebase, name: ts.Node): FunctionNode | undefined {
  const declarations = ts.isIdentifier(name) ? codebase.symbolOf(name)?.declarations : undefined;
  return declarations
    ?.filter((node) => ts.isSourceFile(node.parent) || isConstant(node))
    .flatMap<ts.Node>((node) => (isConstant(node) ? (node.initializer ?? []) : [node]))
    .find(isFunction);
}

/** A primitive that never changes: a module's `const`, or a `readonly` field with a literal. */
function isFixedValue(codebase: Codebase, name: ts.Node): boolean {
  const declaration = codebase.symbolOf(name)?.valueDeclaration;
  if (!declaration) return false;
  return ts.isPropertyDeclaration(declaration)
    ? hasModifier(declaration, ts.ModifierFlags.Readonly) &&
        !ts.getDecorators(declaration) &&
        !!declaration.initializer &&
        (ts.isNumericLiteral(declaration.initializer) ||
          ts.isStringLiteralLike(declaration.initializer))
    : isConstant(declaration) && isPrimitive(codebase.checker.getTypeAtLocation(declaration));
}

/**
 * The first thing in a function that has an effect, or that depends on more than its arguments.
 * It may change what it made itself, and call functions that are as pure.
 */
export function impurityIn(
  codebase: Codebase,
  fn: FunctionNode,
  entered = new Set<ts.Node>(),
): ts.Node | undefined {
  if (entered.has(fn)) return undefined;
  entered.add(fn);
  if (fn.asteriskToken ?? hasModifier(fn, ts.ModifierFlags.Async)) return fn;

  const ownDeclarationOf = (node: ts.Node): ts.Declaration | undefined => {
    const declaration = ts.isIdentifier(node) ? findDeclaration(node) : undefined;
    return ts.findAncestor(declaration?.parent, (outer) => outer === fn) && declaration;
  };
  const isMadeHere = (expression: ts.Expression): boolean => {
    const local = ownDeclarationOf(unwrap(expression));
    return local && ts.isVariableDeclaration(local)
      ? !!local.initializer && !isReassigned(local) && isFresh(codebase, local.initializer)
      : isFresh(codebase, expression);
  };
  const isImpureCall = (call: ts.CallExpression): boolean => {
    // Its code is judged where the name is met.
    if (functionNamed(codebase, call.expression)) return false;
    const method = methodCall(call);
    return (
      !callsBuiltIn(codebase, call) ||
      (!!method &&
        (IMPURE_METHODS.test(method.name) ||
          (CHANGING_METHODS.test(method.name) && !isMadeHere(method.receiver))))
    );
  };
  const isImpureName = (name: ts.Identifier): boolean => {
    if (!isReference(name) || isGlobal(name, ...PURE_GLOBALS) || ownDeclarationOf(name))
      return false;
    const callee = functionNamed(codebase, name);
    if (callee) return !!impurityIn(codebase, callee, entered);
    const isEnum = (codebase.symbolOf(name)?.flags ?? 0) & ts.SymbolFlags.Enum;
    return !isEnum && !isFixedValue(codebase, name);
  };
  const isImpure = (node: ts.Node): boolean => {
    if (ts.isCallExpression(node)) return isImpureCall(node);
    if (ts.isIdentifier(node)) return isImpureName(node);
    if (ts.isNewExpression(node)) return !isGlobal(node.expression, 'Set', 'Map');
    if (ts.isPropertyAccessExpression(node)) {
      const declaration = codebase.symbolOf(node.name)?.valueDeclaration;
      return !!declaration && ts.isAccessor(declaration) && !isBuiltIn(codebase, declaration);
    }
    if (node.kind === ts.SyntaxKind.ThisKeyword)
      return (
        !ts.isPropertyAccessExpression(node.parent) || !isFixedValue(codebase, node.parent.name)
      );
    const target = writtenTarget(node);
    if (target && isMemberAccess(target)) return !isMadeHere(target.expression);
    if (target) {
      // A parameter becomes a `const`.
      const local = ownDeclarationOf(target);
      return !local || !ts.isVariableDeclaration(local);
    }
    return ts.isThrowStatement(node) || node.kind === ts.SyntaxKind.SuperKeyword;
  };
  let found: ts.Node | undefined;
  walk(fn, (node) => {
    if (ts.isTypeNode(node) && node.kind !== ts.SyntaxKind.ThisKeyword) return false;
    if (!found && isImpure(node)) found = node;
    return !found;
  });
  return found;
}
