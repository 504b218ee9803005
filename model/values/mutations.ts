import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { MUTATING_METHODS } from '../syntax/arrays';
import { asCallTo } from '../syntax/imports';
import { isMemberAccess, methodCall, writtenTarget } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { type Shape, type ShapeKind, kindAt } from './shapes';
import type { ValuePath } from './value-paths';

/** Code that looks as if it changes an object in place. */
export interface Mutation {
  readonly object: ts.Expression;
  /** How it is done, for a message: "`push()`" or "This assignment". */
  readonly description: string;
  /** The kinds of object on which it really is a change. */
  readonly kinds: readonly ShapeKind[];
}

/** The ESLint selector of every node that `mutationAt` can accept. */
export const MUTATION_SELECTOR =
  'CallExpression, AssignmentExpression, UpdateExpression, UnaryExpression';

const COLLECTION_METHODS = new Set(['add', 'clear', 'delete', 'set']);
const DATE_SETTER = /^set(UTC)?(FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time)$/;
const HAS_MEMBERS: readonly ShapeKind[] = ['array', 'record'];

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
export function changesData(
  resolver: Resolver,
  mutation: Mutation,
  path: ValuePath<unknown>,
  rootShape: Shape,
): boolean {
  let shape = rootShape;
  let kind = kindAt(resolver, path.rootNode, shape);
  for (const step of path.steps) {
    if (kind === 'handle') return false;
    shape = shape.child(step.name);
    kind = kindAt(resolver, step.node, shape);
  }
  // A member of an imported model is only assumed to be a record, and may well be an array.
  const isAssumed = kind === 'record' && path.steps.length > 0 && shape.child(undefined) === shape;
  const isUnchecked = isAssumed && !resolver.typeOf(mutation.object);
  return mutation.kinds.includes(kind) || (isUnchecked && mutation.kinds.includes('unknown'));
}
