import type { Tree } from '@angular-devkit/schematics';
import { type Shared, ensureSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';

/** The one answer to where a request really goes, for the interceptors that send secrets. */
export function ensureRequestOrigin(tree: Tree, target: Target): Shared {
  return ensureSharedFile(tree, target, {
    name: 'request-origin',
    declaration: /export function (goesTo)\b/,
    folder: 'http',
    symbol: 'goesTo',
    templates: __dirname,
  });
}
