import ts from 'typescript';
import { destinationsOf } from '../flow/destinations';
import { asCallTo, importsAny, isImported } from '../syntax/imports';
import { memoize } from '../syntax/memoize';
import { callReceiving, declaredName, findProperty, methodCall, unwrap } from '../syntax/nodes';
import { findDeclaration, isGlobal } from '../syntax/scope';

export const ROUTER = '@angular/router';

export const GUARD_KEYS = [
  'canActivate',
  'canActivateChild',
  'canDeactivate',
  'canMatch',
  'canLoad',
];

/** The keys of a route that are also the methods by which the router calls a class. */
export const CALLED_KEYS = [...GUARD_KEYS, 'resolve'];

/** Keys that only Angular's routes have. A lazily loaded file needs no import to hold routes. */
const TELLING_KEYS = ['loadComponent', 'loadChildren', 'pathMatch', 'canActivate', 'canMatch'];

const MENTIONS_TELLING_KEY = new RegExp(TELLING_KEYS.join('|'));

export const mayHoldRoutes = memoize(
  (file: ts.SourceFile): boolean =>
    importsAny(file, ROUTER) || MENTIONS_TELLING_KEY.test(file.text),
);

function isRouteType(type: ts.TypeNode | undefined): boolean {
  return !!type && ts.isTypeReferenceNode(type) && isImported(type.typeName, ROUTER, 'Route');
}

function isRouteListType(type: ts.TypeNode | undefined): boolean {
  if (!type) return false;
  if (ts.isTypeOperatorNode(type)) return isRouteListType(type.type);
  if (ts.isArrayTypeNode(type)) return isRouteType(type.elementType);
  if (!ts.isTypeReferenceNode(type)) return false;
  return isGlobal(type.typeName, 'Array', 'ReadonlyArray')
    ? isRouteType(type.typeArguments?.[0])
    : isImported(type.typeName, ROUTER, 'Routes');
}

function callsRouterModule(node: ts.Node, name: string): boolean {
  const method = methodCall(node);
  return method?.name === name && isImported(method.receiver, ROUTER, 'RouterModule');
}

/** The routes that `provideRouter(…)` or `RouterModule.forRoot(…)` starts the app with. */
export function rootRoutesGivenBy(node: ts.Node): ts.Expression | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const isRoot = asCallTo(node, ROUTER, 'provideRouter') ?? callsRouterModule(node, 'forRoot');
  return isRoot ? node.arguments[0] : undefined;
}

/** The same, or the routes that `RouterModule.forChild(…)` adds. */
export function routesRegisteredBy(node: ts.Node): ts.Expression | undefined {
  return ts.isCallExpression(node) && callsRouterModule(node, 'forChild')
    ? node.arguments[0]
    : rootRoutesGivenBy(node);
}

function looksLikeRoute(element: ts.Expression): boolean {
  const object = unwrap(element);
  return (
    ts.isObjectLiteralExpression(object) &&
    findProperty(object, 'path') !== undefined &&
    TELLING_KEYS.some((key) => findProperty(object, key))
  );
}

function isExported({ parent }: ts.Node): boolean {
  return (
    ts.isExportAssignment(parent) ||
    (ts.isVariableDeclaration(parent) &&
      (ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export) !== 0)
  );
}

function isList(array: ts.ArrayLiteralExpression, seen: Set<ts.Node>): boolean {
  if (seen.has(array)) return false;
  seen.add(array);
  const { uses, types } = destinationsOf(array);
  if (types.some(isRouteListType)) return true;
  return uses.some((use) => {
    const { parent } = use;
    if (ts.isSpreadElement(parent)) {
      return ts.isArrayLiteralExpression(parent.parent) && isList(parent.parent, seen);
    }
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      return declaredName(parent) === 'children' && isRoute(parent.parent, seen);
    }
    if (isExported(use)) return types.length === 0 && array.elements.some(looksLikeRoute);
    return routesRegisteredBy(parent) === use;
  });
}

function isAddedToList(use: ts.Node): boolean {
  const call = callReceiving(use);
  const method = call && methodCall(call);
  if (!method || !['push', 'unshift'].includes(method.name) || !ts.isIdentifier(method.receiver))
    return false;
  const list = findDeclaration(method.receiver);
  return !!list && ts.isVariableDeclaration(list) && isRouteListType(list.type);
}

function isRoute(object: ts.ObjectLiteralExpression, seen: Set<ts.Node>): boolean {
  const { uses, types } = destinationsOf(object);
  return (
    types.some(isRouteType) ||
    uses.some((use) =>
      ts.isArrayLiteralExpression(use.parent) ? isList(use.parent, seen) : isAddedToList(use),
    )
  );
}

/** Whether an array is a list of routes, by its type or by where its file sends it. */
export const isRouteList = memoize((array: ts.ArrayLiteralExpression) => isList(array, new Set()));

export const isRouteLiteral = memoize((object: ts.ObjectLiteralExpression) =>
  isRoute(object, new Set()),
);
