import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import {
  accessOn,
  accessedName,
  callOf,
  hasModifier,
  isFunction,
  isMemberAccess,
  isThis,
  walk,
  writtenTarget,
} from '../../model/syntax/nodes';
import { commentsWithin } from '../shared/migration/code-text';
import { isSpec } from '../shared/migration/codebase';
import { checkExports } from '../shared/migration/mentions';
import type { Analysis } from './analysis';
import { type AsyncPipe, asyncPipeOf } from './async-pipes';
import { contextsOf } from './contexts';
import { type Holder, checkHolder, holderOfValue } from './holders';
import { nameOf } from './members';
import { type ValueRead, valueReadOf } from './reads';
import { checkNoStandIn, checkNotNamedInSpecs } from './stand-ins';
import { type Stream, checkCanBeComputed, streamFrom } from './streams';
import { placeIn } from './templates';
import { mayBeSameObject } from './values';

export interface Write {
  readonly source: ts.PropertyAccessExpression;
  readonly method: ts.MemberName;
  readonly value: ts.Expression;
}

export interface Derivation {
  readonly stream: Stream;
  readonly from: Holder;
  readonly isComputed: boolean;
  /** Its `computed` must pass on a value that equals the last. */
  readonly repeats: boolean;
}

/** A member that hands the state out: `items$` in the service, or a component's copy of that. */
export interface View extends Holder {
  readonly pipes: readonly AsyncPipe[];
}

/** A subject with everything that can reach it, each in a form that a signal can take over. */
export interface Store {
  readonly subject: Holder;
  readonly creation: ts.NewExpression;
  /** Setting the same value again must still refresh the templates. */
  readonly repeats: boolean;
  readonly writes: readonly Write[];
  readonly reads: readonly ValueRead[];
  readonly derivations: readonly Derivation[];
  readonly views: readonly View[];
}

function accessesOf(
  { members }: Analysis,
  { member, target }: Holder,
): ts.PropertyAccessExpression[] {
  const name = nameOf(member);
  return members.usesOf(member).flatMap(({ node, isCertain }) => {
    if (node === target) return [];
    if (isSpec(node)) throw new Obstacle(`a spec uses \`${name}\``, node);
    if (!isCertain)
      throw new Obstacle(`\`${name}\` may be reached through \`any\` or another type`, node);
    if (!ts.isPropertyAccessExpression(node))
      throw new Obstacle(`\`${name}\` is destructured or indexed`, node);
    return [node];
  });
}

function writeOf(
  analysis: Analysis,
  source: ts.PropertyAccessExpression,
  method: ts.MemberName,
  value: ts.Expression,
): Write {
  const { template, derivation } = contextsOf(analysis, source);
  const place = template ?? derivation;
  if (place) {
    const context = template ? 'a template' : 'a computed value';
    throw new Obstacle(
      `${context} (${place}) may run its \`next\`, where setting a signal throws`,
      source,
    );
  }
  return { source, method, value };
}

/** A template may show such a field only because the emission next to it refreshes the view. */
function setsPlainField({ source }: Write): boolean {
  const fn = ts.findAncestor(source, isFunction);
  const targets: ts.Node[] = [];
  if (fn && !ts.isConstructorDeclaration(fn))
    walk(fn, (node) => targets.push(writtenTarget(node) ?? fn));
  return targets.some((target) => isMemberAccess(target) && isThis(target.expression));
}

