import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { usesOfField } from '../syntax/members';
import { assignmentsAmong, unwrap } from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';

/** Each use of a variable, parameter or field within its own file or class. */
export function usesOf(declaration: ts.Declaration): readonly ts.Expression[] {
  return ts.isPropertyDeclaration(declaration)
    ? usesOfField(declaration)
    : referencesTo(declaration);
}

/** Each `=`, `+=` or `??=` to it. */
export function assignmentsTo(declaration: ts.Declaration): ts.BinaryExpression[] {
  return assignmentsAmong(usesOf(declaration));
}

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

/** The text of a string literal, or of the constant or enum member that names one. */
export function textOf(resolver: Resolver, expression: ts.Expression): string | undefined {
  const { value, declaration } = resolver.originOf(expression);
  const literal = declaration && ts.isEnumMember(declaration) ? declaration.initializer : value;
  return literal && ts.isStringLiteralLike(literal) ? literal.text : undefined;
}
