import { posix } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { FileCache } from './file-cache';
import { isInside, isSpecPath } from './file-system';
import type { Files } from './files';

export type FileKind = 'code' | 'specs' | 'templates';

/** The texts of one kind of file in one workspace. */
interface Corpus {
  readonly texts: ReadonlyMap<string, string>;
  readonly found: LRUCache<string, readonly string[]>;
  /** The burst in which the texts were last compared with the files, and when. */
  readonly burst: object;
  readonly checkedAt: number;
  readonly checkedBy: WeakRef<Files>;
  readonly isWhole: boolean;
}

const SKIPPED_FOLDER = /^(node_modules$|\.)/;
const OUTPUT_FOLDERS = ['dist', 'coverage'];
const MAX_FOLDERS = 50_000;
const MAX_CHARACTERS = 64_000_000;
/** A smaller corpus is compared with the files at every look. */
const LARGE_CORPUS = 300;
const BURST_TRUST_MS = 3000;

const corpora = new WeakMap<FileCache, LRUCache<string, Corpus>>();

export function hasWord(text: string, word: string): boolean {
  const isPart = (index: number): boolean => /[\w$]/.test(text.charAt(index));
  for (let at = text.indexOf(word); at >= 0 && word !== ''; at = text.indexOf(word, at + 1)) {
    if (!isPart(at - 1) && !isPart(at + word.length)) return true;
  }
  return false;
}

function kindOf(path: string): FileKind | undefined {
  if (path.endsWith('.html')) return 'templates';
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
    for (const name of entries.folders) {
      if (!SKIPPED_FOLDER.test(name) && !(folder === root && OUTPUT_FOLDERS.includes(name)))
        folders.push(posix.join(folder, name));
    }
    for (const name of entries.files.filter((file) => kindOf(file) === kind)) {
      const path = posix.join(folder, name);
      const text = files.skim(path);
      texts.set(path, text);
      characters += text.length;
    }
    if (folders.length > MAX_FOLDERS || characters > MAX_CHARACTERS) return undefined;
  }
  return texts;
}

function corpusOf(files: Files, root: string, kind: FileKind): Corpus {
  const known = corpora.get(files.cache) ?? new LRUCache<string, Corpus>({ max: 6 });
  corpora.set(files.cache, known);
  const key = `${kind} ${root}`;
  const old = known.get(key);
  // A run over a whole app cannot afford to ask about every file for each file.
  const isTrusted =
    old?.burst === files.burst &&
    (old.texts.size >= LARGE_CORPUS || !old.isWhole) &&
    performance.now() - old.checkedAt < BURST_TRUST_MS;
  if (old && (isTrusted || old.checkedBy.deref() === files)) return old;

  const read = readTexts(files, root, kind);
  const texts = read ?? new Map<string, string>();
  const isSame =
    old?.texts.size === texts.size &&
    [...texts].every(([path, text]) => old.texts.get(path) === text);
  const corpus: Corpus = {
    texts,
    found: isSame ? old.found : new LRUCache({ max: 2000 }),
    burst: files.burst,
    checkedAt: performance.now(),
    checkedBy: new WeakRef(files),
    isWhole: read !== undefined,
  };
  known.set(key, corpus);
  return corpus;
}

/**
 * The files in the workspace of `path` that spell `word`, found without parsing any. Nothing, if
 * there is no workspace or it is too large to search.
 */
export function filesSpelling(
  files: Files,
  path: string,
  kind: FileKind,
  word: string,
): string[] | undefined {
  const root = workspaceRootOf(files, path);
  const corpus = root === undefined ? undefined : corpusOf(files, root, kind);
  if (root === undefined || !corpus?.isWhole) return undefined;
  let saved = corpus.found.get(word);
  if (!saved) {
    const paths: string[] = [];
    for (const [file, text] of corpus.texts) if (hasWord(text, word)) paths.push(file);
    corpus.found.set(word, (saved = paths));
  }
  const open = [...files.open]
    .filter(([file, text]) => kindOf(file) === kind && isInside(file, root) && hasWord(text, word))
    .map(([file]) => file);
  return [...saved.filter((file) => !files.open.has(file)), ...open].sort();
}
