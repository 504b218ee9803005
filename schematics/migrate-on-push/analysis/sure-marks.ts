import ts from 'typescript';
import { mayLeaveOrWait, runFrom, siblingsOf } from '../../../model/change-detection/marking';
import { memoize } from '../../../model/syntax/memoize';
import { isFunction, methodCall } from '../../../model/syntax/nodes';

/** The statements around the code, from the innermost, as far as all of them are sure to finish. */
export function statementsAround(place: ts.Node): ts.Statement[] {
  const around: ts.Statement[] = [];
  for (
    let node = place.parent;
    !isFunction(node) && !ts.isClassLike(node) && !ts.isSourceFile(node);
    node = node.parent
  ) {
    if (!ts.isStatement(node) || !siblingsOf(node)) continue;
    if (around.length > 0 && mayLeaveOrWait(node)) break;
    around.push(node);
  }
  return around;
}

function calls(statement: ts.Statement, ...names: string[]): boolean {
  return (
    ts.isExpressionStatement(statement) &&
    names.includes(methodCall(statement.expression)?.name ?? '')
  );
}

/** Whether every run of the code also marks or checks the view. */
export const isSurelyMarked = memoize((place: ts.Node): boolean => {
  const { text } = place.getSourceFile();
  if (!text.includes('markForCheck') && !text.includes('detectChanges')) return false;
  const isMarkedAfter = statementsAround(place).some(
    (statement) =>
      !ts.isReturnStatement(statement) &&
      runFrom(statement).some((one) => calls(one, 'markForCheck', 'detectChanges')),
  );
  return (
    isMarkedAfter ||
    !!ts.findAncestor(place, (node) =>
      isFunction(node)
        ? 'quit'
        : !!siblingsOf(node)?.some(
            (one) =>
              one.end <= node.pos &&
              calls(one, 'markForCheck') &&
              !/\bawait\b/.test(text.slice(one.end, place.end)),
          ),
    )
  );
});
