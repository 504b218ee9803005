import type { Tree } from '@angular-devkit/schematics';
import { type Shared, ensureSharedFile } from './generation/shared-files';
import type { Target } from './generation/target';

/** The token through which the app supplies its feature flags. */
export function ensureFeatureFlags(tree: Tree, target: Target): Shared {
  return ensureSharedFile(tree, target, {
    name: 'feature-flags',
    declaration: /export const (FEATURE_FLAGS) = new InjectionToken\b/,
    folder: '',
    symbol: 'FEATURE_FLAGS',
    templates: __dirname,
    hasSpec: false,
  });
}
