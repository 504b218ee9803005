import ts from 'typescript';
import { mayBeRoute } from '../../model/routes/routes';
import { declaredName } from '../../model/syntax/nodes';
import type { Codebase } from '../shared/migration/codebase';
import { expressionOf, keysHolding } from '../shared/migration/mentions';

/** The methods that have a function form, with what that function's name ends in. */
export const SUFFIXES = {
  canActivate: 'Guard',
  canActivateChild: 'ChildGuard',
  canDeactivate: 'DeactivateGuard',
  canMatch: 'MatchGuard',
  resolve: 'Resolver',
};

export type MethodName = keyof typeof SUFFIXES;

export function isMethodName(name: string): name is MethodName {
  return Object.hasOwn(SUFFIXES, name);
}

/** A place in a route that names the class. */
export interface Slot {
  readonly mention: ts.Node;
  readonly method: MethodName | 'canLoad';
  /** The properties of routes that hold it. */
  readonly keys: readonly ts.Node[];
}

export function slotOf(codebase: Codebase, mention: ts.Node): Slot | undefined {
  const { parent } = expressionOf(mention);
  const isTitle =
    ts.isPropertyAssignment(parent) &&
    declaredName(parent) === 'title' &&
    mayBeRoute(codebase.resolver, parent.parent);
  if (isTitle) return { mention, method: 'resolve', keys: [parent] };

  const isInObject = ts.isPropertyAssignment(parent);
  if (!isInObject && !ts.isArrayLiteralExpression(parent)) return undefined;
  const holders = keysHolding(codebase, isInObject ? parent.parent : parent);
  const names = holders.map((key) =>
    key && mayBeRoute(codebase.resolver, key.parent) ? declaredName(key) : undefined,
  );
  const [method] = names;
  if (
    method === undefined ||
    names.some((name) => name !== method) ||
    isInObject !== (method === 'resolve')
  )
    return undefined;
  const keys = holders.filter((key) => key !== undefined);
  return isMethodName(method) || method === 'canLoad' ? { mention, method, keys } : undefined;
}
