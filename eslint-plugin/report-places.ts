import ts from 'typescript';

/** What is called, without any parentheses around it. */
export function calleeOf(call: ts.CallExpression | ts.NewExpression): ts.Expression {
  let callee: ts.Expression = call.expression;
  while (ts.isParenthesizedExpression(callee)) callee = callee.expression;
  return callee;
}

/** The first token of a class, not counting `export default` and what stands before it. */
export function startOfClass(node: ts.ClassLikeDeclaration): ts.Node {
  const modifiers = node.modifiers ?? [];
  const own = modifiers.findIndex(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword) + 1;
  const keyword = node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword);
  return modifiers[own] ?? keyword ?? node;
}
