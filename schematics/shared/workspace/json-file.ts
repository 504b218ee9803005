import { isDeepStrictEqual } from 'node:util';
import type { Tree } from '@angular-devkit/schematics';
import {
  type JSONPath,
  type ParseError,
  applyEdits,
  findNodeAtLocation,
  modify,
  parse,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import {
  UnreadableFile,
  displayPath,
  indentUnitOf,
  lineBreakOf,
  readText,
  replaceText,
} from './text-file';

// `JSONFile` of @schematics/angular is not used: it drops a byte-order mark and indents with two spaces.

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads JSON with comments and trailing commas. */
export function readJson(tree: Tree, path: string): unknown {
  const text = readText(tree, path);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return value;
  const line = text.slice(0, first.offset).split('\n').length;
  throw new UnreadableFile(
    `${displayPath(path)}:${line} is not valid JSON (${printParseErrorCode(first.error)}).`,
  );
}

export function valueAt(json: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (isRecord(value) ? value[key] : undefined), json);
}

/** Sets one value, or removes it when `undefined`, and leaves the rest of the text alone. */
export function setJson(tree: Tree, path: string, keys: JSONPath, value: unknown): void {
  const text = readText(tree, path);
  const indent = indentUnitOf(text);
  const isSorted = /dependencies$/i.test(String(keys.at(-2)));
  const edits = modify(text, keys, value, {
    formattingOptions: {
      eol: lineBreakOf(text),
      insertSpaces: indent !== '\t',
      tabSize: indent === '\t' ? 4 : indent.length,
    },
    getInsertionIndex: (names) =>
      isSorted ? names.filter((name) => name < String(keys.at(-1))).length : names.length,
  });
  replaceText(tree, path, applyEdits(text, edits));
}

/** Appends to a list, which is made if it is missing, unless the list has the item. */
export function addToJsonList(tree: Tree, path: string, keys: string[], item: unknown): void {
  const list = valueAt(readJson(tree, path), ...keys);
  if (!Array.isArray(list)) setJson(tree, path, keys, list === undefined ? [item] : [list, item]);
  else if (!list.some((present) => isDeepStrictEqual(present, item)))
    setJson(tree, path, [...keys, list.length], item);
}

/** Gives a property another name, and leaves its place and its comments alone. */
export function renameJsonKey(tree: Tree, path: string, keys: JSONPath, name: string): void {
  const text = readText(tree, path);
  const root = parseTree(text, [], { allowTrailingComma: true });
  const key = root && findNodeAtLocation(root, keys)?.parent?.children?.[0];
  if (!key) return;
  const edit = { offset: key.offset, length: key.length, content: JSON.stringify(name) };
  replaceText(tree, path, applyEdits(text, [edit]));
}

/** Makes the file hold `wanted`, through the smallest edits. */
export function mergeJson(tree: Tree, path: string, wanted: unknown): void {
  const merge = (keys: string[], before: unknown, after: unknown): void => {
    if (isDeepStrictEqual(before, after)) return;
    if (!isRecord(before) || !isRecord(after)) {
      setJson(tree, path, keys, after);
      return;
    }
    for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
      merge([...keys, key], before[key], after[key]);
    }
  };
  merge([], readJson(tree, path), wanted);
}
