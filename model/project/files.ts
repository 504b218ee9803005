import { posix } from 'node:path';
import type ts from 'typescript';
import { parseForReading } from '../syntax/parse';
import { type Dependencies, type Derived, FileCache } from './file-cache';
import { type FileStatus, type FileSystem, type FolderEntries, NO_ENTRIES } from './file-system';
import type { Gap } from './gaps';
import { Run } from './run';

export interface FilesOptions {
  readonly cache?: FileCache;
  /** A large workspace is not compared with the files again if that was done at or after this time. */
  readonly searchesSince?: number;
  /** What earlier looks of one run over the app have learnt. This one adds to it. */
  readonly run?: Run;
  /** Texts by path that win over the file system, such as the one being linted. */
  readonly open?: ReadonlyMap<string, string>;
  /** The tree that the caller has of a file with this text, so that both see the same nodes. */
  readonly parsed?: (path: string, text: string) => ts.SourceFile | undefined;
  /** Told when an answer will be unknown. A caller that cannot go on without it throws. */
  readonly onGap?: (gap: Gap) => void;
}

function once<Value>(known: Map<string, Value>, key: string, compute: () => Value): Value {
  const old = known.get(key);
  if (old !== undefined || known.has(key)) return old as Value;
  const value = compute();
  known.set(key, value);
  return value;
}

/**
 * One look at the files: it asks about each path once, and keeps the answer. Take a new one for
 * each lint and after each edit. It reuses what earlier ones put in the cache, if that still holds.
 */
export class Files {
  readonly system: FileSystem;
  readonly cache: FileCache;
  readonly searchesSince: number;
  readonly open: ReadonlyMap<string, string>;
  readonly onGap: (gap: Gap) => void;
  readonly #parsed: FilesOptions['parsed'];
  readonly #run: Run;
  readonly #texts = new Map<string, string | undefined>();
  readonly #sources = new Map<string, ts.SourceFile | undefined>();
  readonly #derived = new Map<string, Derived>();
  #recording: Dependencies | undefined;

  constructor(
    system: FileSystem,
    { cache, searchesSince, run, open, parsed, onGap }: FilesOptions = {},
  ) {
    this.system = system;
    this.cache = cache ?? new FileCache();
    this.searchesSince = searchesSince ?? performance.now();
    this.#run = run ?? new Run();
    this.open = open ?? new Map();
    this.onGap = onGap ?? (() => undefined);
    this.#parsed = parsed;
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    const status = this.open.has(path) ? { isFolder: false } : this.#statusOf(path);
    const kind = status && (status.isFolder ? 'folder' : 'file');
    this.#recording?.kinds.set(path, kind);
    return kind;
  }

  /** Nothing, for a file that is missing, huge or not UTF-8. */
  text(path: string): string | undefined {
    if (this.#recording) this.#versionOf(path);
    const text = this.open.get(path) ?? this.#savedText(path);
    if (text === undefined && this.#statusOf(path)?.isFolder === false)
      this.onGap({ kind: 'unreadable', path });
    return text;
  }

  /** The saved text, also of a file that is huge or not UTF-8, to look for a name in. */
  skim(path: string): string {
    return this.#savedText(path) ?? this.system.skim(path);
  }

  source(path: string): ts.SourceFile | undefined {
    // Also for a tree that this look has already, so that `derive` learns of it.
    if (this.#recording) this.#versionOf(path);
    return once(this.#sources, path, () => {
      const text = this.text(path);
      if (text === undefined) return undefined;
      const given = this.#parsed?.(path, text);
      if (given) return given;
      const known = this.cache.trees.get(path);
      const file = known?.text === text ? known : parseForReading(path, text);
      if (file !== known) this.cache.trees.set(path, file);
      return file;
    });
  }

  list(folder: string): FolderEntries {
    return this.derive(`list ${folder}`, () => {
      this.#versionOf(folder);
      return this.kindOf(folder) === 'folder' ? this.system.list(folder) : NO_ENTRIES;
    });
  }

  /** The nearest file with one of the names, in `folder` or above it. */
  findUp(folder: string, ...names: string[]): string | undefined {
    const search = (): string | undefined => {
      const { files } = this.list(folder);
      const name = names.find((candidate) => files.includes(candidate));
      if (name !== undefined) return posix.join(folder, name);
      const parent = posix.dirname(folder);
      return parent === folder || parent === '.' ? undefined : this.findUp(parent, ...names);
    };
    // `derive` must learn of each folder on the way.
    return this.#recording ? search() : once(this.#run.nearest, names.join() + folder, search);
  }

  /**
   * Computes a value again only when something that it read through this class has changed. The
   * value outlasts this look, so it must hold no syntax node.
   */
  derive<Value>(key: string, compute: () => Value): Value {
    const outer = this.#recording;
    const settled = this.#run.derived.get(key);
    const entry =
      settled && !this.#readsOpen(settled)
        ? settled
        : once(this.#derived, key, () => this.#refresh(key, compute));
    if (outer) {
      for (const [path, kind] of entry.kinds) outer.kinds.set(path, kind);
      for (const [path, version] of entry.versions) outer.versions.set(path, version);
    }
    return entry.value as Value;
  }

  #refresh(key: string, compute: () => unknown): Derived {
    const outer = this.#recording;
    this.#recording = undefined;
    try {
      const known = this.cache.derived.get(key);
      if (known && this.#stillHold(known)) {
        if (!this.#readsOpen(known)) this.#run.derived.set(key, known);
        return known;
      }
      const seen: Dependencies = { kinds: new Map(), versions: new Map() };
      this.#recording = seen;
      const fresh = { kinds: seen.kinds, versions: seen.versions, value: compute() };
      this.cache.derived.set(key, fresh);
      return fresh;
    } finally {
      this.#recording = outer;
    }
  }

  #readsOpen({ kinds, versions }: Dependencies): boolean {
    for (const path of this.open.keys()) if (kinds.has(path) || versions.has(path)) return true;
    return false;
  }

  #stillHold({ kinds, versions }: Dependencies): boolean {
    for (const [path, kind] of kinds) if (this.kindOf(path) !== kind) return false;
    for (const [path, version] of versions)
      if (version === undefined || this.#versionOf(path) !== version) return false;
    return true;
  }

  #savedText(path: string): string | undefined {
    return once(this.#texts, path, () => {
      const status = this.#statusOf(path);
      if (!status || status.isFolder) return undefined;
      const { version } = status;
      const known = this.cache.texts.get(path);
      if (known && known.version === version) return known.text;
      const text = this.system.readText(path, status);
      if (version !== undefined) this.cache.texts.set(path, { version, text });
      return text;
    });
  }

  #statusOf(path: string): FileStatus | undefined {
    return once(this.#run.statuses, path, () => this.system.statusOf(path));
  }

  #versionOf(path: string): string | undefined {
    const isEdited = this.open.has(path) && this.open.get(path) !== this.#savedText(path);
    const status: Partial<FileStatus> | undefined = isEdited ? {} : this.#statusOf(path);
    const version = status ? status.version : 'missing';
    this.#recording?.versions.set(path, version);
    return version;
  }
}
