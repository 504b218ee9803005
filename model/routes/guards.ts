import ts from 'typescript';
import { angularClassOf } from '../components/classes';
import { destinationsOf, functionReturning } from '../flow/destinations';
import { importOf, isImported } from '../syntax/imports';
import { membersOf } from '../syntax/members';
import { memoize } from '../syntax/memoize';
import {
  type FunctionNode,
  callOf,
  declaredName,
  holderOf,
  isFunction,
  returnedExpressions,
  withWrappers,
} from '../syntax/nodes';
import { CALLED_KEYS, GUARD_KEYS, ROUTER, isRouteLiteral } from './route-literals';

export type RouterRole = 'guard' | 'resolver';

export interface RouterFunction {
  readonly role: RouterRole;
  /** Whether callers see the router's own signature, and not one inferred from the body. */
  readonly hasRouterType: boolean;
}

const ROUTER_PARAMETERS = ['ActivatedRouteSnapshot', 'RouterStateSnapshot', 'Route', 'UrlSegment'];

function roleOf(key: string): RouterRole {
  return key === 'resolve' ? 'resolver' : 'guard';
}

/** `CanMatch` for `canMatch`. */
function interfaceOf(key: string): string {
  return key.charAt(0).toUpperCase() + key.slice(1);
}

/** `CanMatchFn` for `canMatch`. */
export function functionTypeOf(key: string): string {
  return `${interfaceOf(key)}Fn`;
}

function keyOfType(type: ts.TypeNode): string | undefined {
  const imported = ts.isTypeReferenceNode(type) ? importOf(type.typeName) : undefined;
  return imported?.module === ROUTER
    ? CALLED_KEYS.find((key) => functionTypeOf(key) === imported.name)
    : undefined;
}

/** The key of the route that lists `use`, as in `canMatch: [use]` or `resolve: { user: use }`. */
export function keyListing({ parent }: ts.Node): string | undefined {
  const holder = ts.isObjectLiteralElement(parent) ? parent.parent : parent;
  if (!ts.isArrayLiteralExpression(holder) && !ts.isObjectLiteralExpression(holder))
    return undefined;
  const property = withWrappers(holder).parent;
  if (!ts.isPropertyAssignment(property)) return undefined;
  const key = CALLED_KEYS.find((name) => name === declaredName(property));
  return key !== undefined && isRouteLiteral(property.parent) ? key : undefined;
}

/** What a function is to the router, going by its type or by the routes in its file. */
export const routerFunctionOf = memoize((fn: FunctionNode): RouterFunction | undefined => {
  if (ts.isClassElement(fn)) return undefined;
  const { uses, types } = destinationsOf(fn);
  const type = types.find(keyOfType);
  const factory = functionReturning(fn);
  const made = factory ? destinationsOf(factory).uses.flatMap((use) => callOf(use) ?? []) : [];
  const key = (type && keyOfType(type)) ?? [...uses, ...made].map(keyListing).find(Boolean);
  if (key === undefined) return undefined;
  const hasRouterType = type
    ? !ts.isSatisfiesExpression(type.parent)
    : keyListing(withWrappers(fn)) !== undefined;
  return { role: roleOf(key), hasRouterType };
});

function implementsKey(node: ts.ClassLikeDeclaration, key: string): boolean {
  return (node.heritageClauses ?? []).some(({ types }) =>
    types.some(({ expression }) => isImported(expression, ROUTER, interfaceOf(key))),
  );
}

function takesRouterState({ parameters }: FunctionNode, key: string): boolean {
  // A service may well have a `resolve(route: Route)` of its own.
  const names = key === 'resolve' ? ['ActivatedRouteSnapshot'] : ROUTER_PARAMETERS;
  return parameters.some(
    ({ type }) =>
      type && ts.isTypeReferenceNode(type) && isImported(type.typeName, ROUTER, ...names),
  );
}

/** The function that a method is, or that a field holds. */
function functionOfMember(node: ts.ClassLikeDeclaration, name: string): FunctionNode | undefined {
  const member = membersOf(node).get(name);
  const value = member && ts.isPropertyDeclaration(member) ? member.initializer : member;
  return value && isFunction(value) && !ts.isAccessor(value) ? value : undefined;
}

/** The methods by which the router calls a class, such as `canActivate` or `resolve`. */
export const routerKeysOf = memoize((node: ts.ClassLikeDeclaration): readonly string[] => {
  const kind = angularClassOf(node)?.kind;
  // A component's `canDeactivate` is what a guard asks, not a guard.
  if (kind !== undefined && kind !== 'service') return [];
  return CALLED_KEYS.filter((key) => {
    if (implementsKey(node, key)) return true;
    const method = functionOfMember(node, key);
    if (!method || kind !== 'service') return false;
    const isNamedSo = node.name?.text.toLowerCase().includes(roleOf(key)) ?? false;
    if (key === 'resolve')
      return takesRouterState(method, key) && (isNamedSo || method.parameters.length === 2);
    return (
      takesRouterState(method, key) ||
      (isNamedSo && (key === 'canDeactivate' || method.parameters.every(({ type }) => !type)))
    );
  });
});

/** Whether the router takes the function's result as a guard's answer. */
export function isGuard(fn: FunctionNode): boolean {
  const holder = holderOf(fn);
  const name = declaredName(holder) ?? '';
  if (ts.isClassLike(holder.parent) && GUARD_KEYS.includes(name))
    return routerKeysOf(holder.parent).includes(name);
  const known = routerFunctionOf(fn);
  if (known) return known.role === 'guard';
  // A guard needs no type, and its routes are often in another file.
  const factory = functionReturning(fn);
  const exported = factory && isFunction(factory) ? holderOf(factory) : holder;
  return (
    (ts.getCombinedModifierFlags(exported) & ts.ModifierFlags.Export) !== 0 &&
    (declaredName(exported) ?? '').endsWith('Guard') &&
    returnedExpressions(fn).length > 0
  );
}
