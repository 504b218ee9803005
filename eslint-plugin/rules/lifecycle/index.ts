import type { Rule } from '../../create-rule';
import noLeakedSubscription from './no-leaked-subscription';

export const lifecycleRules: readonly Rule[] = [noLeakedSubscription];
