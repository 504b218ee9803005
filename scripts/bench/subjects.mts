// What the lint benchmarks share: the files, and an ESLint for each contender.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ESLint, type Linter } from 'eslint';
import tseslint from 'typescript-eslint';

const load = createRequire(import.meta.url);
const configOf = (module: string, name: string) => (): Linter.Config[] => {
  const config = (load(module) as { configs: Record<string, Linter.Config[]> }).configs[name];
  if (!config) throw new Error(`${module} has no config ${name}.`);
  return config;
};

/** What ESLint itself spends once any rule is on. */
const IDLE_RULE: Linter.Config = {
  plugins: { bench: { rules: { idle: { create: () => ({}) } } } },
  rules: { 'bench/idle': 'error' },
};

const CONTENDERS = {
  'parsing alone': () => [],
  'one idle rule': () => [IDLE_RULE],
  recommended: configOf('@prep/patterns/eslint-plugin', 'recommended'),
  recommendedTypeChecked: configOf('@prep/patterns/eslint-plugin', 'recommendedTypeChecked'),
};

export type Contender = keyof typeof CONTENDERS;

export function sourceFilesOf(root: string): string[] {
  return readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.spec|\.d)\.ts$/.test(path))
    .map((path) => join('src', path))
    .sort();
}

export function eslintFor(name: Contender, cwd: string, tsconfig?: string): ESLint {
  const parserOptions =
    name === 'recommendedTypeChecked' ? { project: tsconfig, tsconfigRootDir: cwd } : {};
  return new ESLint({
    cwd,
    overrideConfigFile: true,
    allowInlineConfig: false,
    overrideConfig: [
      ...CONTENDERS[name](),
      { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions } },
    ],
  });
}
