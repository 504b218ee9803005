import type ts from 'typescript';
import { isNamedAsRoot } from '../components/lifespans';
import type { Resolver } from '../project/resolver';
import { isShownOnlyBy, routesNaming } from './component-routes';
import type { Link } from './links';
import { mayKnowOtherUrls } from './open-routing';
import { routeMapsAround } from './route-maps';
import type { OutlineEntry, RouteOutline } from './route-outlines';
import { ANY_REST, ANY_SEGMENT, type Outcome, outcomesAt, wildcardOf } from './url-matching';

/** What a relative link starts from: the root, the route of some components, or something unknown. */
export type Origin = 'root' | (() => readonly ts.ClassLikeDeclaration[]) | undefined;

export interface DeadLink {
  /** Whether the navigation fails, or a `**` route takes it. */
  readonly ending: 'nothing' | 'wildcard';
  /** For a message, with `…` for what is unknown. */
  readonly url: string;
  readonly isRelative: boolean;
}

/** One URL to try in one app. Without segments, it cannot be told. */
interface Attempt {
  readonly top: readonly OutlineEntry[];
  readonly segments: readonly string[] | undefined;
}

const NOT_FOUND =
  /40[34]|not.?found|error|unknown|invalid|missing|oops|no.?(where|such|content|page)|no[nt].?exist|four.?(oh|o|zero).?four|\*\*/i;

/** A guard on a parameter or a wildcard may be there to repair URLs, as by adding a language. */
function answersOf(route: RouteOutline): (boolean | string)[] {
  if (!route.has('canMatch')) return [true];
  return /^[:*]/.test(route.text('path') ?? '') ? ['/'] : [true, false];
}

/** A wildcard may also be a page for any path, or the default child of the route that was asked for. */
function isFallback(outcome: Outcome<RouteOutline>, segments: readonly string[]): boolean {
  const wildcard = wildcardOf(outcome);
  const [redirect = wildcard] = outcome.redirects;
  if (!wildcard || redirect !== wildcard || wildcard.has('canActivate')) return false;
  const takesPart = segments.length >= (wildcard.parts?.length ?? Infinity);
  return takesPart && (wildcard.has('redirectTo') || NOT_FOUND.test(wildcard.page));
}

function endingOf(
  top: readonly OutlineEntry[],
  segments: readonly string[],
): DeadLink['ending'] | undefined {
  const outcomes = outcomesAt(top, segments, answersOf);
  const taken = outcomes.filter(({ kind }) => kind !== 'nothing');
  if (taken.length === 0) return 'nothing';
  const isMeant = NOT_FOUND.test(segments.at(-1) ?? '');
  const isDead = taken.every(
    (outcome) => outcome.kind !== 'diverted' && isFallback(outcome, segments),
  );
  return isDead && !isMeant ? 'wildcard' : undefined;
}

function segmentsFrom(base: readonly string[] | undefined, link: Link): string[] | undefined {
  if (!base || base.includes('**') || link.stepsUp > base.length) return undefined;
  const kept = base.slice(0, base.length - link.stepsUp);
  return [...kept.map((part) => (part.startsWith(':') ? ANY_SEGMENT : part)), ...link.segments];
}

function urlOf(segments: readonly string[]): string {
  const shown = (segment: string): string =>
    segment === ANY_SEGMENT || segment === ANY_REST
      ? '…'
      : segment.replace(/[/?#]/g, encodeURIComponent);
  return `/${segments.map(shown).join('/')}`;
}

/** How a link in the file at `path` fails, if it does so in every app and from every route that has it. */
export function deadEndOf(
  resolver: Resolver,
  path: string,
  link: Link,
  origin: Origin,
): DeadLink | undefined {
  const start = link.isAbsolute ? 'root' : origin;
  const staysPut = link.segments.length === 0 && (start === 'root' || link.stepsUp === 0);
  if (!start || staysPut || link.segments[0] === ANY_REST) return undefined;
  const maps = routeMapsAround(resolver.modules, path);
  const tops = maps.flatMap(({ top }) => (top ? [top] : []));
  if (tops.length < maps.length) return undefined;

  const components = start === 'root' ? [] : start();
  const shown = components.map((component) => ({
    component,
    routes: tops.flatMap((top) => routesNaming(top, component).map((route) => ({ top, route }))),
  }));
  if (shown.some(({ component, routes }) => routes.length === 0 && !isNamedAsRoot(component)))
    return undefined;
  const fromRoot: Attempt[] = tops.map((top) => ({ top, segments: link.segments }));
  const attempts =
    start === 'root'
      ? fromRoot
      : shown.flatMap(({ routes }) =>
          routes.length === 0
            ? fromRoot
            : routes.map(({ top, route }) => ({ top, segments: segmentsFrom(route.parts, link) })),
        );
  const [first, ...others] = attempts.map(({ top, segments }) => {
    const ending = segments?.length ? endingOf(top, segments) : undefined;
    return segments && ending && { ending, url: urlOf(segments), isRelative: start !== 'root' };
  });
  if (!first || others.includes(undefined)) return undefined;

  const isCertain = shown.every(({ component, routes }) =>
    isShownOnlyBy(
      resolver,
      component,
      routes.map(({ route }) => route),
    ),
  );
  return isCertain && !mayKnowOtherUrls(resolver, path, maps) ? first : undefined;
}
