import type { Tree } from '@angular-devkit/schematics';
import { type Shared, ensureSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';

/** The token has a file of its own, so that a request can set it before the app has an `error` interceptor. */
export function ensureSkipErrorMessage(tree: Tree, target: Target): Shared {
  return ensureSharedFile(tree, target, {
    name: 'skip-error-message',
    declaration: /export const (\w+) = new HttpContextToken\b/,
    folder: 'errors',
    symbol: 'SKIP_ERROR_MESSAGE',
    templates: __dirname,
    hasSpec: false,
  });
}
