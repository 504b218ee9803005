import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ESLint } from 'eslint';
import { mediansOf } from '../lib/statistics.mts';
import { eslintFor, sourceFilesOf } from './subjects.mts';

const SAMPLE_SIZE = 100;
const EDITS_PER_ROUND = 3;

function sampleOf(paths: readonly string[], seed: string): string[] {
  return paths
    .map((path) => ({ path, rank: createHash('sha256').update(`${seed} ${path}`).digest('hex') }))
    .sort((a, b) => a.rank.localeCompare(b.rank))
    .slice(0, SAMPLE_SIZE)
    .map(({ path }) => path);
}

/** What a keystroke costs: one process lints a file that it has seen before, with changed text. */
export async function reportEditor(root: string, rounds: number, seed: string): Promise<void> {
  // typescript-eslint would otherwise take `CI=true` for a single run.
  process.env.TSESTREE_SINGLE_RUN = 'false';
  const parser = eslintFor('parsing alone', root);
  const linter = eslintFor('recommended', root);
  let edits = 0;

  const files = sampleOf(sourceFilesOf(root), seed).map((path) => {
    const text = readFileSync(join(root, path), 'utf8');
    const relint = (eslint: ESLint) => async () => {
      const changed = `${text}\nconst edit${edits++} = 0;\n`;
      const start = performance.now();
      const [result] = await eslint.lintText(changed, { filePath: path });
      if (result?.fatalErrorCount !== 0) throw new Error(`ESLint did not lint ${path}.`);
      return performance.now() - start;
    };
    return { path, contenders: { parsing: relint(parser), linting: relint(linter) } };
  });

  for (const { contenders } of files) await mediansOf(EDITS_PER_ROUND, contenders);
  const costs = [];
  for (const { path, contenders } of files) {
    // Opening the file again is no edit.
    await mediansOf(1, contenders);
    costs.push({ path, ...(await mediansOf(rounds * EDITS_PER_ROUND, contenders)) });
  }

  const ratioOf = (cost: { parsing: number; linting: number }): string =>
    `${cost.linting.toFixed(1)} ms against ${cost.parsing.toFixed(1)} ms (${(cost.linting / cost.parsing).toFixed(2)})`;
  const sum = costs.reduce(
    (total, cost) => ({
      parsing: total.parsing + cost.parsing,
      linting: total.linting + cost.linting,
    }),
    { parsing: 0, linting: 0 },
  );
  const worst = costs.reduce((a, b) => (b.linting / b.parsing > a.linting / a.parsing ? b : a));
  console.log(
    `A changed file in a warm process, recommended against parsing alone (seed ${seed}):`,
  );
  console.log(`${`sum of ${costs.length} files`.padEnd(24)} ${ratioOf(sum)}`);
  console.log(`${'worst file'.padEnd(24)} ${ratioOf(worst)}, ${worst.path}`);
}
