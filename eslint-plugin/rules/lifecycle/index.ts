import type { Rule } from '../../create-rule';
import noEarlyRead from './no-early-read';
import noInputMutation from './no-input-mutation';
import noLeakedSubscription from './no-leaked-subscription';
import noUnguardedBrowserGlobal from './no-unguarded-browser-global';

export const lifecycleRules: readonly Rule[] = [
  noEarlyRead,
  noInputMutation,
  noLeakedSubscription,
  noUnguardedBrowserGlobal,
];
