import type { Tree } from '@angular-devkit/schematics';

// The text is searched and not run: loading a config and its plugins takes longer than generating.

const COMMENT = /^\s*\/\/.*|^\s*\/\*[^]*?\*\//gm;

/** A rule that is set to fail the lint, in JavaScript, JSON or YAML. */
const ERROR_RULE = /([\w@/-]+)['"]?\s*:\s*(?:\[\s*|-\s+)?(?:['"]?error\b|2\b)/g;

/** Ours, those that `ng add angular-eslint` and Nx write, and Prettier, which the generators run. */
const PASSED_RULE = /^(@prep\/patterns\/|@nx\/|@angular-eslint\/\w+-selector$|prettier\/prettier$)/;

/** A preset beyond the recommended and stylistic ones, or somebody's shared config. */
const STRICTER_PRESET =
  /(?<!patterns\.)configs\.(strict|all\b|\w+TypeChecked|\w+All\b)|plugin:[\w@/-]+\/(strict|all\b|[\w-]+-type-check)|eslint:all|eslint-config(?!-prettier)/;

/** Whether an ESLint config asks for more than the presets that generated code is known to pass. */
export function isStricterConfig(tree: Tree, path: string): boolean {
  const text = tree.read(path)?.toString().replace(COMMENT, '') ?? '';
  return (
    STRICTER_PRESET.test(text) ||
    [...text.matchAll(ERROR_RULE)].some(([, rule = '']) => !PASSED_RULE.test(rule))
  );
}
