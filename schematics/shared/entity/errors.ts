import type { Tree } from '@angular-devkit/schematics';
import { type Shared, ensureSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';

/** The app's one error file. Beside `describeError`, it exports `fieldErrorsOf` and `isNotFound`. */
export function ensureErrors(tree: Tree, target: Target): Shared {
  return ensureSharedFile(tree, target, {
    name: 'request-errors',
    declaration: /export function (describeError)\b/,
    folder: 'errors',
    symbol: 'describeError',
    templates: __dirname,
  });
}
