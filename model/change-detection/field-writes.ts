import ts from 'typescript';
import { hasOtherDecorator } from '../components/classes';
import type { Resolver } from '../project/resolver';
import { type Member, classOfThis } from '../syntax/members';
import { accessedName, isMemberAccess, isThis, writtenTarget } from '../syntax/nodes';
import { changesData, mutationAt } from '../values/mutations';
import { shapeOfDeclaration } from '../values/shapes';
import { traceValue } from '../values/value-paths';

/** An assignment to a component's plain field, or a change in place of the data in it. */
export interface FieldWrite {
  readonly field: string;
  /** For a change in place, the innermost member that it names. */
  readonly part?: string;
}

function ownName(node: ts.Node): string | undefined {
  return isMemberAccess(node) && isThis(node.expression) && classOfThis(node)
    ? accessedName(node)
    : undefined;
}

/** Another library's decorator may turn a field into a setter that marks the view. */
function isPlain(member: Member | undefined): member is Member {
  if (!member || !(ts.isPropertyDeclaration(member) || ts.isParameter(member))) return false;
  return !hasOtherDecorator(member);
}

export function fieldWriteAt(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  node: ts.Node,
): FieldWrite | undefined {
  const target = writtenTarget(node);
  // Of `[this.a, this.b] = …`, the first field stands for all.
  const targets = target && ts.isArrayLiteralExpression(target) ? target.elements : [target];
  const assigned = targets.map((one) => one && ownName(one)).find(Boolean);
  const mutation = assigned === undefined ? mutationAt(node) : undefined;
  const path = mutation && traceValue(mutation.object, ownName);
  const field = assigned ?? path?.root;
  if (field === undefined) return undefined;
  const member = resolver.findMember(component, field);
  if (!isPlain(member)) return undefined;
  if (!mutation || !path) return { field };

  let shape = shapeOfDeclaration(resolver, member);
  const shapes = [shape, ...path.steps.map(({ name }) => (shape = shape.child(name)))];
  const data = {
    ...mutation,
    kinds: target ? [...mutation.kinds, 'unknown' as const] : mutation.kinds,
  };
  if (!changesData(data, shapes)) return undefined;
  const last = target && isMemberAccess(target) ? accessedName(target) : undefined;
  const names = [...path.steps.map(({ name }) => name), last === 'length' ? undefined : last];
  return { field, part: names.findLast((name) => name !== undefined) };
}
