import ts from 'typescript';
import { enclosingFunction } from '../../../model/flow/callers';
import {
  accessOn,
  callOf,
  isAssignment,
  methodCall,
  withWrappers,
  writtenTarget,
} from '../../../model/syntax/nodes';
import { fillsGap, mutationAt } from '../../../model/values/mutations';
import { isOnThis } from './uses';
import type { Index } from './workspace-index';

function addsMissingEntry(change: ts.Node, table: ts.Node): boolean {
  if (fillsGap(change)) return true;
  const statement = ts.findAncestor(change, ts.isStatement);
  const branch = statement && ts.isBlock(statement.parent) ? statement.parent : statement;
  const guard = branch?.parent;
  return (
    (isAssignment(change)
      ? change.operatorToken.kind === ts.SyntaxKind.EqualsToken
      : methodCall(change)?.name === 'set') &&
    !!guard &&
    ts.isIfStatement(guard) &&
    guard.thenStatement === branch &&
    ts.isPrefixUnaryExpression(guard.expression) &&
    guard.expression.getText().includes(table.getText())
  );
}

/** Whether it is a table that one function alone reads, and only adds to. That function gives what it gave before. */
export function isMemo({ targets, uses }: Index, table: ts.Expression): boolean {
  const [field] = isOnThis(table) ? targets.of(table) : [];
  if (!field || !ts.isPropertyDeclaration(field) || uses.inTemplates(field).length > 0)
    return false;
  const isEmpty = (value: ts.Node | undefined): boolean =>
    /^(\{\}|new (Weak)?Map(<.*>)?\(\))$/.test(value?.getText() ?? '');
  const fn = enclosingFunction(table);
  return (
    isEmpty(field.initializer) &&
    uses.inCode(field).every((use) => {
      const outer = withWrappers(use).parent;
      if (writtenTarget(outer) === use) return isAssignment(outer) && isEmpty(outer.right);
      const access = accessOn(use);
      if (!access || enclosingFunction(use) !== fn) return false;
      const change = callOf(access) ?? withWrappers(access).parent;
      return mutationAt(change)?.object !== use || addsMissingEntry(change, use);
    })
  );
}
