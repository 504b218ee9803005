// The public types. They name no package but ESLint, which is all that a user is sure to have.
import type { ESLint } from 'eslint';

export type ConfigName =
  | 'recommended'
  | 'recommendedTypeChecked'
  | 'strict'
  | 'ssr'
  | 'federation'
  | 'templateRecommended'
  | 'templateStrict';

/** Only what both ESLint's `defineConfig` and typescript-eslint's `config` accept. */
export interface FlatConfig {
  name?: string;
  rules?: object;
}

export type Configs = Readonly<Record<ConfigName, FlatConfig[]>>;

export type RuleEntry = 'off' | 'warn' | 'error' | ['warn' | 'error', ...unknown[]];

export interface OxlintConfig {
  jsPlugins: string[];
  plugins: never[];
  rules: Record<string, RuleEntry>;
  overrides: { files: string[]; excludeFiles?: string[]; rules: Record<string, RuleEntry> }[];
}

export type OxlintConfigs = Readonly<Record<'recommended' | 'strict' | 'ssr', OxlintConfig>>;

export interface Plugin {
  readonly meta: { readonly name: string; readonly version: string; readonly namespace: string };
  readonly rules: NonNullable<ESLint.Plugin['rules']>;
  readonly configs: Configs;
  /** For `extends` in `oxlint.config.ts`. */
  readonly oxlint: OxlintConfigs;
}
