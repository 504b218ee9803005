import ts from 'typescript';

/**
 * The one of `assignments` whose value `read` is sure to see: a statement before it in the same
 * function, with no other of them between the two or in a loop around the read.
 */
export function lastAssignmentBefore(
  read: ts.Node,
  assignments: readonly ts.BinaryExpression[],
): ts.BinaryExpression | undefined {
  const own = assignments.filter((one) => one.getSourceFile() === read.getSourceFile());
  const last = own.findLast(({ end }) => end <= read.pos);
  if (last?.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  if (!ts.isExpressionStatement(last.parent) || !ts.isBlock(last.parent.parent)) return undefined;
  const block = last.parent.parent;
  const reached = ts.findAncestor(
    read,
    (node) => node === block || ts.isFunctionLike(node) || ts.isIterationStatement(node, false),
  );
  return reached === block ? last : undefined;
}
