import ts from 'typescript';
import { walk } from '../../../model/syntax/nodes';

export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Stands in for a line break inside a template literal, which no re-indenting may touch. */
const KEPT_BREAK = '\0';

/** A stretch of a node's text with the replacements in it made, and `indent` taken off its lines. */
export function textOf(
  node: ts.Node,
  start: number,
  end: number,
  replacements: readonly Replacement[],
  indent: string,
): string {
  const { text } = node.getSourceFile();
  const changes = [...replacements];
  walk(node, (child) => {
    if (ts.isTemplateLiteralToken(child) && child.getText().includes('\n')) {
      changes.push({
        start: child.getStart(),
        end: child.end,
        text: child.getText().replace(/\r?\n/g, KEPT_BREAK),
      });
    }
  });
  let result = '';
  let position = start;
  for (const change of changes
    .filter((one) => one.start >= start && one.end <= end)
    .sort((a, b) => a.start - b.start)) {
    result += text.slice(position, change.start) + change.text;
    position = change.end;
  }
  return (result + text.slice(position, end))
    .replaceAll('\r\n', '\n')
    .replaceAll(`\n${indent}`, '\n');
}

export function indentLines(text: string, indent: string): string {
  return text.replace(/^(?=.)/gm, indent);
}

/** Text from `textOf`, ready to be written. */
export function finish(text: string): string {
  return text.replaceAll(KEPT_BREAK, '\n');
}

/** Every comment between the node's first and last token. */
export function commentsWithin(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const found = new Map<number, ts.CommentRange>();
  const visit = (child: ts.Node): void => {
    const ranges = [
      ...(ts.getTrailingCommentRanges(text, child.pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, child.pos) ?? []),
    ];
    for (const range of ranges) if (range.pos > node.getStart()) found.set(range.pos, range);
    child.getChildren().forEach(visit);
  };
  visit(node);
  return [...found.values()].sort((a, b) => a.pos - b.pos);
}
