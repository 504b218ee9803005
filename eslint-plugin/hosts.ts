// How ESLint and oxlint differ. Under oxlint, reading `sourceCode.ast`, `sourceType` or a token, or
// having any listener, builds the whole ESTree, which no rule here needs.
import { extname } from 'node:path';
import type { TSESLint } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { parse, syntaxErrorIn } from '../model/syntax/parse';

export type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** Without an extension, it is text that was piped in. */
const HOLDS_SCRIPT = /^(\.([cm]?[jt]sx?|vue|svelte|astro))?$/;

export function isOxlint({ languageOptions }: Context): boolean {
  // An `.eslintrc` may give no language options.
  return (languageOptions as { parser?: { name?: string } } | undefined)?.parser?.name === 'oxlint';
}

/** TypeScript's tree of the linted text. Nothing for a file that is no script, such as a template. */
export function sourceOf({ sourceCode, filename }: Context): ts.SourceFile | undefined {
  const services = sourceCode.parserServices;
  if (services?.esTreeNodeToTSNodeMap) return services.esTreeNodeToTSNodeMap.get(sourceCode.ast);
  if (services && 'convertNodeSourceSpanToLoc' in services) return undefined;
  if (!HOLDS_SCRIPT.test(extname(filename))) return undefined;
  return parse(filename, sourceCode.text, true);
}

/** Where TypeScript fails on text that another parser took. */
export function unparsedSyntaxIn(
  { sourceCode }: Context,
  source: ts.SourceFile,
): ts.Diagnostic | undefined {
  return sourceCode.parserServices?.esTreeNodeToTSNodeMap ? undefined : syntaxErrorIn(source);
}

/** Says that one file goes unchecked. Unlike throwing, it lets the host go on to the other files. */
export function reportUnread(context: Context, reason: string, position = 0): void {
  const report = {
    loc: context.sourceCode.getLocFromIndex(position),
    message: `@prep/patterns cannot check this file. ${reason}`,
  };
  // Both hosts take a `message`, which typescript-eslint's types leave out.
  context.report(report as unknown as TSESLint.ReportDescriptor<string>);
}
