import ts from 'typescript';
import { moduleMetadataOf, providersIn } from '../injection/providers';
import { Evaluator } from '../project/evaluator';
import type { Resolver } from '../project/resolver';
import { declaredName, unwrap } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { isRouteLiteral, routesRegisteredBy } from './route-literals';

export interface RouteEntry {
  /** The route's object, or what stands in its place. */
  readonly node: ts.Node;
  /** `undefined` stands for any number of routes that are out of sight. */
  readonly route: Route | undefined;
  /** False when a condition decides whether the route is in the list, or where. */
  readonly isCertain: boolean;
}

export function joinPaths(...paths: string[]): string {
  return paths
    .flatMap((path) => path.split('/'))
    .filter(Boolean)
    .join('/');
}

/** Whether the route, or one above it, is the one written at `node`. */
export function isWithin(route: Route | undefined, node: ts.Node): boolean {
  return route !== undefined && (route.node === node || isWithin(route.parent, node));
}

/** One route in one place. An object that a helper function returns is a new route at each call. */
export class Route {
  readonly node: ts.ObjectLiteralExpression;
  readonly parent: Route | undefined;
  /** False when a spread or a computed key could add or replace anything. */
  readonly isWhole: boolean;
  /** Holds the arguments that the route was made with. Only its forks are asked. */
  readonly #evaluator: Evaluator;
  readonly #properties = new Map<string, ts.ObjectLiteralElementLike>();
  readonly #texts = new Map<string, string | undefined>();
  #children: readonly RouteEntry[] | undefined;
  #lazyChildren: readonly RouteEntry[] | undefined;

  constructor(evaluator: Evaluator, node: ts.ObjectLiteralExpression, parent?: Route) {
    this.node = node;
    this.parent = parent;
    this.#evaluator = evaluator.fork();
    this.isWhole = this.#addProperties(node, []);
  }

  property(name: string): ts.ObjectLiteralElementLike | undefined {
    return this.#properties.get(name);
  }

  /** Whether the route has the key, its own or through a spread. */
  has(name: string): boolean {
    return this.#properties.has(name);
  }

  /** The key's value as written. */
  value(name: string): ts.Expression | undefined {
    const property = this.property(name);
    if (property && ts.isPropertyAssignment(property)) return unwrap(property.initializer);
    return property && ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
  }

