import type { ESLint, Linter } from 'eslint';
import { type Preset, type Rule, TYPED_SETTING } from './create-rule';
import { inlineTemplateProcessor, templateParser, typescriptParser } from './parsers';
import type { ConfigName, Configs } from './types';

interface ConfigPlan {
  readonly severities: Partial<Record<Preset, 'error' | 'warn'>>;
  readonly typed?: boolean;
  readonly strict?: boolean;
}

const RECOMMENDED = { recommended: 'error', 'recommended-warning': 'warn' } as const;
const STRICT = { recommended: 'error', 'recommended-warning': 'error', strict: 'error' } as const;

const SOURCE_FILES = ['**/*.ts', '**/*.mts', '**/*.cts'];
const SPEC_FILES = ['**/*.spec.ts', '**/*.test.ts'];

const BUILD_CONFIG_FILES = ['**/{federation,module-federation,webpack}*.config.{js,mjs,cjs,ts}'];

function asErrors(rules: readonly Rule[]): Linter.RulesRecord {
  return Object.fromEntries(rules.map((rule) => [`@prep/patterns/${rule.name}`, 'error']));
}

export function createConfigs(plugin: ESLint.Plugin, rules: readonly Rule[]): Configs {
  const federation = (): Linter.Config => ({
    name: '@prep/patterns/federation',
    files: BUILD_CONFIG_FILES,
    plugins: { '@prep/patterns': plugin },
    languageOptions: { parser: typescriptParser() },
    rules: asErrors(rules.filter(({ meta }) => meta.docs?.inBuildConfigs)),
  });

  const build = (name: ConfigName, { severities, typed, strict }: ConfigPlan): Linter.Config[] => {
    const everywhere: Linter.RulesRecord = {};
    const outsideSpecs: Linter.RulesRecord = {};
    for (const rule of rules) {
      const { docs } = rule.meta;
      const severity = docs && severities[docs.preset];
      if (!severity) continue;
      (docs.inSpecs ? everywhere : outsideSpecs)[`@prep/patterns/${rule.name}`] =
        strict && docs.strictOptions ? [severity, ...docs.strictOptions] : severity;
    }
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
      ...(severities.recommended ? [federation()] : []),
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
            },
          ]
        : []),
    ];
  };

  // Getters, so that a parser is loaded only for a config that is used.
  return {
    get recommended() {
      return build('recommended', { severities: RECOMMENDED });
    },
    get recommendedTypeChecked() {
      return build('recommendedTypeChecked', { severities: RECOMMENDED, typed: true });
    },
    get strict() {
      return build('strict', { severities: STRICT, typed: true, strict: true });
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
      return build('ssr', { severities: { ssr: 'error' } });
    },
  };
}
