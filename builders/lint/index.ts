// ESLint 9 applies suppressions only on its command line, which the builders of angular-eslint and Nx do not use.
import { spawnSync } from 'node:child_process';
import { type Builder, createBuilder } from '@angular-devkit/architect';
import type { JsonObject } from '@angular-devkit/core';
import {
  type LintOptions,
  commandOf,
  emptySuppressionsIn,
  eslintArguments,
  inScratchFolder,
} from './eslint-command';

function lint(root: string, options: LintOptions): number | null {
  // As with angular-eslint's builder, a stale suppression is no failure.
  const args = [...eslintArguments(options), '--pass-on-unpruned-suppressions'];
  return spawnSync(process.execPath, [commandOf(root, 'eslint'), ...args], {
    cwd: root,
    stdio: 'inherit',
  }).status;
}

const builder: Builder<LintOptions & JsonObject> = createBuilder<LintOptions>(
  (options, { workspaceRoot, logger }) => {
    const status =
      options.applySuppressions === false
        ? inScratchFolder((folder) =>
            lint(workspaceRoot, { ...options, suppressionsLocation: emptySuppressionsIn(folder) }),
          )
        : lint(workspaceRoot, options);
    if (status === 0 && !options.format) logger.info('All files pass linting.');
    return { success: status === 0 || (status === 1 && options.force === true) };
  },
);

export default builder;
