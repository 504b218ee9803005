import { readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';

export interface FileStatus {
  readonly isFolder: boolean;
  /** Changes whenever the content does. Absent where that cannot be promised. */
  readonly version?: string;
  readonly size?: number;
}

export interface FolderEntries {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** Where the model reads from: the disk, or a schematic's tree. Paths are absolute, with `/`. */
export interface FileSystem {
  statusOf(path: string): FileStatus | undefined;
  /** Without a byte-order mark. Nothing, for a file that is missing, huge or not UTF-8. */
  readText(path: string, status?: FileStatus): string | undefined;
  /** Any file's bytes as characters, which is good enough to look for a name. */
  skim(path: string): string;
  list(folder: string): FolderEntries;
  realPathOf(path: string): string;
}

export const MAX_MEGABYTES = 2;
export const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;
export const NO_ENTRIES: FolderEntries = { files: [], folders: [] };

/** The coarsest clock of a common file system. Two writes within it can leave the same time. */
const CLOCK_STEP_MS = 2000;

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** The text without its byte-order mark. Nothing, unless the bytes are UTF-8. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = orNothing(() => utf8.decode(bytes));
  // UTF-16 without a byte-order mark decodes as UTF-8 full of NULs.
  return text?.includes('\0') ? undefined : text;
}

export function skimBytes(bytes: Buffer | null | undefined): string {
  return bytes?.toString('latin1').replaceAll('\0', '') ?? '';
}

export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

export function isInstalled(path: string): boolean {
  return path.includes('/node_modules/');
}

export function isSpecPath(path: string): boolean {
  return /\.(spec|test|stories|cy)\.[cm]?ts$/.test(path);
}

function orNothing<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

/** Node reads text far faster than bytes, but puts U+FFFD for what is not UTF-8. */
function readUtf8(path: string): string | undefined {
  const text = readFileSync(path, 'utf8');
  const isPlain = !text.includes('\uFFFD') && !text.includes('\0') && !text.startsWith('\uFEFF');
  return isPlain ? text : decodeText(readFileSync(path));
}

export const disk: FileSystem = {
  statusOf(path) {
    const stats = orNothing(() => statSync(path, { throwIfNoEntry: false }));
    if (!stats || !(stats.isFile() || stats.isDirectory())) return undefined;
    const isSettled = Math.abs(Date.now() - stats.ctimeMs) > CLOCK_STEP_MS;
    return {
      isFolder: stats.isDirectory(),
      size: stats.size,
      version: isSettled ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : undefined,
    };
  },
  readText: (path, status = disk.statusOf(path)) =>
    (status?.size ?? 0) > MAX_BYTES ? undefined : orNothing(() => readUtf8(path)),
  skim: (path) => orNothing(() => skimBytes(readFileSync(path))) ?? '',
  list(folder) {
    const entries = orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
    // A link counts as a file, so that no search runs in a circle.
    const namesOf = (folders: boolean): string[] =>
      entries.flatMap((entry) => (entry.isDirectory() === folders ? entry.name : [])).sort();
    return { files: namesOf(false), folders: namesOf(true) };
  },
  realPathOf: (path) => withSlashes(orNothing(() => realpathSync(path)) ?? path),
};
