import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { walk } from '../../../model/syntax/nodes';
import { syntaxErrorIn } from '../../../model/syntax/parse';
import { quote } from '../generation/literals';
import { checkSyntax, parseSource } from '../workspace/source-file';
import { displayPath, indentUnitOf, lineBreakOf, replaceText } from '../workspace/text-file';
import { CannotEdit } from './manual-step';

interface Change {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

function quoteMarkOf(file: ts.SourceFile): string {
  let mark: string | undefined;
  walk(file, (node) => {
    if (ts.isStringLiteral(node)) mark ??= file.text[node.getStart()];
    return mark === undefined;
  });
  return mark ?? "'";
}

function commentsIn(code: string): string[] {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, code);
  const comments: string[] = [];
  for (let kind = scanner.scan(); kind !== ts.SyntaxKind.EndOfFileToken; kind = scanner.scan()) {
    const isComment =
      kind === ts.SyntaxKind.SingleLineCommentTrivia ||
      kind === ts.SyntaxKind.MultiLineCommentTrivia;
    if (isComment) comments.push(scanner.getTokenText());
  }
  return comments;
}

/** Changes to one source file, in that file's style. Nothing is written until `apply`. */
export class TextEdit {
  readonly indentUnit: string;
  readonly semicolon: string;
  readonly #quoteMark: string;
  readonly #changes: Change[] = [];

  constructor(readonly file: ts.SourceFile) {
    checkSyntax(file);
    this.indentUnit = indentUnitOf(file.text);
    this.#quoteMark = quoteMarkOf(file);
    const statements = file.statements.filter(
      (node) =>
        ts.isImportDeclaration(node) ||
        ts.isVariableStatement(node) ||
        ts.isExportAssignment(node) ||
        ts.isExpressionStatement(node),
    );
    const omitsSemicolons =
      statements.length > 0 && statements.every((node) => file.text[node.end - 1] !== ';');
    this.semicolon = omitsSemicolons ? '' : ';';
  }

  quote(text: string): string {
    return quote(text, this.#quoteMark);
  }

  /** The indentation of the line that holds `position`. */
  indentAt(position: number): string {
    const { text } = this.file;
    const lineStart = text.lastIndexOf('\n', position - 1) + 1;
    return /^[ \t]*/.exec(text.slice(lineStart, position + 1))?.[0] ?? '';
  }

  /** The end of the comments that follow `position` on its line, so that they stay with their code. */
  afterComments(position: number): number {
    return ts.getTrailingCommentRanges(this.file.text, position)?.at(-1)?.end ?? position;
  }

  /** Insertions at one position keep their order. Write line breaks as `\n`. */
  insert(position: number, text: string): void {
    this.replace(position, position, text);
  }

  replace(start: number, end: number, text: string): void {
    this.#changes.push({ start, end, text });
  }

  replaceKeepingComments(node: ts.Node, text: string): void {
    const comments = commentsIn(node.getText()).map(
      (comment) => `${comment}\n${this.indentAt(node.getStart())}`,
    );
    this.replace(node.getStart(), node.end, comments.join('') + text);
  }

  /** Removes code with the spaces after it, and its line if nothing else is on it. Comments stay. */
  remove(start: number, end: number, { keepSpaces = false } = {}): void {
    const { text } = this.file;
    const lineStart = text.lastIndexOf('\n', start - 1) + 1;
    const [rest = '', lineBreak] = /^[ \t]*(\r?\n)?/.exec(text.slice(end)) ?? [];
    const isAlone = lineBreak !== undefined && text.slice(lineStart, start).trim() === '';
    const comments = commentsIn(text.slice(start, end)).map(
      (comment) => `${comment}\n${this.indentAt(start)}`,
    );
    if (comments.length > 0) this.replace(start, end, comments.join(''));
    else if (isAlone) this.replace(lineStart, end + rest.length, '');
    else this.replace(start, lineBreak !== undefined || keepSpaces ? end : end + rest.length, '');
  }

  apply(tree: Tree): void {
    const { fileName, text } = this.file;
    const lineBreak = lineBreakOf(text);
    let result = '';
    let position = 0;
    for (const change of this.#changes.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      result += text.slice(position, change.start) + change.text.replace(/\r?\n/g, lineBreak);
      position = Math.max(position, change.end);
    }
    result += text.slice(position);
    if (syntaxErrorIn(parseSource(fileName, result))) {
      throw new CannotEdit(`the edit would have broken ${displayPath(fileName)}.`);
    }
    replaceText(tree, fileName, result);
  }
}