function directUsesOf(
  analysis: Analysis,
  subject: Holder,
): Pick<Store, 'writes' | 'reads'> & { streams: Stream[] } {
  const uses = { writes: [] as Write[], reads: [] as ValueRead[], streams: [] as Stream[] };
  for (const source of accessesOf(analysis, subject)) {
    const access = accessOn(source);
    const name = access?.expression === source && accessedName(access);
    const call = access && callOf(access);
    const [value, ...others] = call?.arguments ?? [];
    const read = name === 'value' ? access : name === 'getValue' && call;
    if (
      name === 'next' &&
      access &&
      ts.isPropertyAccessExpression(access) &&
      value &&
      others.length === 0
    )
      uses.writes.push(writeOf(analysis, source, access.name, value));
    else if (read && !ts.isOptionalChain(read) && commentsWithin(read).length === 0)
      uses.reads.push(valueReadOf(analysis, source, read));
    else uses.streams.push(streamFrom(analysis.codebase, source));
  }
  return uses;
}

/** Follows the subject to all its ends, or throws the use that is in the way. */
export function storeOf(
  analysis: Analysis,
  creation: ts.NewExpression,
  field: ts.PropertyDeclaration,
): Store {
  const { codebase, templates } = analysis;
  if (
    !hasModifier(field, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !ts.isPrivateIdentifier(field.name)
  )
    throw new Obstacle('it is public');
  const subject = holderOfValue(analysis, creation);
  if (!subject || subject.isLate || creation.arguments?.length !== 1)
    throw new Obstacle('it is not simply created with the service', creation);
  checkHolder(analysis, subject);
  const exposed = templates.usesOf(subject.member).find(({ isCertain }) => isCertain);
  if (exposed)
    throw new Obstacle(
      `a template uses the subject itself (${placeIn(exposed.template, exposed.read.start)})`,
    );

  const { writes, reads, streams } = directUsesOf(analysis, subject);
  const refreshesFields = writes.some(setsPlainField);
  const mayRepeat = refreshesFields || writes.some(({ value }) => mayBeSameObject(codebase, value));
  const derivations: Derivation[] = [];
  const views: View[] = [];

  const follow = (stream: Stream, from: Holder, sourceRepeats: boolean): void => {
    const { projection, isDistinct, whole } = stream;
    const isComputed = !!projection || (isDistinct && sourceRepeats);
    const repeats =
      !isDistinct &&
      (projection ? refreshesFields || mayBeSameObject(codebase, projection.body) : sourceRepeats);
    if (isComputed) checkCanBeComputed(codebase, stream);
    derivations.push({ stream, from, isComputed, repeats });
    if (stream.isSignal) return;
    const view = holderOfValue(analysis, whole);
    if (!view) throw new Obstacle('it is handed to code that needs an Observable', whole);
    checkHolder(analysis, view);
    const accesses = accessesOf(analysis, view);
    views.push({
      ...view,
      pipes: templates.usesOf(view.member).map((use) => asyncPipeOf(analysis, view, use)),
    });
    for (const source of accesses) {
      const call = ts.isMethodDeclaration(view.member) ? callOf(source) : undefined;
      if (ts.isMethodDeclaration(view.member) && !call)
        throw new Obstacle(`\`${source.name.text}\` is used as a value`, source);
      follow(streamFrom(codebase, source, call), view, repeats);
    }
  };
  for (const stream of streams) follow(stream, subject, mayRepeat);

  const blind = reads.find(({ isUntracked, shownAt }) => isUntracked && shownAt);
  if (blind && views.some(({ pipes }) => pipes.length > 0))
    throw new Obstacle(
      `a template (${blind.shownAt ?? ''}) needs to track a read that an effect or computed value must not`,
      blind.whole,
    );
  const owners = new Set(views.map(({ member }) => member.parent));
  for (const owner of owners) checkNoStandIn(analysis, owner);
  if (!hasModifier(field, ts.ModifierFlags.Private)) owners.add(subject.member.parent);
  for (const owner of owners) if (ts.isClassDeclaration(owner)) checkExports(codebase, owner, []);
  checkNotNamedInSpecs(
    analysis,
    [subject, ...views].map(({ member }) => member),
  );
  return {
    subject,
    creation,
    repeats: mayRepeat && streams.length > 0,
    writes,
    reads,
    derivations,
    views,
  };
}
