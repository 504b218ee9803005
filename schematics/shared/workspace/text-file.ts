import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { MAX_BYTES, MAX_MEGABYTES } from '../../../model/project/file-system';
import { treeSystem } from './tree-system';

const BYTE_ORDER_MARK = '\uFEFF';

/** A file that exists, but that cannot be decoded or parsed. */
export class UnreadableFile extends SchematicsException {}

/** A tree path as the user would type it. */
export function displayPath(path: string): string {
  return path.replace(/^\//, '');
}

/** Why a file has no text. */
export function unreadableFile(tree: Tree, path: string): SchematicsException {
  const bytes = tree.read(path);
  if (!bytes) return new SchematicsException(`${displayPath(path)} does not exist.`);
  return new UnreadableFile(
    bytes.length > MAX_BYTES
      ? `${displayPath(path)} is larger than ${MAX_MEGABYTES} MB, which is too large to edit.`
      : `${displayPath(path)} is not UTF-8. Save it as UTF-8 and run this again.`,
  );
}

/** The file's text without its byte-order mark. */
export function readText(tree: Tree, path: string): string {
  const text = treeSystem(tree).readText(path);
  if (text === undefined) throw unreadableFile(tree, path);
  return text;
}

/** Replaces the file's text, keeping its byte-order mark. Equal text leaves the file untouched. */
export function replaceText(tree: Tree, path: string, text: string): void {
  if (text === readText(tree, path)) return;
  const hasMark = tree.read(path)?.toString('utf8', 0, 3) === BYTE_ORDER_MARK;
  tree.overwrite(path, hasMark ? BYTE_ORDER_MARK + text : text);
}

export function lineBreakOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** One level of the text's indentation. */
export function indentUnitOf(text: string): string {
  return /^(?:\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
}