  /** The key's value, when that is a constant string. */
  text(name: string): string | undefined {
    if (!this.#texts.has(name)) this.#texts.set(name, this.#evaluator.stringOf(this.value(name)));
    return this.#texts.get(name);
  }

  /** Whether the key is set inside a helper function, where one spelling may be many values. */
  isSetByHelper(name: string): boolean {
    const property = this.property(name);
    return !!property && this.#evaluator.isInCall(property);
  }

  /** Nothing, when it is out of sight. */
  get outlet(): string | undefined {
    return this.has('outlet') ? this.text('outlet') : 'primary';
  }

  /** From the top of the list that was read, without a leading slash. */
  get fullPath(): string | undefined {
    const above = this.parent ? this.parent.fullPath : '';
    const own = this.text('path');
    return above === undefined || own === undefined ? undefined : joinPaths(above, own);
  }

  get children(): readonly RouteEntry[] {
    return (this.#children ??= entriesOfList(this.#evaluator, this.value('children'), this));
  }

  /** What `loadChildren` gives. Asking opens the lazy file. */
  get lazyChildren(): readonly RouteEntry[] {
    if (this.#lazyChildren) return this.#lazyChildren;
    const evaluator = this.#evaluator.fork();
    return (this.#lazyChildren = entriesOfLists(evaluator, this.#lazyLists(evaluator), this));
  }

  /** What holds its children, lazy ones included. A lazy NgModule may register several lists. */
  get childLists(): ts.Node[] {
    const evaluator = this.#evaluator.fork();
    return [...evaluator.valuesOf(this.value('children')), ...this.#lazyLists(evaluator)];
  }

  #lazyLists(evaluator: Evaluator): Iterable<ts.Node> {
    return listsLoadedBy(evaluator, this.value('loadChildren') ?? this.property('loadChildren'));
  }

  /** Tells whether all of the object's keys are known for certain. */
  #addProperties(object: ts.ObjectLiteralExpression, within: readonly ts.Node[]): boolean {
    if (within.includes(object)) return false;
    let isWhole = true;
    for (const property of object.properties) {
      const name = declaredName(property);
      if (ts.isSpreadAssignment(property)) {
        for (const base of this.#evaluator.valuesOf(property.expression)) {
          const isRead =
            ts.isObjectLiteralExpression(base) && this.#addProperties(base, [...within, object]);
          isWhole &&= isRead && this.#evaluator.isCertain;
        }
      } else if (name === undefined) {
        isWhole = false;
      } else if (
        ts.isPropertyAssignment(property) &&
        isGlobal(unwrap(property.initializer), 'undefined')
      ) {
        this.#properties.delete(name);
      } else {
        this.#properties.set(name, property);
      }
    }
    return isWhole;
  }
}

const DEFINING_KEYS = ['path', 'matcher', 'component', 'loadComponent', 'loadChildren', 'children'];

/** For an object that has a guard, a resolver or a title, whether the rest of it fits a route too. */
export function mayBeRoute(resolver: Resolver, object: ts.ObjectLiteralExpression): boolean {
  const route = new Route(new Evaluator(resolver), object);
  return (
    DEFINING_KEYS.some((key) => route.has(key)) ||
    isRouteLiteral(object) ||
    !!resolver.checker?.getContextualType(object)?.getNonNullableType().getProperty('loadChildren')
  );
}

/** The lists of routes that some providers register. */
export function* listsRegisteredBy(providers: Iterable<ts.Node>): Generator<ts.Node> {
  for (const provider of providers) {
    const list = routesRegisteredBy(provider);
    if (list) yield list;
  }
}

function* listsLoadedBy(evaluator: Evaluator, loader: ts.Node | undefined): Generator<ts.Node> {
  for (const result of evaluator.resultsOf(loader)) {
    const loaded = ts.isSourceFile(result) ? evaluator.membersOf(result, 'default') : [result];
    for (const exported of loaded) {
      for (const value of evaluator.valuesOf(exported)) {
        if (moduleMetadataOf(value)) yield* listsRegisteredBy(providersIn(evaluator, [value]));
        else yield value;
      }
    }
  }
}

function entriesOfItems(
  evaluator: Evaluator,
  items: Iterable<ts.Node>,
  parent?: Route,
): RouteEntry[] {
  const entries: RouteEntry[] = [];
  for (const item of items) {
    for (const node of evaluator.valuesOf(item)) {
      // A route that is among its own children would have no end.
      const isRoute = ts.isObjectLiteralExpression(node) && !isWithin(parent, node);
      const route = isRoute ? new Route(evaluator, node, parent) : undefined;
      entries.push({ node, route, isCertain: evaluator.isCertain });
    }
  }
  return entries;
}

/** `lists` may be lazy results of the same evaluator. */
export function entriesOfLists(
  evaluator: Evaluator,
  lists: Iterable<ts.Node>,
  parent?: Route,
): RouteEntry[] {
  const entries: RouteEntry[] = [];
  for (const list of lists)
    entries.push(...entriesOfItems(evaluator, evaluator.itemsOf(list), parent));
  return entries;
}

export function entriesOfList(
  evaluator: Evaluator,
  list: ts.Node | undefined,
  parent?: Route,
): RouteEntry[] {
  return entriesOfLists(evaluator.fork(), list ? [list] : [], parent);
}

/** The routes that one element of a list stands for: one, or many if it is a spread. */
export function entriesOfElement(evaluator: Evaluator, element: ts.Expression): RouteEntry[] {
  const own = evaluator.fork();
  return entriesOfItems(own, own.expand([element]));
}
