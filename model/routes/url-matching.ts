import type ts from 'typescript';
import type { Route } from './routes';

/** A node, or the address of one. */
type Place = ts.Node | string;

/** What matching asks of a route, which may be its code or an outline of it. */
export interface Matchable<Self> {
  readonly node: Place;
  readonly isWhole: boolean;
  readonly outlet: string | undefined;
  readonly children: readonly Entry<Self>[];
  readonly lazyChildren: readonly Entry<Self>[];
  has(name: string): boolean;
  text(name: string): string | undefined;
}

export interface Entry<R> {
  readonly node: Place;
  readonly route: R | undefined;
  readonly isCertain: boolean;
}

type Keys = Pick<Route, 'isWhole' | 'has' | 'text'>;

/** In a URL, stands for one segment whose text is unknown. */
export const ANY_SEGMENT = '\0';
/** At the end of a URL, stands for any number of segments, or none. */
export const ANY_REST = '\x01';

/** How far the router has come with a URL. */
interface Way<R> {
  /** The routes that it has entered in the primary outlet, outermost first. */
  readonly routes: readonly R[];
  /** The routes whose `redirectTo` it has followed. */
  readonly redirects: readonly R[];
}

type Ending =
  /** The way's routes are activated. */
  | { readonly kind: 'page' }
  /** The navigation fails: no route matches, or a `redirectTo` is endless or lacks a parameter. */
  | { readonly kind: 'nothing' }
  /** Code that cannot be read may take the URL. */
  | { readonly kind: 'unknown'; readonly node: Place }
  /** A `canMatch` guard of the way's last route starts another navigation. */
  | { readonly kind: 'diverted'; readonly url: string };

export type Outcome<R = Route> = Way<R> & Ending;

/** What a route's `canMatch` guards may answer: yes, no, or a URL to go to instead. */
export type MatchAnswers<R> = (route: R) => readonly (boolean | string)[];

const eitherWay: MatchAnswers<Keys> = (route) => (route.has('canMatch') ? [true, false] : [true]);

/** As in Angular. */
const MAX_ABSOLUTE_REDIRECTS = 31;

interface Match {
  readonly rest: readonly string[];
  readonly parameters: ReadonlyMap<string, string>;
  /** Whether it holds only if an unknown segment has the right text. */
  readonly isGuess?: boolean;
}

/** Yields where a search ends, and returns whether the router may go on to the next route. */
type Search<R> = Generator<Outcome<R>, boolean>;

