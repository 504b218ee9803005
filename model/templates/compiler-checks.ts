import { posix } from 'node:path';
import ts from 'typescript';
import { angularMajorAt } from '../project/angular-version';
import type { Files } from '../project/files';
import { tsconfigFor } from '../project/tsconfig';

/** What Angular's compiler checks in the templates of a folder. */
export interface CompilerChecks {
  readonly major: number;
  readonly types: boolean;
  /** TS2774, a function that is tested and not called. */
  readonly testedFunctions: boolean;
  /** NG8109, a signal that is shown or bound and not called. */
  readonly boundSignals: boolean;
}

interface AngularOptions {
  readonly strictTemplates?: unknown;
  readonly extendedDiagnostics?: {
    readonly defaultCategory?: unknown;
    readonly checks?: { readonly interpolatedSignalNotInvoked?: unknown } | null;
  } | null;
}

const NEWEST_MAJOR = 22;
const MAX_BASES = 8;

function angularOptionsOf(files: Files, path: string, depth = 0): AngularOptions {
  const text = depth < MAX_BASES && files.kindOf(path) === 'file' ? files.text(path) : undefined;
  const config = ts.parseConfigFileTextToJson(path, text ?? '{}').config as
    { extends?: unknown; angularCompilerOptions?: AngularOptions } | undefined;
  const inherited = [config?.extends]
    .flat()
    .filter((base) => typeof base === 'string')
    .map((base) => posix.join(posix.dirname(path), base.replace(/(\.json)?$/, '.json')))
    .map((base) => angularOptionsOf(files, base, depth + 1));
  return Object.assign({}, ...inherited, config?.angularCompilerOptions) as AngularOptions;
}

/** Without a config, those of a new app. */
export function compilerChecksAt(files: Files, folder: string): CompilerChecks {
  return files.derive(`compiler checks ${folder}`, () => {
    const major = angularMajorAt(files, folder) ?? NEWEST_MAJOR;
    const config = tsconfigFor(files, folder);
    // Angular 22 and its TypeScript are strict unless told otherwise.
    const isStrictByDefault = !config || major >= 22;
    const { strictTemplates, extendedDiagnostics: extended } = config
      ? angularOptionsOf(files, config.path)
      : {};
    const types = (strictTemplates ?? isStrictByDefault) === true;
    const { strictNullChecks, strict } = config?.options ?? {};
    const category = extended?.checks?.interpolatedSignalNotInvoked ?? extended?.defaultCategory;
    return {
      major,
      types,
      testedFunctions: types && (strictNullChecks ?? strict ?? isStrictByDefault),
      boundSignals: types && category !== 'suppress',
    };
  });
}
