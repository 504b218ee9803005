import ts from 'typescript';

/** What is called, without any parentheses around it. */
export function calleeOf(call: ts.CallExpression | ts.NewExpression): ts.Expression {
  let callee: ts.Expression = call.expression;
  while (ts.isParenthesizedExpression(callee)) callee = callee.expression;
  return callee;
}
