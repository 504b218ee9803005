// ESLint 9 applies suppressions only on its command line, which angular-eslint's builder does not use.
import { spawnSync } from 'node:child_process';
import { type Builder, createBuilder } from '@angular-devkit/architect';
import type { JsonObject } from '@angular-devkit/core';
import { type LintOptions, eslintArguments } from './eslint-command';

const builder: Builder<LintOptions & JsonObject> = createBuilder<LintOptions>(
  (options, { workspaceRoot, logger }) => {
    const { status } = spawnSync(process.execPath, eslintArguments(workspaceRoot, options), {
      cwd: workspaceRoot,
      stdio: 'inherit',
    });
    if (status === 0 && !options.format) logger.info('All files pass linting.');
    return { success: status === 0 };
  },
);

export default builder;
