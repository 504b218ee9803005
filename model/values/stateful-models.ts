import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { memoize } from '../syntax/memoize';
import { isMemberAccess, isThis, unwrap, walk, withWrappers } from '../syntax/nodes';
import { type Mutation, mutationAt } from './mutations';
import { IMPORTED_SHAPE, type Shape, UNKNOWN_SHAPE, kindAt } from './shapes';
import type { ValuePath } from './value-paths';

function isOwnState(object: ts.Expression): boolean {
  const node = unwrap(object);
  return isThis(node) || (isMemberAccess(node) && isOwnState(node.expression));
}

const changesItself = memoize((node: ts.ClassLikeDeclaration): boolean => {
  let changes = false;
  for (const member of node.members.filter((each) => !ts.isConstructorDeclaration(each))) {
    walk(member, (child) => {
      const mutation = mutationAt(child);
      changes ||= !!mutation && isOwnState(mutation.object);
    });
  }
  return changes;
});

function isModel(resolver: Resolver, node: ts.Node, shape: Shape): boolean {
  const declaration = resolver.typeOf(node)?.getSymbol()?.valueDeclaration ?? shape.declaration;
  return (
    kindAt(resolver, node, UNKNOWN_SHAPE) === 'handle' ||
    (!!declaration &&
      ts.isClassLike(declaration) &&
      resolver.lineage(declaration).some(changesItself))
  );
}

/**
 * Whether the change may go through an object whose class has methods that change it, such as a
 * selection or form model. A parent hands one of those over so that the child can steer it.
 */
export function maySteerModel(
  resolver: Resolver,
  mutation: Mutation,
  { rootNode, steps }: ValuePath<unknown>,
  rootShape: Shape,
): boolean {
  const asCast = withWrappers(rootNode);
  if (!resolver.checker) {
    // Another file's type may be such a class, but an array method is rarely the way to steer one.
    const isArrayMethod = mutation.kinds.includes('unknown');
    if (
      ts.isAssertionExpression(rootNode.parent) ||
      (rootShape === IMPORTED_SHAPE && !isArrayMethod)
    )
      return true;
  }
  let shape = rootShape;
  return (
    isModel(resolver, asCast, shape) ||
    steps.some(({ name, node }) => {
      shape = shape.child(name);
      return isModel(resolver, node, shape);
    })
  );
}
