import ts from 'typescript';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  holderOf,
  isFunction,
  methodCall,
  withWrappers,
} from '../syntax/nodes';
import { isGlobal, referencesTo } from '../syntax/scope';
import { mentionsOf } from './callers';

const ROUTE_LOADERS = ['loadChildren', 'loadComponent'];
const MAX_DEPTH = 16;

function isCaught(node: ts.Node): boolean {
  const block = ts.findAncestor(node, (outer) =>
    isFunction(outer)
      ? 'quit'
      : !ts.isSourceFile(outer) &&
        ts.isTryStatement(outer.parent) &&
        outer.parent.tryBlock === outer &&
        !!outer.parent.catchClause,
  );
  return block !== undefined;
}

/** Whether the function that `node` is in passes its rejection on to code that does not handle it. */
function escapesFunction(node: ts.Node, depth: number): boolean {
  const fn = ts.findAncestor(node, isFunction);
  if (!fn) return true;
  const taker = callReceiving(fn);
  if (taker)
    return (
      ['then', 'catch', 'map'].includes(methodCall(taker)?.name ?? '') && isUnhandled(taker, depth)
    );
  const called = callOf(fn);
  if (called) return isUnhandled(called, depth);

  const { parent } = withWrappers(fn);
  const name = declaredName(ts.isPropertyAssignment(parent) ? parent : holderOf(fn)) ?? '';
  if (ROUTE_LOADERS.includes(name) || /^ng(On|After)[A-Z]/.test(name)) return true;
  return mentionsOf(fn).some((use) => {
    const call = callOf(use);
    const property = use.parent;
    return call
      ? isUnhandled(call, depth)
      : ts.isPropertyAssignment(property) && ROUTE_LOADERS.includes(declaredName(property) ?? '');
  });
}

/** Whether a rejection of this promise certainly reaches no handler. What leaves the file is given the benefit of the doubt. */
export function isUnhandled(promise: ts.Node, outerDepth = 0): boolean {
  const depth = outerDepth + 1;
  if (depth > MAX_DEPTH) return false;
  const { parent } = withWrappers(promise);

  const access = accessOn(promise);
  const chained = access && callOf(access);
  if (chained) {
    const name = accessedName(access);
    return (
      (name === 'finally' || (name === 'then' && chained.arguments.length < 2)) &&
      isUnhandled(chained, depth)
    );
  }
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return true;
  if (ts.isAwaitExpression(parent)) return !isCaught(parent) && escapesFunction(parent, depth);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
    return escapesFunction(parent, depth);
  if (ts.isArrayLiteralExpression(parent) || ts.isConditionalExpression(parent))
    return isUnhandled(parent, depth);
  if (ts.isVariableDeclaration(parent)) {
    return (
      !hasModifier(parent, ts.ModifierFlags.Export) &&
      referencesTo(parent).every((use) => isUnhandled(use, depth))
    );
  }
  const combinator = methodCall(parent);
  return (
    !!combinator &&
    isGlobal(combinator.receiver, 'Promise') &&
    ['all', 'race'].includes(combinator.name) &&
    isUnhandled(parent, depth)
  );
}
