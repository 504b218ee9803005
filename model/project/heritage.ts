import type ts from 'typescript';
import type { Resolver } from './resolver';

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
