import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Each option of the lint builder that has a flag on ESLint's command line. */
export const FLAGS = {
  eslintConfig: '--config',
  fix: '--fix',
  quiet: '--quiet',
  cache: '--cache',
  cacheLocation: '--cache-location',
  cacheStrategy: '--cache-strategy',
  format: '--format',
  outputFile: '--output-file',
  maxWarnings: '--max-warnings',
  suppressionsLocation: '--suppressions-location',
  pruneSuppressions: '--prune-suppressions',
};

export type LintOptions = Partial<Record<keyof typeof FLAGS, string | number | boolean>> & {
  lintFilePatterns: string[];
  applySuppressions?: boolean;
  force?: boolean;
};

/** The script behind the command of one of the workspace's packages. */
export function commandOf(root: string, name: string): string {
  const manifest = createRequire(join(root, 'package.json')).resolve(`${name}/package.json`);
  const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: Record<string, string> };
  return join(dirname(manifest), bin[name] ?? '');
}

export function eslintArguments(options: LintOptions): string[] {
  const flags = Object.entries(FLAGS).flatMap(([name, flag]) => {
    const value = options[name as keyof typeof FLAGS];
    if (value === undefined || value === false) return [];
    return value === true ? [flag] : [`${flag}=${value}`];
  });
  // As with angular-eslint's builder, a project without templates is no failure.
  return [...options.lintFilePatterns, ...flags, '--no-error-on-unmatched-pattern'];
}

export function inScratchFolder<Result>(use: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'prep-patterns-'));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** ESLint has no flag that turns suppressions off, so it is given an empty file of them. */
export function emptySuppressionsIn(folder: string): string {
  const path = join(folder, 'suppressions.json');
  writeFileSync(path, '{}');
  return path;
}
