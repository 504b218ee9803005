import ts from 'typescript';
import { unwrap } from './nodes';

/** The pieces that a template or `+` joins, in order; else the value itself. */
export function piecesOf(expression: ts.Expression): (ts.Expression | string)[] {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return node.text === '' ? [] : [node.text];
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [
      ...piecesOf(span.expression),
      span.literal.text,
    ]);
    return [node.head.text, ...spans].filter((piece) => piece !== '');
  }
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken
    ? [node.left, node.right].flatMap(piecesOf)
    : [node];
}
