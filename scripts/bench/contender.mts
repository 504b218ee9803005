// Lints an app with one contender in a process of its own, and prints the cost as JSON.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ESLint, type Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { cpuMilliseconds } from './cpu.mts';

export interface Cost {
  readonly seconds: number;
  /** Of all threads. Other work on the machine disturbs it less than it does `seconds`. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly files: number;
}

const load = createRequire(import.meta.url);
const ours = (name: string): Linter.Config[] =>
  (load('@prep/patterns/eslint-plugin') as { configs: Record<string, Linter.Config[]> }).configs[
    name
  ] ?? [];
const plugin = async (name: string): Promise<ESLint.Plugin> =>
  ((await import(name)) as { default: ESLint.Plugin }).default;

const CONTENDERS: Record<string, () => Linter.Config[] | Promise<Linter.Config[]>> = {
  'parsing alone': () => [],
  // What ESLint spends as soon as any rule is on.
  'one empty rule': () => [
    { plugins: { empty: { rules: { rule: { create: () => ({}) } } } }, rules: { 'empty/rule': 2 } },
  ],
  'angular-eslint': () =>
    (load('angular-eslint') as { configs: { tsRecommended: Linter.Config[] } }).configs
      .tsRecommended,
  recommended: () => ours('recommended'),
  'typed parsing alone': () => [],
  'typed RxJS rules': async () => [
    {
      plugins: {
        rxjs: await plugin('eslint-plugin-rxjs-x'),
        angular: await plugin('eslint-plugin-rxjs-angular-x'),
      },
      rules: {
        'rxjs/no-exposed-subjects': 2,
        'rxjs/no-nested-subscribe': 2,
        'rxjs/no-unsafe-takeuntil': 2,
        'angular/prefer-takeuntil': 2,
      },
    },
  ],
  'typed recommended': () => ours('recommendedTypeChecked'),
};

const [name = '', cwd = '', tsconfig = ''] = process.argv.slice(2);
// What ESLint's own command line implies.
process.env.TSESTREE_SINGLE_RUN = 'true';
const files = readdirSync(join(cwd, 'src'), { recursive: true, encoding: 'utf8' })
  .filter((path) => /(?<!\.spec|\.d)\.ts$/.test(path))
  .map((path) => join('src', path));
const parserOptions = name.startsWith('typed') ? { project: tsconfig, tsconfigRootDir: cwd } : {};

const start = performance.now();
const cpuAtStart = cpuMilliseconds();
const overrideConfig = [
  ...((await CONTENDERS[name]?.()) ?? []),
  { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions } },
];
const results = await new ESLint({
  cwd,
  overrideConfigFile: true,
  allowInlineConfig: false,
  overrideConfig,
}).lintFiles(files);
const parsed = results.filter(({ fatalErrorCount }) => fatalErrorCount === 0).length;
const cost: Cost = {
  seconds: (performance.now() - start) / 1000,
  cpuSeconds: (cpuMilliseconds() - cpuAtStart) / 1000,
  megabytes: process.resourceUsage().maxRSS / 1024,
  files: parsed,
};
console.log(JSON.stringify(cost));
