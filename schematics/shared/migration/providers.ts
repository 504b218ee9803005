import ts from 'typescript';
import type { Codebase } from './codebase';
import { type Removals, expressionOf, isImportOrExport, isOptionalList } from './mentions';
import type { Plan } from './plan';

/** Takes a provider out of its list, and with it a variable that held nothing else. */
export function removeProvider(
  codebase: Codebase,
  plan: Plan,
  removals: Removals,
  subject: ts.Node,
  item: ts.Node,
): void {
  const list = item.parent;
  const holder = ts.isArrayLiteralExpression(list) ? list.parent : list;
  if (ts.isArrayLiteralExpression(list)) removals.add(subject, item);
  const isEmptied = !ts.isArrayLiteralExpression(list) || removals.empties(list);
  if (!isEmptied || !ts.isVariableDeclaration(holder) || !ts.isIdentifier(holder.name)) return;

  const uses = codebase.mentionsOf(holder.name);
  const items = uses
    .filter((use) => !isImportOrExport(use))
    .map(expressionOf)
    .map((use) => (ts.isSpreadElement(use.parent) ? use.parent : use));
  const statement = holder.parent.parent;
  const canGo =
    holder.parent.getChildAt(1).getChildCount() === 1 &&
    items.every(({ parent }) => ts.isArrayLiteralExpression(parent) || isOptionalList(parent)) &&
    !uses.some((use) => ts.isExportSpecifier(use.parent));
  if (!canGo) return;
  if (ts.isArrayLiteralExpression(list)) removals.forget(list);
  const edit = plan.edit(subject, statement);
  const hasComments = edit.file.text.slice(statement.pos, statement.getStart()).trim() !== '';
  edit.remove(
    hasComments || statement.pos === 0 ? statement.getStart() : statement.pos,
    statement.end,
    { keepSpaces: true },
  );
  for (const use of items) {
    if (isOptionalList(use.parent)) removals.add(subject, use.parent);
    else removeProvider(codebase, plan, removals, subject, use);
  }
}
