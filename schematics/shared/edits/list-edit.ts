import ts from 'typescript';
import type { TextEdit } from './text-edit';

/** Anything with comma-separated items between brackets. */
export type ListNode =
  ts.ArrayLiteralExpression | ts.ObjectLiteralExpression | ts.CallExpression | ts.NamedImports;

const MAX_LINE_LENGTH = 120;

export function itemsOf(list: ListNode): ts.NodeArray<ts.Node> {
  if (ts.isCallExpression(list)) return list.arguments;
  return ts.isObjectLiteralExpression(list) ? list.properties : list.elements;
}

/** Where the item at `index` may begin: just after the opening bracket or a comma. */
function slotAt(items: ts.NodeArray<ts.Node>, index: number): number {
  return items[index]?.pos ?? items.end;
}

function startsLine(edit: TextEdit, item: ts.Node): boolean {
  return edit.file.text.slice(item.pos, item.getStart()).includes('\n');
}

/** Indents the lines after the first. Write nested lines of `code` with two spaces a level. */
function indented(edit: TextEdit, code: string, indent: string): string {
  return code.replace(
    /\n((?: {2})*)/g,
    (_, levels: string) => `\n${indent}${edit.indentUnit.repeat(levels.length / 2)}`,
  );
}

function fillEmptyList(edit: TextEdit, list: ListNode, codes: readonly string[]): void {
  const start = itemsOf(list).pos;
  const isOpen = edit.file.text.slice(start, list.end).includes('\n');
  if (!isOpen && !codes.some((code) => code.includes('\n'))) {
    const padding = ts.isObjectLiteralExpression(list) || ts.isNamedImports(list) ? ' ' : '';
    edit.insert(start, padding + codes.join(', ') + (start === list.end - 1 ? padding : ''));
    return;
  }
  const outer = edit.indentAt(start - 1);
  const indent = outer + edit.indentUnit;
  const lines = codes.map((code) => `\n${indent}${indented(edit, code, indent)},`).join('');
  edit.insert(edit.afterComments(start), lines + (isOpen ? '' : `\n${outer}`));
}

/** Whether a plain one-line array would become too long to read. */
function outgrowsLine(edit: TextEdit, list: ListNode, codes: readonly string[]): boolean {
  if (!ts.isArrayLiteralExpression(list) || /\n|\/\*/.test(list.getText())) return false;
  const { character } = edit.file.getLineAndCharacterOfPosition(list.end);
  return character + codes.join(', ').length > MAX_LINE_LENGTH;
}

function layOutInLines(
  edit: TextEdit,
  list: ListNode,
  codes: readonly string[],
  index: number | undefined,
): void {
  const items = itemsOf(list);
  const outer = edit.indentAt(items.pos - 1);
  const indent = outer + edit.indentUnit;
  const texts = items.map((item) => item.getText());
  texts.splice(index ?? texts.length, 0, ...codes.map((code) => indented(edit, code, indent)));
  edit.replace(
    items.pos,
    list.end - 1,
    `${texts.map((text) => `\n${indent}${text},`).join('')}\n${outer}`,
  );
}

/** Inserts items before `index`, or at the end, laid out as their neighbours are. */
export function insertItems(
  edit: TextEdit,
  list: ListNode,
  codes: readonly string[],
  index?: number,
): void {
  const items = itemsOf(list);
  const next = index === undefined ? undefined : items[index];
  const neighbour = next ?? items.at(-1);
  if (codes.length === 0) return;
  if (!neighbour) {
    fillEmptyList(edit, list, codes);
    return;
  }

  if (outgrowsLine(edit, list, codes)) {
    layOutInLines(edit, list, codes, index);
    return;
  }

  const indent = edit.indentAt(neighbour.getStart());
  const texts = codes.map((code) => indented(edit, code, indent));
  if (!startsLine(edit, neighbour)) {
    if (next) edit.insert(next.getStart(), `${texts.join(', ')}, `);
    else edit.insert(neighbour.end, `, ${texts.join(', ')}`);
    return;
  }

  const lines = texts.map((text) => `\n${indent}${text}`).join(',');
  if (next || items.hasTrailingComma) {
    edit.insert(edit.afterComments(slotAt(items, index ?? items.length)), `${lines},`);
  } else {
    edit.insert(neighbour.end, ',');
    edit.insert(edit.afterComments(neighbour.end), lines);
  }
}

/** Removes an item and one comma. Comments around it stay. */
export function removeItem(edit: TextEdit, list: ListNode, item: ts.Node): void {
  const items = itemsOf(list);
  const index = items.indexOf(item);
  const hasOwnComma = index < items.length - 1 || items.hasTrailingComma;
  const comma = hasOwnComma ? slotAt(items, index + 1) - 1 : item.pos - 1;
  const { text } = edit.file;

  if (hasOwnComma && comma === item.end) {
    edit.remove(item.getStart(), comma + 1);
    return;
  }
  if (hasOwnComma || index > 0) edit.replace(comma, comma + 1, '');
  if (/^ +$/.test(text.slice(item.pos, item.getStart())) && index > 0)
    edit.replace(item.pos, item.getStart(), '');
  edit.remove(item.getStart(), item.end, { keepSpaces: true });
}
