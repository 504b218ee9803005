import type ts from 'typescript';
import type { Evaluator } from '../project/evaluator';
import { type Destination, type Visitor, destinationsOfGuard } from './guard-destinations';
import type { Route, RouteEntry } from './routes';
import { type Outcome, outcomesOf, wildcardOf } from './url-matching';

/** A guard or a resolver that is about to be added, and a visitor whom it turns away. */
export interface Refusal {
  /** The objects of the routes that get it, under `key`. */
  readonly routes: readonly ts.Node[];
  readonly key: string;
  readonly visitor: Visitor;
  readonly url: string;
}

/** A navigation that ends in another. */
export interface Hop {
  readonly from: string;
  /** The `redirectTo` routes on the way. */
  readonly redirects: readonly Route[];
  /** The route whose guard sends the visitor on. */
  readonly route: Route;
  readonly to: string;
}

export interface Loop {
  readonly hops: readonly Hop[];
  /** False when code that cannot be read may lead the visitor elsewhere. */
  readonly isCertain: boolean;
}

type Turn = Destination & { readonly route: Route };

/** Those that the app's author plainly means: a route that names the URL wins over any fallback. */
function likelyAmong(outcomes: readonly Outcome[]): Outcome[] {
  const taken = outcomes.filter(({ kind }) => kind !== 'nothing');
  const named = taken.filter((outcome) => outcome.kind !== 'unknown' && !wildcardOf(outcome));
  return named.length > 0 ? named : taken;
}

function upToCertain(turns: readonly Turn[]): Turn[] {
  const index = turns.findIndex(({ isCertain }) => isCertain);
  return turns.slice(0, index < 0 ? undefined : index + 1);
}

/** Follows a refused visitor through redirects and guards, and gives the way that has no end. */
export function loopAfter(
  evaluator: Evaluator,
  top: readonly RouteEntry[],
  refusal: Refusal,
): Loop | undefined {
  const turnsAt = (route: Route, key: string): Turn[] => {
    const own = evaluator.fork();
    const present = Array.from(own.itemsOf(route.value(key)), (guard) =>
      destinationsOfGuard(own, guard, key, refusal.visitor).map(({ url, isCertain }) => ({
        url,
        isCertain: isCertain && own.isCertain,
      })),
    ).flat();
    const isAdded = key === refusal.key && refusal.routes.includes(route.node);
    const added = isAdded ? [{ url: refusal.url, isCertain: true }] : [];
    return upToCertain([...present, ...added].map((turn) => ({ ...turn, route })));
  };

  const answersOf = (route: Route): (boolean | string)[] => {
    const turns = turnsAt(route, 'canMatch');
    return [
      ...turns.map(({ url }) => url),
      ...(turns.some(({ isCertain }) => isCertain) ? [] : [true]),
      ...(route.has('canMatch') ? [false] : []),
    ];
  };

  const turnsOf = (outcome: Outcome): Turn[] => {
    const { routes } = outcome;
    if (outcome.kind === 'diverted') {
      return routes
        .slice(-1)
        .flatMap((route) => turnsAt(route, 'canMatch'))
        .filter(({ url }) => url === outcome.url);
    }
    if (outcome.kind === 'nothing') return [];
    const guards = routes.flatMap((route, index) => [
      ...routes
        .slice(0, index)
        .reverse()
        .flatMap((parent) => turnsAt(parent, 'canActivateChild')),
      ...turnsAt(route, 'canActivate'),
    ]);
    return upToCertain([...guards, ...routes.flatMap((route) => turnsAt(route, 'resolve'))]);
  };

  const follow = (from: string, hops: readonly Hop[]): Loop | undefined => {
    if (hops.some((hop) => hop.from === from)) return { hops, isCertain: true };
    const outcomes = outcomesOf(top, from, answersOf);
    const loops = new Map(
      outcomes.map((outcome) => {
        const found = turnsOf(outcome).flatMap(({ url: to, route, isCertain }) => {
          const loop = follow(to, [...hops, { from, redirects: outcome.redirects, route, to }]);
          return loop ? { ...loop, isCertain: loop.isCertain && isCertain } : [];
        });
        return [outcome, found.find(({ isCertain }) => isCertain) ?? found[0]];
      }),
    );
    const likely = likelyAmong(outcomes).map((outcome) => loops.get(outcome));
    const loop = likely.find(Boolean) ?? [...loops.values()].find(Boolean);
    return loop && { ...loop, isCertain: likely.every((one) => one?.isCertain) };
  };

  return follow(refusal.url, []);
}
