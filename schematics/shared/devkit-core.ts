import { createRequire } from 'node:module';
import type * as DevkitCore from '@angular-devkit/core';

/** Loaded through the package that runs us: a workspace need not have it at the top of `node_modules`. */
export const devkitCore = createRequire(require.resolve('@angular-devkit/schematics'))(
  '@angular-devkit/core',
) as typeof DevkitCore;
