/** What each RxJS operator does to a lifetime. Those that are not listed pass it on. */
export type OperatorRole =
  'ends' | 'until' | 'flattens' | 'joins' | 'listens' | 'repeats' | 'replays' | 'widens' | 'opaque';

const ROLES: Record<OperatorRole, readonly string[]> = {
  ends: ['take', 'first', 'find', 'findIndex', 'elementAt', 'takeWhile'],
  until: ['takeUntil'],
  flattens: [
    'switchMap',
    'mergeMap',
    'concatMap',
    'exhaustMap',
    'flatMap',
    'switchScan',
    'mergeScan',
  ],
  // Last until the source and all their arguments have completed.
  joins: [
    'mergeWith',
    'concatWith',
    'combineLatestWith',
    'switchMapTo',
    'mergeMapTo',
    'concatMapTo',
    'onErrorResumeNextWith',
  ],
  // Stay subscribed to their arguments until the source completes.
  listens: ['withLatestFrom', 'sample', 'buffer', 'window'],
  repeats: ['repeat'],
  replays: ['shareReplay'],
  // Last at least as long as the source.
  widens: [
    'expand',
    'repeatWhen',
    'mergeAll',
    'switchAll',
    'concatAll',
    'exhaustAll',
    'combineLatestAll',
    'zipAll',
  ],
  opaque: [
    'zipWith',
    'raceWith',
    'connect',
    'single',
    'every',
    'isEmpty',
    'timeout',
    'timeoutWith',
  ],
};

const BY_NAME = new Map(
  Object.entries(ROLES).flatMap(([role, names]) =>
    names.map((name) => [name, role as OperatorRole] as const),
  ),
);

export function roleOf(operator: string): OperatorRole | undefined {
  return BY_NAME.get(operator);
}
