import type { Rule } from '../../create-rule';
import noCrossAppImport from './no-cross-app-import';
import requireRemoteFallback from './require-remote-fallback';
import requireStrictSingletons from './require-strict-singletons';

export const microFrontendRules: readonly Rule[] = [
  noCrossAppImport,
  requireRemoteFallback,
  requireStrictSingletons,
];
