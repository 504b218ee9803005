import { posix } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { FileCache } from './file-cache';
import { isInside, isSpecPath } from './file-system';
import type { Files } from './files';
import { type Stretches, TextIndex, hasWord } from './text-index';

export type FileKind = 'code' | 'specs' | 'templates' | 'styles';

/** The texts of one kind of file in one workspace. */
interface Corpus {
  /** Nothing, if there is too much of it. */
  readonly index: TextIndex | undefined;
  /** When the texts were last compared with the files, and by which look. */
  readonly checkedAt: number;
  /** Not a `WeakRef`, which would keep the look and its trees until the event loop turns. */
  readonly checkedBy: WeakSet<Files>;
}

const SKIPPED_FOLDER = /^(node_modules$|\.)/;
const OUTPUT_FOLDERS = ['dist', 'coverage'];
const MAX_FOLDERS = 50_000;
const MAX_CHARACTERS = 64_000_000;
/** A smaller corpus is compared with the files at every look. */
const LARGE_CORPUS = 300;

const corpora = new WeakMap<FileCache, LRUCache<string, Corpus>>();

function kindOf(path: string): FileKind | undefined {
  if (path.endsWith('.html')) return 'templates';
  if (/\.(s?css|sass|less)$/.test(path)) return 'styles';
  if (!/(?<!\.d)\.[cm]?tsx?$/.test(path)) return undefined;
  return isSpecPath(path) ? 'specs' : 'code';
}

/** The folder around the file that holds all the code which may use it. */
export function workspaceRootOf(files: Files, path: string): string | undefined {
  const folder = posix.dirname(path);
  const marker =
    files.findUp(folder, 'angular.json', 'nx.json') ??
    files.findUp(folder, 'package.json') ??
    files.findUp(folder, 'tsconfig.json');
  return marker && posix.dirname(marker);
}

/** Nothing, if there is too much of it. */
function readTexts(files: Files, root: string, kind: FileKind): Map<string, string> | undefined {
  const texts = new Map<string, string>();
  const folders = [root];
  let characters = 0;
  for (const folder of folders) {
    const entries = files.list(folder);
    const prefix = folder.endsWith('/') ? folder : `${folder}/`;
    for (const name of entries.folders) {
      if (!SKIPPED_FOLDER.test(name) && !(folder === root && OUTPUT_FOLDERS.includes(name)))
        folders.push(prefix + name);
    }
    for (const name of entries.files.filter((file) => kindOf(file) === kind)) {
      const path = prefix + name;
      const text = files.skim(path);
      texts.set(path, text);
      characters += text.length;
    }
    if (folders.length > MAX_FOLDERS || characters > MAX_CHARACTERS) return undefined;
  }
  return texts;
}

function indexOf(files: Files, root: string, kind: FileKind): TextIndex | undefined {
  const known = corpora.get(files.cache) ?? new LRUCache<string, Corpus>({ max: 8 });
  corpora.set(files.cache, known);
  const key = `${kind} ${root}`;
  const old = known.get(key);
  const isLarge = (old?.index?.size ?? Infinity) >= LARGE_CORPUS;
  if (old && ((isLarge && old.checkedAt >= files.searchesSince) || old.checkedBy.has(files)))
    return old.index;

  const texts = readTexts(files, root, kind);
  const index = texts && (old?.index?.holds(texts) ? old.index : new TextIndex(texts));
  known.set(key, { index, checkedAt: performance.now(), checkedBy: new WeakSet([files]) });
  return index;
}

/**
 * The files in the workspace of `path` that spell `word`, found without parsing any. Nothing, if
 * there is no workspace or it is too large to search. `within` must be a constant.
 */
export function filesSpelling(
  files: Files,
  path: string,
  kind: FileKind,
  word: string,
  within?: Stretches,
): string[] | undefined {
  const root = workspaceRootOf(files, path);
  const index = root === undefined ? undefined : indexOf(files, root, kind);
  const saved = index?.pathsWith(word, within);
  if (root === undefined || !saved) return undefined;
  const open = [...files.open]
    .filter(([file, text]) => kindOf(file) === kind && isInside(file, root) && hasWord(text, word))
    .map(([file]) => file);
  return [...saved.filter((file) => !files.open.has(file)), ...open].sort();
}
