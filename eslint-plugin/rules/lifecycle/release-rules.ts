import type { Rule } from '../../create-rule';
import noLeakedResource from './no-leaked-resource';
import noStreamEndingCatch from './no-stream-ending-catch';
import preferTakeUntilDestroyed from './prefer-take-until-destroyed';

export const releaseRules: readonly Rule[] = [
  noLeakedResource,
  noStreamEndingCatch,
  preferTakeUntilDestroyed,
];
