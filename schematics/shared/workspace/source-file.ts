import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { syntaxErrorIn } from '../../../model/syntax/parse';
import { CannotEdit } from '../edits/manual-step';
import { displayPath, readText } from './text-file';

export function parseSource(path: string, text: string): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

/** The app is read again after each edit, when all but one of its files are as they were. */
const lastRead = new Map<string, ts.SourceFile>();

export function sourceWith(path: string, text: string): ts.SourceFile {
  const known = lastRead.get(path);
  const file = known?.text === text ? known : parseSource(path, text);
  lastRead.set(path, file);
  return file;
}

export function readSource(tree: Tree, path: string): ts.SourceFile {
  return sourceWith(path, readText(tree, path));
}

/** `src/main.ts:12` */
export function placeOf(node: ts.Node, position = node.getStart()): string {
  const file = node.getSourceFile();
  return `${displayPath(file.fileName)}:${file.getLineAndCharacterOfPosition(position).line + 1}`;
}

export function checkSyntax(file: ts.SourceFile): void {
  const error = syntaxErrorIn(file);
  if (error) throw new CannotEdit(`${placeOf(file, error.start)} has a syntax error.`);
}
