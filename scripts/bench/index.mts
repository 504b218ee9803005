// npm run bench -- <app dir> [--tsconfig <file>] [--rounds <n>] [--only lint|load|scaling|generators] [--route <path>]
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { App, REPOSITORY } from '../lib/app.mts';
import { run } from '../lib/commands.mts';
import { median, mediansOf } from '../lib/statistics.mts';
import type { Cost } from './contender.mts';
import { reportGenerators } from './generators.mts';

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    tsconfig: { type: 'string', default: 'tsconfig.json' },
    rounds: { type: 'string', default: '3' },
    only: { type: 'string' },
    route: { type: 'string' },
  },
});
const app = new App(resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '.'));
if (!positionals[0] || !app.has('src'))
  throw new Error('Give the folder of an installed Angular app that has a src folder.');
const rounds = Number(values.rounds);

/** The first of each group is what the others are compared with. */
const GROUPS = [
  ['parsing alone', 'one empty rule', 'angular-eslint', 'recommended'],
  ['typed RxJS rules', 'typed parsing alone', 'typed recommended'],
];

async function lint(): Promise<void> {
  for (const names of GROUPS) {
    const costs = names.map((): Cost[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [index, name] of names.entries()) {
        const output = await run(REPOSITORY, process.execPath, [
          '--no-warnings',
          join(import.meta.dirname, 'contender.mts'),
          name,
          app.root,
          values.tsconfig,
        ]);
        costs[index]?.push(JSON.parse(output) as Cost);
      }
    }
    const of = (index: number, key: keyof Cost): number =>
      median(costs[index]?.map((cost) => cost[key]) ?? []);
    for (const [index, name] of names.entries()) {
      const figure = (key: keyof Cost, unit: string): string =>
        `${of(index, key).toFixed(1)} ${unit} (${(of(index, key) / of(0, key)).toFixed(2)})`;
      console.log(
        `${name.padEnd(20)} ${of(index, 'files')} files, ${figure('seconds', 's')}, ${figure('cpuSeconds', 's of CPU')}, ${figure('megabytes', 'MB')}`,
      );
    }
  }
}

async function load(): Promise<void> {
  const loadBy = (clock: string) => async () => {
    const script = `require('eslint'); require('typescript-eslint'); const now = () => ${clock}; const start = now();
      require('@prep/patterns/eslint-plugin').configs.recommended; console.log(now() - start);`;
    return Number(await run(REPOSITORY, process.execPath, ['-e', script]));
  };
  const { time, cpu } = await mediansOf(rounds * 3, {
    time: loadBy('performance.now()'),
    cpu: loadBy('(process.cpuUsage().user + process.cpuUsage().system) / 1000'),
  });
  console.log(`Loading the plugin: ${time.toFixed(0)} ms, ${cpu.toFixed(0)} ms of CPU`);
}

const generators = (): Promise<void> => reportGenerators(app, rounds, values.route);
const scaling = async (): Promise<void> => (await import('./scaling.mts')).reportScaling();

for (const [name, part] of Object.entries({ lint, load, scaling, generators })) {
  if (values.only === undefined || values.only === name) await part();
}
