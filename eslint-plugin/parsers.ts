import { createRequire } from 'node:module';
import type { Linter } from 'eslint';

const load = createRequire(__filename);

function isInstalled(name: string): boolean {
  try {
    load.resolve(name);
    return true;
  } catch {
    return false;
  }
}

/** The workspace's own copy of a parser, from its package or from the package that bundles it. */
function workspaceParser(name: string, bundle: string, member: string): Linter.Parser {
  if (isInstalled(bundle))
    return (load(bundle) as Record<string, unknown>)[member] as Linter.Parser;
  if (isInstalled(name)) return load(name) as Linter.Parser;
  throw new Error(`The @prep/patterns configs need a parser: install ${bundle} or ${name}.`);
}

export function typescriptParser(): Linter.Parser {
  return workspaceParser('@typescript-eslint/parser', 'typescript-eslint', 'parser');
}
