import type { Rule } from '../create-rule';
import { httpRules } from './http';
import { lifecycleRules } from './lifecycle';
import { routingRules } from './routing';
import { signalStoreRules } from './signal-store';

export const rules: readonly Rule[] = [
  ...signalStoreRules,
  ...routingRules,
  ...httpRules,
  ...lifecycleRules,
];
