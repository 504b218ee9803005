import { type Rule, SchematicsException } from '@angular-devkit/schematics';
import type ts from 'typescript';
import { Obstacle } from '../../../model/project/obstacles';
import { syntaxErrorIn } from '../../../model/syntax/parse';
import { invalidOption } from '../generation/options';
import { checkInsideWorkspace } from '../generation/target';
import { pickProject, readProjects, treePath } from '../workspace/project';
import { placeOf } from '../workspace/source-file';
import { displayPath } from '../workspace/text-file';
import { Codebase, isSpec } from './codebase';
import { type Outcome, Plan } from './plan';
import { Progress } from './progress';
import { applyAndCheck } from './verify';

export interface MigrationOptions {
  readonly project?: string;
  readonly path?: string;
}

export interface Migration {
  readonly codebase: Codebase;
  readonly plan: Plan;
  /** The files whose classes may be converted: within `--project` and `--path`, and no specs. */
  readonly files: readonly ts.SourceFile[];
  /** Subjects whose edits failed in an earlier round. They must be left alone, for the reason given. */
  readonly refused: ReadonlyMap<ts.Node, Obstacle>;
  readonly progress: Progress;
}

function lineFor({ subject, name, result, obstacle }: Outcome): string {
  const where = obstacle?.node ? ` (${placeOf(obstacle.node)})` : '';
  const reason = obstacle ? `: ${obstacle.message}${where}` : '';
  return `  ${placeOf(subject)} ${name}${result ? ` → ${result}` : ''}${reason}`;
}

function summarise(noun: string, outcomes: readonly Outcome[]): string {
  if (outcomes.length === 0) return `Found no ${noun}.`;
  const headingOf = ({ heading, obstacle }: Outcome): string =>
    heading ?? (obstacle ? 'Skipped' : 'Converted');
  const others = outcomes.flatMap(({ heading }) => heading ?? []).sort();
  return [...new Set(['Converted', ...others, 'Skipped'])]
    .flatMap((heading) => {
      const listed = outcomes.filter((outcome) => headingOf(outcome) === heading);
      return [`${heading}: ${listed.length}`, ...listed.map(lineFor)];
    })
    .join('\n');
}

/**
 * Loads the workspace, plans, and compiles the result. Whatever would add an error is refused and
 * the rest planned again, so `planner` may run several times.
 */
export function runMigration(
  noun: string,
  options: MigrationOptions,
  planner: (migration: Migration) => void,
): Rule {
  return async (tree, { logger }) => {
    const progress = new Progress((message) => {
      logger.info(message);
    });
    const projects = await readProjects(tree);
    const chosen =
      options.project === undefined ? undefined : pickProject(projects, options.project);
    const main =
      chosen ??
      projects.find(
        (project) =>
          project.isApplication &&
          (project.definition.targets.get('build')?.builder ?? '').includes('angular'),
      ) ??
      projects.find(({ isApplication }) => isApplication) ??
      pickProject(projects.slice(0, 1), undefined);
    checkInsideWorkspace('--path', options.path ?? '', (options.path ?? '').replaceAll('\\', '/'));
    const path = treePath(options.path ?? '').replace(/\/$/, '');

    progress.say('Reading the workspace…');
    const codebase = new Codebase(tree, projects, main, (count) => {
      progress.tick(`${count} files read`);
    });
    const broken = codebase.files.find(syntaxErrorIn);
    if (broken) {
      throw new SchematicsException(
        `${placeOf(broken, syntaxErrorIn(broken)?.start)} has a syntax error, so its uses cannot be followed. Nothing was changed.`,
      );
    }
    const inPath = codebase.files.filter(({ fileName }) => `${fileName}/`.startsWith(`${path}/`));
    if (inPath.length === 0)
      throw invalidOption('--path', options.path ?? '', 'holds no TypeScript file of a project.');
    const files = inPath.filter(
      (file) =>
        !isSpec(file) && (!chosen || codebase.projectOf(file)?.sourceRoot === chosen.sourceRoot),
    );

    progress.say(`Looking for ${noun} in ${files.length} files…`);
    const planWithout = (refused: Migration['refused']): Plan => {
      const plan = new Plan();
      planner({ codebase, plan, files, refused, progress });
      return plan;
    };
    const refused = new Map<ts.Node, Obstacle>();
    for (;;) {
      const plan = planWithout(refused);
      if (plan.editors.size > 0) progress.say(`Compiling ${plan.editors.size} changed files…`);
      const draft = tree.branch();
      const failures = applyAndCheck(codebase, plan, draft, progress);
      if (failures.size === 0) {
        logger.info([summarise(noun, plan.outcomes), ...plan.notes].join('\n'));
        return draft;
      }
      const causes = causesAmong(suspectsOf(plan, failures, refused), (others, path) => {
        progress.tick(`looking for the change that breaks ${displayPath(path)}`);
        const trial = planWithout(new Map([...refused, ...others]));
        return applyAndCheck(codebase, trial, tree.branch(), progress, path).get(path);
      });
      for (const [subject, obstacle] of causes) refused.set(subject, obstacle);
    }
  };
}

interface Suspect {
  readonly subject: ts.Node;
  /** The file that failed, and why. */
  readonly path: string;
  readonly reason: string;
}

/** An error in a subject's own file explains those in its users, so it is tried without that one first. */
function suspectsOf(
  plan: Plan,
  failures: ReadonlyMap<string, string>,
  refused: Migration['refused'],
): Suspect[] {
  const suspects = [...failures].flatMap(([path, reason]) =>
    [...(plan.editors.get(path) ?? [])]
      .filter((subject) => !refused.has(subject))
      .map((subject) => ({ subject, path, reason })),
  );
  if (suspects.length === 0)
    throw new SchematicsException(`Nothing was changed: ${[...failures.values()].join('; ')}.`);
  const own = suspects.filter(({ subject, path }) => subject.getSourceFile().fileName === path);
  return own.length > 0 ? own : suspects;
}

/** Tries each suspect without the others in its file, so that one's error does not stop its neighbours. */
function causesAmong(
  suspects: readonly Suspect[],
  failureWithout: (others: Migration['refused'], path: string) => string | undefined,
): Migration['refused'] {
  const refusals = (listed: readonly Suspect[]): Migration['refused'] =>
    new Map(listed.map(({ subject, reason }) => [subject, new Obstacle(reason)]));
  const causes = suspects.flatMap((suspect) => {
    const others = suspects.filter((other) => other !== suspect && other.path === suspect.path);
    const reason =
      others.length > 0 ? failureWithout(refusals(others), suspect.path) : suspect.reason;
    return reason === undefined ? [] : [{ ...suspect, reason }];
  });
  return refusals(causes.length > 0 ? causes : suspects);
}
