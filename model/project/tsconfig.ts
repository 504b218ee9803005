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
    const parsed = ts.getParsedCommandLineOfConfigFile(path, {}, host);
    return {
      path,
      options: parsed?.options ?? {},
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
