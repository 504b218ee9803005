// npm run bench -- <app dir> [--tsconfig <file>] [--rounds <n>] [--only lint|editor|load|scaling|generators|migration] [--seed <text>] [--route <path>]
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { App, REPOSITORY } from '../lib/app.mts';
import { run } from '../lib/commands.mts';
import { mediansOf } from '../lib/statistics.mts';
import { reportGenerators } from './generators.mts';
import { reportMigration } from './migration.mts';
import { reportWholeApp } from './whole-app.mts';

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    tsconfig: { type: 'string', default: 'tsconfig.json' },
    rounds: { type: 'string', default: '3' },
    only: { type: 'string' },
    seed: { type: 'string', default: '1' },
    route: { type: 'string' },
  },
});
const app = new App(resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '.'));
if (!positionals[0] || !app.has('src'))
  throw new Error('Give the folder of an installed Angular app that has a src folder.');
const rounds = Number(values.rounds);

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

const lint = (): Promise<void> => reportWholeApp(app.root, values.tsconfig, rounds);
const editor = async (): Promise<void> =>
  (await import('./editor.mts')).reportEditor(app.root, rounds, values.seed);
const generators = (): Promise<void> => reportGenerators(app, rounds, values.route);
const migration = (): Promise<void> => reportMigration(app.root, values.tsconfig, rounds);
const scaling = async (): Promise<void> => (await import('./scaling.mts')).reportScaling();

for (const [name, part] of Object.entries({ lint, editor, load, scaling, generators, migration })) {
  if (values.only === undefined || values.only === name) await part();
}
