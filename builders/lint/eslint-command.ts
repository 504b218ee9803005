import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Each option of the lint builder that has a flag on ESLint's command line. */
export const FLAGS = {
  eslintConfig: '--config',
  fix: '--fix',
  quiet: '--quiet',
  cache: '--cache',
  cacheLocation: '--cache-location',
  format: '--format',
  outputFile: '--output-file',
  maxWarnings: '--max-warnings',
  suppressionsLocation: '--suppressions-location',
};

export type LintOptions = Partial<Record<keyof typeof FLAGS, string | number | boolean>> & {
  lintFilePatterns: string[];
};

/** The arguments with which Node runs the workspace's own ESLint. */
export function eslintArguments(root: string, options: LintOptions): string[] {
  const manifest = createRequire(join(root, 'package.json')).resolve('eslint/package.json');
  const flags = Object.entries(FLAGS).flatMap(([name, flag]) => {
    const value = options[name as keyof typeof FLAGS];
    if (value === undefined || value === false) return [];
    return value === true ? [flag] : [`${flag}=${value}`];
  });
  // As with angular-eslint's builder, a project without templates and a stale suppression are no failure.
  const lenient = ['--no-error-on-unmatched-pattern', '--pass-on-unpruned-suppressions'];
  return [
    join(dirname(manifest), 'bin/eslint.js'),
    ...options.lintFilePatterns,
    ...flags,
    ...lenient,
  ];
}
