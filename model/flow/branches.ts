import ts from 'typescript';
import { walk } from '../syntax/nodes';

/**
 * Whether to go into the code that runs when `test` has that outcome. There is no test for a
 * loop's body, a `case` or a `catch`.
 */
export type BranchChoice = (test: ts.Expression | undefined, outcome: boolean) => boolean;

function mayJump(statement: ts.Node): boolean {
  let found = false;
  walk(statement, (node) => {
    found ||= isJump(node);
    return !found && !ts.isExpression(node) && !ts.isFunctionLike(node);
  });
  return found;
}

function isJump(node: ts.Node): boolean {
  return (
    ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node)
  );
}

/** Whether none of the chosen branches goes on to the next statement. */
function leaves(statement: ts.Statement | undefined, takes: BranchChoice): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return statement.statements.some((inner) => leaves(inner, takes));
  if (!ts.isIfStatement(statement)) return isJump(statement);
  const { expression, thenStatement, elseStatement } = statement;
  return (
    mayJump(statement) &&
    (!takes(expression, true) || leaves(thenStatement, takes)) &&
    (!takes(expression, false) || leaves(elseStatement, takes))
  );
}

function isTaken(child: ts.Node, takes: BranchChoice): boolean {
  const { parent } = child;
  if (ts.isIfStatement(parent)) {
    return child === parent.expression || takes(parent.expression, child === parent.thenStatement);
  }
  if (ts.isConditionalExpression(parent)) {
    return child === parent.condition || takes(parent.condition, child === parent.whenTrue);
  }
  if (ts.isBinaryExpression(parent) && child === parent.right) {
    switch (parent.operatorToken.kind) {
      case ts.SyntaxKind.AmpersandAmpersandToken:
        return takes(parent.left, true);
      case ts.SyntaxKind.BarBarToken:
        return takes(parent.left, false);
      case ts.SyntaxKind.QuestionQuestionToken:
        return takes(undefined, true);
      default:
        return true;
    }
  }
  if (ts.isCallChain(parent) && child !== parent.expression) return takes(parent.expression, true);
  const isOptional =
    ts.isCaseBlock(child) ||
    ts.isCatchClause(child) ||
    (ts.isIterationStatement(parent, false) && child === parent.statement);
  return !isOptional || takes(undefined, true);
}

/** Like `walk`, along the chosen branches alone: code after `if (test) return` is a branch too. */
export function walkBranches(
  node: ts.Node,
  takes: BranchChoice,
  visit: (node: ts.Node) => boolean,
): void {
  if (!visit(node)) return;
  ts.forEachChild(node, (child) => {
    if (isTaken(child, takes)) walkBranches(child, takes, visit);
    const isInSequence = ts.isBlock(node) || ts.isCaseOrDefaultClause(node);
    return isInSequence && ts.isStatement(child) && leaves(child, takes);
  });
}
