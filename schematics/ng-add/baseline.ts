import { type Rule, SchematicsException } from '@angular-devkit/schematics';
import { RunSchematicTask } from '@angular-devkit/schematics/tasks';
import { STANDALONE_SUPPRESSIONS } from '../../builders/standalone/options';
import { findRootConfig } from '../shared/lint/config-files';
import { linesFor } from '../shared/lint/findings';
import { DEFAULT_SUPPRESSIONS, findLintRuns } from '../shared/lint/lint-runs';
import { recordSuppressions } from '../shared/lint/record';
import { canSuppress } from '../shared/lint/run-eslint';
import { workspaceOnDisk } from '../shared/workspace/disk';
import { pendingInstall } from '../shared/workspace/install';
import { isNxWorkspace } from '../shared/workspace/nx';
import { treePath } from '../shared/workspace/project';
import type { NgAddOptions } from './options';
import { chosenProjects } from './scope';

/** The baseline needs the written config and the installed packages, so it is a step of its own. */
export function scheduleBaseline(options: NgAddOptions): Rule {
  return async (tree, context) => {
    if (options.baseline) {
      context.addTask(new RunSchematicTask('ng-add-baseline', options), pendingInstall(context));
      return;
    }
    const name = findRootConfig(tree) ? DEFAULT_SUPPRESSIONS : STANDALONE_SUPPRESSIONS;
    const folders = ['/', ...(await chosenProjects(tree, options)).map(({ root }) => root)];
    if (folders.some((folder) => tree.exists(treePath(folder, name)))) return;
    const command = isNxWorkspace(tree) ? 'nx g @prep/patterns:ng-add' : 'ng add @prep/patterns';
    context.logger.info(
      `If linting finds more than you can fix today, \`${command} --baseline\` records it, and only new violations fail.`,
    );
  };
}

export function recordBaseline(options: NgAddOptions): Rule {
  return async (tree, context) => {
    const root = workspaceOnDisk() ?? process.cwd();
    const projects = await chosenProjects(tree, options);
    const runs = findLintRuns(tree, context, { root, projects, only: options.project });
    if (!runs.every((run) => canSuppress(tree, run)))
      throw new SchematicsException(
        '--baseline needs ESLint 9.28 or later. Update it, and run this again.',
      );
    const { added, known, remaining } = await recordSuppressions(tree, context, {
      root,
      runs,
      covers: () => true,
      // Nx has a file for each project, and most would be empty.
      includesClean: !isNxWorkspace(tree),
    });
    context.logger.info(`Errors added to the baseline: ${linesFor(added).length - known}.`);
    if (remaining.length > 0)
      context.logger.warn(
        [
          'Linting will still fail on these, which cannot be suppressed:',
          ...linesFor(remaining),
        ].join('\n'),
      );
  };
}
