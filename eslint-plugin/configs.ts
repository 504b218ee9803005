import type { ESLint, Linter } from 'eslint';
import { PIPE_USES_SETTING, type Preset, type Rule, TYPED_SETTING } from './create-rule';
import { inlineTemplateProcessor, templateParser, typescriptParser } from './parsers';
import {
  BUILD_CONFIG_FILES,
  type Plan,
  RECOMMENDED,
  SOURCE_FILES,
  SPEC_FILES,
  SSR,
  STRICT,
  entriesOf,
  idOf,
  isForBuildConfigs,
  isForSpecs,
} from './presets';
import type { ConfigName, Configs } from './types';

function asErrors(rules: readonly Rule[]): Linter.RulesRecord {
  return Object.fromEntries(rules.map((rule) => [idOf(rule), 'error']));
}

export function createConfigs(plugin: ESLint.Plugin, rules: readonly Rule[]): Configs {
  const federation = (): Linter.Config => ({
    name: '@prep/patterns/federation',
    files: BUILD_CONFIG_FILES,
    plugins: { '@prep/patterns': plugin },
    languageOptions: { parser: typescriptParser() },
    rules: asErrors(rules.filter(isForBuildConfigs)),
  });

  const build = (name: ConfigName, plan: Plan, { typed = false } = {}): Linter.Config[] => {
    const everywhere = entriesOf(plan, rules.filter(isForSpecs));
    const outsideSpecs = entriesOf(
      plan,
      rules.filter((rule) => !isForSpecs(rule)),
    );
    return [
      {
        name: `@prep/patterns/${name}`,
        files: SOURCE_FILES,
        plugins: { '@prep/patterns': plugin },
        languageOptions: { parser: typescriptParser() },
        ...(typed && { settings: { [TYPED_SETTING]: true } }),
        rules: everywhere,
      },
      // Not a block that turns rules off for specs: `tseslint.config` replaces the `files` of what
      // it extends, and would turn them off everywhere.
      {
        name: `@prep/patterns/${name}/outside-specs`,
        files: SOURCE_FILES,
        ignores: SPEC_FILES,
        rules: outsideSpecs,
      },
      ...(plan.severities.recommended ? [federation()] : []),
    ];
  };

  const buildForTemplates = (name: ConfigName, ...presets: Preset[]): Linter.Config[] => {
    const enabled = rules.filter(({ meta }) => meta.docs && presets.includes(meta.docs.preset));
    const processor = inlineTemplateProcessor();
    return [
      {
        name: `@prep/patterns/${name}`,
        files: ['**/*.html'],
        plugins: { '@prep/patterns': plugin },
        languageOptions: { parser: templateParser() },
        rules: asErrors(enabled),
      },
      ...(processor
        ? [
            {
              name: `@prep/patterns/${name}/inline`,
              files: ['**/*.ts'],
              ignores: SPEC_FILES,
              processor,
              ...(presets.includes('template-strict') && {
                settings: { [PIPE_USES_SETTING]: true },
              }),
            },
          ]
        : []),
    ];
  };

  // Getters, so that a parser is loaded only for a config that is used.
  return {
    get recommended() {
      return build('recommended', RECOMMENDED);
    },
    get recommendedTypeChecked() {
      return build('recommendedTypeChecked', RECOMMENDED, { typed: true });
    },
    get strict() {
      return build('strict', STRICT, { typed: true });
    },
    get templateRecommended() {
      return buildForTemplates('templateRecommended', 'template-recommended');
    },
    get templateStrict() {
      return buildForTemplates('templateStrict', 'template-recommended', 'template-strict');
    },
    get federation() {
      return [federation()];
    },
    get ssr() {
      return build('ssr', SSR);
    },
  };
}
