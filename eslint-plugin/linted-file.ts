import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import type { Resolver } from '../model/project/resolver';
import { importsAny } from '../model/syntax/imports';
import { type Context, sourceOf } from './hosts';
import { resolverForSource } from './resolvers';

/**
 * The file being linted, as the analysis sees it. The analysis reads TypeScript's tree, not
 * ESLint's, because that is the only tree that other files have.
 */
export class LintedFile {
  readonly source: ts.SourceFile;
  readonly resolver: Resolver;
  readonly #sourceCode: Readonly<TSESLint.SourceCode>;
  readonly #claimed = new Set<ts.Node>();

  constructor({ sourceCode }: Context, source: ts.SourceFile) {
    const services = sourceCode.parserServices ?? {};
    this.#sourceCode = sourceCode;
    this.source = source;
    this.resolver = resolverForSource(source, services.program ?? undefined);
  }

  /** Whether the file imports any of the names from `module`, or the module at all. */
  imports(module: string, ...names: string[]): boolean {
    return importsAny(this.source, module, ...names);
  }

  /** For a fault that two rules can see: true for the first that asks, which then reports it. */
  claim(node: ts.Node): boolean {
    return !this.#claimed.has(node) && !!this.#claimed.add(node);
  }

  rangeOf(node: ts.Node): TSESTree.Range {
    return [node.getStart(this.source), node.end];
  }

  /** Where `node` is, or the stretch from it to the end of `last`. */
  locate(node: ts.Node, last = node): TSESTree.SourceLocation {
    return {
      start: this.#sourceCode.getLocFromIndex(node.getStart(this.source)),
      end: this.#sourceCode.getLocFromIndex(last.end),
    };
  }

  /** A line break and the indentation of the line on which `node` starts, for fixes. */
  newLineAt(node: ts.Node): string {
    const line = this.#sourceCode.lines[this.locate(node).start.line - 1] ?? '';
    const lineBreak = this.#sourceCode.text.includes('\r\n') ? '\r\n' : '\n';
    return lineBreak + line.slice(0, line.length - line.trimStart().length);
  }
}

interface Lint {
  readonly sourceCode: object;
  readonly filename: string;
  readonly text: string;
  readonly file: LintedFile | undefined;
  readonly ruleIds: Set<string>;
}

let lint: Lint | undefined;

/**
 * Shared by all rules, for one lint of one file. `undefined` when it is no script, as for a template.
 * oxlint has one `sourceCode` for all files, and an editor may lint the same text again after
 * another file has changed: a rule that asks twice has begun a new lint.
 */
export function lintedFileOf(context: Context): LintedFile | undefined {
  const { id, filename, sourceCode } = context;
  const { text } = sourceCode;
  if (
    lint?.sourceCode !== sourceCode ||
    lint.filename !== filename ||
    lint.text !== text ||
    lint.ruleIds.has(id)
  ) {
    const source = sourceOf(context);
    lint = {
      sourceCode,
      filename,
      text,
      file: source && new LintedFile(context, source),
      ruleIds: new Set(),
    };
  }
  lint.ruleIds.add(id);
  return lint.file;
}
