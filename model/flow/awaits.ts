import ts from 'typescript';
import { type FunctionNode, hasModifier, walk } from '../syntax/nodes';

function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

function leaves(node: ts.Node): boolean {
  const last = ts.isBlock(node) || ts.isCaseClause(node) ? node.statements.at(-1) : node;
  return !!last && (ts.isReturnStatement(last) || ts.isThrowStatement(last));
}

/** Whether control can go from `earlier` on to `later`, which comes after it in the text. */
export function flowsTo(earlier: ts.Node, later: ts.Node): boolean {
  let branch = earlier;
  for (; !contains(branch.parent, later); branch = branch.parent) {
    if (leaves(branch) && !ts.isTryStatement(branch.parent)) return false;
  }
  const fork = branch.parent;
  if (ts.isTryStatement(fork)) return true;
  if (ts.isIfStatement(fork)) return branch === fork.expression;
  if (ts.isConditionalExpression(fork)) return branch === fork.condition;
  return !ts.isCaseBlock(fork) && !leaves(branch);
}

/** Whether some path through `fn` waits for a promise before it evaluates `node`. */
export function followsAwait(node: ts.Node, fn: FunctionNode): boolean {
  if (!hasModifier(fn, ts.ModifierFlags.Async)) return false;
  let follows = false;
  walk(fn.body, (other) => {
    if (follows || other.pos >= node.end || ts.isFunctionLike(other)) return false;
    const pause = ts.isForOfStatement(other) && other.awaitModifier ? other.expression : other;
    if (pause !== other || ts.isAwaitExpression(other)) {
      follows = pause.end < node.end && flowsTo(pause, node);
    }
    return true;
  });
  return follows;
}
