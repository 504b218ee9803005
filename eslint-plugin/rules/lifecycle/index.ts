import type { Rule } from '../../create-rule';
import noEarlyRead from './no-early-read';
import noInputMutation from './no-input-mutation';
import noLeakedResource from './no-leaked-resource';
import noLeakedSubscription from './no-leaked-subscription';
import noRepeatingAction from './no-repeating-action';
import noStreamEndingCatch from './no-stream-ending-catch';
import noUnguardedBrowserGlobal from './no-unguarded-browser-global';
import preferTakeUntilDestroyed from './prefer-take-until-destroyed';

export const lifecycleRules: readonly Rule[] = [
  noEarlyRead,
  noInputMutation,
  noLeakedResource,
  // First, because its cure also ends the leak that the next would report there.
  noRepeatingAction,
  noLeakedSubscription,
  noStreamEndingCatch,
  noUnguardedBrowserGlobal,
  preferTakeUntilDestroyed,
];
