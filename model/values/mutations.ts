import ts from 'typescript';
import { alternativesOf } from '../syntax/alternatives';
import { MUTATING_METHODS } from '../syntax/arrays';
import { asCallTo } from '../syntax/imports';
import { memoize } from '../syntax/memoize';
import {
  accessedName,
  isAssignment,
  isMemberAccess,
  methodCall,
  unwrap,
  writtenTarget,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import type { Shape, ShapeKind } from './shapes';

/** Code that looks as if it changes an object in place. */
export interface Mutation {
  readonly object: ts.Expression;
  /** How it is done, for a message: "`push()`" or "This assignment". */
  readonly description: string;
  /** The kinds of object on which it really is a change. */
  readonly kinds: readonly ShapeKind[];
}

const COLLECTION_METHODS = new Set(['add', 'clear', 'delete', 'set']);
const DATE_SETTER = /^set(UTC)?(FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time)$/;
const FILLING_OPERATORS = [
  ts.SyntaxKind.QuestionQuestionEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
];
const HAS_MEMBERS: readonly ShapeKind[] = ['array', 'record'];

const CHANGING_CALL = new RegExp(
  `\\.(${[...MUTATING_METHODS, ...COLLECTION_METHODS].join('|')}|assign|${DATE_SETTER.source.slice(1, -1)})[(<?!]|moveItemInArray`,
);
/** A write to a member of anything but `this`. */
const MEMBER_WRITE =
  /(?:\.(?<!\bthis\.)[\w$#]+|\])[!)]*\s*(?:(?:[-+*/%&|^?]{0,2}|<<|>>>?)=(?![=>])(?<!\[\]\s*=)|\+\+|--)|(?:\+\+|--)[\w$]+[.([]|\bdelete\s/;

/** By its text, whether the file may change an object other than `this` in place. */
export const mayMutate = memoize(
  ({ text }: ts.SourceFile): boolean => CHANGING_CALL.test(text) || MEMBER_WRITE.test(text),
);

export function mutationAt(node: ts.Node): Mutation | undefined {
  const target = writtenTarget(node);
  if (target) {
    if (!isMemberAccess(target)) return undefined;
    const description = ts.isDeleteExpression(node) ? '`delete`' : 'This assignment';
    return { object: target.expression, description, kinds: HAS_MEMBERS };
  }
  const moved = asCallTo(node, '@angular/cdk/drag-drop', 'moveItemInArray')?.arguments[0];
  if (moved) return { object: moved, description: '`moveItemInArray()`', kinds: ['array'] };
  const method = methodCall(node);
  if (!method || !ts.isCallExpression(node)) return undefined;
  const { receiver, name } = method;
  const changes = (...kinds: ShapeKind[]): Mutation => ({
    object: receiver,
    description: `\`${name}()\``,
    kinds,
  });
  // These names are rare enough off arrays to trust when the type is out of sight.
  if (MUTATING_METHODS.has(name)) return changes('array', 'unknown');
  if (COLLECTION_METHODS.has(name)) return changes('collection');
  if (DATE_SETTER.test(name)) return changes('date');
  const [assignedTo] = node.arguments;
  return name === 'assign' && assignedTo && isGlobal(receiver, 'Object')
    ? { object: assignedTo, description: '`Object.assign()`', kinds: HAS_MEMBERS }
    : undefined;
}

/** Whether the mutation changes plain data, with no DOM node or other handle on the way to it. */
export function changesData({ kinds }: Mutation, shapes: readonly Shape[]): boolean {
  return (
    shapes.every(({ kind }) => kind !== 'handle') &&
    kinds.includes(shapes.at(-1)?.kind ?? 'unknown')
  );
}

/** Whether the write only fills a gap: `a.b ??= c`, `a.b = a.b || c`, or `a.b = c` under `if (!a.b)`. */
export function fillsGap(change: ts.Node): boolean {
  if (!isAssignment(change)) return false;
  if (FILLING_OPERATORS.includes(change.operatorToken.kind)) return true;
  const isTarget = (node: ts.Expression): boolean =>
    unwrap(node).getText().replaceAll('?.', '.') === change.left.getText();
  const [first, ...fallbacks] = alternativesOf(change.right);
  if (first && fallbacks.length > 0 && isTarget(first)) return true;
  const branch = ts.isBlock(change.parent.parent) ? change.parent.parent : change.parent;
  if (!ts.isIfStatement(branch.parent) || branch.parent.thenStatement !== branch) return false;
  return alternativesOf(branch.parent.expression).some((test) =>
    ts.isPrefixUnaryExpression(test)
      ? test.operator === ts.SyntaxKind.ExclamationToken && isTarget(test.operand)
      : ts.isBinaryExpression(test) &&
        /^===? (undefined|null)$/.test(`${test.operatorToken.getText()} ${test.right.getText()}`) &&
        isTarget(test.left),
  );
}

/** Whether the write is to a note that code keeps on an object for itself: `a._b`, or `a['b']` past its type. */
export function writesNote(change: ts.Node): boolean {
  const target = writtenTarget(change);
  if (!target || !isMemberAccess(target)) return false;
  const name = accessedName(target);
  return name !== undefined && (name.startsWith('_') || ts.isElementAccessExpression(target));
}
