import type { Rule } from '../../create-rule';
import noUnknownControl from './no-unknown-control';
import templateNoUnknownControl from './template-no-unknown-control';

export const formRules: readonly Rule[] = [noUnknownControl, templateNoUnknownControl];
