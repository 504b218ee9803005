import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { usagesOf } from '../project/usages';
import { memoize } from '../syntax/memoize';
import { declaredName, walk } from '../syntax/nodes';
import { angularClassOf, metadataOf } from './classes';

/** The names in a component's or directive's `providers` and `viewProviders`. */
export const providedBy = memoize((node: ts.ClassLikeDeclaration): ts.Identifier[] => {
  const kind = angularClassOf(node)?.kind;
  const names: ts.Identifier[] = [];
  if (kind !== 'component' && kind !== 'directive') return names;
  for (const list of ['providers', 'viewProviders'].flatMap((key) => metadataOf(node, key) ?? [])) {
    walk(list, (child) => {
      if (ts.isIdentifier(child)) names.push(child);
      // What a provider depends on is provided elsewhere.
      return !(
        ts.isPropertyAssignment(child) &&
        ['deps', 'useExisting'].includes(declaredName(child) ?? '')
      );
    });
  }
  return names;
});

export interface Providers {
  /** The components and directives that each make their own instance. */
  readonly elements: readonly ts.ClassLikeDeclaration[];
  /** Whether an app, a module or a route lists it too. */
  readonly isShared: boolean;
}

/** Who provides a class or a token. */
export function providersOf(resolver: Resolver, token: ts.Declaration): Providers {
  return resolver.remember(providersOf, token, () => {
    const elements: ts.ClassLikeDeclaration[] = [];
    let isShared = false;
    for (const use of usagesOf(resolver, token, { mayMatter: (text) => /providers\b/i.test(text) })
      .uses) {
      const holder = ts.findAncestor(use, ts.isClassLike);
      if (holder && providedBy(holder).some((name) => name === use)) elements.push(holder);
      else isShared ||= isInProviderList(use);
    }
    return { elements, isShared };
  });
}

function isInProviderList(use: ts.Node): boolean {
  const list = ts.findAncestor(use, ts.isArrayLiteralExpression)?.parent;
  const isNamed = list && (ts.isPropertyAssignment(list) || ts.isVariableDeclaration(list));
  return !!isNamed && /providers$/i.test(declaredName(list) ?? '');
}
