import { posix } from 'node:path';
import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { eslintArguments } from '../../../builders/lint/eslint-command';
import {
  COMMAND,
  SCRIPT,
  STANDALONE_CONFIG,
  STANDALONE_SUPPRESSIONS,
} from '../../../builders/standalone/options';
import { isNxWorkspace } from '../workspace/nx';
import { type Project, treePath } from '../workspace/project';
import { LINT_BUILDER } from '../workspace/targets';
import { displayPath } from '../workspace/text-file';
import { findNearestConfig, findRootConfig } from './config-files';
import { type LintTarget, NX_BUILDER, OWN_BUILDER, readLintTargets } from './lint-targets';
import { flagValue, readScripts, wordsOf } from './scripts';

export const DEFAULT_SUPPRESSIONS = 'eslint-suppressions.json';

/** One run of ESLint, as the workspace's own lint command makes it. */
export interface LintRun {
  readonly name: string;
  /** Whether our own command runs it, beside an eslintrc set-up. */
  readonly isStandalone?: boolean;
  /** The folder that it runs in, as a tree path. */
  readonly cwd: string;
  readonly args: readonly string[];
  /** The suppressions file, relative to `cwd`. */
  readonly suppressions: string;
  readonly target?: LintTarget;
}

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

/** The options that say what a builder lints, with the defaults that it would fill in. */
export function scopeOfTarget(
  tree: Tree,
  { builder, options, root }: LintTarget,
): { lintFilePatterns: string[]; eslintConfig?: string; suppressionsLocation?: string } {
  const isNx = builder === NX_BUILDER;
  const nearest = isNx ? findNearestConfig(tree, root) : undefined;
  // Among the project's own files, Nx's cache notices when it changes.
  const own = isNx ? displayPath(treePath(root, DEFAULT_SUPPRESSIONS)) : undefined;
  return {
    lintFilePatterns: (options.lintFilePatterns as string[] | undefined) ?? [
      displayPath(root) || '.',
    ],
    eslintConfig: textOf(options.eslintConfig) ?? (nearest && displayPath(nearest)),
    suppressionsLocation: textOf(options.suppressionsLocation) ?? own,
  };
}

function builderRun(tree: Tree, target: LintTarget): LintRun {
  const { suppressionsLocation = DEFAULT_SUPPRESSIONS, ...scope } = scopeOfTarget(tree, target);
  const args = eslintArguments(scope);
  return { name: target.project, cwd: '/', args, suppressions: suppressionsLocation, target };
}

/** A target that Nx runs as an `eslint` command, such as the ones that it infers. */
function commandRun(target: LintTarget): LintRun | undefined {
  const { command, cwd, args = [], ...others } = target.options;
  const words = wordsOf([textOf(command), args].flat().join(' ').replace(/^npx /, ''));
  if (words?.shift() !== 'eslint') return undefined;
  // Nx passes the options that it does not know on as flags.
  for (const name of ['config', 'ignore-pattern', 'suppressions-location']) {
    for (const value of [others[name]].flat())
      if (typeof value === 'string') words.push(`--${name}=${value}`);
  }
  return {
    name: target.project,
    cwd: treePath(textOf(cwd) ?? ''),
    args: words,
    suppressions: flagValue(words, '--suppressions-location') ?? DEFAULT_SUPPRESSIONS,
    target,
  };
}

function standaloneRun(tree: Tree): LintRun | undefined {
  const [command, ...args] = wordsOf(readScripts(tree)[SCRIPT] ?? '') ?? [];
  if (command !== COMMAND) return undefined;
  const suppressions = flagValue(args, '--suppressions-location') ?? STANDALONE_SUPPRESSIONS;
  return { name: SCRIPT, isStandalone: true, cwd: '/', args, suppressions };
}

/** How the workspace at `root` lints its projects, or only the one called `only`. */
export function findLintRuns(
  tree: Tree,
  { logger }: SchematicContext,
  { root, projects, only }: { root: string; projects: readonly Project[]; only?: string },
): LintRun[] {
  const standalone = standaloneRun(tree);
  if (!standalone && tree.exists(treePath(STANDALONE_CONFIG)))
    logger.warn(
      `Nothing was recorded for ${STANDALONE_CONFIG}, as the "${SCRIPT}" script is not a plain \`${COMMAND}\` command. Run that with --suppress-all.`,
    );
  const runs = standalone ? [standalone] : [];
  if (!findRootConfig(tree)) return runs;

  const isChosen = (name: string): boolean => only === undefined || name === only;
  const targets = readLintTargets(tree, root, projects);
  for (const target of targets.filter(({ project }) => isChosen(project))) {
    const run = [LINT_BUILDER, NX_BUILDER, OWN_BUILDER].includes(target.builder)
      ? builderRun(tree, target)
      : commandRun(target);
    if (run) runs.push(run);
    else
      logger.warn(
        `Nothing was recorded for ${target.project}, as it is not clear how its lint target runs ESLint. Run \`eslint --suppress-all\` in the same way.`,
      );
  }
  // Outside Nx, a project without a lint target is linted by `eslint` itself.
  for (const { name, sourceRoot, definition } of isNxWorkspace(tree) ? [] : projects) {
    if (definition.targets.has('lint') || !isChosen(name)) continue;
    const lintFilePatterns = [posix.join(displayPath(sourceRoot), '**/*.{ts,html}')];
    const args = eslintArguments({ lintFilePatterns });
    runs.push({ name, cwd: '/', args, suppressions: DEFAULT_SUPPRESSIONS });
  }
  return runs;
}
