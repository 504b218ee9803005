import '../model/syntax/compiler-api';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TemplateParserServices } from '@angular-eslint/utils';
import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { type Context, isOxlint, reportUnread, unparsedSyntaxIn } from './hosts';
import { type LintedFile, lintedFileOf } from './linted-file';
import { type LintedTemplate, lintedTemplateOf } from './linted-template';
import { type Visitors, visitFile } from './visitors';

/** The configs are built from this: see `configs.ts`. */
export type Preset =
  | 'recommended'
  | 'recommended-warning'
  | 'strict'
  | 'ssr'
  | 'template-recommended'
  | 'template-strict';

export interface RuleDocs {
  readonly preset: Preset;
  /** Whether the rule makes sense in spec files too. */
  readonly inSpecs?: boolean;
  /** Whether it is about federation and webpack configs, which lie outside the sources. */
  readonly inBuildConfigs?: boolean;
  /** The options that the `strict` config gives the rule. */
  readonly strictOptions?: readonly unknown[];
}

export type Rule<
  MessageId extends string = string,
  Options extends readonly unknown[] = readonly unknown[],
> = TSESLint.RuleModule<MessageId, Options, RuleDocs> & { readonly name: string };

interface RuleDefinition<
  MessageId extends string,
  Options extends readonly unknown[],
  Subject,
  Listeners,
> {
  readonly name: string;
  readonly meta: TSESLint.RuleMetaData<MessageId, RuleDocs, Options> & {
    readonly docs: RuleDocs & TSESLint.RuleMetaDataDocs;
  };
  readonly create: (
    context: Readonly<TSESLint.RuleContext<MessageId, Options>>,
    subject: Subject,
  ) => Listeners;
}

/** The shared setting by which a config promises type information. */
export const TYPED_SETTING = '@prep/patterns/requireTypes';

/** The shared setting by which a config says that `template-no-unsafe-html` judges each use of a pipe. */
export const PIPE_USES_SETTING = '@prep/patterns/checksPipeUses';

/** The pages ship in the package, so the link always matches the installed version. */
function pageOf(name: string): string {
  return pathToFileURL(join(__dirname, '../../docs/rules', `${name}.md`)).href;
}

/** Whether each file that a rule has met can be checked. */
const admitted = new WeakMap<LintedFile, boolean>();

/** What has to happen once a file, whichever rule comes first. */
function admit(context: Context, file: LintedFile): boolean {
  if (context.settings[TYPED_SETTING] === true && !file.resolver.program) {
    throw new Error(
      isOxlint(context)
        ? `oxlint gives plugins no type information. Remove the setting "${TYPED_SETTING}", or run these rules with ESLint.`
        : 'This @prep/patterns config needs type information. Set ' +
            '`languageOptions.parserOptions.projectService` to true for these files, or use ' +
            '`configs.recommended`.',
    );
  }
  const error = unparsedSyntaxIn(context, file.source);
  if (error) {
    const detail = ts.flattenDiagnosticMessageText(error.messageText, ' ');
    reportUnread(context, `TypeScript ${ts.version} does not parse it: ${detail}`, error.start);
  }
  return !error;
}

/** ESLint before 9.15 ignores a rule's default options. */
function withDefaults<Given extends { readonly options: readonly unknown[] }>(
  context: Given,
  defaults: readonly unknown[] = [],
): Given {
  const { options } = context;
  if (options.length >= defaults.length) return context;
  const value = [...options, ...defaults.slice(options.length)];
  return Object.create(context, { options: { value } }) as Given;
}

/** A rule for TypeScript. It visits TypeScript's tree, and needs nothing of the host's. */
export function createRule<MessageId extends string, Options extends readonly unknown[] = []>({
  name,
  meta,
  create,
}: RuleDefinition<MessageId, Options, LintedFile, Visitors>): Rule<MessageId, Options> {
  return {
    name,
    meta: { ...meta, docs: { ...meta.docs, url: pageOf(name) } },
    create(context) {
      const file = lintedFileOf(context);
      if (!file) return {};
      if (!admitted.has(file)) admitted.set(file, admit(context, file));
      if (!admitted.get(file)) return {};
      // Not in a listener, which has ESLint match each node against it, and oxlint build its ESTree.
      visitFile(file.source, create(withDefaults(context, meta.defaultOptions), file));
      return {};
    },
  };
}

/** A rule for Angular templates. It does nothing on a file that is no template. */
export function createTemplateRule<MessageId extends string>({
  name,
  meta,
  create,
}: RuleDefinition<MessageId, [], LintedTemplate, TSESLint.RuleListener>): Rule<MessageId, []> {
  return {
    name,
    meta: { ...meta, docs: { ...meta.docs, url: pageOf(name) } },
    create(context) {
      const services = context.sourceCode.parserServices as
        Partial<TemplateParserServices> | undefined;
      if (services?.convertNodeSourceSpanToLoc) return create(context, lintedTemplateOf(context));
      if (isOxlint(context)) {
        throw new Error(
          `oxlint cannot read Angular templates, so \`${context.id}\` would check nothing. Turn it off here, and run it with ESLint.`,
        );
      }
      if (context.filename.endsWith('.html')) {
        reportUnread(
          context,
          "This rule needs angular-eslint's template parser. Use that parser here, or turn the rule off for this file.",
        );
      }
      return {};
    },
  };
}
