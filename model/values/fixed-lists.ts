import ts from 'typescript';
import { bindingOf } from '../components/bindings';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { initialValueOf } from '../syntax/declarations';
import { isMemberAccess, isThis, methodCall, unwrap } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { assignmentsTo } from './assigned-values';

const MAX_STEPS = 12;
const KEEPS_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/;
const PRIMITIVE_LIST = /^((readonly )?(string|number)\[\]|(Readonly)?Array<(string|number)>)$/;

/** Whether the list is a literal or a dialog's data, and nothing replaces it. */
function isFixed(resolver: Resolver, list: ts.Expression, steps = 0): boolean {
  if (steps > MAX_STEPS) return false;
  const node = unwrap(list);
  const follow = (next: ts.Expression | undefined): boolean =>
    !!next && isFixed(resolver, next, steps + 1);
  // An empty one is there to be filled.
  if (ts.isArrayLiteralExpression(node))
    return node.elements.length > 0 && node.elements.every(ts.isObjectLiteralExpression);
  if (ts.isCallExpression(node)) {
    const method = methodCall(node);
    if (!method) return false;
    return method.name === 'values' && isGlobal(method.receiver, 'Object')
      ? follow(node.arguments[0])
      : KEEPS_ITEMS.test(method.name) && follow(method.receiver);
  }
  if (isMemberAccess(node) && !isThis(node.expression)) return follow(node.expression);
  const declaration = resolver.declarationOf(node);
  if (!declaration || assignmentsTo(declaration).length > 0) return false;
  if (ts.isClassElement(declaration) && bindingOf(declaration)) return false;
  const token = injectedTokenOf(declaration);
  return token ? /(DIALOG|SHEET)_DATA$/.test(token.getText()) : follow(initialValueOf(declaration));
}

/** Whether an item of the list is never replaced by an equal copy, as it is when data is fetched again. */
export function keepsItemIdentity(resolver: Resolver, list: ts.Expression): boolean {
  const { annotation } = resolver.originOf(list);
  return PRIMITIVE_LIST.test(annotation?.getText() ?? '') || isFixed(resolver, list);
}
