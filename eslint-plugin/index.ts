import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createConfigs } from './configs';
import { createOxlintConfigs } from './oxlint-configs';
import { rules } from './rules';
import type { Plugin } from './types';

const manifest = readFileSync(join(__dirname, '../../package.json'), 'utf8');
const { name, version } = JSON.parse(manifest) as { name: string; version: string };

const base: Omit<Plugin, 'configs' | 'oxlint'> = {
  meta: { name, version, namespace: name },
  // ESLint and typescript-eslint describe the same rule objects with types that do not mix.
  rules: Object.fromEntries(rules.map((rule) => [rule.name, rule])) as unknown as Plugin['rules'],
};

// One object throughout: ESLint refuses two different plugins under one name.
const plugin: Plugin = Object.assign(base, {
  configs: createConfigs(base, rules),
  oxlint: createOxlintConfigs(rules),
});

export = plugin;
