import ts from 'typescript';
import { isAssignment, isFunction, withWrappers } from '../syntax/nodes';
import { findDeclaration, referencesTo } from '../syntax/scope';

/** Where a value goes within its file: the opposite direction to `Resolver.originOf`. */
export interface Destinations {
  /** The value and each expression that passes it on, wrappers included. Their parents use it. */
  readonly uses: readonly ts.Node[];
  /** The types that the value is declared as, or checked against, on the way. */
  readonly types: readonly ts.TypeNode[];
}

/** The function that returns `value`. */
export function functionReturning(value: ts.Node): ts.SignatureDeclaration | undefined {
  const outer = withWrappers(value);
  const { parent } = outer;
  if (ts.isArrowFunction(parent) && parent.body === outer) return parent;
  return ts.isReturnStatement(parent) ? ts.findAncestor(parent, isFunction) : undefined;
}

export function destinationsOf(value: ts.Node): Destinations {
  const uses = new Set<ts.Node>();
  const types: ts.TypeNode[] = [];

  const store = (holder: ts.Node | undefined): void => {
    if (!holder || !(ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder))) return;
    if (holder.type) types.push(holder.type);
    referencesTo(holder).forEach(follow);
  };

  const follow = (node: ts.Node): void => {
    const outer = withWrappers(node);
    if (uses.has(outer)) return;
    uses.add(outer);
    for (let inner = node; inner !== outer; inner = inner.parent) {
      const wrapper = inner.parent;
      if (ts.isAssertionExpression(wrapper) || ts.isSatisfiesExpression(wrapper))
        types.push(wrapper.type);
    }
    const { parent } = outer;
    const returnType = functionReturning(outer)?.type;
    if (returnType) types.push(returnType);
    else if (ts.isConditionalExpression(parent) && parent.condition !== outer) follow(parent);
    else if (isAssignment(parent) && parent.right === outer && ts.isIdentifier(parent.left))
      store(findDeclaration(parent.left));
    else store(parent);
  };

  if (ts.isFunctionDeclaration(value)) referencesTo(value).forEach(follow);
  else follow(value);
  return { uses: [...uses], types };
}
