import ts from 'typescript';
import { constantText, followConstants } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { MUTATING_METHODS } from '../syntax/arrays';
import {
  accessOn,
  accessedName,
  callOf,
  declaredName,
  isAssignment,
  unwrap,
} from '../syntax/nodes';
import { isGlobal, referencesTo } from '../syntax/scope';

export const GUARD_KEYS = [
  'canActivate',
  'canActivateChild',
  'canDeactivate',
  'canMatch',
  'canLoad',
];

/** A route all of whose keys are in sight. */
export class Route {
  readonly node: ts.ObjectLiteralExpression;
  readonly #resolver: Resolver;
  readonly #properties: ReadonlyMap<string, ts.ObjectLiteralElementLike>;

  private constructor(
    resolver: Resolver,
    node: ts.ObjectLiteralExpression,
    properties: ReadonlyMap<string, ts.ObjectLiteralElementLike>,
  ) {
    this.node = node;
    this.#resolver = resolver;
    this.#properties = properties;
  }

  /** `undefined` when a spread or a computed key could add anything. */
  static read(
    resolver: Resolver,
    expression: ts.Expression,
    within: readonly ts.Node[] = [],
  ): Route | undefined {
    const node = followConstants(resolver, expression);
    if (!ts.isObjectLiteralExpression(node) || within.includes(node)) return undefined;
    const properties = new Map<string, ts.ObjectLiteralElementLike>();
    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) {
        const base = Route.read(resolver, property.expression, [...within, node]);
        if (!base) return undefined;
        for (const [name, inherited] of base.#properties) properties.set(name, inherited);
      } else {
        const name = declaredName(property);
        if (name === undefined) return undefined;
        const isUnset =
          ts.isPropertyAssignment(property) && isGlobal(unwrap(property.initializer), 'undefined');
        if (isUnset) properties.delete(name);
        else properties.set(name, property);
      }
    }
    return new Route(resolver, node, properties);
  }

  property(name: string): ts.ObjectLiteralElementLike | undefined {
    return this.#properties.get(name);
  }

  has(name: string): boolean {
    return this.#properties.has(name);
  }

  value(name: string): ts.Expression | undefined {
    const property = this.property(name);
    if (property && ts.isPropertyAssignment(property)) return unwrap(property.initializer);
    return property && ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
  }

  /** The key's value, when that is a constant string. */
  text(name: string): string | undefined {
    const value = this.value(name);
    return value && constantText(this.#resolver, value);
  }

  get children(): RouteEntry[] {
    const children = this.value('children');
    return children ? entriesOfList(this.#resolver, children) : [];
  }
}

export interface RouteEntry {
  /** `undefined` stands for any number of routes that are out of sight. */
  readonly route: Route | undefined;
  /** False when a condition decides whether the route is in the list. */
  readonly isCertain: boolean;
}

const OUT_OF_SIGHT: RouteEntry = { route: undefined, isCertain: false };

function uncertain(entries: RouteEntry[]): RouteEntry[] {
  return entries.map(({ route }) => ({ route, isCertain: false }));
}

/** The routes that one element of a list stands for: one, or many if it is a spread. */
export function entriesOfElement(
  resolver: Resolver,
  element: ts.Expression,
  within: readonly ts.Node[] = [],
): RouteEntry[] {
  if (ts.isSpreadElement(element)) return entriesOfList(resolver, element.expression, within);
  return [{ route: Route.read(resolver, element), isCertain: true }];
}

/** What assignments and calls such as `push` may put in a list after its declaration. */
function laterEntries(
  resolver: Resolver,
  list: ts.VariableDeclaration,
  within: readonly ts.Node[],
): RouteEntry[] {
  return referencesTo(list).flatMap((use) => {
    if (isAssignment(use.parent) && use.parent.left === use) {
      return [OUT_OF_SIGHT, ...entriesOfList(resolver, use.parent.right, within)];
    }
    const access = accessOn(use);
    const call = access && MUTATING_METHODS.has(accessedName(access) ?? '') && callOf(access);
    if (!call) return [];
    return [
      OUT_OF_SIGHT,
      ...call.arguments.flatMap((added) => entriesOfElement(resolver, added, within)),
    ];
  });
}

export function entriesOfList(
  resolver: Resolver,
  list: ts.Expression,
  within: readonly ts.Node[] = [],
): RouteEntry[] {
  const node = unwrap(list);
  const declaration = resolver.declarationOf(node);
  const key = declaration ?? node;
  if (within.includes(key)) return [OUT_OF_SIGHT];
  const trail = [...within, key];

  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.flatMap((element) => entriesOfElement(resolver, element, trail));
  }
  if (ts.isConditionalExpression(node)) {
    return uncertain(
      [node.whenTrue, node.whenFalse].flatMap((branch) => entriesOfList(resolver, branch, trail)),
    );
  }
  if (declaration && ts.isVariableDeclaration(declaration)) {
    const { initializer } = declaration;
    const first = initializer ? entriesOfList(resolver, initializer, trail) : [OUT_OF_SIGHT];
    const later = laterEntries(resolver, declaration, trail);
    return later.length > 0 ? uncertain([...first, ...later]) : first;
  }
  const value = followConstants(resolver, node);
  return value === node ? [OUT_OF_SIGHT] : entriesOfList(resolver, value, trail);
}
