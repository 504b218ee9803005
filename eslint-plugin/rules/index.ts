import type { Rule } from '../create-rule';
import { changeDetectionRules } from './change-detection';
import { formRules } from './forms';
import { httpRules } from './http';
import { lifecycleRules } from './lifecycle';
import { microFrontendRules } from './micro-frontend';
import { routingRules } from './routing';
import { signalStoreRules } from './signal-store';
import { standaloneRules } from './standalone';
import { virtualTableRules } from './virtual-table';

export const rules: readonly Rule[] = [
  ...signalStoreRules,
  ...routingRules,
  ...httpRules,
  ...formRules,
  ...lifecycleRules,
  ...changeDetectionRules,
  ...standaloneRules,
  ...virtualTableRules,
  ...microFrontendRules,
];
