import ts from 'typescript';
import {
  NEW_CHANGE_DETECTOR,
  changeDetectorOf,
  marking,
  runFrom,
  statementOf,
} from '../../../model/change-detection/marking';
import { runsNow } from '../../../model/flow/callback-timing';
import { enclosingFunction } from '../../../model/flow/callers';
import { classOfThis } from '../../../model/syntax/members';
import { callOf, callReceiving, declaredName, hasModifier } from '../../../model/syntax/nodes';
import type { SourceEdit } from '../../shared/edits/source-edit';
import { expressionOf, isProviderEntry } from '../../shared/migration/mentions';
import type { Analysis } from '../analysis/analysis';
import type { Class } from '../analysis/catalog';
import { trackerOf } from '../analysis/starts';
import { isSurelyMarked, statementsAround } from '../analysis/sure-marks';
import { isReachedEarly } from './construction';
import { type Watch, addWatch } from './form-watches';

/** One mark after a `forEach` does for all its rounds. */
export function placeForMark(analysis: Analysis, place: ts.Node): ts.Node {
  const fn = enclosingFunction(place);
  const isInline =
    fn && !hasModifier(fn, ts.ModifierFlags.Async) && runsNow(analysis.codebase.resolver, fn);
  const call = isInline && !isSurelyMarked(place) ? callReceiving(fn) : undefined;
  return call ? placeForMark(analysis, call) : place;
}

/** Only Angular's own making of a component or a directive has a `ChangeDetectorRef` to give. */
function madeElsewhere({ codebase, members }: Analysis, owner: Class): ts.Node | undefined {
  return members
    .familyOf(owner)
    .flatMap(({ name }) => (name ? codebase.mentionsOf(name) : []))
    .find(
      (mention) =>
        ts.isNewExpression(expressionOf(mention).parent) || isProviderEntry(codebase, mention),
    );
}

/** Why no mark can be added at the place, if none can. */
export function obstacleToMark(analysis: Analysis, place: ts.Node): [string, ts.Node] | undefined {
  const owner = classOfThis(place);
  const member = ts.findAncestor(place, ({ parent }) => parent === owner);
  const layout = { semicolon: '', newLineAt: () => '' };
  if (
    !owner ||
    !member ||
    !ts.isClassElement(member) ||
    hasModifier(member, ts.ModifierFlags.Static) ||
    !marking(place, '', layout)
  )
    return ['there is no place for a `markForCheck()`', place];
  if (trackerOf(analysis, place) === 'binding')
    return ['a binding changes what the view shows', place];
  const isUnbound =
    ts.isMethodDeclaration(member) &&
    !/\bthis\b/.test(member.getText()) &&
    analysis.uses.inCode(member).some((use) => !callOf(use));
  if (isUnbound) return [`\`${declaredName(member) ?? ''}\` may run without its \`this\``, place];
  return obstacleToDetector(analysis, place);
}

/** Why the code may have no `ChangeDetectorRef`, if it may have none. */
export function obstacleToDetector(
  analysis: Analysis,
  place: ts.Node,
): [string, ts.Node] | undefined {
  const { codebase, members, views } = analysis;
  const { resolver } = codebase;
  const owner = classOfThis(place);
  const member = ts.findAncestor(place, ({ parent }) => parent === owner);
  if (!owner || !member) return ['there is no place for a `markForCheck()`', place];
  const made = resolver.remember(madeElsewhere, owner, () => madeElsewhere(analysis, owner));
  if (made)
    return ['it needs a `ChangeDetectorRef`, but is also made by hand or as a service', made];
  const other = members
    .familyOf(owner)
    .find(
      (one) =>
        ts
          .getDecorators(one)
          ?.some((decorator) => /^@(Injectable|Service|Pipe)\b/.test(decorator.getText())) &&
        !views.has(one) &&
        members.familyOf(one).length === 1,
    );
  if (other)
    return ['it needs a `ChangeDetectorRef`, but shares its base class with a service', other];
  const known = changeDetectorOf(resolver, owner);
  const holder = known === undefined ? undefined : resolver.findMember(owner, known);
  const isInherited = !!holder && ts.findAncestor(holder, ts.isClassLike) !== owner;
  const isEarlier = ({ pos }: ts.Node): boolean =>
    !!holder && !ts.isParameter(holder) && pos < holder.pos;
  return !isInherited && isReachedEarly(analysis, member, owner, isEarlier)
    ? ['the code can run before a `ChangeDetectorRef` is injected', place]
    : undefined;
}

/** The places that need a mark of their own, since no other's mark comes with them. */
export function distinctPlaces(places: Iterable<ts.Node>): ts.Node[] {
  const kept: ts.Node[] = [];
  const ends = new Set<ts.Node | undefined>();
  const endOf = (node: ts.Node | undefined): ts.Node | undefined =>
    node && ts.isStatement(node) ? runFrom(node).at(-1) : node;
  const depthOf = (place: ts.Node): number => statementsAround(place).length;
  for (const place of [...places].sort((a, b) => depthOf(a) - depthOf(b))) {
    const holder = statementOf(place);
    const goesOn = !!holder && (ts.isExpressionStatement(holder) || ts.isVariableStatement(holder));
    const own = goesOn ? endOf(holder) : holder;
    if (ends.has(own) || (goesOn && statementsAround(place).some((one) => ends.has(endOf(one)))))
      continue;
    ends.add(own);
    kept.push(place);
  }
  return kept;
}

export function addMarks(
  analysis: Analysis,
  edit: SourceEdit,
  owner: Class,
  places: readonly ts.Node[],
  watches: readonly Watch[],
): void {
  const newLineAt = (node: ts.Node): string => `\n${edit.indentAt(node.getStart())}`;
  const known = changeDetectorOf(analysis.codebase.resolver, owner);
  const [first] = owner.members;
  if (known === undefined && first) {
    const [inject, token] = ['inject', 'ChangeDetectorRef'].map((name) =>
      edit.use({ name, from: '@angular/core' }),
    );
    const code = `readonly ${NEW_CHANGE_DETECTOR} = ${inject}(${token})`;
    const isOnOwnLine = edit.file.text.slice(first.pos, first.getStart()).includes('\n');
    edit.insert(
      edit.afterComments(owner.members.pos),
      isOnOwnLine ? newLineAt(first) + code + edit.semicolon : ` ${code};`,
    );
  }
  const mark = `this.${known ?? NEW_CHANGE_DETECTOR}.markForCheck()`;
  for (const watch of watches) addWatch(analysis, edit, watch, mark);
  // Where two end at one position, the inner closes first.
  for (const place of places.toSorted((a, b) => b.pos - a.pos))
    for (const { start, end, text } of marking(place, mark, {
      semicolon: edit.semicolon,
      newLineAt,
    }) ?? [])
      edit.replace(start, end, text);
}
