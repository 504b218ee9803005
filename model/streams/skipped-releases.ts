import ts from 'typescript';
import type { Owner } from '../components/owners';
import { liveMembersOf } from '../project/heritage';
import type { Resolver } from '../project/resolver';
import { membersOf, usesOfMember } from '../syntax/members';
import { callsWithin, declaredName } from '../syntax/nodes';
import { leakOf } from './leaks';
import { streamSubscribedBy } from './subscribing-calls';

/** A base class may offer a method that this heir never calls. */
function isUsedBy(
  resolver: Resolver,
  heir: ts.ClassLikeDeclaration,
  member: ts.ClassElement,
): boolean {
  const name = declaredName(member);
  if (name === undefined || ts.isPropertyDeclaration(member) || /^ng[A-Z]/.test(name)) return true;
  // An overridden member is live only because `super` calls it.
  if (resolver.findMember(heir, name) !== member) return true;
  return resolver.lineage(heir).some((owner) => usesOfMember(owner, name).length > 0);
}

/** A base class's subscription that only the `ngOnDestroy` releases which the owner overrides and never calls. */
export function skippedReleaseIn(resolver: Resolver, owner: Owner): ts.CallExpression | undefined {
  const hook = membersOf(owner.node).get('ngOnDestroy');
  if (!hook || /\bsuper\b/.test(hook.getText())) return undefined;
  const [, parent] = resolver.lineage(owner.node);
  if (!parent || !resolver.findMember(parent, 'ngOnDestroy')) return undefined;

  const inherited = liveMembersOf(resolver, owner.node).filter(
    (member) => member.parent !== owner.node && isUsedBy(resolver, owner.node, member),
  );
  return callsWithin(inherited).find((call) => {
    const stream = streamSubscribedBy(resolver, call);
    return (
      !!stream &&
      leakOf(resolver, owner, call, stream)?.kind === 'leak' &&
      leakOf(resolver, { ...owner, node: parent }, call, stream) === undefined
    );
  });
}
