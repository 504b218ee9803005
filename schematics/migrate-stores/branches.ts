import ts from 'typescript';
import { Obstacle, orObstacle } from '../../model/project/obstacles';
import { isPublic } from '../../model/syntax/members';
import { type MemberAccess, callOf, isMemberAccess, isThis } from '../../model/syntax/nodes';
import { isSpec } from '../shared/migration/codebase';
import type { Analysis } from './analysis';
import { type Holder, checkHoldsOneValue, holderOfValue, pinOn } from './holders';
import { type Use, nameOf } from '../shared/migration/members';
import { checkShare } from './sharing';
import { type Snapshot, snapshotOf } from './snapshots';
import { type Stream, checkCanBeComputed, isIdentity, streamFrom } from './streams';
import { type Binding, bindingOf, obstacleAt } from './template-uses';
import type { TemplateUse } from './templates';

/** A member that holds the subject or a stream of it, with all its uses. */
export interface Branch {
  readonly holder: Holder;
  /** How it comes from the branch above. The subject has none. */
  readonly stream?: Stream;
  /** What it emits. */
  readonly type: ts.Type;
  /** Its values are the subject's own. */
  readonly isUnchanged: boolean;
  /** A `filter` holds back its first value, so that `| async` gives `null` for a while. */
  readonly startsEmpty: boolean;
  readonly children: Branch[];
  readonly bindings: Binding[];
  /** Its streams that end in `toSignal`. */
  readonly ends: Stream[];
  readonly snapshots: Snapshot[];
  /** The uses for which it has to stay a stream. */
  readonly needs: Obstacle[];
}

export function withDescendants(branch: Branch): Branch[] {
  return [branch, ...branch.children.flatMap(withDescendants)];
}

/** `items$ = this.subject.asObservable()`, for which the subject's view can stand. */
export function isAlias(root: Branch, branch: Branch): boolean {
  const { stream, holder, type } = branch;
  return (
    !!stream &&
    root.children.includes(branch) &&
    isIdentity(stream) &&
    isThis(stream.source.expression) &&
    holder.member.parent === root.holder.member.parent &&
    type === root.type
  );
}

/** The field or getter through which the class offers the subject's values to all. */
export function offerOf(root: Branch): Holder['member'] | undefined {
  return [root, ...root.children.filter((child) => isAlias(root, child))]
    .map(({ holder }) => holder.member)
    .find((member) => isPublic(member) && !ts.isMethodDeclaration(member));
}

export function emittedBy({ checker }: Analysis['codebase'], stream: ts.Type): ts.Type {
  return checker.getTypeArguments(stream as ts.TypeReference)[0] ?? checker.getAnyType();
}

/** A branch whose uses are not followed yet. Throws if the member may come to hold something else. */
export function startBranch(
  analysis: Analysis,
  holder: Holder,
  origin: Pick<Branch, 'stream' | 'isUnchanged' | 'startsEmpty'>,
): Branch {
  checkHoldsOneValue(analysis, holder);
  const { checker } = analysis.codebase;
  const declared = checker.getTypeAtLocation(holder.member);
  const stream = declared.getCallSignatures()[0]?.getReturnType() ?? declared;
  const pin = pinOn(analysis, holder);
  return {
    ...origin,
    holder,
    type: emittedBy(analysis.codebase, stream),
    children: [],
    bindings: [],
    ends: [],
    snapshots: [],
    needs: pin ? [pin] : [],
  };
}

/** Runs `follow`, and takes what is in its way for a use that needs the stream. */
export function attempt({ needs }: Branch, follow: () => void): void {
  const obstacle = orObstacle(follow);
  if (obstacle instanceof Obstacle) needs.push(obstacle);
}

/** Throws unless the use surely reaches the member, and no mock's. */
export function accessOf(
  { standIns }: Analysis,
  { holder: { member } }: Branch,
  { node, isCertain }: Use,
): MemberAccess {
  const name = nameOf(member);
  if (!isCertain)
    throw new Obstacle(`\`${name}\` may be reached through \`any\` or another type`, node);
  if (!isMemberAccess(node)) throw new Obstacle(`\`${name}\` is destructured`, node);
  const standIn = isThis(node.expression) ? undefined : standIns.seenFrom(member, node);
  if (standIn)
    throw new Obstacle(
      `a mock or another class may stand in for the one that has \`${name}\``,
      standIn,
    );
  return node;
}

export function followTemplateUse(analysis: Analysis, branch: Branch, use: TemplateUse): void {
  const { holder, type, stream } = branch;
  const binding = bindingOf(analysis, holder, use, type);
  const name = nameOf(holder.member);
  if (stream && binding.kind !== 'pipe')
    throw obstacleAt(use, `a template uses \`${name}\` without \`| async\``);
  const users = use.read.path?.length === 0 ? [] : use.template.components;
  const [standIn] = users.flatMap((user) => analysis.standIns.seenFrom(holder.member, user) ?? []);
  if (standIn)
    throw new Obstacle(
      `a mock or another class may stand in for the one that has \`${name}\``,
      standIn,
    );
  branch.bindings.push(binding);
}

/** Follows a use of the branch as a stream. `writes` are all values that the subject is given, if they are known. */
export function followStream(
  analysis: Analysis,
  branch: Branch,
  source: MemberAccess,
  writes: readonly ts.Expression[] | undefined,
): void {
  const { codebase, members, templates } = analysis;
  const { member } = branch.holder;
  const call = ts.isMethodDeclaration(member) ? callOf(source) : undefined;
  if (ts.isMethodDeclaration(member) && !call)
    throw new Obstacle(`\`${nameOf(member)}\` is used as a value`, source);
  const snapshot = isSpec(source) && !branch.startsEmpty ? snapshotOf(source, call) : undefined;
  if (snapshot) {
    branch.snapshots.push(snapshot);
    return;
  }

  const stream = streamFrom(codebase, source, call, branch.isUnchanged ? writes : undefined);
  if (stream.join ?? (stream.isSignal ? stream.projections.length > 0 : !isIdentity(stream)))
    checkCanBeComputed(codebase, stream);
  const startsEmpty = branch.startsEmpty || !!stream.test;
  const isMapped = stream.projections.length > 0 || !!stream.join;
  if ((branch.startsEmpty && isMapped) || (startsEmpty && stream.isSignal))
    throw new Obstacle(
      'it goes on from a `filter`, where a signal would pass on `null`',
      stream.whole,
    );
  if (stream.isSignal) {
    if (stream.join) analysis.joins.enter(stream.join);
    branch.ends.push(stream);
    return;
  }

  const holder = holderOfValue(analysis, stream.whole);
  if (!holder) throw new Obstacle('it is handed to code that needs an Observable', stream.whole);
  const isUnchanged = branch.isUnchanged && !startsEmpty && !isMapped;
  const child = startBranch(analysis, holder, { stream, isUnchanged, startsEmpty });
  for (const use of members.usesOf(holder.member)) {
    if (use.node !== holder.target)
      attempt(child, () => {
        followStream(analysis, child, accessOf(analysis, child, use), writes);
      });
  }
  for (const use of templates.usesOf(holder.member)) {
    attempt(child, () => {
      followTemplateUse(analysis, child, use);
    });
  }
  if (stream.share) checkShare(analysis, withDescendants(child), stream.share);
  if (stream.join) analysis.joins.enter(stream.join);
  branch.children.push(child);
}
