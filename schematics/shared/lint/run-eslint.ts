import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import {
  commandOf,
  emptySuppressionsIn,
  inScratchFolder,
} from '../../../builders/lint/eslint-command';
import type { FileResult } from '../../../builders/suppressions';
import { isAtLeast } from '../workspace/packages';
import type { LintRun } from './lint-runs';

export interface LintOutcome {
  readonly run: LintRun;
  readonly results: readonly FileResult[];
}

/** Flags that would change the workspace, or hide warnings. */
const UNWANTED = ['--fix', '--quiet', '--cache', '--prune-suppressions', '--suppress-all'];

export function canSuppress(tree: Tree, run: LintRun): boolean {
  return run.isStandalone ?? isAtLeast(tree, 'eslint', 9, 28);
}

/** Everything that the run finds, whether suppressed or not. It changes no file. */
export function runEslint(tree: Tree, root: string, run: LintRun): LintOutcome {
  return inScratchFolder((folder) => {
    const report = join(folder, 'report.json');
    const command = run.isStandalone
      ? require.resolve('../../../builders/standalone/index')
      : commandOf(root, 'eslint');
    const args = [
      ...run.args.filter((word) => !UNWANTED.includes(word)),
      '--format=json',
      `--output-file=${report}`,
      // A run without --cache deletes the cache file.
      ...(run.isStandalone ? [] : [`--cache-location=${join(folder, 'cache')}`]),
      ...(canSuppress(tree, run) ? [`--suppressions-location=${emptySuppressionsIn(folder)}`] : []),
    ];
    const { stdout, stderr, error, signal } = spawnSync(process.execPath, [command, ...args], {
      cwd: join(root, run.cwd),
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (!existsSync(report)) {
      const reason =
        error?.message ?? (`${stdout}${stderr}`.trim() || `It was ended by ${signal}.`);
      throw new SchematicsException(
        `ESLint failed on ${run.name}, so nothing was recorded:\n${reason}`,
      );
    }
    const results = JSON.parse(readFileSync(report, 'utf8')) as FileResult[];
    return { run, results: results.map(({ filePath, messages }) => ({ filePath, messages })) };
  });
}
