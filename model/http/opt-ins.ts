import ts from 'typescript';
import { type BranchChoice, walkBranches } from '../flow/branches';
import { type Truth, truthOf, truthOfComparison } from '../flow/truth';
import type { Resolver } from '../project/resolver';
import { lastNameOf } from '../syntax/names';
import { type FunctionNode, isMemberAccess, methodCall } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { labelOf } from './credentials';

const MAX_DEPTH = 8;
/** Requests to any host have these, so they ask for nothing. */
const ORDINARY_HEADER = /^(accept|content)(-|$)/i;

/** What an expression gives for a request that its caller has not marked in any way. */
function unmarkedValueOf(
  resolver: Resolver,
  expression: ts.Expression,
): 'false' | 'null' | undefined {
  const { value } = resolver.originOf(expression);
  if (isMemberAccess(value) && lastNameOf(value) === 'withCredentials') return 'false';
  const method = methodCall(value);
  const key = ts.isCallExpression(value) ? value.arguments[0] : undefined;
  if (!method || !key || !['headers', 'params'].includes(lastNameOf(method.receiver) ?? ''))
    return undefined;
  if (ORDINARY_HEADER.test(labelOf(resolver, key))) return undefined;
  if (method.name === 'has') return 'false';
  return method.name === 'get' ? 'null' : undefined;
}

function truthWhenUnmarked(resolver: Resolver, test: ts.Expression, depth = 0): Truth {
  if (depth > MAX_DEPTH) return undefined;
  return truthOf(test, (operand) => {
    if (unmarkedValueOf(resolver, operand)) return false;
    const { value } = resolver.originOf(operand);
    if (value !== operand) return truthWhenUnmarked(resolver, value, depth + 1);
    if (!ts.isBinaryExpression(operand)) return undefined;
    return truthOfComparison(operand, (subject, other) => {
      const given = unmarkedValueOf(resolver, subject);
      if (!given) return undefined;
      return isGlobal(other, 'undefined') ? undefined : given === other.getText();
    });
  });
}

function codeRunBy(resolver: Resolver, start: FunctionNode, takes: BranchChoice): Set<ts.Node> {
  const reached = new Set<ts.Node>();
  const visit = (node: ts.Node): boolean => {
    if (reached.has(node)) return false;
    reached.add(node);
    const helper = ts.isCallExpression(node) ? resolver.functionOf(node.expression) : undefined;
    if (helper) walkBranches(helper.body, takes, visit);
    return true;
  };
  walkBranches(start.body, takes, visit);
  return reached;
}

/** Whether the interceptor runs that code only for requests that ask by a header, a parameter or `withCredentials`. */
export function isOptedInto(resolver: Resolver, interceptor: FunctionNode, code: ts.Node): boolean {
  const optional = resolver.remember(isOptedInto, interceptor, () => {
    const unasked = codeRunBy(
      resolver,
      interceptor,
      (test, outcome) => !test || truthWhenUnmarked(resolver, test) !== !outcome,
    );
    return [...codeRunBy(resolver, interceptor, () => true)].filter((node) => !unasked.has(node));
  });
  return optional.includes(code);
}
