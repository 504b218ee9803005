import type { Rule } from '@angular-devkit/schematics';
import { findSharedFile } from '../shared/generation/shared-files';
import { UPGRADE_PAGE, describeFaults, findEarlierFiles } from '../shared/session/earlier-files';
import { readProjects } from '../shared/workspace/project';

/** Generated code belongs to the user, so this edits none of it. */
export function pointToTokenFixes(): Rule {
  return async (tree, { logger }) => {
    const lines = (await readProjects(tree)).flatMap((project) => {
      const find = (name: string, declaration: RegExp): string | undefined =>
        findSharedFile(tree, project, { name, folder: 'xsrf', declaration })?.from;
      const hasInterceptor = (name: string): boolean =>
        ['-', '.'].some((separator) =>
          find(`${name}${separator}interceptor`, /export const (\w+)/),
        );
      const config = find('xsrf.config', /export const (xsrfConfig)\b/);
      const extractor = find('meta-token-extractor', /export class (\w+)/);
      return describeFaults([
        ...findEarlierFiles(tree, project),
        ...(config && !hasInterceptor('trusted-origins')
          ? [{ path: config, fault: 'has no interceptor that keeps the token from other origins' }]
          : []),
        ...(extractor && !hasInterceptor('meta-token')
          ? [{ path: extractor, fault: 'reads a token that nothing renews after a sign-in' }]
          : []),
      ]);
    });
    if (lines.length === 0) return;
    const advice = `${UPGRADE_PAGE} gives the lines to change.`;
    logger.warn(['Code that 0.1.0 generated needs mending:', ...new Set(lines), advice].join('\n'));
  };
}
