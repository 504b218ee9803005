import type { ParserServices, TSESLint, TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import type { Resolver } from '../model/project/resolver';
import { type Imported, importsAny } from '../model/syntax/imports';
import { memoize } from '../model/syntax/memoize';
import { resolverForSource } from './resolvers';

/**
 * The file being linted, as the analysis sees it. The analysis reads TypeScript's tree, not
 * ESLint's, because that is the only tree that other files have.
 */
export class LintedFile {
  readonly source: ts.SourceFile;
  readonly resolver: Resolver;
  readonly #sourceCode: Readonly<TSESLint.SourceCode>;

  constructor(sourceCode: Readonly<TSESLint.SourceCode>, services: ParserServices) {
    this.#sourceCode = sourceCode;
    this.source = services.esTreeNodeToTSNodeMap.get(sourceCode.ast);
    this.resolver = resolverForSource(this.source, services.program ?? undefined);
  }

  /** Whether the file imports any of the names from `module`, or the module at all. */
  imports(module: string, ...names: string[]): boolean {
    return importsAny(this.source, module, ...names);
  }

  /** Whether any of these exports, each a module and a name, can be in sight. With types, all can. */
  maySee(exports: readonly Imported[]): boolean {
    return (
      !!this.resolver.program || exports.some(({ module, name }) => this.imports(module, name))
    );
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

/** Shared by all rules. `undefined` when another parser read the file, as for a template. */
export const lintedFileOf = memoize(
  (sourceCode: Readonly<TSESLint.SourceCode>): LintedFile | undefined => {
    const services = sourceCode.parserServices;
    return services?.esTreeNodeToTSNodeMap
      ? new LintedFile(sourceCode, services as ParserServices)
      : undefined;
  },
);
