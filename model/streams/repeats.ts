import ts from 'typescript';
import { type Owner, ownerAt } from '../components/owners';
import type { Resolver } from '../project/resolver';
import { methodCall, unwrap } from '../syntax/nodes';
import type { EndlessSource } from './lifetime';
import { type Action, actionIn, isOneOff, mayLeave } from './one-off-actions';
import { releaseOf } from './releases';
import { Streams } from './streams';

export interface Repeat {
  readonly action: Action;
  readonly source: EndlessSource;
}

const MAKES_STATE = /\b(new (Behavior|Replay)Subject|toObservable)\b/;

/**
 * State gives its present value at once, which is all that an action wants of it. One who
 * subscribes to events, such as a timer or a socket, means to wait for them.
 */
function holdsState({ label, node }: EndlessSource): boolean {
  return /^(Component)?Store\b/.test(label) || MAKES_STATE.test(node.getText());
}

const PROGRESS = /status|progress|complete|finish|\bdone\b/i;

/** Code that acts once a job has got far enough means to follow it until then. */
function awaitsProgress({ node }: Action, subscribe: ts.CallExpression): boolean {
  return !!ts.findAncestor(node, (outer) =>
    outer === subscribe
      ? 'quit'
      : ts.isIfStatement(outer) && PROGRESS.test(outer.expression.getText()),
  );
}

/** The pipes that are written at the subscription itself. */
function stagesAt(stream: ts.Expression): { source: ts.Expression; operators: ts.Expression[] } {
  const node = unwrap(stream);
  const method = methodCall(node);
  if (method?.name !== 'pipe' || !ts.isCallExpression(node)) return { source: node, operators: [] };
  const { source, operators } = stagesAt(method.receiver);
  return { source, operators: [...operators, ...node.arguments] };
}

/** The one-off action that this subscription runs again whenever some state changes. */
export function repeatOf(
  resolver: Resolver,
  subscribe: ts.CallExpression,
  stream: ts.Expression,
): Repeat | undefined {
  const member = ts.findAncestor(subscribe, (node) => ts.isClassLike(node.parent));
  if (!member || !ts.isClassElement(member) || !ts.isClassLike(member.parent)) return undefined;
  if (!isOneOff(resolver, member)) return undefined;
  const owner: Owner = ownerAt(subscribe) ?? { node: member.parent, kind: 'service' };
  const whileAlive = Streams.for(resolver, owner, 'while alive');
  const lifetime = whileAlive.lifetimeOf(stream);
  if (lifetime.kind !== 'endless' || lifetime.pinnedBy || !holdsState(lifetime.source))
    return undefined;

  // What comes before the state is switched to runs only once.
  const { source, operators } = stagesAt(stream);
  const repeated = operators.slice(
    operators.findLastIndex(
      (_, count) => whileAlive.lifetimeOf(source, operators.slice(0, count)).kind !== 'endless',
    ) + 1,
  );
  const code = [...repeated, ...subscribe.arguments];
  const action = actionIn(resolver, code);
  if (!action || awaitsProgress(action, subscribe)) return undefined;
  if (releaseOf(whileAlive, subscribe) !== 'kept') return undefined;

  // Leaving the page or closing the dialog ends a subscription that is released on destroy.
  const streams = Streams.for(resolver, owner);
  const outlivesOwner = (): boolean =>
    releaseOf(streams, subscribe) === 'kept' && streams.lifetimeOf(stream).kind === 'endless';
  return !mayLeave(resolver, code) || outlivesOwner()
    ? { action, source: lifetime.source }
    : undefined;
}
