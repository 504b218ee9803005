import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
} from '@angular-devkit/schematics';
import { RunSchematicTask } from '@angular-devkit/schematics/tasks';
import { FLAGS, type LintOptions, eslintArguments } from '../../builders/lint/eslint-command';
import { workspaceOnDisk } from '../shared/workspace/disk';
import { pendingInstall } from '../shared/workspace/install';
import { readJson, setJson, valueAt } from '../shared/workspace/json-file';
import { isNxWorkspace } from '../shared/workspace/nx';
import { isAtLeast } from '../shared/workspace/packages';
import { type Project, WORKSPACE_FILE, treePath } from '../shared/workspace/project';
import { LINT_BUILDER, targetKeys } from '../shared/workspace/targets';
import { readText, replaceText } from '../shared/workspace/text-file';
import { findRootConfig } from './config-files';
import type { NgAddOptions } from './options';
import { chosenProjects } from './scope';

const OWN_BUILDER = '@prep/patterns:lint';

/** The baseline needs the written config and the installed packages, so it is a step of its own. */
export function scheduleBaseline(options: NgAddOptions): Rule {
  return (tree, context) => {
    if (!findRootConfig(tree)) {
      if (options.baseline)
        context.logger.warn('No baseline was recorded, as there is no flat config to lint with.');
    } else if (options.baseline) {
      context.addTask(new RunSchematicTask('ng-add-baseline', options), pendingInstall(context));
    } else if (!tree.exists('/eslint-suppressions.json')) {
      const advice = isNxWorkspace(tree)
        ? '`nx g @prep/patterns:ng-add --baseline` says how to record it'
        : '`ng add @prep/patterns --baseline` records it';
      context.logger.info(
        `If linting finds more than you can fix today, ${advice}, and only new violations fail.`,
      );
    }
  };
}

/** How to record a baseline for a project that angular-eslint's builder does not lint. */
function stepsFor(tree: Tree, { name, definition }: Project): string {
  if (!isNxWorkspace(tree)) return 'Run `eslint --suppress-all` from where its ESLint runs.';
  const suppress = `\`nx lint ${name} --suppress-all\``;
  return definition.targets.get('lint')?.builder === '@nx/eslint:lint'
    ? `Its executor ignores suppressions, so run \`nx g @nx/eslint:convert-to-inferred\` and then ${suppress}.`
    : `Run ${suppress}.`;
}

export function recordBaseline(options: NgAddOptions): Rule {
  return async (tree, context) => {
    if (!isAtLeast(tree, 'eslint', 9, 28))
      throw new SchematicsException(
        '--baseline needs ESLint 9.28 or later. Update it, and run this again.',
      );
    for (const project of await chosenProjects(tree, options)) {
      const target = project.definition.targets.get('lint');
      if (!target || ![LINT_BUILDER, OWN_BUILDER].includes(target.builder)) {
        context.logger.warn(
          `No baseline was recorded for ${project.name}. ${stepsFor(tree, project)}`,
        );
        continue;
      }
      record(tree, context, project, target.options as LintOptions);
      if (target.builder === LINT_BUILDER) applyInNgLint(tree, context, project);
    }
  };
}

/** ESLint writes to a copy, so that the workspace changes only if every project succeeds. */
function record(
  tree: Tree,
  { logger }: SchematicContext,
  project: Project,
  options: LintOptions,
): void {
  const root = workspaceOnDisk() ?? process.cwd();
  const path = treePath(String(options.suppressionsLocation ?? 'eslint-suppressions.json'));
  const folder = mkdtempSync(join(tmpdir(), 'prep-patterns-'));
  const copy = join(folder, 'suppressions.json');
  try {
    writeFileSync(copy, tree.exists(path) ? readText(tree, path) : '{}');
    const { lintFilePatterns = [project.sourceRoot.slice(1)], eslintConfig } =
      options as Partial<LintOptions>;
    const command = eslintArguments(root, {
      lintFilePatterns,
      eslintConfig,
      suppressionsLocation: copy,
      quiet: true,
    });
    const { status, stdout, stderr } = spawnSync(process.execPath, [...command, '--suppress-all'], {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status !== 0 && status !== 1)
      throw new SchematicsException(
        `ESLint failed on ${project.name}, so no baseline was recorded:\n${stderr}`,
      );
    if (status === 1)
      logger.warn(`\`ng lint\` will still fail on these, which cannot be suppressed:\n${stdout}`);

    const text = readFileSync(copy, 'utf8');
    if (!tree.exists(path)) tree.create(path, text);
    else if (JSON.stringify(JSON.parse(text)) !== JSON.stringify(readJson(tree, path)))
      replaceText(tree, path, text);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function applyInNgLint(tree: Tree, { logger }: SchematicContext, project: Project): void {
  const keys = [...targetKeys(tree, project), 'lint'];
  const builder = ['@angular-eslint/builder', 'angular-eslint'].some((name) =>
    isAtLeast(tree, name, 21, 4),
  );
  if (builder && isAtLeast(tree, 'eslint', 10, 1)) {
    if (valueAt(readJson(tree, WORKSPACE_FILE), ...keys, 'options', 'applySuppressions') !== true) {
      setJson(tree, WORKSPACE_FILE, [...keys, 'options', 'applySuppressions'], true);
    }
    return;
  }
  const { options = {}, configurations = {} } = project.definition.targets.get('lint') ?? {};
  const used = [options, ...Object.values(configurations)].flatMap((values) =>
    Object.keys(values ?? {}),
  );
  const unknown = used.filter((name) => name !== 'lintFilePatterns' && !(name in FLAGS));
  const why = "This version of ESLint or of angular-eslint's builder cannot apply suppressions";
  if (unknown.length > 0) {
    logger.warn(
      `${why}. Run \`eslint\` itself for ${project.name}, or drop ${unknown.join(', ')} from its lint target and run this again.`,
    );
    return;
  }
  setJson(tree, WORKSPACE_FILE, [...keys, 'builder'], OWN_BUILDER);
  logger.info(
    `${why}, so ${project.name} is now linted by ${OWN_BUILDER}, which runs ESLint's command line.`,
  );
}
