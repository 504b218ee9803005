import type { Rule } from '../../create-rule';
import noStaleView from './no-stale-view';

export const changeDetectionRules: readonly Rule[] = [noStaleView];