/** Nothing for a URL with outlets, matrix parameters or empty segments. */
export function segmentsOf(url: string): string[] | undefined {
  const path = url.replace(/[?#].*/s, '').replace(/^\//, '');
  if (path === '') return [];
  if (/[();]|^\/|\/\/|\/$/.test(path)) return undefined;
  try {
    return path.split('/').map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

function matchPath(route: Keys, segments: readonly string[]): Match | 'unknown' | undefined {
  const path = route.text('path');
  if (path === undefined || !route.isWhole) return 'unknown';
  const parameters = new Map<string, string>();
  if (segments[0] === ANY_REST) return 'unknown';
  if (path === '**') return { rest: [], parameters };
  const parts = path === '' ? [] : path.split('/');
  let isGuess = false;
  for (const [index, part] of parts.entries()) {
    // What `**` means inside a path depends on the version of Angular.
    if (part === '**') return 'unknown';
    const segment = segments[index];
    if (segment === undefined) return undefined;
    if (segment === ANY_REST) return 'unknown';
    if (part.startsWith(':')) parameters.set(part.slice(1), segment);
    else if (segment === ANY_SEGMENT) isGuess = true;
    else if (part !== segment) return undefined;
  }
  const rest = segments.slice(parts.length);
  if (rest[0] === ANY_REST) return 'unknown';
  const mode = rest.length > 0 && route.has('pathMatch') ? route.text('pathMatch') : 'prefix';
  if (mode === undefined) return 'unknown';
  return mode === 'full' ? undefined : { rest, parameters, isGuess };
}

/** With no segments left, an empty path in a named outlet alone keeps the router from a wildcard. */
function servesOnlyNamedOutlets<R extends Matchable<R>>(entries: readonly Entry<R>[]): boolean {
  const empty = entries.filter(({ route }) => route?.text('path') === '');
  return (
    empty.length > 0 &&
    entries.every(({ route, isCertain }) => route?.isWhole && isCertain) &&
    empty.every(({ route }) => (route?.outlet ?? 'primary') !== 'primary')
  );
}

/** Angular cuts the URL short for the later routes, when a wildcard's failed redirect shares a segment with it. */
function cutsUrl(route: Keys, segments: readonly string[]): boolean {
  const target = route.text('path') === '**' ? route.text('redirectTo') : undefined;
  return target?.split('/').some((part) => segments.includes(part)) ?? false;
}

/** Follows the `Recognizer` of `@angular/router`, down every branch that is decided at run time. */
class Recognizer<R extends Matchable<R>> {
  readonly #top: readonly Entry<R>[];
  readonly #answersOf: MatchAnswers<R>;
  /** Where absolute redirects have led, on the way in hand and on any. */
  readonly #open = new Set<string>();
  readonly #visited = new Set<string>();

  constructor(top: readonly Entry<R>[], answersOf: MatchAnswers<R>) {
    this.#top = top;
    this.#answersOf = answersOf;
  }

  *start(segments: readonly string[]): Generator<Outcome<R>> {
    const way = { routes: [], redirects: [] };
    if (yield* this.#children(this.#top, segments, way)) yield { ...way, kind: 'nothing' };
  }

  *#restart(segments: readonly string[], redirects: readonly R[]): Generator<Outcome<R>> {
    const way = { routes: [], redirects };
    const key = JSON.stringify(segments);
    if (this.#open.has(key) || this.#open.size >= MAX_ABSOLUTE_REDIRECTS) {
      yield { ...way, kind: 'nothing' };
    } else if (!this.#visited.has(key)) {
      this.#visited.add(key);
      this.#open.add(key);
      if (yield* this.#list(this.#top, segments, way, true)) yield { ...way, kind: 'nothing' };
      this.#open.delete(key);
    }
  }

  *#children(entries: readonly Entry<R>[], segments: readonly string[], way: Way<R>): Search<R> {
    if (segments.length > 0 || !servesOnlyNamedOutlets(entries))
      return yield* this.#list(entries, segments, way, true);
    yield { ...way, kind: 'page' };
    return false;
  }

  *#list(
    entries: readonly Entry<R>[],
    segments: readonly string[],
    way: Way<R>,
    mayRedirect: boolean,
  ): Search<R> {
    for (const { node, route, isCertain } of entries) {
      if (route?.isWhole && (route.outlet ?? 'primary') !== 'primary') continue;
      if (route?.has('redirectTo') && !mayRedirect) continue;
      const match = route ? matchPath(route, segments) : 'unknown';
      if (!match) continue;
      if (match === 'unknown' || route?.outlet === undefined) {
        yield { ...way, kind: 'unknown', node };
        continue;
      }
      const goesOn = yield* route.has('redirectTo')
        ? this.#redirect(entries, route, match, way)
        : this.#enter(route, match, way);
      if (!goesOn && isCertain && !match.isGuess) return false;
      if (goesOn && cutsUrl(route, segments)) yield { ...way, kind: 'unknown', node };
    }
    if (segments.length > 0) return true;
    yield { ...way, kind: 'page' };
    return false;
  }

  *#redirect(siblings: readonly Entry<R>[], route: R, match: Match, before: Way<R>): Search<R> {
    const way = { ...before, redirects: [...before.redirects, route] };
    const text = route.text('redirectTo');
    const parts = text === undefined ? undefined : segmentsOf(text);
    if (!parts) {
      yield { ...way, kind: 'unknown', node: route.node };
      return true;
    }
    const target = parts.flatMap((part) =>
      part.startsWith(':') ? (match.parameters.get(part.slice(1)) ?? []) : part,
    );
    if (target.length < parts.length) yield { ...way, kind: 'nothing' };
    else if (text?.startsWith('/')) yield* this.#restart(target, way.redirects);
    else return yield* this.#list(siblings, [...target, ...match.rest], way, false);
    return false;
  }

  *#enter(route: R, { rest }: Match, before: Way<R>): Search<R> {
    const way = { ...before, routes: [...before.routes, route] };
    const answers = this.#answersOf(route);
    for (const url of answers) if (typeof url === 'string') yield { ...way, kind: 'diverted', url };
    if (!answers.includes(true)) return answers.includes(false);

    const children = [...route.children, ...route.lazyChildren];
    if (children.length === 0 && route.has('loadChildren')) {
      yield { ...way, kind: 'unknown', node: route.node };
      return true;
    }
    return (yield* this.#children(children, rest, way)) || answers.includes(false);
  }
}

/**
 * Every way in which the router may answer a URL, in the order in which it tries them. There is
 * one, unless a `canMatch` guard, a condition or code out of sight has a say. Only the primary
 * outlet is followed, so a URL that names another, or has matrix parameters, gives no outcome.
 */
export function outcomesOf<R extends Matchable<R>>(
  top: readonly Entry<R>[],
  url: string,
  answersOf: MatchAnswers<R> = eitherWay,
): Outcome<R>[] {
  const segments = segmentsOf(url);
  return segments ? outcomesAt(top, segments, answersOf) : [];
}

/** The same for a URL's segments, of which some may be unknown. */
export function outcomesAt<R extends Matchable<R>>(
  top: readonly Entry<R>[],
  segments: readonly string[],
  answersOf: MatchAnswers<R>,
): Outcome<R>[] {
  return [...new Recognizer(top, answersOf).start(segments)];
}

/** The `**` route that took the URL on this way, if one did. */
export function wildcardOf<R extends Keys>({ routes, redirects }: Outcome<R>): R | undefined {
  return [...redirects, ...routes].find((route) => route.text('path') === '**');
}
