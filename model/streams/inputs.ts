import ts from 'typescript';
import { inputNameOf } from '../components/bindings';
import { declaredSignalReadBy } from '../signals/signals';
import { accessedName, declaredName, isMemberAccess, isThis, unwrap } from '../syntax/nodes';
import { valuesBoundTo } from '../templates/bound-values';
import { placementsOf } from '../templates/placements';
import type { StreamContext } from './context';
import type { Bound } from './frames';
import { type Lifetime, type Scope, UNKNOWN, endless, longest } from './lifetime';

/** An input of the owner. */
export interface Input {
  readonly member: ts.Declaration;
  /** As templates spell it. */
  readonly name: string;
}

function memberRead({ resolver, frames }: StreamContext, bound: Bound): ts.Declaration | undefined {
  const { node, frame } = bound;
  if (ts.isIdentifier(node)) {
    const parameter = frames.declarationOf(bound);
    return parameter && ts.isParameter(parameter) && ts.isSetAccessor(parameter.parent)
      ? parameter.parent
      : undefined;
  }
  const access = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  if (!isMemberAccess(access)) return undefined;
  const change = unwrap(access.expression);
  if (accessedName(access) === 'currentValue' && isMemberAccess(change))
    return frame.self && resolver.findMember(frame.self, accessedName(change) ?? '');
  if (!isThis(access.expression)) return undefined;
  const member = frames.declarationOf({ node: access, frame });
  // A getter leads to its setter's parameter by itself.
  if (!member || !ts.isPropertyDeclaration(member)) return undefined;
  const isSignal =
    !!member.initializer && ts.isCallExpression(node) && !!declaredSignalReadBy(resolver, node);
  return node === access || isSignal ? member : undefined;
}

/** The input whose value an expression is: a field, a signal's value, a setter's parameter or a change. */
export function inputAt(context: StreamContext, bound: Bound): Input | undefined {
  const { self, scope } = bound.frame;
  const isOwner =
    self && scope === 'owned' && context.resolver.lineage(self).includes(context.owner.node);
  const member = isOwner ? memberRead(context, bound) : undefined;
  const name = member && inputNameOf(member);
  return member && name !== undefined ? { member, name } : undefined;
}

/** How long the object that comes through an input lives. */
export function scopeOfInput(context: StreamContext, { name }: Input): Scope {
  const { resolver, owner } = context;
  const { placements, isComplete } = placementsOf(resolver, owner.node);
  // Then code creates it, as for a dialog, and that code goes on without it.
  if (placements.length === 0) return isComplete ? 'longer' : 'unknown';
  const scopes = new Set<Scope>();
  for (const { host, expression, outlastsElement, isSibling } of valuesBoundTo(
    resolver,
    owner.node,
    name,
  )) {
    if (outlastsElement) return 'longer';
    if (!expression) scopes.add(isSibling ? 'owned' : 'unknown');
    else
      scopes.add(
        context.inHost(host, 'unknown', (outer, frame) =>
          outer.scopeOf({ node: unwrap(expression), frame }),
        ),
      );
    if (scopes.has('longer')) return 'longer';
  }
  return scopes.has('owned') && scopes.size === 1 ? 'owned' : 'unknown';
}

/** The lifetime of the streams that templates bind to an input. */
export function lifetimeOfInput(context: StreamContext, { member, name }: Input): Lifetime {
  const lifetimes = valuesBoundTo(context.resolver, context.owner.node, name).map(
    ({ host, expression, outlastsElement }): Lifetime => {
      if (!expression) return UNKNOWN;
      const given = context.inHost(host, UNKNOWN, (outer, frame) =>
        outer.of({ node: unwrap(expression), frame }),
      );
      const lasts = given.kind === 'endless' || (given.kind === 'owned' && outlastsElement);
      return lasts
        ? { ...endless(declaredName(member) ?? name, host.name ?? host), mayWrite: given.mayWrite }
        : given;
    },
  );
  return lifetimes.length > 0 ? longest(lifetimes) : UNKNOWN;
}
