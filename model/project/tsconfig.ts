import { posix } from 'node:path';
import ts from 'typescript';
import { isInside } from './file-system';
import type { Files } from './files';

export interface Tsconfig {
  readonly path: string;
  /** With those of the configs that it extends. */
  readonly options: ts.CompilerOptions;
  readonly references: readonly string[];
  /** The folders that `files` and `include` name. */
  readonly folders: readonly string[];
}

/** Of those in one folder, the first that says where imports lead is the one that counts. */
const NAMES = ['tsconfig.app.json', 'tsconfig.lib.json', 'tsconfig.json', 'tsconfig.base.json'];

/** TypeScript throws on some malformed configs, and on deep nesting. */
function parseConfig(path: string, host: ts.ParseConfigFileHost): ts.ParsedCommandLine | undefined {
  try {
    return ts.getParsedCommandLineOfConfigFile(path, {}, host);
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** TypeScript checks `paths` only when it builds a program, and trips over a bad entry before. */
function withValidPaths(options: ts.CompilerOptions): ts.CompilerOptions {
  if (!options.paths) return options;
  const valid = Object.entries(options.paths).filter(
    ([, targets]) => Array.isArray(targets) && targets.every((one) => typeof one === 'string'),
  );
  return { ...options, paths: Object.fromEntries(valid) };
}

export function readTsconfig(files: Files, path: string): Tsconfig {
  return files.derive(`tsconfig ${path}`, () => {
    const host: ts.ParseConfigFileHost = {
      useCaseSensitiveFileNames: true,
      getCurrentDirectory: () => '/',
      readDirectory: () => [],
      fileExists: (file) => files.kindOf(file) === 'file',
      readFile: (file) => files.text(file),
      onUnRecoverableConfigFileDiagnostic: () => undefined,
    };
    const parsed = parseConfig(path, host);
    return {
      path,
      options: withValidPaths(parsed?.options ?? {}),
      references: (parsed?.projectReferences ?? []).map(ts.resolveProjectReferencePath),
      folders: [
        ...Object.keys(parsed?.wildcardDirectories ?? {}),
        ...(parsed?.fileNames ?? []).map((file) => posix.dirname(file)),
      ],
    };
  });
}

function hasAliases({ options }: Tsconfig): boolean {
  return (options.paths ?? (options as { baseUrl?: string }).baseUrl) !== undefined;
}

/** The config that the files of a folder are compiled with, as far as imports go. */
export function tsconfigFor(files: Files, folder: string): Tsconfig | undefined {
  const nearest = files.findUp(folder, ...NAMES);
  if (nearest === undefined) return undefined;
  const home = posix.dirname(nearest);
  const configs = NAMES.filter((name) => files.list(home).files.includes(name)).map((name) =>
    readTsconfig(files, posix.join(home, name)),
  );
  // A solution-style config compiles nothing itself.
  const referenced = configs
    .flatMap(({ references }) => references)
    .map((path) => readTsconfig(files, path));
  const covering = [...configs, ...referenced].filter(({ folders }) =>
    folders.some((covered) => isInside(folder, covered)),
  );
  return [...covering, ...configs].find(hasAliases) ?? configs[0];
}
