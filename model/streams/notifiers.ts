import ts from 'typescript';
import { importOf, isExport } from '../syntax/imports';
import {
  accessOn,
  accessedName,
  hasModifier,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
} from '../syntax/nodes';
import type { Bound } from './frames';
import type { Streams } from './streams';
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
function firingOfOwnSubject(
  { destruction, owner }: Streams,
  name: string,
  declaration: ts.Declaration,
): Firing {
  const uses = destruction.usesOf(name).map((use) => {
    const access = accessOn(use);
    return access && accessedName(access);
  });
  if (uses.some((member) => member === 'next' || member === 'emit')) return 'fires';
  const isHandedOn = uses.includes(undefined);
  const subclassMayFire =
    hasModifier(owner.node, ts.ModifierFlags.Abstract) &&
    !hasModifier(declaration, ts.ModifierFlags.Private) &&
    !name.startsWith('#');
  return isHandedOn || subclassMayFire || destruction.reachesAnyField ? 'unknown' : 'silent';
}

export function firingOf(streams: Streams, bound: Bound, depth = 0): Firing {
  const { node, frame } = bound;
  const firingAt = (next: ts.Expression): Firing =>
    firingOf(streams, { node: unwrap(next), frame }, depth + 1);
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
    streams.frames
      .follow(bound)
      ?.flatMap((value) => (typeof value === 'function' ? [] : [value])) ?? [];
  const declaration = streams.frames.declarationOf(bound);
  const isOwnField =
    isMemberAccess(node) && isThis(node.expression) && frame.self === streams.owner.node;
  const isSubject =
    values.length > 0 &&
    values.every(({ node: value }) => {
      const imported = ts.isNewExpression(value) ? importOf(value.expression) : undefined;
      return (
        isExport(imported, 'rxjs', ...SUBJECT_CLASSES) ||
        isExport(imported, '@angular/core', 'EventEmitter')
      );
    });
  if (isOwnField && isSubject && declaration)
    return firingOfOwnSubject(streams, accessedName(node) ?? '', declaration);
  return any(values.map((value) => firingOf(streams, value, depth + 1)));
}
