import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { memoize } from '../syntax/memoize';
import { isMemberAccess, isThis, unwrap, walk } from '../syntax/nodes';
import { mutationAt } from './mutations';
import type { Shape } from './shapes';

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

/**
 * Whether the value's class has methods that change it, as a selection or form model's has. A parent
 * hands one of those over so that the child can steer it.
 */
export function isStatefulModel(resolver: Resolver, { classes = [] }: Shape): boolean {
  return classes.some((node) => resolver.lineage(node).some(changesItself));
}
