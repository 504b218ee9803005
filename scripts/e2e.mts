// Runs each e2e spec file in a process of its own, as many at once as there are cores. Most of a
// suite's time goes into one single-threaded command after another.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { REPOSITORY, pack } from './lib/app.mts';
import { attempt } from './lib/commands.mts';

const MAX_AT_ONCE = 4;
const JASMINE = ['node_modules/jasmine/bin/jasmine.js', '--config=test/e2e.config.mjs'];

/** The longest go first, so that none is left to run alone at the end. */
const LONGEST = [
  'angular-20',
  'angular-22',
  'angular-21',
  'micro-frontends',
  'crud',
  'auth',
  'ng-add',
];

function rank(file: string): number {
  const index = LONGEST.findIndex((name) => file.endsWith(`${name}.spec.mjs`));
  return index < 0 ? LONGEST.length : index;
}

const given = process.argv.slice(2);
const all = readdirSync(join(REPOSITORY, 'test/e2e')).filter((name) => name.endsWith('.spec.mjs'));
const files = given.length > 0 ? given : all.map((name) => `test/e2e/${name}`);
files.sort((a, b) => rank(a) - rank(b) || a.localeCompare(b, 'en'));

const shared = mkdtempSync(join(tmpdir(), 'prep-patterns-e2e-'));
process.on('exit', () => {
  if (!process.env.E2E_KEEP) rmSync(shared, { recursive: true, force: true });
});
process.env.E2E_SHARED = shared;
process.env.E2E_TARBALL = await pack(shared);

const totals = { passed: 0, failed: 0 };

async function work(): Promise<void> {
  for (let file = files.shift(); file !== undefined; file = files.shift()) {
    const start = performance.now();
    const { status, output } = await attempt(REPOSITORY, process.execPath, [...JASMINE, file]);
    console.log(`${file} (${Math.round((performance.now() - start) / 1000)} s)\n${output}`);
    const [, specs = 0, failures = 0, pending = 0] =
      /^(\d+) specs?, (\d+) failures?(?:, (\d+) pending)?/m.exec(output) ?? [];
    totals.passed += Math.max(0, Number(specs) - Number(failures) - Number(pending));
    totals.failed += status === 0 ? 0 : Math.max(1, Number(failures));
  }
}

await Promise.all(Array.from({ length: Math.min(availableParallelism(), MAX_AT_ONCE) }, work));
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
