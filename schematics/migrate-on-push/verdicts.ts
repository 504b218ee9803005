import type ts from 'typescript';
import { type Strategy, strategyOf } from '../../model/change-detection/modes';
import { staleWritesOf } from '../../model/change-detection/stale-writes';
import { classOfThis } from '../../model/syntax/members';
import type { Analysis } from './analysis/analysis';
import type { View } from './analysis/bindings';
import type { Blocker } from './analysis/blockers';
import { type Class, classNameOf, isComponent, ownerOf } from './analysis/catalog';
import { mayHoldOwnForm } from './analysis/form-state';
import { type Needs, needsOf } from './analysis/needs';
import { isSurelyMarked } from './analysis/sure-marks';
import { packageOf } from './analysis/types';
import { type Watch, distinctWatches, watchesFor } from './rewrite/form-watches';
import { obstacleToDetector, obstacleToMark, placeForMark } from './rewrite/marks';
import { type SignalField, asSignal } from './rewrite/signal-fields';

/** What may be done to a class, given the options and the edits that did not compile. */
export interface Limits {
  readonly allowsSignals: (owner: ts.Node) => boolean;
  readonly obstacleTo: (owner: Class) => Blocker | undefined;
}

export interface Cure {
  readonly signals: SignalField[];
  /** The code that gets a `markForCheck()`. */
  readonly marks: ts.Node[];
  readonly watches: Watch[];
}

export interface Verdict extends Cure {
  readonly owner: Class;
  readonly kind: Strategy | 'directive';
  /** Why it needs checks that nothing asks for. With any, there is no cure. */
  readonly blockers: readonly Blocker[];
  /** Why a stale view could not be mended. */
  readonly unmended: readonly Blocker[];
}

function cureFor(analysis: Analysis, limits: Limits, needs: Needs): Cure & { blockers: Blocker[] } {
  const { resolver } = analysis.codebase;
  const unmarked = (places: Iterable<ts.Node>): ts.Node[] =>
    [...places]
      .map((place) => placeForMark(analysis, place))
      .filter((place) => !isSurelyMarked(place));
  const signals: SignalField[] = [];
  const marks = unmarked(needs.marks);
  for (const [field, places] of needs.fields) {
    const open = unmarked(places);
    const mayBeSignal =
      open.length > 0 && limits.allowsSignals(ownerOf(field)) && !mayHoldOwnForm(analysis, field);
    const signal =
      mayBeSignal && resolver.remember(asSignal, field, () => asSignal(analysis, field));
    if (signal) signals.push(signal);
    else marks.push(...open);
  }
  const watches = needs.forms.flatMap(watchesFor);
  const blockers = [...marks, ...watches].flatMap((edit): Blocker[] => {
    const place = 'after' in edit ? edit.after : edit;
    const find = 'after' in edit ? obstacleToDetector : obstacleToMark;
    const [reason, at] = resolver.remember(find, place, () => find(analysis, place)) ?? [];
    if (reason && at) return [{ kind: 'edit', cause: reason, reason, at }];
    const owner = classOfThis(place);
    const obstacle = owner && limits.obstacleTo(owner);
    return obstacle ? [obstacle] : [];
  });
  return { signals, marks, watches, blockers };
}

/** What `no-stale-view` reports, one write at a time, so that each is mended if it can be. */
function staleNeedsOf({ codebase: { resolver } }: Analysis, component: Class): Needs[] {
  return staleWritesOf(resolver, component).map(({ field, part, step }) => {
    const member = part === undefined ? resolver.findMember(component, field) : undefined;
    const places = new Set([step.node]);
    return {
      fields: new Map(member && [[member, places]]),
      marks: member ? new Set() : places,
      forms: [],
      blockers: [],
    };
  });
}

export function verdictOn(analysis: Analysis, limits: Limits, view: View): Verdict {
  const { resolver } = analysis.codebase;
  const { owner } = view;
  const strategy = strategyOf(resolver, owner);
  const kind = isComponent(owner) ? (strategy ?? 'eager') : 'directive';
  const needs = resolver.remember(needsOf, owner, () =>
    needsOf(analysis, view, kind === 'on-push'),
  );
  const blockers = [...needs.blockers];
  if (kind === 'eager' && !strategy)
    blockers.unshift({
      kind: 'unknown',
      cause: 'metadata that cannot be read',
      reason: 'its strategy cannot be read',
      at: owner,
    });
  const cure = blockers.length === 0 ? cureFor(analysis, limits, needs) : undefined;
  blockers.push(...(cure?.blockers ?? []));
  const isChanged =
    kind === 'eager' ||
    (!!cure && cure.signals.length + cure.marks.length + cure.watches.length > 0);
  const obstacle = limits.obstacleTo(owner);
  if (obstacle && isChanged) blockers.push(obstacle);

  const stale =
    kind === 'on-push' && obstacle?.kind !== 'scope'
      ? resolver.remember(staleNeedsOf, owner, () => staleNeedsOf(analysis, owner))
      : [];
  const mends = stale.map((one) => cureFor(analysis, limits, one));
  const cures = [
    ...(cure && blockers.length === 0 ? [cure] : []),
    ...mends.filter((one) => one.blockers.length === 0),
  ];
  return {
    owner,
    kind,
    blockers,
    signals: [...new Set(cures.flatMap(({ signals }) => signals))],
    marks: cures.flatMap(({ marks }) => marks),
    watches: distinctWatches(cures.flatMap(({ watches }) => watches)),
    unmended: mends.flatMap((one) => one.blockers),
  };
}

/** The blocked components and directives that OnPush on this one would cut off, nearest first. */
export function blockedBelow(
  analysis: Analysis,
  verdicts: ReadonlyMap<Class, Verdict>,
  component: Class,
): Map<Class, readonly Blocker[]> {
  const { nesting, packages, views } = analysis;
  const blocked = new Map<Class, readonly Blocker[]>();
  const reached = new Set(nesting.childrenOf(component));
  for (const child of reached) {
    const verdict = verdicts.get(child);
    if (child === component) continue;
    if (!views.has(child) && !packages.isReady(child)) {
      const cause = packageOf(child) ?? classNameOf(child);
      blocked.set(child, [
        { kind: 'eager-package', cause, reason: `it is an eager component of ${cause}`, at: child },
      ]);
    }
    if (verdict?.blockers.length) blocked.set(child, verdict.blockers);
    // What is inside an OnPush view is cut off already.
    for (const inner of verdict?.kind === 'on-push'
      ? nesting.hostDirectivesOf(child)
      : verdict
        ? nesting.childrenOf(child)
        : [])
      reached.add(inner);
  }
  return blocked;
}
