import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import {
  type FunctionNode,
  hasModifier,
  isFunction,
  isMemberAccess,
  isWrittenTo,
} from '../syntax/nodes';

/** The user's function that runs when `node` is evaluated: a call's callee, or a getter. */
export function functionRunBy(resolver: Resolver, node: ts.Node): FunctionNode | undefined {
  let target: ts.Node | undefined;
  if (ts.isCallExpression(node)) {
    target = resolver.functionOf(node.expression);
  } else if (isMemberAccess(node) && !isWrittenTo(node)) {
    const declaration = resolver.declarationOf(node);
    if (declaration && ts.isGetAccessor(declaration)) target = declaration;
  }
  return target && isFunction(target) && resolver.isUserCode(target) ? target : undefined;
}

/** The code that runs when an instance is made, in order: field initialisers, then the constructor. */
export function constructionOf(node: ts.ClassLikeDeclaration): ts.Node[] {
  const initializers = node.members
    .filter(ts.isPropertyDeclaration)
    .flatMap((field) =>
      hasModifier(field, ts.ModifierFlags.Static) ? [] : (field.initializer ?? []),
    );
  return [
    ...initializers,
    ...node.members.filter(ts.isConstructorDeclaration).flatMap(({ body }) => body ?? []),
  ];
}
