import { createRequire } from 'node:module';
import type { ESLint, Linter } from 'eslint';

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

export function templateParser(): Linter.Parser {
  return workspaceParser('@angular-eslint/template-parser', 'angular-eslint', 'templateParser');
}

/** angular-eslint's processor, which turns each inline template into a file to lint. */
export function inlineTemplateProcessor(): Linter.Processor | undefined {
  const name = '@angular-eslint/eslint-plugin-template';
  if (isInstalled('angular-eslint'))
    return (load('angular-eslint') as { processInlineTemplates: Linter.Processor })
      .processInlineTemplates;
  return isInstalled(name)
    ? (load(name) as ESLint.Plugin).processors?.['extract-inline-html']
    : undefined;
}
