import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const schematicFolders = readdirSync(new URL('schematics', import.meta.url)).filter(
  (name) => name !== 'shared',
);

const forbidImports = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  globalIgnores(['dist']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,mts}'],
    extends: [tseslint.configs.strictTypeChecked, tseslint.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['eslint-plugin/rules/*/*.ts'],
    extends: [eslintPlugin.configs['rules-recommended']],
  },
  { files: ['test/**'], languageOptions: { globals: globals.jasmine } },
  // Callbacks that run in the page.
  { files: ['test/e2e/**'], languageOptions: { globals: globals.browser } },

  // A later entry replaces an earlier one for the files that both match.
  forbidImports(['eslint-plugin/**'], 'devkit|schematics', 'The plugin loads no schematics code.'),
  forbidImports(['schematics/**'], 'eslint-plugin', 'Schematics use the model, never the rules.'),
  forbidImports(
    ['schematics/shared/**'],
    `eslint-plugin|^(\\.\\./)+(${schematicFolders.join('|')})/`,
    'Schematics use shared/, never the reverse.',
  ),
  forbidImports(
    ['model/**'],
    'devkit|schematics|builders|(^|/)eslint(-plugin|/|$)|@typescript-eslint',
    'The model knows neither ESLint nor the devkit.',
  ),
  forbidImports(
    ['model/project/**'],
    '^(?!typescript$|lru-cache$|node:|\\./|\\.\\./syntax/)',
    'project/ builds on syntax/ alone.',
  ),
  forbidImports(
    ['model/syntax/**'],
    '^(?!typescript$|node:path$|\\./)',
    'syntax/ depends on TypeScript alone.',
  ),
);
