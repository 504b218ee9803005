import type { TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';

function skipSpaceAfter(text: string, position: number): number {
  let end = position;
  while (/\s/.test(text.charAt(end))) end++;
  return end;
}

/** The range with the white space before it, unless that would pull code into a `//` comment. */
function withSpaceBefore(node: ts.Node, [start, end]: TSESTree.Range): TSESTree.Range {
  const { text } = node.getSourceFile();
  const followsComment = text.slice(node.pos, start).includes('//');
  const endsLine = /^[ \t]*(\r?\n|$)/.test(text.slice(end));
  return followsComment && !endsLine ? [start, end] : [text.slice(0, start).trimEnd().length, end];
}

/** A member with its doc comment. A `;` that guards the next line, in code without semicolons, stays. */
export function extentOf(node: ts.Node): TSESTree.Range {
  const guard = /\s*\n\s*;$/.exec(node.getText())?.[0] ?? '';
  // Read from the text, because without types the parser skips doc comments.
  const { text } = node.getSourceFile();
  const comment = ts.getLeadingCommentRanges(text, node.pos)?.at(-1);
  const hasDoc = comment && ts.isClassElement(node) && text.startsWith('/**', comment.pos);
  return [hasDoc ? comment.pos : node.getStart(), node.end - guard.length];
}

/** The ranges that take statements or class members out of their list, and leave no empty line. */
export function lineRemovals(
  list: readonly ts.Node[],
  removed: readonly ts.Node[],
): TSESTree.Range[] {
  const firstKept = list.findIndex((node) => !removed.includes(node));
  return list.flatMap((node, index): TSESTree.Range[] => {
    if (!removed.includes(node)) return [];
    const [start, end] = extentOf(node);
    return index < firstKept
      ? [[start, skipSpaceAfter(node.getSourceFile().text, end)]]
      : [withSpaceBefore(node, [start, end])];
  });
}

/** The ranges that take some, but not all, items out of a list with commas. Comments stay. */
export function itemRemovals(
  list: ts.NodeArray<ts.Node>,
  removed: readonly ts.Node[],
): TSESTree.Range[] {
  const afterComma = (index: number): number => list[index + 1]?.pos ?? list.end;
  const ranges = list.flatMap((node, index) =>
    removed.includes(node) ? [withSpaceBefore(node, [node.getStart(), afterComma(index)])] : [],
  );
  const lastKept = list.findLastIndex((node) => !removed.includes(node));
  if (lastKept < list.length - 1 && !list.hasTrailingComma) {
    ranges.push([afterComma(lastKept) - 1, afterComma(lastKept)]);
  }
  return ranges;
}
