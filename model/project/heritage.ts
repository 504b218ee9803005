import type ts from 'typescript';
import { declaredName } from '../syntax/nodes';
import type { Resolver } from './resolver';
import { hasWord } from './text-index';

/** The member of that name in a base class or an interface, which has a say in the type of the class's own. */
export function inheritedDeclarationOf(
  { types: { annotations } }: Resolver,
  owner: ts.ClassLikeDeclaration,
  name: string,
): ts.Declaration | undefined {
  const types = (owner.heritageClauses ?? [])
    .flatMap((clause) => clause.types)
    .flatMap(({ expression }) => annotations.ofName(expression, [], new Map()));
  return annotations.memberOf(types, name)?.declaration;
}

/** The members of a class and its bases, apart from those that an override shuts out. */
export function liveMembersOf(
  resolver: Resolver,
  heir: ts.ClassLikeDeclaration,
): ts.ClassElement[] {
  const lineage = resolver.lineage(heir).filter((owner) => resolver.isUserCode(owner));
  return lineage.flatMap((owner, index) =>
    owner.members.filter((member) => {
      const name = declaredName(member);
      if (name === undefined || resolver.findMember(heir, name)?.parent === owner) return true;
      return lineage.slice(0, index).some((later) => hasWord(later.getText(), `super.${name}`));
    }),
  );
}
