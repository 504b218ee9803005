import ts from 'typescript';
import { bindingOf } from '../../../model/components/bindings';
import { callTaking, enclosingFunction } from '../../../model/flow/callers';
import { importOf } from '../../../model/syntax/imports';
import { lastNameOf } from '../../../model/syntax/names';
import { callOf, declaredName, holderOf, isWrittenTo } from '../../../model/syntax/nodes';
import type { Class } from './catalog';
import type { Facts } from './facts';
import { mayBeUseOn } from './instances';
import { runAround } from './runs';
import { isSurelyMarked } from './sure-marks';
import { isOnThis } from './uses';

/**
 * What can set a piece of a class's code going.
 *
 * - `init`: the making of the instance, before its view is first checked.
 * - `input`: a new input.
 * - `check`: a check of the view.
 * - `listener`: one of the view's own listeners, which marks it.
 * - `marked`: anything, since the code marks the view itself.
 * - `late`: anything else. Nothing tells Angular, unless the code at `place` does.
 */
export interface Start {
  readonly kind: 'init' | 'input' | 'check' | 'listener' | 'marked' | 'late';
  readonly place: ts.Node;
}

const HOOKS = new Map<string | undefined, Start['kind']>([
  ['ngOnInit', 'init'],
  ['ngAfterContentInit', 'init'],
  ['ngOnChanges', 'input'],
  ['ngDoCheck', 'check'],
  ['ngAfterContentChecked', 'check'],
]);
const TRACKING = /^(computed|linkedSignal|effect|afterRenderEffect|(rx|http)?[rR]esource)$/;
const UNTRACKED =
  /^(untracked|then|catch|finally|set(Timeout|Interval)|requestAnimationFrame|addEventListener)$/;

/** A read runs a getter and a write a setter, though both have one name. */
function isRunBy(member: ts.Node, use: ts.Node): boolean {
  return !ts.isAccessor(member) || ts.isSetAccessor(member) === isWrittenTo(use as ts.Expression);
}

/** For code of `owner` or of a base. Calls on `this` are followed to where they begin. */
export function startsOf(
  facts: Facts,
  owner: Class,
  node: ts.Node,
  seen = new Set<ts.Node>(),
): Start[] {
  const { uses, catalog } = facts;
  const here = (kind: Start['kind']): Start[] => [{ kind, place: node }];
  const fn = runAround(facts, node);
  if (!fn || (fn !== 'late' && ts.isConstructorDeclaration(fn))) return here('init');
  if (isSurelyMarked(node)) return here('marked');
  if (fn === 'late') return here('late');
  const member = holderOf(fn);
  const name = declaredName(member);
  if (!ts.isClassElement(member) || !ts.isClassLike(member.parent)) return here('late');
  if (seen.has(member) || name === 'ngOnDestroy') return [];
  seen.add(member);

  const lineage = catalog.lineageOf(owner);
  const isInLineage = (use: ts.Node): boolean =>
    lineage.some((one) => one === ts.findAncestor(use, ts.isClassLike));
  const mayBeOnOwner = (use: ts.Node): boolean =>
    isOnThis(use) ? isInLineage(use) : mayBeUseOn(facts, use, owner);
  const inCode = uses.inCode(member).filter((use) => isRunBy(member, use) && mayBeOnOwner(use));
  const inViews = uses
    .inTemplates(member)
    .filter(
      ({ isOwn, view, write }) =>
        (!isOwn || view.owner === owner) &&
        (!ts.isAccessor(member) || ts.isSetAccessor(member) === !!write),
    );
  const binding = ts.isSetAccessor(member) ? bindingOf(member)?.kind : undefined;
  const byAngular = binding ? (binding === 'input' ? 'input' : 'late') : HOOKS.get(name);
  const isCall = (isCalled: unknown): boolean => !!isCalled || ts.isAccessor(member);
  const isOpen =
    byAngular === 'late' ||
    (!byAngular && isCalledByPackages(facts, owner, name ?? '')) ||
    (!byAngular && inCode.length + inViews.length === 0) ||
    inCode.some((use) => !isOnThis(use) || !isCall(callOf(use))) ||
    inViews.some(
      ({ isOwn, given, isDetached, isInListener }) =>
        !isOwn || !isCall(given) || (isDetached && isInListener),
    );
  if (isOpen) return here('late');
  return [
    ...(byAngular ? here(byAngular) : []),
    ...inViews.flatMap(({ isInListener }) => here(isInListener ? 'listener' : 'check')),
    ...inCode.flatMap((use) => startsOf(facts, owner, callOf(use) ?? use, seen)),
  ];
}

/** As a form calls `writeValue`, and Angular the hooks that come after the view's check. */
function isCalledByPackages(
  { catalog, members, types, codebase }: Facts,
  owner: Class,
  name: string,
): boolean {
  return (
    /^(writeValue|setDisabledState|validate|ngAfterView\w+)$/.test(name) ||
    catalog
      .lineageOf(owner)
      .flatMap((one) => members.contractsOf(one))
      .some((type) =>
        types.declarationsOf(type, name).some((one) => !codebase.resolver.isUserCode(one)),
      )
  );
}

/** Whether the code can run where reads of signals are tracked: in an `effect` or the like, or else in a binding. */
export function trackerOf(facts: Facts, start: ts.Node): 'reaction' | 'binding' | undefined {
  const places = new Set([start]);
  let isInBinding = false;
  for (const place of places) {
    const fn = enclosingFunction(place);
    if (!fn) continue;
    const holder = holderOf(fn);
    const call = callTaking(fn);
    if (
      !call &&
      declaredName(holder) !== undefined &&
      !ts.isObjectLiteralExpression(holder.parent)
    ) {
      for (const use of facts.uses.inCode(holder)) if (isRunBy(fn, use)) places.add(use);
      isInBinding ||= facts.uses
        .inTemplates(holder)
        .some(({ isInListener, given }) => !isInListener && (!!given || ts.isGetAccessor(fn)));
      continue;
    }
    const taker = call ?? ts.findAncestor(fn, ts.isCallExpression);
    if (taker && TRACKING.test(importOf(taker.expression)?.name ?? '')) return 'reaction';
    // A stream may emit while it is being subscribed to.
    if (!call || !UNTRACKED.test(lastNameOf(call) ?? '')) places.add(fn);
  }
  return isInBinding ? 'binding' : undefined;
}
