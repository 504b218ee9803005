// Which rules each config turns on for which files, whatever the host.
import type { Preset, Rule } from './create-rule';
import type { RuleEntry } from './types';

export interface Plan {
  readonly severities: Partial<Record<Preset, 'error' | 'warn'>>;
  readonly usesStrictOptions?: boolean;
}

export const RECOMMENDED: Plan = {
  severities: { recommended: 'error', 'recommended-warning': 'warn' },
};
export const STRICT: Plan = {
  severities: { recommended: 'error', 'recommended-warning': 'error', strict: 'error' },
  usesStrictOptions: true,
};
export const SSR: Plan = { severities: { ssr: 'error' } };

export const SOURCE_FILES = ['**/*.ts', '**/*.mts', '**/*.cts'];
export const SPEC_FILES = ['**/*.spec.ts', '**/*.test.ts'];
export const BUILD_CONFIG_FILES = [
  '**/{federation,module-federation,webpack}*.config.{js,mjs,cjs,ts}',
];

export const idOf = (rule: Rule): string => `@prep/patterns/${rule.name}`;
export const isForSpecs = (rule: Rule): boolean => !!rule.meta.docs?.inSpecs;
export const isForBuildConfigs = (rule: Rule): boolean => !!rule.meta.docs?.inBuildConfigs;

/** The severity and options of those rules that the plan turns on. */
export function entriesOf(plan: Plan, rules: readonly Rule[]): Record<string, RuleEntry> {
  const entries: Record<string, RuleEntry> = {};
  for (const rule of rules) {
    const { docs } = rule.meta;
    const severity = docs && plan.severities[docs.preset];
    if (!severity) continue;
    entries[idOf(rule)] =
      plan.usesStrictOptions && docs.strictOptions ? [severity, ...docs.strictOptions] : severity;
  }
  return entries;
}
