import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { memoize } from '../syntax/memoize';
import { accessedName, isMemberAccess, isThis, unwrap, walk, writtenTarget } from '../syntax/nodes';
import { mutationAt } from './mutations';
import type { Shape } from './shapes';

/** `name` for `this.name.a.b`. */
function ownMemberIn(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (!isMemberAccess(node)) return undefined;
  return isThis(node.expression) ? (accessedName(node) ?? '') : ownMemberIn(node.expression);
}

/** The members that the class's own methods change. */
const changedMembersOf = memoize((node: ts.ClassLikeDeclaration): string[] => {
  const names: string[] = [];
  for (const member of node.members.filter((each) => !ts.isConstructorDeclaration(each))) {
    walk(member, (child) => {
      const changed = writtenTarget(child) ?? mutationAt(child)?.object;
      const name = changed && (isThis(changed) ? '' : ownMemberIn(changed));
      if (name !== undefined) names.push(name);
    });
  }
  return names;
});

/**
 * Whether the value's class has methods that change it, as a selection or form model's has. A parent
 * hands one of those over so that the child can steer it. With `member`, whether that is part of
 * what they steer, and not plain data that the model only carries.
 */
export function isStatefulModel(
  resolver: Resolver,
  { classes = [] }: Shape,
  member: string | undefined,
): boolean {
  return classes.some((node) => {
    const changed = resolver.lineage(node).flatMap(changedMembersOf);
    if (changed.length === 0) return false;
    if (member === undefined || changed.includes(member) || changed.includes('')) return true;
    const declaration = resolver.findMember(node, member);
    return !declaration || ts.isAccessor(declaration);
  });
}
