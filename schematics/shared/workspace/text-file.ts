import { SchematicsException, type Tree } from '@angular-devkit/schematics';

const BYTE_ORDER_MARK = '\uFEFF';
const MAX_MEGABYTES = 2;

function decode(tree: Tree, path: string): string {
  const bytes = tree.read(path);
  if (!bytes) throw new SchematicsException(`${displayPath(path)} does not exist.`);
  if (bytes.length > MAX_MEGABYTES * 2 ** 20) {
    throw new UnreadableFile(
      `${displayPath(path)} is larger than ${MAX_MEGABYTES} MB, which is too large to edit.`,
    );
  }
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    // UTF-16 without a byte-order mark decodes as UTF-8 full of NULs.
    if (!text.includes('\0')) return text;
  } catch {
    // Reported below.
  }
  throw new UnreadableFile(
    `${displayPath(path)} is not UTF-8. Save it as UTF-8 and run this again.`,
  );
}

/** A file that exists, but that cannot be decoded or parsed. */
export class UnreadableFile extends SchematicsException {}

/** A tree path as the user would type it. */
export function displayPath(path: string): string {
  return path.replace(/^\//, '');
}

/** The file's text without its byte-order mark. */
export function readText(tree: Tree, path: string): string {
  const text = decode(tree, path);
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

/** Replaces the file's text, keeping its byte-order mark. Equal text leaves the file untouched. */
export function replaceText(tree: Tree, path: string, text: string): void {
  const before = decode(tree, path);
  const after = before.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + text : text;
  if (after !== before) tree.overwrite(path, after);
}

export function lineBreakOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** One level of the text's indentation. */
export function indentUnitOf(text: string): string {
  return /^(?:\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
}
