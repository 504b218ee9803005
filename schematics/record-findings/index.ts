// The step of `ng update` that keeps a green workspace green. It knows no version, so any release
// whose rules report differently can list it in migrations.json.
import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
} from '@angular-devkit/schematics';
import { isOwnRule } from '../../builders/suppressions';
import { findRootConfig } from '../shared/lint/config-files';
import { findingsIn, linesFor } from '../shared/lint/findings';
import { type LintRun, findLintRuns } from '../shared/lint/lint-runs';
import { type Recorded, recordSuppressions } from '../shared/lint/record';
import { canSuppress, runEslint } from '../shared/lint/run-eslint';
import { workspaceOnDisk } from '../shared/workspace/disk';
import { isNxWorkspace } from '../shared/workspace/nx';
import { versionOf } from '../shared/workspace/packages';
import { readProjects } from '../shared/workspace/project';

export function recordFindings(): Rule {
  return async (tree, context) => {
    try {
      await record(tree, context);
    } catch (error) {
      if (!(error instanceof SchematicsException)) throw error;
      throw new SchematicsException(
        `${error.message}\n\nOnce that is mended, run \`${commandToRepeat(tree, context)}\`.`,
      );
    }
  };
}

function commandToRepeat(tree: Tree, { schematic }: SchematicContext): string {
  return isNxWorkspace(tree)
    ? 'nx migrate --run-migrations'
    : `ng update @prep/patterns --name ${schematic.description.name}`;
}

async function record(tree: Tree, context: SchematicContext): Promise<void> {
  const root = workspaceOnDisk() ?? process.cwd();
  const projects = await readProjects(tree);
  const runs = versionOf(tree, 'eslint') ? findLintRuns(tree, context, { root, projects }) : [];
  if (runs.length === 0) {
    if (!findRootConfig(tree)) {
      const add = isNxWorkspace(tree) ? 'nx g @prep/patterns:ng-add' : 'ng add @prep/patterns';
      context.logger.info(
        `There is nothing to record, as no lint command runs the rules. \`${add}\` turns them on, beside an eslintrc set-up too.`,
      );
    }
  } else if (runs.every((run) => canSuppress(tree, run))) {
    const recording = { root, runs, covers: isOwnRule, includesClean: false };
    report(context, await recordSuppressions(tree, context, recording));
  } else {
    listWithoutRecording(tree, context, root, runs);
  }
}

function report({ logger }: SchematicContext, { added, known, pruned, remaining }: Recorded): void {
  if (pruned > 0) logger.info(`Suppressions pruned, as they no longer occur: ${pruned}.`);
  const lines = linesFor(added);
  if (lines.length === 0) {
    logger.info('Linting reports nothing new from @prep/patterns.');
  } else {
    // A suppression is only a count, so it does not tell which of a file's errors it was for.
    const old = known > 0 ? ` The list includes ${known} that their files already had.` : '';
    const summary = `New findings: ${lines.length - known}. They are suppressed, so that linting passes, but they are bugs to fix.${old}`;
    logger.warn([summary, ...lines].join('\n'));
  }

  const others = remaining.filter(({ ruleId }) => ruleId).length;
  if (others > 0) logger.warn(`Errors of other rules, which were not recorded: ${others}.`);
  const ruleless = linesFor(remaining.filter(({ ruleId }) => !ruleId));
  if (ruleless.length > 0)
    logger.warn(['Linting fails on these, which cannot be suppressed:', ...ruleless].join('\n'));
}

function listWithoutRecording(
  tree: Tree,
  context: SchematicContext,
  root: string,
  runs: readonly LintRun[],
): void {
  const errors = runs
    .flatMap((run) => findingsIn(root, runEslint(tree, root, run).results))
    .filter(({ ruleId, severity }) => severity === 2 && isOwnRule(ruleId));
  if (errors.length === 0) {
    context.logger.info('Linting reports nothing new from @prep/patterns.');
    return;
  }
  const summary = `Linting fails on these findings, and recording them needs ESLint 9.28 or later. Fix them, or update ESLint and run \`${commandToRepeat(tree, context)}\`.`;
  context.logger.warn([summary, ...linesFor(errors)].join('\n'));
}
