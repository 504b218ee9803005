import type { Rule } from './create-rule';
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
import type { OxlintConfig, OxlintConfigs, RuleEntry } from './types';

/**
 * In oxlint any override beats the top-level `rules`. So the overrides here only turn rules off,
 * and what a user writes under `rules` takes effect.
 */
function build(plan: Plan, all: readonly Rule[]): OxlintConfig {
  const entries = entriesOf(plan, all);
  const rules = all.filter((rule) => idOf(rule) in entries);
  const allBut = (stays: (rule: Rule) => boolean): Record<string, RuleEntry> =>
    Object.fromEntries(rules.filter((rule) => !stays(rule)).map((rule) => [idOf(rule), 'off']));

  return {
    jsPlugins: ['@prep/patterns/eslint-plugin'],
    // Left out, it would turn oxlint's default plugins back on for a user who has chosen others.
    plugins: [],
    rules: entries,
    overrides: [
      { files: SPEC_FILES, rules: allBut(isForSpecs) },
      { files: BUILD_CONFIG_FILES, excludeFiles: SOURCE_FILES, rules: allBut(isForBuildConfigs) },
      {
        files: ['**/*'],
        excludeFiles: [...SOURCE_FILES, ...BUILD_CONFIG_FILES],
        rules: allBut(() => false),
      },
    ],
  };
}

export function createOxlintConfigs(rules: readonly Rule[]): OxlintConfigs {
  return {
    recommended: build(RECOMMENDED, rules),
    strict: build(STRICT, rules),
    ssr: build(SSR, rules),
  };
}
