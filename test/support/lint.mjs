import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import plugin from '../../dist/eslint-plugin/index.js';
import { VIRTUAL_ROOT } from './program.mjs';

export { plugin };

/** Lints text with flat configs, with types when it is given the program that holds the text. */
export function lint(code, configs, { path = `${VIRTUAL_ROOT}/file.ts`, program } = {}) {
  const parserOptions = program ? { programs: [program] } : {};
  return new Linter({ cwd: VIRTUAL_ROOT }).verify(
    code,
    [...configs, { languageOptions: { parserOptions } }],
    { filename: path, filterCodeBlock: () => true },
  );
}

/** A config that turns on the named rules alone. */
export function onlyRules(...names) {
  return {
    files: ['**/*.ts'],
    plugins: { '@prep/patterns': plugin },
    languageOptions: { parser: tseslint.parser },
    rules: Object.fromEntries(names.map((name) => [`@prep/patterns/${name}`, 'error'])),
  };
}
