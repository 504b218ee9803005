import type { Rule } from '@angular-devkit/schematics';
import { isAtLeast, majorVersionOf, versionOf } from '../shared/workspace/packages';

/** Names the installed versions with which `ng lint` would crash, or pass without reading the code. */
export const warnOfTools: Rule = (tree, { logger }) => {
  if (versionOf(tree, 'eslint') && !isAtLeast(tree, 'eslint', 9, 15))
    logger.warn('The rules need ESLint 9.15 or later. Update ESLint before you lint.');
  const minimatch =
    versionOf(tree, 'eslint/node_modules/minimatch') ?? versionOf(tree, 'minimatch');
  if (majorVersionOf(tree, 'eslint') === 9 && minimatch === '3.1.4')
    logger.warn(
      'ESLint finds files with minimatch 3.1.4, in which `src/**/*.ts` misses every subfolder. Run `npm update minimatch` before you lint or record a baseline.',
    );
};
