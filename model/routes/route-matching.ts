import ts from 'typescript';
import { isMemberAccess } from '../syntax/nodes';
import type { Route, RouteEntry } from './routes';

/** A set of URLs: those with these segments, and if `isOpen` those that go on after them. */
interface Urls {
  readonly segments: readonly string[];
  readonly isOpen: boolean;
}

/** URLs that never get past a route. */
interface Claim extends Urls {
  readonly route: Route;
  readonly outlet: string;
}

const ALL: Urls = { segments: [], isOpen: true };

/** Starts the stand-in for a path whose text is out of sight, which equals only itself. */
const NAMED = '\0';

function split(path: string): string[] {
  return path === '' ? [] : path.split('/');
}

function segmentsOf(route: Route): string[] | undefined {
  const text = route.text('path');
  if (text !== undefined) return split(text);
  const name = route.isSetByHelper('path') ? undefined : route.value('path');
  return name && (ts.isIdentifier(name) || isMemberAccess(name))
    ? [NAMED + name.getSourceFile().fileName + name.getText()]
    : undefined;
}

function isPrefixMatch(route: Route): boolean {
  return !route.has('pathMatch') || route.text('pathMatch') === 'prefix';
}

function isAbsoluteRedirect(route: Route): boolean {
  return route.text('redirectTo')?.startsWith('/') ?? false;
}

function hasChildren(route: Route): boolean {
  return route.has('loadChildren') || route.children.length > 0;
}

/** Every URL that the route might serve. */
function reachOf(route: Route): Urls {
  const segments = segmentsOf(route);
  if (!segments) return ALL;
  const wildcard = segments.indexOf('**');
  if (wildcard >= 0) return { segments: segments.slice(0, wildcard), isOpen: true };
  const goesOn = hasChildren(route) || route.has('redirectTo');
  return { segments, isOpen: goesOn && route.text('pathMatch') !== 'full' };
}

function covers(claim: Urls, urls: Urls): boolean {
  const fits = claim.isOpen || (!urls.isOpen && claim.segments.length === urls.segments.length);
  return (
    fits &&
    claim.segments.every((segment, index) => {
      const other = urls.segments[index];
      if (other === undefined) return false;
      return segment === other || (segment.startsWith(':') && !other.startsWith(NAMED));
    })
  );
}

/** Whether a relative redirect may lead to `route`, which is in the same list. */
function mayLeadTo(redirect: Route, route: Route): boolean {
  if (!redirect.has('redirectTo') || isAbsoluteRedirect(redirect) || route.has('redirectTo'))
    return false;
  const text = redirect.text('redirectTo');
  const { segments, isOpen } = reachOf(route);
  if (text === undefined || segments[0]?.startsWith(NAMED)) return true;
  const target = split(text.replace(/[?#].*/, ''));
  const keepsRest = redirect.text('path') !== '**' && redirect.text('pathMatch') !== 'full';
  if (target.length > segments.length && !isOpen) return false;
  if (target.length < segments.length && !keepsRest) return false;
  return segments.slice(0, target.length).every((segment, index) => {
    const other = target[index] ?? '';
    return segment === other || segment.startsWith(':') || other.startsWith(':');
  });
}

function claimsOf(
  { route, isCertain }: RouteEntry,
  siblings: readonly RouteEntry[],
  parents: readonly ts.Node[] = [],
): Claim[] {
  if (
    !route?.isWhole ||
    !isCertain ||
    route.has('canMatch') ||
    route.has('matcher') ||
    parents.includes(route.node)
  )
    return [];
  const segments = segmentsOf(route);
  const outlet = route.outlet;
  if (!segments || outlet === undefined) return [];

  // When a relative redirect leads nowhere, the router goes on down the list.
  if (route.has('redirectTo') && !isAbsoluteRedirect(route) && route.text('redirectTo') !== '') {
    if (!siblings.some((other) => !other.route?.isWhole || mayLeadTo(route, other.route)))
      return [];
  }
  if (route.text('path') === '**') return [{ ...ALL, route, outlet }];
  // What `**` means inside a path depends on the version of Angular.
  if (segments.includes('**')) return [];

  const isOpen = isAbsoluteRedirect(route) && isPrefixMatch(route) && segments.length > 0;
  const children = isPrefixMatch(route) ? route.children : [];
  const inner = children
    .flatMap((child) => claimsOf(child, children, [...parents, route.node]))
    .filter((claim) => claim.outlet === 'primary')
    .map((claim) => ({ ...claim, segments: [...segments, ...claim.segments], outlet }));
  return [{ segments, isOpen, route, outlet }, ...inner];
}

/** The router looks for a named outlet's routes inside any parent with an empty path. */
function mayServeOtherOutlet(route: Route, parents: readonly ts.Node[] = []): boolean {
  if (route.text('path') !== '' || parents.includes(route.node)) return false;
  return route.children.some(
    ({ route: child }) =>
      !child?.isWhole ||
      child.has('outlet') ||
      mayServeOtherOutlet(child, [...parents, route.node]),
  );
}

/** For each route of a list that no URL can reach, the earlier route that takes its URLs. */
export function shadowedRoutes(entries: readonly RouteEntry[]): Map<RouteEntry, Route> {
  const shadowed = new Map<RouteEntry, Route>();
  const claims: Claim[] = [];
  const routes = entries.flatMap(({ route }) => (route?.isWhole ? route : []));

  for (const entry of entries) {
    const { route } = entry;
    if (!route?.isWhole) continue;
    const reach = reachOf(route);
    const outlet = route.outlet;
    const winner = claims.find((claim) => {
      if (claim.outlet !== outlet || !covers(claim, reach)) return false;
      // After a relative redirect the router reads the list again, and skips its redirects.
      const isSkipped = claim.route.has('redirectTo') && routes.includes(claim.route);
      return !(isSkipped && routes.some((other) => mayLeadTo(other, route)));
    });
    if (winner && !mayServeOtherOutlet(route)) shadowed.set(entry, winner.route);
    else claims.push(...claimsOf(entry, entries));
  }
  return shadowed;
}

/** Whether moving a shadowed route above the one that takes its URLs would only swap their fates. */
export function wouldShadow(
  entry: RouteEntry,
  winner: Route,
  siblings: readonly RouteEntry[],
): boolean {
  // A wildcard inside an earlier layout gets no URL either, once another is above the layout.
  if (winner.parent) return entry.route?.text('path') === '**' && !entry.route.has('canMatch');
  return claimsOf(entry, siblings).some((claim) => covers(claim, reachOf(winner)));
}
