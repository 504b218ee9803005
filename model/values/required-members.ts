import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { type SpelledType, membersIn } from '../project/spelled-type';
import { membersOf } from '../syntax/members';
import { declaredName, hasModifier } from '../syntax/nodes';

function requiredBy({ holder }: SpelledType): string[] {
  const members: readonly ts.Declaration[] =
    holder && ts.isClassLike(holder) ? [...membersOf(holder).values()] : membersIn(holder);
  return members.flatMap((member) => {
    const holdsData =
      ts.isPropertySignature(member) || ts.isPropertyDeclaration(member) || ts.isParameter(member);
    const isRequired =
      holdsData && !member.questionToken && !hasModifier(member, ts.ModifierFlags.Static);
    return isRequired ? (declaredName(member) ?? []) : [];
  });
}

/** The names of the data members that a value is sure to have, by its type. */
export function requiredMembersOf(resolver: Resolver, value: ts.Expression): string[] {
  const [only, ...others] = resolver.types.of(value);
  const types =
    only && others.length === 0 ? [...resolver.types.annotations.withBases([only])] : [];
  const isSpelledOut = types.every(
    ({ holder, isPartial }) => holder && !isPartial && !ts.isObjectLiteralExpression(holder),
  );
  if (types.length > 0 && isSpelledOut) return types.flatMap(requiredBy);
  return (resolver.typeOf(value)?.getProperties() ?? [])
    .filter(({ flags }) => flags & ts.SymbolFlags.Property && !(flags & ts.SymbolFlags.Optional))
    .map(({ name }) => name);
}
