import { basename } from 'node:path';
import ts from 'typescript';
import { accessedName, isMemberAccess, unwrap } from './nodes';

/** The lower-case words of `accessToken`, `ACCESS_TOKEN` or `x-access-token`. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

/** The name by which the code calls a value: `token` for `token`, `user.token` or `this.token()`. */
export function lastNameOf(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (isMemberAccess(node)) return accessedName(node);
  return ts.isCallExpression(node) || ts.isAwaitExpression(node)
    ? lastNameOf(node.expression)
    : undefined;
}

/** `menu.ts:12`, for a message. */
export function placeOf(node: ts.Node): string {
  const source = node.getSourceFile();
  const { line } = source.getLineAndCharacterOfPosition(node.getStart());
  return `${basename(source.fileName)}:${line + 1}`;
}
