import ts from 'typescript';
import type { Owner } from '../components/owners';
import type { Resolver } from '../project/resolver';
import { membersOf, usesOfMember } from '../syntax/members';
import { declaredName, walk } from '../syntax/nodes';
import { leakOf } from './leaks';
import { streamSubscribedBy } from './subscribing-calls';

/** Whether an instance of the class runs a member that it inherits. */
function runsIn(
  resolver: Resolver,
  heir: ts.ClassLikeDeclaration,
  member: ts.ClassElement,
): boolean {
  const name = declaredName(member);
  if (name === undefined || ts.isPropertyDeclaration(member)) return true;
  const lineage = resolver.lineage(heir);
  if (resolver.findMember(heir, name) !== member)
    return lineage.some((owner) => owner.getText().includes(`super.${name}(`));
  return /^ng[A-Z]/.test(name) || lineage.some((owner) => usesOfMember(owner, name).length > 0);
}

/** A base class's subscription that only the `ngOnDestroy` releases which the owner overrides and never calls. */
export function skippedReleaseIn(resolver: Resolver, owner: Owner): ts.CallExpression | undefined {
  const hook = membersOf(owner.node).get('ngOnDestroy');
  if (!hook || /\bsuper\b/.test(hook.getText())) return undefined;
  const bases = resolver.lineage(owner.node).slice(1);
  const [parent] = bases;
  if (!parent || !resolver.findMember(parent, 'ngOnDestroy')) return undefined;

  const calls: ts.CallExpression[] = [];
  for (const member of bases.flatMap(({ members }) => members)) {
    if (!runsIn(resolver, owner.node, member)) continue;
    walk(member, (node) => {
      if (ts.isCallExpression(node)) calls.push(node);
    });
  }
  return calls.find((call) => {
    const stream = streamSubscribedBy(resolver, call);
    return (
      !!stream &&
      leakOf(resolver, owner, call, stream)?.kind === 'leak' &&
      leakOf(resolver, { ...owner, node: parent }, call, stream) === undefined
    );
  });
}
