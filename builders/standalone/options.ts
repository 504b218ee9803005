import type { ParseArgsConfig } from 'node:util';

export const COMMAND = 'prep-patterns-lint';
export const SCRIPT = 'lint:patterns';

// ESLint's own names would switch the workspace to flat config, and have its lint read our suppressions.
export const STANDALONE_CONFIG = 'eslint.patterns.mjs';
export const STANDALONE_SUPPRESSIONS = 'eslint.patterns.suppressions.json';

/** Each means what it does on ESLint's command line. */
export const OPTIONS = {
  config: { type: 'string', default: STANDALONE_CONFIG },
  fix: { type: 'boolean' },
  format: { type: 'string' },
  help: { type: 'boolean' },
  'max-warnings': { type: 'string' },
  'output-file': { type: 'string' },
  'prune-suppressions': { type: 'boolean' },
  quiet: { type: 'boolean' },
  'suppress-all': { type: 'boolean' },
  'suppressions-location': { type: 'string', default: STANDALONE_SUPPRESSIONS },
} as const satisfies ParseArgsConfig['options'];
