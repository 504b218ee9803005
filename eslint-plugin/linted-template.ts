import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { withSlashes } from '../model/project/file-system';
import type { Resolver } from '../model/project/resolver';
import { type Span, offsetsOf } from '../model/templates/nodes';
import { componentsUsing, componentsWithInline } from '../model/templates/templates';
import type { Context } from './hosts';
import { resolverForTemplate } from './resolvers';

/** The template being linted, external or inline. Other files are read only when a rule asks. */
export class LintedTemplate {
  readonly text: string;
  /** The HTML file, or the TypeScript file around an inline template. */
  readonly path: string;
  readonly resolver: Resolver;
  readonly #sourceCode: Readonly<TSESLint.SourceCode>;
  #components: readonly ts.ClassDeclaration[] | undefined;

  constructor({ sourceCode, filename, physicalFilename }: Context) {
    this.#sourceCode = sourceCode;
    this.text = sourceCode.text;
    this.path = withSlashes(physicalFilename);
    this.resolver = resolverForTemplate(filename, this.path, this.text);
  }

  /** The components that have this template. Report only what holds for each, and nothing without one. */
  get components(): readonly ts.ClassDeclaration[] {
    const { files } = this.resolver.modules;
    return (this.#components ??= this.path.endsWith('.html')
      ? componentsUsing(files, this.path)
      : componentsWithInline(files, this.path, this.text));
  }

  locate(span: Span): TSESTree.SourceLocation {
    const [start, end] = offsetsOf(span);
    return {
      start: this.#sourceCode.getLocFromIndex(start),
      end: this.#sourceCode.getLocFromIndex(end),
    };
  }
}

let lint: { sourceCode: object; template: LintedTemplate; ruleIds: Set<string> } | undefined;

/** Shared by all rules, for one lint of one template. A rule that asks twice has begun a new lint. */
export function lintedTemplateOf(context: Context): LintedTemplate {
  const { id, sourceCode } = context;
  if (lint?.sourceCode !== sourceCode || lint.ruleIds.has(id))
    lint = { sourceCode, template: new LintedTemplate(context), ruleIds: new Set() };
  lint.ruleIds.add(id);
  return lint.template;
}
