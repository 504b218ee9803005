import ts from 'typescript';
import { reachedFrom } from '../../../model/components/bindings';
import { constructionOf } from '../../../model/flow/invocations';
import { declaredName } from '../../../model/syntax/nodes';
import type { Analysis } from '../analysis/analysis';
import type { Class } from '../analysis/catalog';

/** Whether a base's constructor, or one of the earlier initializers, can get to the member. A new field would not be there yet. */
export function isReachedEarly(
  { codebase, catalog }: Analysis,
  member: ts.Node,
  owner: Class,
  isEarlier: (node: ts.Node) => boolean,
): boolean {
  const { resolver } = codebase;
  const names = new Set<string | undefined>();
  const inBases = reachedFrom(resolver, catalog.lineageOf(owner).slice(1).flatMap(constructionOf));
  for (const one of inBases) if (ts.isClassElement(one)) names.add(declaredName(one));
  const overrides = owner.members.filter(
    (one) => declaredName(one) !== undefined && names.has(declaredName(one)),
  );
  const earlier = owner.members.filter(
    (one) =>
      ts.isPropertyDeclaration(one) &&
      isEarlier(one) &&
      !!one.initializer &&
      !ts.isFunctionLike(one.initializer),
  );
  return reachedFrom(resolver, [...overrides, ...earlier]).has(member);
}
