import type { Rule } from '../../create-rule';
import templateNoUnimportedDirective from './template-no-unimported-directive';

export const standaloneRules: readonly Rule[] = [templateNoUnimportedDirective];
