import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { REPOSITORY } from '../lib/app.mts';
import { attempt, run } from '../lib/commands.mts';
import { median } from '../lib/statistics.mts';
import type { Cost } from './contender.mts';
import type { Contender } from './subjects.mts';

interface Run extends Pick<Cost, 'files' | 'reports'> {
  /** Wall time from the start of the process to its end: all that two linters have in common. */
  readonly processSeconds: number;
}

interface OxlintOutput {
  readonly number_of_files: number;
  readonly diagnostics: readonly { readonly code?: string; readonly message: string }[];
}

async function runEslint(name: Contender, root: string, tsconfig: string): Promise<Run & Cost> {
  const script = join(import.meta.dirname, 'contender.mts');
  const start = performance.now();
  const output = await run(REPOSITORY, process.execPath, [
    '--no-warnings',
    script,
    name,
    root,
    tsconfig,
  ]);
  return { ...(JSON.parse(output) as Cost), processSeconds: (performance.now() - start) / 1000 };
}

/** `recommended`, and none of oxlint's own rules. */
async function runOxlint(root: string): Promise<Run> {
  const folder = mkdtempSync(join(tmpdir(), 'patterns-bench-'));
  const config = join(folder, 'oxlintrc.json');
  const preset = join(REPOSITORY, 'dist/oxlint/recommended.json');
  writeFileSync(
    config,
    JSON.stringify({ extends: [preset], plugins: [], categories: { correctness: 'off' } }),
  );
  const skipped = ['*.spec.ts', '*.d.ts', '*.{js,mjs,cjs,jsx,tsx,mts,cts}'];
  const start = performance.now();
  const { output } = await attempt(root, process.execPath, [
    join(REPOSITORY, 'node_modules/oxlint/bin/oxlint'),
    `--config=${config}`,
    '--format=json',
    ...skipped.map((pattern) => `--ignore-pattern=${pattern}`),
    'src',
  ]);
  const processSeconds = (performance.now() - start) / 1000;
  rmSync(folder, { recursive: true });

  // It exits with 1 for a report as for a failure.
  if (!output.startsWith('{')) throw new Error(`oxlint failed:\n${output}`);
  const { number_of_files: files, diagnostics } = JSON.parse(output) as OxlintOutput;
  const failure = diagnostics.find(({ code }) => !code?.startsWith('@prep/patterns'));
  if (failure) throw new Error(`oxlint failed:\n${failure.message}`);
  return { processSeconds, files, reports: diagnostics.length };
}

export async function reportWholeApp(
  root: string,
  tsconfig: string,
  rounds: number,
): Promise<void> {
  const eslint: Record<Contender, (Run & Cost)[]> = {
    'parsing alone': [],
    'one idle rule': [],
    recommended: [],
    recommendedTypeChecked: [],
  };
  const oxlint: Run[] = [];
  for (let round = 0; round < rounds; round++) {
    for (const [name, runs] of Object.entries(eslint))
      runs.push(await runEslint(name as Contender, root, tsconfig));
    oxlint.push(await runOxlint(root));
  }

  const of = <Key extends string>(runs: readonly Record<Key, number>[], key: Key): number =>
    median(runs.map((one) => one[key]));
  const figure = <Key extends keyof (Run & Cost)>(
    runs: readonly Record<Key, number>[],
    key: Key,
    unit: string,
  ): string =>
    `${of(runs, key).toFixed(1)} ${unit} (${(of(runs, key) / of(eslint['parsing alone'], key)).toFixed(2)})`;
  const print = (name: string, runs: readonly Run[], ...figures: string[]): void => {
    console.log(
      `${name.padEnd(24)} ${of(runs, 'files')} files, ${of(runs, 'reports')} reports, ${figures.join(', ')}`,
    );
  };

  console.log('Under ESLint, without its start-up; in brackets, against parsing alone:');
  for (const [name, runs] of Object.entries(eslint)) {
    print(
      name,
      runs,
      figure(runs, 'seconds', 's'),
      figure(runs, 'cpuSeconds', 's of CPU'),
      figure(runs, 'megabytes', 'MB at peak'),
    );
  }
  console.log('Wall time of the whole process, on both sides:');
  for (const [name, runs] of Object.entries({
    'ESLint, parsing alone': eslint['parsing alone'],
    'oxlint, recommended': oxlint,
  })) {
    print(name, runs, figure(runs, 'processSeconds', 's'));
  }
}
