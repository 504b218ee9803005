import { statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type SchematicContext, SchematicsException, type Tree } from '@angular-devkit/schematics';
import {
  type Suppressions,
  formatSuppressions,
  keyOf,
  parseSuppressions,
  recount,
  unsuppressed,
} from '../../../builders/suppressions';
import { keepFormatted } from '../workspace/prettier';
import { treePath } from '../workspace/project';
import { displayPath } from '../workspace/text-file';
import { applySuppressions } from './apply-suppressions';
import { type Finding, findingsIn } from './findings';
import type { LintRun } from './lint-runs';
import { type LintOutcome, runEslint } from './run-eslint';
import { makeRoomForWarnings } from './warning-limits';

interface Recording {
  /** The workspace's folder on disk. */
  readonly root: string;
  readonly runs: readonly LintRun[];
  /** The rules whose entries are brought up to date. All others stay as they are. */
  readonly covers: (rule: string) => boolean;
  /** Whether a run without errors gets its file, and has it applied, all the same. */
  readonly includesClean: boolean;
}

export interface Recorded {
  /** The errors of each rule and file whose count rose. */
  readonly added: Finding[];
  /** How many of those the old counts had room for. */
  readonly known: number;
  readonly pruned: number;
  /** The errors that still fail the lint. */
  readonly remaining: Finding[];
}

function fileOf(root: string, { name, cwd, suppressions }: LintRun): string {
  const path = resolve(join(root, cwd), suppressions);
  const key = keyOf(root, path);
  const isFolder =
    /[\\/]$/.test(suppressions) || statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder || key.startsWith('../') || isAbsolute(key))
    throw new SchematicsException(
      `The suppressions location of ${name}, "${suppressions}", must be a file in the workspace. Nothing was recorded.`,
    );
  return treePath(key);
}

function read(tree: Tree, path: string): Suppressions {
  const suppressions = parseSuppressions(tree.read(path)?.toString() ?? '{}');
  if (suppressions) return suppressions;
  throw new SchematicsException(
    `${displayPath(path)} is not a valid suppressions file, so nothing was recorded.`,
  );
}

/** Each count of `from` that is lower in `to`: by how much, and what is left. */
function drops(from: Suppressions, to: Suppressions): { by: number; left: number }[] {
  return Object.entries(from)
    .flatMap(([file, rules]) =>
      Object.entries(rules).map(([rule, { count }]) => {
        const left = to[file]?.[rule]?.count ?? 0;
        return { by: count - left, left };
      }),
    )
    .filter(({ by }) => by > 0);
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Lints, makes the suppressions match, and has each lint target apply them. */
export async function recordSuppressions(
  tree: Tree,
  context: SchematicContext,
  { root, runs, covers, includesClean }: Recording,
): Promise<Recorded> {
  const original = tree.branch();
  // Read first, as linting can take minutes.
  const paths = runs.map((run) => fileOf(root, run));
  const stores = [...new Set(paths)].map((path) => ({ path, before: read(tree, path) }));
  const all = runs.map((run) => {
    context.logger.info(`Linting ${run.name}...`);
    return runEslint(tree, root, run);
  });

  const parts = stores.map(({ path, before }): Recorded => {
    const outcomes = all.filter((_, index) => paths[index] === path);
    const folders = [...new Set(outcomes.map(({ run }) => run.cwd))];
    if (folders.length > 1)
      throw new SchematicsException(
        `Projects that are linted from different folders cannot share ${displayPath(path)}, as its paths are relative. Nothing was recorded.`,
      );
    const cwd = join(root, ...folders);
    const results = outcomes.flatMap((outcome) => outcome.results);
    const after = recount(before, results, { cwd, covers });

    const isChanged = !isDeepStrictEqual(after, before);
    if (tree.exists(path) && isChanged) tree.overwrite(path, formatSuppressions(after));
    else if (!tree.exists(path) && (isChanged || includesClean))
      tree.create(path, formatSuppressions(after));

    const needsThem = ({ results }: LintOutcome): boolean =>
      results.some(({ filePath }) => Object.keys(after[keyOf(cwd, filePath)] ?? {}).some(covers));
    for (const outcome of outcomes) {
      const { target } = outcome.run;
      if (target && (includesClean || needsThem(outcome))) applySuppressions(tree, context, target);
    }

    const errorsBeyond = (suppressions: Suppressions): Finding[] =>
      findingsIn(
        root,
        results.map((result) => ({ ...result, messages: unsuppressed(result, suppressions, cwd) })),
      ).filter(({ severity }) => severity === 2);
    return {
      added: errorsBeyond(before).filter(({ ruleId }) => ruleId && covers(ruleId)),
      known: sum(drops(after, before).map(({ left }) => left)),
      pruned: sum(drops(before, after).map(({ by }) => by)),
      remaining: errorsBeyond(after),
    };
  });
  makeRoomForWarnings(tree, context, root, all);
  await keepFormatted(original, tree);

  return {
    added: parts.flatMap(({ added }) => added),
    known: sum(parts.map(({ known }) => known)),
    pruned: sum(parts.map(({ pruned }) => pruned)),
    remaining: parts.flatMap(({ remaining }) => remaining),
  };
}
