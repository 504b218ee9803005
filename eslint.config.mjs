import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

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

  forbidImports(['eslint-plugin/**'], 'devkit|schematics', 'The plugin loads no schematics code.'),
  forbidImports(
    ['eslint-plugin/analysis/**'],
    'devkit|schematics|/rules',
    'Rules use the analysis, never the reverse.',
  ),
  forbidImports(
    ['schematics/workspace/**'],
    '^\\.\\./(?!\\.\\./syntax/)',
    'Schematics use workspace/, never the reverse.',
  ),
  forbidImports(
    ['schematics/migration/**'],
    '/migrate-',
    'Migrations use migration/, never the reverse.',
  ),
  forbidImports(['syntax/**'], '^(?!typescript$|\\./)', 'syntax/ depends on TypeScript alone.'),
);
