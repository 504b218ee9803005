import type { Rule } from '../../create-rule';

export const routingRules: readonly Rule[] = [];
