import ts from 'typescript';
import { heirMayRelease, runsOnlyOnDestroy } from '../components/destruction';
import { importOf, isExport } from '../syntax/imports';
import { usesOfMember } from '../syntax/members';
import {
  accessOn,
  accessedName,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
} from '../syntax/nodes';
import type { StreamContext } from './context';
import type { Bound } from './frames';
import { SUBJECT_CLASSES } from './subjects';

/** Whether a `takeUntil` notifier is sure to emit by the time that the owner is destroyed. */
export type Firing = 'fires' | 'silent' | 'unknown';

const MAX_DEPTH = 8;

function any(firings: readonly Firing[]): Firing {
  if (firings.includes('fires')) return 'fires';
  return firings.length > 0 && firings.every((firing) => firing === 'silent')
    ? 'silent'
    : 'unknown';
}

/** `complete()` is not enough: `takeUntil` waits for a value. */
function firingOfOwnSubject({ destruction, owner, resolver }: StreamContext, name: string): Firing {
  const uses = destruction.usesOf(name).map((use) => {
    const access = accessOn(use);
    return access && accessedName(access);
  });
  if (uses.some((member) => member === 'next' || member === 'emit')) return 'fires';
  const isHandedOn = uses.includes(undefined);
  const mayFire =
    isHandedOn || destruction.reachesAnyField || heirMayRelease(resolver, owner.node, name);
  return mayFire ? 'unknown' : 'silent';
}

function mayFireBeforeDestroy(
  { resolver }: StreamContext,
  holder: ts.ClassLikeDeclaration,
  name: string,
): boolean {
  return resolver
    .lineage(holder)
    .flatMap((node) => usesOfMember(node, name))
    .some((use) => {
      const access = accessOn(use);
      return (
        !!access && ['next', 'emit'].includes(accessedName(access) ?? '') && !runsOnlyOnDestroy(use)
      );
    });
}

export function firingOf(context: StreamContext, bound: Bound, depth = 0): Firing {
  const { node, frame } = bound;
  const firingAt = (next: ts.Expression): Firing =>
    firingOf(context, { node: unwrap(next), frame }, depth + 1);
  if (depth > MAX_DEPTH) return 'unknown';

  const method = methodCall(node);
  if (method?.name === 'asObservable' || method?.name === 'pipe') {
    const firing = firingAt(method.receiver);
    return method.name === 'pipe' && firing === 'silent' ? 'unknown' : firing;
  }
  if (ts.isCallExpression(node)) {
    const imported = importOf(node.expression);
    if (isExport(imported, 'rxjs', 'merge', 'race')) return any(node.arguments.map(firingAt));
    if (isExport(imported, 'rxjs', 'timer', 'interval')) return 'fires';
  }

  const values =
    context.frames
      .follow(bound)
      ?.flatMap((value) => (typeof value === 'function' ? [] : [value])) ?? [];
  const isSubject =
    values.length > 0 &&
    values.every(({ node: value }) => {
      const imported = ts.isNewExpression(value) ? importOf(value.expression) : undefined;
      return (
        isExport(imported, 'rxjs', ...SUBJECT_CLASSES) ||
        isExport(imported, '@angular/core', 'EventEmitter')
      );
    });
  const name = isMemberAccess(node) && isThis(node.expression) ? accessedName(node) : undefined;
  if (isSubject && name !== undefined && frame.self) {
    const isOwn = frame.self === context.owner.node;
    // Destruction never comes for a longer-lived service, and not yet for a living owner.
    if (frame.scope === 'longer' || (isOwn && context.ignoresDestruction))
      return mayFireBeforeDestroy(context, frame.self, name) ? 'unknown' : 'silent';
    if (isOwn) return firingOfOwnSubject(context, name);
  }
  return any(values.map((value) => firingOf(context, value, depth + 1)));
}
