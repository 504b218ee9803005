import type { Rule } from '../../create-rule';
import noDerivedStateInEffect from './no-derived-state-in-effect';
import noExposedWritableState from './no-exposed-writable-state';
import noSideEffectInComputed from './no-side-effect-in-computed';
import noSignalMutation from './no-signal-mutation';
import noUncalledSignal from './no-uncalled-signal';
import preferSignalStore from './prefer-signal-store';
import templateNoUncalledSignal from './template-no-uncalled-signal';

export const signalStoreRules: readonly Rule[] = [
  noDerivedStateInEffect,
  noExposedWritableState,
  noSideEffectInComputed,
  noSignalMutation,
  noUncalledSignal,
  preferSignalStore,
  templateNoUncalledSignal,
];
