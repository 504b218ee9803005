import ts from 'typescript';
import { unwrap } from './nodes';

/** The values that `a ? b : c`, `a ?? b`, `a || b` or `a && b` chooses from; else the value itself. */
export function alternativesOf(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) {
    return [node.whenTrue, node.whenFalse].flatMap(alternativesOf);
  }
  if (!ts.isBinaryExpression(node)) return [node];
  switch (node.operatorToken.kind) {
    case ts.SyntaxKind.QuestionQuestionToken:
    case ts.SyntaxKind.BarBarToken:
      return [node.left, node.right].flatMap(alternativesOf);
    case ts.SyntaxKind.AmpersandAmpersandToken:
      return alternativesOf(node.right);
    default:
      return [node];
  }
}
