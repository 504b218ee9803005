import ts from 'typescript';
import { asCallTo } from '../../model/syntax/imports';
import { accessOn, accessedName, callOf, callReceiving } from '../../model/syntax/nodes';
import { isSpec } from '../shared/migration/codebase';
import type { Analysis } from './analysis';
import { emittedBy } from './branches';
import { type Member, nameOf } from '../shared/migration/members';

const EVENT_NAME =
  /(refresh|reload|trigger|event|click|destroy(ed)?|changed|updated)s?(Subject|Source)?\$?$/i;

function callsOn(use: ts.Node, method: string): ts.CallExpression[] {
  const access = accessOn(use);
  const call = access && callOf(access);
  if (!call) return [];
  return [...(accessedName(access) === method ? [call] : []), ...callsOn(call, method)];
}

/** Why a BehaviorSubject tells that something happened, if it does, and does not hold state. */
export function eventSignOf(
  { codebase, members, templates }: Analysis,
  member: Member,
): string | undefined {
  const type = emittedBy(codebase, codebase.checker.getTypeAtLocation(member));
  const isEmpty = ({ flags }: ts.Type): boolean =>
    !!(flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Null));
  if ((type.isUnion() ? type.types : [type]).every(isEmpty)) return 'it carries no value';

  const uses = members
    .usesOf(member)
    .flatMap(({ node, isCertain }) => (isCertain && !isSpec(node) ? [node] : []));
  // A member such as `items$` that hands the subject out.
  const exposed = uses.flatMap((use) => {
    const holder = ts.findAncestor(use, ts.isClassElement);
    return holder && !ts.isMethodDeclaration(holder) && callsOn(use, 'asObservable').length > 0
      ? [holder as Member]
      : [];
  });
  const isRead = uses.some((use) => /^(value|getValue)$/.test(accessedNameOn(use)));
  if (
    isRead ||
    [member, ...exposed].some((one) => templates.usesOf(one).some(({ read }) => !read.isInListener))
  )
    return undefined;

  const streams = [
    ...uses,
    ...exposed.flatMap((one) => members.usesOf(one).map(({ node }) => node)),
  ];
  const operators = streams
    .flatMap((use) => callsOn(use, 'pipe'))
    .flatMap((pipe) => [...pipe.arguments]);
  if (streams.some((use) => asCallTo(callReceiving(use), 'rxjs', 'takeUntil')))
    return 'it ends other streams';
  if (operators.some((operator) => asCallTo(operator, 'rxjs', 'skip')))
    return 'a subscriber skips its current value';
  return EVENT_NAME.test(nameOf(member))
    ? 'it is named as an event, and nothing reads its current value'
    : undefined;
}

function accessedNameOn(use: ts.Node): string {
  const access = accessOn(use);
  return (access && accessedName(access)) ?? '';
}
