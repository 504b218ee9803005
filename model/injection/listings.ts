import ts from 'typescript';
import { isSpecPath } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { usagesOf } from '../project/usages';
import { callReceiving, declaredName, withWrappers } from '../syntax/nodes';

const PROVIDER_KEYS = ['provide', 'useClass', 'useExisting', 'deps'];

function isListing(use: ts.Node, allowedKeys: readonly string[]): boolean {
  const node = withWrappers(use);
  const isItem = ts.isArrayLiteralExpression(node.parent);
  const { parent } = isItem ? withWrappers(node.parent) : node;
  if (!ts.isPropertyAssignment(parent)) return isItem && !callReceiving(node.parent);
  const key = declaredName(parent) ?? '';
  return !PROVIDER_KEYS.includes(key) || allowedKeys.includes(key);
}

/**
 * The uses of a class that the app only lists, in routes or providers. Nothing, if a spec or other
 * code needs it as a class. `allowedKeys` are the keys of a provider that may name it.
 */
export function usesIfOnlyListed(
  resolver: Resolver,
  node: ts.ClassDeclaration,
  allowedKeys: readonly string[] = [],
): readonly ts.Expression[] | undefined {
  const { uses } = usagesOf(resolver, node, { inSpecs: true });
  const isOnlyListed = uses.every(
    (use) => !isSpecPath(use.getSourceFile().fileName) && isListing(use, allowedKeys),
  );
  return isOnlyListed ? uses : undefined;
}
