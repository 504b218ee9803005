// Times `migrate-on-push` against the app's own `tsc --noEmit`. It is a dry run, which plans, edits and compiles as a real one does.
import { join } from 'node:path';
import { REPOSITORY } from '../lib/app.mts';
import { attempt, run } from '../lib/commands.mts';
import { mediansOf } from '../lib/statistics.mts';

/** Node's default heap is too small for the type check of a large app. */
const HEAP = '--max-old-space-size=6144';

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function reportMigration(
  root: string,
  tsconfig: string,
  rounds: number,
): Promise<void> {
  const compiler = [
    join(root, 'node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--incremental',
    'false',
    '-p',
    tsconfig,
  ];
  const migration = [
    join(root, 'node_modules/@angular/cli/bin/ng.js'),
    'generate',
    `${join(REPOSITORY, 'collection.json')}:migrate-on-push`,
    '--dry-run',
  ];
  const { check, migrate } = await mediansOf(rounds, {
    // Errors in the app do not make its check any shorter.
    check: () => secondsOf(() => attempt(root, process.execPath, [HEAP, ...compiler])),
    migrate: () => secondsOf(() => run(root, process.execPath, [HEAP, ...migration])),
  });
  console.log(
    `migrate-on-push: ${migrate.toFixed(1)} s; tsc --noEmit: ${check.toFixed(1)} s (${(migrate / check).toFixed(2)})`,
  );
}
