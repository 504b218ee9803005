import { posix } from 'node:path';
import ts from 'typescript';
import { angularClassOf, metadataOf } from '../components/classes';
import { angularMajorAt } from '../project/angular-version';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { lastNameOf } from '../syntax/names';
import { unwrap } from '../syntax/nodes';
import { isZoneless } from './zoneless';

export type Strategy = 'on-push' | 'eager';

/**
 * - `on-push`: the view is checked only when it has been marked.
 * - `zoneless`: it is checked along with its parent, but only a mark somewhere starts a check.
 * - `zone`: it is checked along with its parent, and zone.js starts a check after every task.
 */
export type Mode = 'on-push' | 'zoneless' | 'zone';

const FIRST_WITH_ON_PUSH_DEFAULT = 22;
const STRATEGIES = new Map<string | undefined, Strategy>([
  ['OnPush', 'on-push'],
  ['Default', 'eager'],
  ['Eager', 'eager'],
]);

/** Nothing, if Angular's version is not known. */
export function isOnPushByDefault(resolver: Resolver, folder: string): boolean | undefined {
  const major = angularMajorAt(resolver.modules.files, folder);
  return major === undefined ? undefined : major >= FIRST_WITH_ON_PUSH_DEFAULT;
}

/** A component's own strategy, which is never inherited. Nothing, if it cannot be read. */
export function strategyOf(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
): Strategy | undefined {
  const angular = angularClassOf(component);
  const metadata = angular?.kind === 'component' && angular.metadata && unwrap(angular.metadata);
  if (!metadata || !ts.isObjectLiteralExpression(metadata)) return undefined;
  const declared = metadataOf(component, 'changeDetection');
  if (declared) {
    return (
      STRATEGIES.get(lastNameOf(declared)) ??
      STRATEGIES.get(lastNameOf(resolver.originOf(declared).value))
    );
  }
  if (metadata.properties.some(ts.isSpreadAssignment)) return undefined;
  const folder = posix.dirname(withSlashes(component.getSourceFile().fileName));
  const isDefault = isOnPushByDefault(resolver, folder);
  if (isDefault === undefined) return undefined;
  return isDefault ? 'on-push' : 'eager';
}

export function modeOf(resolver: Resolver, component: ts.ClassLikeDeclaration): Mode | undefined {
  const strategy = strategyOf(resolver, component);
  if (strategy !== 'eager') return strategy;
  return isZoneless(resolver, component.getSourceFile()) ? 'zoneless' : 'zone';
}
