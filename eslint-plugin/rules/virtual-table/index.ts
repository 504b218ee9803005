import type { Rule } from '../../create-rule';
import templateNoMethodCall from './template-no-method-call';
import templateNoPlainLoopInViewport from './template-no-plain-loop-in-viewport';
import templateRequireVirtualTrackBy from './template-require-virtual-track-by';

export const virtualTableRules: readonly Rule[] = [
  templateNoMethodCall,
  templateNoPlainLoopInViewport,
  templateRequireVirtualTrackBy,
];
