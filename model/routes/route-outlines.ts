import type ts from 'typescript';
import { withSlashes } from '../project/file-system';
import type { Route, RouteEntry } from './routes';
import type { Entry, Matchable } from './url-matching';

export type OutlineEntry = Entry<RouteOutline>;

const TEXT_KEYS = ['path', 'pathMatch', 'redirectTo'];
const OTHER_KEYS = ['canMatch', 'canActivate', 'loadChildren'];

/** Tells one node from all others, without keeping its tree. */
export function addressOf(node: ts.Node): string {
  return `${withSlashes(node.getSourceFile().fileName)}:${node.pos}`;
}

/** What matching a URL needs of a route, as plain data that can outlast one look at the files. */
export class RouteOutline implements Matchable<RouteOutline> {
  /** The address of its object. */
  readonly node: string;
  readonly parent: RouteOutline | undefined;
  readonly isWhole: boolean;
  readonly outlet: string | undefined;
  /** The code that names its component. Following that would open every page of the app. */
  readonly page: string;
  readonly children: readonly OutlineEntry[];
  readonly lazyChildren: readonly OutlineEntry[];
  readonly #keys = new Map<string, string | undefined>();

  constructor(route: Route, parent: RouteOutline | undefined) {
    this.node = addressOf(route.node);
    this.parent = parent;
    this.isWhole = route.isWhole;
    this.outlet = route.outlet;
    this.page = (route.value('component') ?? route.value('loadComponent'))?.getText() ?? '';
    for (const key of TEXT_KEYS) if (route.has(key)) this.#keys.set(key, route.text(key));
    for (const key of OTHER_KEYS) if (route.has(key)) this.#keys.set(key, undefined);
    this.children = outlinesOf(route.children, this);
    this.lazyChildren = outlinesOf(route.lazyChildren, this);
  }

  has(name: string): boolean {
    return this.#keys.has(name);
  }

  text(name: string): string | undefined {
    return this.#keys.get(name);
  }

  /** The parts of its whole path. Nothing, if one is out of sight or it is in a named outlet. */
  get parts(): string[] | undefined {
    const above = this.parent ? this.parent.parts : [];
    const own = this.isWhole && this.outlet === 'primary' ? this.text('path') : undefined;
    return above && own !== undefined ? [...above, ...own.split('/').filter(Boolean)] : undefined;
  }
}

/** It opens every lazy file below the entries. */
export function outlinesOf(entries: readonly RouteEntry[], parent?: RouteOutline): OutlineEntry[] {
  return entries.map(({ node, route, isCertain }) => ({
    node: addressOf(node),
    route: route && new RouteOutline(route, parent),
    isCertain,
  }));
}

/** Every route in sight, parents first. */
export function routesBelow(entries: readonly OutlineEntry[]): RouteOutline[] {
  return entries.flatMap(({ route }) =>
    route ? [route, ...routesBelow([...route.children, ...route.lazyChildren])] : [],
  );
}
