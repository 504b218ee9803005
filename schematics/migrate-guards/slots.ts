import ts from 'typescript';
import { declaredName } from '../../model/syntax/nodes';
import type { Codebase } from '../shared/migration/codebase';
import { expressionOf, keysHolding } from '../shared/migration/mentions';

/** The methods that the router calls, with the type of the function form and what its name ends in. */
export const METHODS = {
  canActivate: { type: 'CanActivateFn', adapter: 'mapToCanActivate', suffix: 'Guard' },
  canActivateChild: {
    type: 'CanActivateChildFn',
    adapter: 'mapToCanActivateChild',
    suffix: 'ChildGuard',
  },
  canDeactivate: {
    type: 'CanDeactivateFn',
    adapter: 'mapToCanDeactivate',
    suffix: 'DeactivateGuard',
  },
  canMatch: { type: 'CanMatchFn', adapter: 'mapToCanMatch', suffix: 'MatchGuard' },
  resolve: { type: 'ResolveFn', adapter: 'mapToResolve', suffix: 'Resolver' },
};

export type MethodName = keyof typeof METHODS;

export function isMethodName(name: string): name is MethodName {
  return Object.hasOwn(METHODS, name);
}

/** A place in a route that names the class. */
export interface Slot {
  readonly mention: ts.Node;
  readonly method: MethodName | 'canLoad';
}

const ROUTE_KEYS = ['path', 'matcher', 'component', 'loadComponent', 'loadChildren', 'children'];

function isRoute({ checker }: Codebase, object: ts.ObjectLiteralExpression): boolean {
  return (
    object.properties.some((property) => ROUTE_KEYS.includes(declaredName(property) ?? '')) ||
    !!checker.getContextualType(object)?.getNonNullableType().getProperty('loadChildren')
  );
}

export function slotOf(codebase: Codebase, mention: ts.Node): Slot | undefined {
  const { parent } = expressionOf(mention);
  const isTitle =
    ts.isPropertyAssignment(parent) &&
    declaredName(parent) === 'title' &&
    isRoute(codebase, parent.parent);
  if (isTitle) return { mention, method: 'resolve' };

  const isInObject = ts.isPropertyAssignment(parent);
  if (!isInObject && !ts.isArrayLiteralExpression(parent)) return undefined;
  const keys = keysHolding(codebase, isInObject ? parent.parent : parent).map((key) =>
    key && isRoute(codebase, key.parent) ? declaredName(key) : undefined,
  );
  const [method] = keys;
  if (
    method === undefined ||
    keys.some((key) => key !== method) ||
    isInObject !== (method === 'resolve')
  )
    return undefined;
  return isMethodName(method) || method === 'canLoad' ? { mention, method } : undefined;
}
