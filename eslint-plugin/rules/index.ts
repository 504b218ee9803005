import type { Rule } from '../create-rule';
import { signalStoreRules } from './signal-store';

export const rules: readonly Rule[] = [...signalStoreRules];
