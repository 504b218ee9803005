import type ts from 'typescript';

/** An item of a collection, or what a stream, a promise, a signal or a function gives. */
export const ITEM = '[item]';
/** One property or item, whichever it is. */
export const KEY = '[any]';
/** The value itself or anything inside it. It ends a path. */
export const DEEP = '[deep]';

/** The way from a value to an object inside it: property names, indexes and the steps above. */
export type Path = readonly string[];

/** The object at the end of a path from an expression or a declaration. */
export interface Source {
  readonly node: ts.Node;
  readonly path: Path;
  /** In the code of a base class, the heir whose instance it runs for, if that is known. */
  readonly self?: ts.ClassLikeDeclaration;
}

/** It keeps the paths through recursive data finite. */
const MAX_STEPS = 6;

export function isIndex(step: string): boolean {
  return /^\d+$/.test(step);
}

function bounded(path: Path): Path {
  // Code that descends by computed keys may go down any number of them.
  const deep = path.findIndex(
    (step, index) =>
      step === DEEP || (step === KEY && path[index - 1] === KEY && path[index + 1] === KEY),
  );
  const end = deep < 0 ? MAX_STEPS : Math.min(deep, MAX_STEPS);
  return path.length > end ? [...path.slice(0, end), DEEP] : path;
}

/** Nothing, without a path. */
export function sourcesAt(
  nodes: readonly (ts.Node | undefined)[],
  path: Path | undefined,
): Source[] {
  return path ? nodes.flatMap((node) => (node ? { node, path: bounded(path) } : [])) : [];
}

export function inside(sources: readonly Source[], steps: Path | undefined): Source[] {
  return steps
    ? sources.map((source) => ({ ...source, path: bounded([...source.path, ...steps]) }))
    : [];
}

/** What is left of a path after it has entered a container. Nothing, for the container itself. */
export function inItem(path: Path | undefined): Path | undefined {
  const step = path?.[0];
  if (!path || step === undefined) return undefined;
  if (step === DEEP) return path;
  // A subject whose type is not known gives its item as `value`.
  return [ITEM, KEY, 'value'].includes(step) || isIndex(step) ? path.slice(1) : undefined;
}

/** Anything inside, for a value that is new in itself. */
export function inParts(path: Path): Path | undefined {
  return path.length > 0 ? [DEEP] : undefined;
}

function maySameStep(one: string, other: string): boolean {
  const isItem = (step: string): boolean => step === ITEM || isIndex(step);
  return (
    one === other ||
    one === KEY ||
    other === KEY ||
    (isItem(one) && isItem(other) && (one === ITEM || other === ITEM))
  );
}

/** What is left of a path once it has come to a place. Nothing, if it does not lead through there. */
export function beyond(place: Path, path: Path): Path | undefined {
  for (const [index, step] of place.entries()) {
    const own = path[index];
    if (own === undefined) return undefined;
    if (own === DEEP || step === DEEP) return [DEEP];
    if (!maySameStep(step, own)) return undefined;
  }
  return path.slice(place.length);
}

/** The more paths lead through a node, the fewer of their names are kept. It bounds the work in generic code. */
function shortened(path: Path, crowd: number): Path {
  if (crowd < 16) return path;
  const named = [...path.keys()].filter((index) => ![ITEM, KEY, DEEP].includes(path[index] ?? ''));
  const afterName = (named[crowd < 64 ? 1 : 0] ?? MAX_STEPS) + 1;
  const end =
    crowd < 96 ? Math.min(afterName, path.includes(KEY) ? path.indexOf(KEY) + 1 : MAX_STEPS) : 0;
  return path.length > end ? bounded([...path.slice(0, end), DEEP]) : path;
}

/** Gives equal sources one identity. */
export class SourceTable {
  readonly #known = new Map<ts.Node | undefined, Map<ts.Node, Map<string, Source>>>();

  get({ node, path, self }: Source): Source {
    let nodes = this.#known.get(self);
    if (!nodes) this.#known.set(self, (nodes = new Map<ts.Node, Map<string, Source>>()));
    let paths = nodes.get(node);
    if (!paths) nodes.set(node, (paths = new Map<string, Source>()));
    const key = path.join('\n');
    let source = paths.get(key);
    if (!source) {
      const cut = shortened(path, paths.size);
      source = cut.join('\n') !== key ? this.get({ node, path: cut, self }) : { node, path, self };
      paths.set(key, source);
    }
    return source;
  }

  /** Visits each source once. `next` gives those that it leads to. */
  search(start: readonly Source[], next: (source: Source) => readonly Source[]): void {
    const seen = new Set(start.map((source) => this.get(source)));
    for (const source of seen) for (const step of next(source)) seen.add(this.get(step));
  }
}
