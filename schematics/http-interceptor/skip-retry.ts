import type { Tree } from '@angular-devkit/schematics';
import type { Importable } from '../shared/edits/importable';
import { type Shared, ensureSharedFile, findSharedFile } from '../shared/generation/shared-files';
import type { Target } from '../shared/generation/target';
import { findFiles } from '../shared/workspace/find-files';

const FILE = {
  name: 'skip-retry',
  declaration: /export const (SKIP_RETRY) = new HttpContextToken\b/,
  folder: 'errors',
};

/** The token in a file of its own, which a circuit breaker that came first has written. */
export function findSkipRetry(tree: Tree, { project }: Target): Importable | undefined {
  return findSharedFile(tree, project, FILE);
}

/** The `retry` interceptor's token, or else one that it will use when it comes. */
export function ensureSkipRetry(
  tree: Tree,
  target: Target,
): Pick<Shared, 'symbol'> & Partial<Shared> {
  const from = [
    ...findFiles(tree, target.project.sourceRoot, (file) => file.endsWith('interceptor.ts')),
  ].find((path) => FILE.declaration.test(tree.read(path)?.toString() ?? ''));
  return from
    ? { symbol: { name: 'SKIP_RETRY', from } }
    : ensureSharedFile(tree, target, {
        ...FILE,
        symbol: 'SKIP_RETRY',
        templates: __dirname,
        hasSpec: false,
      });
}
