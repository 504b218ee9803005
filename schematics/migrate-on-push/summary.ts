import ts from 'typescript';
import { isZoneless } from '../../model/change-detection/zoneless';
import { Obstacle } from '../../model/project/obstacles';
import { nodesOfKind } from '../../model/syntax/node-index';
import { declaredName } from '../../model/syntax/nodes';
import type { Outcome } from '../shared/migration/plan';
import { placeOf } from '../shared/workspace/source-file';
import type { Analysis } from './analysis/analysis';
import { BLOCKER_KINDS, type Blocker, whereIs } from './analysis/blockers';
import { type Class, classNameOf } from './analysis/catalog';
import { distinctPlaces } from './rewrite/marks';
import type { Verdict } from './verdicts';

export interface Decision extends Verdict {
  /** For an eager component, the blocked classes below it. */
  readonly below: ReadonlyMap<Class, readonly Blocker[]>;
}

const RANKED = 10;
/** They never fire, or never change, without zone.js. */
const ZONE_STATE = ['onStable', 'onUnstable', 'onMicrotaskEmpty', 'isStable'];

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function isSwitched({ kind, blockers, below }: Decision): boolean {
  return kind === 'eager' && blockers.length === 0 && below.size === 0;
}

/** Nothing, for a class that is fine as it is. */
export function outcomeOf(analysis: Analysis, decision: Decision): Outcome | undefined {
  const { owner, kind, signals, marks, watches, blockers, unmended, below } = decision;
  const names = signals.map(({ field }) => declaredName(field)).join(', ');
  const done = [
    ...(isSwitched(decision) ? ['OnPush'] : []),
    ...(signals.length > 0 ? [`${signals.length > 1 ? 'signals' : 'signal'} ${names}`] : []),
    ...(marks.length > 0 ? [count(distinctPlaces(marks).length, 'mark')] : []),
    ...new Set(watches.map(({ form }) => `follows ${form}`)),
  ];
  const outcome = {
    subject: owner.name ?? owner,
    name: classNameOf(owner),
    result: done.join('; '),
  };
  const [blocker] = [...unmended, ...blockers];
  if (blocker) {
    const obstacle = new Obstacle(`${blocker.reason} (${whereIs(analysis, blocker.at)})`);
    return {
      ...outcome,
      obstacle,
      heading:
        kind === 'eager' ? undefined : 'Directives and OnPush components that need more checks',
    };
  }
  const [nearest] = below;
  if (nearest) {
    const [child, [cause]] = nearest;
    const why =
      cause?.kind === 'eager-package'
        ? `an eager component of ${cause.cause}`
        : cause?.kind === 'scope'
          ? 'which is outside --project or --path'
          : 'which needs its checks';
    return {
      ...outcome,
      obstacle: new Obstacle(`it may show ${classNameOf(child)}, ${why}`),
      heading: 'Safe, but kept eager for what is below',
    };
  }
  if (done.length === 0) return undefined;
  return kind === 'eager' ? outcome : { ...outcome, heading: 'Mended' };
}

/** How many of the items have each key, most first. */
function tally<Item>(
  items: readonly Item[],
  keysOf: (item: Item) => Iterable<string>,
): [string, number][] {
  const counts = new Map<string, number>();
  for (const item of items)
    for (const key of new Set(keysOf(item))) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0].localeCompare(b[0]));
}

function ranking(analysis: Analysis, eager: readonly Decision[]): string[] {
  const examples = new Map<string, Blocker>();
  function* causesOf({ blockers, below }: Decision): Generator<string> {
    for (const list of [blockers, ...below.values()]) {
      for (const blocker of list) {
        if (!examples.has(blocker.cause)) examples.set(blocker.cause, blocker);
        yield blocker.cause;
      }
    }
  }
  const lineFor = ([cause, amount]: [string, number]): string => {
    const example = examples.get(cause);
    const own = eager.filter(({ blockers }) => blockers.some((one) => one.cause === cause)).length;
    const place =
      !example || example.kind === 'eager-package' ? '' : ` (${whereIs(analysis, example.at)})`;
    return `  ${amount} ${cause}, ${own} of them directly${place}`;
  };
  const causes = tally(eager, causesOf);
  if (causes.length === 0) return [];
  const kinds = tally(eager, ({ blockers }) => blockers.map(({ kind }) => BLOCKER_KINDS[kind]));
  return [
    'What keeps the most components eager:',
    ...causes.slice(0, RANKED).map(lineFor),
    ...(kinds.length > 0
      ? ['Components that are not safe in themselves, by what they depend on:']
      : []),
    ...kinds.map(([kind, amount]) => `  ${amount} ${kind}`),
  ];
}

function zoneStateIn({ types }: Analysis, files: readonly ts.SourceFile[]): ts.Node[] {
  return files
    .filter(({ text }) => text.includes('NgZone'))
    .flatMap((file) => nodesOfKind(file, ts.SyntaxKind.PropertyAccessExpression))
    .filter(
      ({ name, expression }) =>
        ZONE_STATE.includes(name.text) && types.at(expression)?.getSymbol()?.name === 'NgZone',
    );
}

/** The totals, the way that is left to zoneless, and what blocks the most. */
export function closingLines(
  analysis: Analysis,
  decisions: readonly Decision[],
  files: readonly ts.SourceFile[],
): string[] {
  const [first] = decisions;
  if (!first) return [];
  const eager = decisions.filter(({ kind }) => kind === 'eager');
  const safe = eager.filter(({ blockers }) => blockers.length === 0);
  const components = decisions.filter(({ kind }) => kind !== 'directive');
  const unready = decisions.filter(
    ({ blockers, unmended }) => blockers.length + unmended.length > 0,
  );
  const directives = unready.filter(({ kind }) => kind === 'directive').length;
  const packages = tally(eager, ({ below }) =>
    [...below.values()].flatMap(([one]) => (one?.kind === 'eager-package' ? one.cause : [])),
  );
  const zoneState = zoneStateIn(analysis, files);
  const left = [
    ...(unready.length > directives ? [count(unready.length - directives, 'component')] : []),
    ...(directives > 0 ? [count(directives, 'directive')] : []),
    ...(packages.length > 0 ? [`components of ${count(packages.length, 'package')}`] : []),
    ...(zoneState[0]
      ? [`${count(zoneState.length, 'use')} of NgZone's state (${placeOf(zoneState[0])})`]
      : []),
  ];
  const runsWithout = isZoneless(analysis.codebase.resolver, first.owner.getSourceFile());
  const next = runsWithout
    ? 'The app runs without zone.js.'
    : 'Nothing here was found to need zone.js: try provideZonelessChangeDetection().';
  return [
    `Switched ${eager.filter(isSwitched).length} of ${count(eager.length, 'eager component')} to OnPush; ${safe.length} ${safe.length === 1 ? 'is safe in itself' : 'are safe in themselves'}.`,
    `Zoneless: ${components.length - unready.length + directives} of ${count(components.length, 'component')} are ready. ${left.length > 0 ? `Still to do: ${new Intl.ListFormat('en-GB').format(left)}.` : next}`,
    ...ranking(analysis, eager),
  ];
}
