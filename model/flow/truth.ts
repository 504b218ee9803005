import ts from 'typescript';
import { unwrap } from '../syntax/nodes';

/** Whether a condition holds. `undefined` when it may go either way. */
export type Truth = boolean | undefined;

export function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

function both(left: Truth, right: Truth): Truth {
  return left === false || right === false ? false : left && right;
}

/** Works out `!`, `&&` and `||`, and asks `ofOperand` about the rest. */
export function truthOf(
  condition: ts.Expression,
  ofOperand: (operand: ts.Expression) => Truth,
): Truth {
  const node = unwrap(condition);
  const of = (inner: ts.Expression): Truth => truthOf(inner, ofOperand);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return not(of(node.operand));
  if (!ts.isBinaryExpression(node)) return ofOperand(node);
  switch (node.operatorToken.kind) {
    case ts.SyntaxKind.AmpersandAmpersandToken:
      return both(of(node.left), of(node.right));
    case ts.SyntaxKind.BarBarToken:
      return not(both(not(of(node.left)), not(of(node.right))));
    default:
      return ofOperand(node);
  }
}

/** Works out `==`, `===` and their negations. `equals` is given the two sides in either order. */
export function truthOfComparison(
  { left, operatorToken: { kind }, right }: ts.BinaryExpression,
  equals: (subject: ts.Expression, other: ts.Expression) => Truth,
): Truth {
  const isEqual = (): Truth =>
    equals(unwrap(left), unwrap(right)) ?? equals(unwrap(right), unwrap(left));
  switch (kind) {
    case ts.SyntaxKind.EqualsEqualsToken:
    case ts.SyntaxKind.EqualsEqualsEqualsToken:
      return isEqual();
    case ts.SyntaxKind.ExclamationEqualsToken:
    case ts.SyntaxKind.ExclamationEqualsEqualsToken:
      return not(isEqual());
    default:
      return undefined;
  }
}
