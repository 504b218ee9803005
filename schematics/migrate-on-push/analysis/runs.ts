import ts from 'typescript';
import { followsAwait } from '../../../model/flow/awaits';
import { runsNow } from '../../../model/flow/callback-timing';
import { enclosingFunction } from '../../../model/flow/callers';
import type { FunctionNode } from '../../../model/syntax/nodes';
import type { Index } from './workspace-index';

/** The function whose run `node` is part of, or `late` if it waits first. Nothing, for an initializer. */
export function runAround(facts: Index, node: ts.Node): FunctionNode | 'late' | undefined {
  const fn = enclosingFunction(node);
  if (!fn) return undefined;
  const loop = ts.findAncestor(node, (outer) =>
    outer === fn ? 'quit' : ts.isIterationStatement(outer, false),
  );
  if (followsAwait(node, fn) || (loop && /\bawait\b/.test(loop.getText())) || fn.asteriskToken)
    return 'late';
  return runsNow(facts.codebase.resolver, fn) ? runAround(facts, fn) : fn;
}
