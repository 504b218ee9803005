import ts from 'typescript';
import { COPYING_METHODS, ITERATING_METHODS, PICKING_METHODS } from '../syntax/arrays';
import {
  accessedName,
  callReceiving,
  declaredName,
  isMemberAccess,
  methodCall,
  unwrap,
} from '../syntax/nodes';
import { findDeclaration, isReassigned } from '../syntax/scope';

/** One step into a value. */
export interface Step {
  /** The member's name, or `undefined` for an element. */
  readonly name: string | undefined;
  /** The code that has the value after this step. */
  readonly node: ts.Node;
}

/** How an expression reaches into a value that a rule cares about: `root.steps[0].steps[1]`. */
export interface ValuePath<Root> {
  readonly root: Root;
  readonly rootNode: ts.Node;
  readonly steps: readonly Step[];
}

const MAX_DEPTH = 32;

/** Traces an object back through members, elements, local aliases, destructuring and loops. */
export function traceValue<Root>(
  start: ts.Expression,
  asRoot: (node: ts.Expression | ts.ParameterDeclaration) => Root | undefined,
): ValuePath<Root> | undefined {
  type Path = ValuePath<Root> | undefined;
  let depth = 0;

  const rootAt = (rootNode: ts.Expression | ts.ParameterDeclaration): Path => {
    const root = asRoot(rootNode);
    return root === undefined ? undefined : { root, rootNode, steps: [] };
  };

  const extend = (path: Path, name: string | undefined, node: ts.Node): Path =>
    path && { ...path, steps: [...path.steps, { name, node }] };

  // A copy of an array is a new object, but its elements are still the original's.
  const elementOf = (collection: ts.Expression, node: ts.Node): Path => {
    const array = unwrap(collection);
    const method = methodCall(array);
    if (method && COPYING_METHODS.has(method.name)) return elementOf(method.receiver, node);
    const [only, ...others] = ts.isArrayLiteralExpression(array) ? array.elements : [];
    if (only && ts.isSpreadElement(only) && others.length === 0) {
      return elementOf(only.expression, node);
    }
    return extend(fromExpression(array), undefined, node);
  };

  const fromParameter = (parameter: ts.ParameterDeclaration): Path => {
    const call = callReceiving(parameter.parent);
    const method = call && methodCall(call);
    const isElement =
      method && ITERATING_METHODS.has(method.name) && parameter.parent.parameters[0] === parameter;
    return isElement ? elementOf(method.receiver, parameter.name) : rootAt(parameter);
  };

  const fromDeclaration = (declaration: ts.Node): Path => {
    if (ts.isParameter(declaration)) return fromParameter(declaration);
    if (ts.isBindingElement(declaration)) {
      if (declaration.dotDotDotToken) return undefined;
      const key = declaration.propertyName;
      const name = key && ts.isIdentifier(key) ? key.text : declaredName(declaration);
      const isMember = ts.isObjectBindingPattern(declaration.parent);
      const whole = fromDeclaration(declaration.parent.parent);
      return extend(whole, isMember ? name : undefined, declaration.name);
    }
    if (!ts.isVariableDeclaration(declaration)) return undefined;
    const statement = declaration.parent.parent;
    if (ts.isForOfStatement(statement)) return elementOf(statement.expression, declaration.name);
    return declaration.initializer && fromExpression(declaration.initializer);
  };

  const fromExpression = (expression: ts.Expression): Path => {
    if (++depth > MAX_DEPTH) return undefined;
    const node = unwrap(expression);
    const method = methodCall(node);
    if (method && PICKING_METHODS.has(method.name)) return elementOf(method.receiver, node);
    const root = rootAt(node);
    if (root) return root;
    if (isMemberAccess(node))
      return extend(fromExpression(node.expression), accessedName(node), node);
    if (ts.isBinaryExpression(node) && isFallback(node)) return fromExpression(node.left);
    const declaration = ts.isIdentifier(node) ? findDeclaration(node) : undefined;
    const path = declaration && fromDeclaration(declaration);
    return path && !isReassigned(declaration) ? path : undefined;
  };

  return fromExpression(start);
}

function isFallback({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken;
}
