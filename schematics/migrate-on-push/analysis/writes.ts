import ts from 'typescript';
import { enclosingFunction } from '../../../model/flow/callers';
import { isAssignment, withWrappers, writtenTarget } from '../../../model/syntax/nodes';

/** The expression that writes to a use of a field, also by destructuring. */
export function writeTo(use: ts.Node): ts.Node | undefined {
  let target = withWrappers(use);
  if (writtenTarget(target.parent) === use) return target.parent;
  const isPattern = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node) ||
    ts.isSpreadElement(node);
  while (isPattern(target.parent)) target = target.parent;
  return isAssignment(target.parent) && target.parent.left === target ? target.parent : undefined;
}

/** Whether the write is to a component that the same run has just made, and that no check has reached yet. */
export function followsCreation(write: ts.Node): boolean {
  const fn = enclosingFunction(write);
  const before = fn ? write.getSourceFile().text.slice(fn.pos, write.pos) : '';
  const since = before
    .split(/\.open\w*[(<]|\.attach\w*\(|\bcreateComponent\b/)
    .slice(1)
    .at(-1);
  return since !== undefined && !/\bawait\b|detectChanges/.test(since);
}
