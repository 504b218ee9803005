import ts from 'typescript';
import type { Owner } from '../components/owners';
import type { Resolver } from '../project/resolver';
import { accessedName, isAssignment, isMemberAccess, isThis, withWrappers } from '../syntax/nodes';
import { mayBeRxjsSubscribe } from './custom-sources';
import type { EndlessSource } from './lifetime';
import { isLeftAloneUntilDestroy, releaseOf } from './releases';
import { isRerunByEffect, runsRepeatedly } from './reruns';
import { Streams } from './streams';

/**
 * - `leak`: nothing releases it.
 * - `pinned`: a `shareReplay` stays subscribed whatever is released after it.
 * - `overwritten`: its field is released on destroy, but by then holds a later one.
 * - `piled`: it is released on destroy, but an effect adds another at each run.
 * - `unknown`: nothing releases it, and its stream cannot be shown to end.
 */
export type Leak =
  | { readonly kind: 'leak' | 'overwritten' | 'piled'; readonly source: EndlessSource }
  | { readonly kind: 'pinned'; readonly source: EndlessSource; readonly pin: ts.Node }
  | { readonly kind: 'unknown' };

/** The assignment `this.<name> = <subscribe>`. */
function fieldAssignment(subscribe: ts.Node): { name: string; statement: ts.Node } | undefined {
  const { parent } = withWrappers(subscribe);
  if (!isAssignment(parent) || parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken)
    return undefined;
  const name =
    isMemberAccess(parent.left) && isThis(parent.left.expression)
      ? accessedName(parent.left)
      : undefined;
  return name === undefined ? undefined : { name, statement: parent.parent };
}

/** Whether a later statement of the same block gives the field another value. */
function isAssignedAgain(name: string, statement: ts.Node): boolean {
  const siblings = ts.isBlock(statement.parent) ? statement.parent.statements : [];
  return siblings.some(
    (later) =>
      later.pos >= statement.end &&
      ts.isExpressionStatement(later) &&
      isAssignment(later.expression) &&
      fieldAssignment(later.expression.right)?.name === name,
  );
}

/** How the subscription that `subscribe` makes to `stream` leaks, provided that its owner is ever destroyed. */
export function leakOf(
  resolver: Resolver,
  owner: Owner,
  subscribe: ts.CallExpression,
  stream: ts.Expression,
): Leak | undefined {
  const streams = Streams.for(resolver, owner);
  const whileAlive = Streams.for(resolver, owner, 'while alive');
  const release = releaseOf(streams, subscribe);
  const field = release === 'released' ? fieldAssignment(subscribe) : undefined;
  const isOverwritten =
    !!field &&
    isLeftAloneUntilDestroy(streams, field.name) &&
    (isAssignedAgain(field.name, field.statement) ||
      runsRepeatedly(resolver, subscribe, (outer) =>
        ['endless', 'owned'].includes(whileAlive.lifetimeOf(outer).kind),
      ));

  const lifetime =
    release === 'kept' || isOverwritten || streams.mayPin ? streams.lifetimeOf(stream) : undefined;
  if (lifetime?.kind === 'endless') {
    const { source, pinnedBy } = lifetime;
    if (pinnedBy) return { kind: 'pinned', source, pin: pinnedBy };
    if (release === 'kept' || isOverwritten)
      return { kind: isOverwritten ? 'overwritten' : 'leak', source };
  }
  if (lifetime?.kind === 'unknown' && release === 'kept')
    return mayBeRxjsSubscribe(resolver, subscribe) ? { kind: 'unknown' } : undefined;

  const mayPile =
    subscribe.getSourceFile().text.includes('ffect(') && isRerunByEffect(resolver, subscribe);
  const piled =
    mayPile && releaseOf(whileAlive, subscribe) === 'kept'
      ? whileAlive.lifetimeOf(stream)
      : undefined;
  return piled?.kind === 'endless' ? { kind: 'piled', source: piled.source } : undefined;
}
