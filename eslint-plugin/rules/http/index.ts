import type { Rule } from '../../create-rule';

export const httpRules: readonly Rule[] = [];
