// ESLint cannot suppress a warning, so ours would fail a workspace that limits their number.
import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { isOwnRule } from '../../../builders/suppressions';
import { setJson } from '../workspace/json-file';
import { type Finding, findingsIn, linesFor } from './findings';
import type { LintTarget } from './lint-targets';
import type { LintOutcome } from './run-eslint';
import { readScripts } from './scripts';

const FLAG = /(?<=--max-?warnings[= ])\d+/i;

interface Limit {
  readonly place: string;
  readonly max: number;
  /** The runs that it holds for, each by itself. */
  readonly outcomes: readonly LintOutcome[];
  /** Missing where it is not known which files the limit is for. */
  readonly raise?: (max: number) => void;
}

/** Includes the warning that a comment which disables one of our rules is no longer needed. */
function isOurs({ ruleId, message }: Finding): boolean {
  return ruleId ? isOwnRule(ruleId) : message.includes("'@prep/patterns/");
}

function limitsOfTarget(tree: Tree, target: LintTarget, outcome: LintOutcome): Limit[] {
  const sets = [
    { keys: ['options'], values: target.options },
    ...Object.entries(target.configurations).map(([name, values = {}]) => ({
      keys: ['configurations', name],
      values,
    })),
  ];
  return sets.flatMap(({ keys, values }) =>
    Object.entries(values).flatMap(([name, value]) => {
      const isOption = /^max-?warnings$/i.test(name);
      const text = Array.isArray(value) ? value.join(' ') : String(value);
      const max = Number(isOption ? value : FLAG.exec(text)?.[0]);
      if (!(max >= 0)) return [];
      const raise = (raised: number): void => {
        const changed = isOption ? raised : text.replace(FLAG, String(raised));
        setJson(tree, target.file, [...target.keys, ...keys, name], changed);
      };
      return { place: `the lint target of ${target.project}`, max, outcomes: [outcome], raise };
    }),
  );
}

function limitsOfScripts(tree: Tree, all: readonly LintOutcome[]): Limit[] {
  return Object.entries(readScripts(tree)).flatMap(([name, script = '']): Limit[] => {
    const [command] = script.split(/&&|\|\||;/).filter((part) => FLAG.test(part));
    if (command === undefined) return [];
    const words = command.trim().split(/\s+/);
    const limit = { place: `the "${name}" script`, max: Number(FLAG.exec(command)?.[0]) };
    const raise = (max: number): void => {
      const changed = script.replace(command, () => command.replace(FLAG, String(max)));
      setJson(tree, '/package.json', ['scripts', name], changed);
    };
    const own = all.filter(({ run }) => run.isStandalone && run.name === name);
    if (own.length > 0) return [{ ...limit, outcomes: own, raise }];
    const outcomes = all.filter(({ run }) => !run.isStandalone);
    if (words.some((word) => /(^|\/)eslint$/.test(word))) return [{ ...limit, outcomes }];
    if (!/\b(ng|nx)\b.*\blint\b/.test(command)) return [];
    const named = outcomes.filter(({ run }) => words.includes(run.name));
    return [{ ...limit, outcomes: named.length > 0 ? named : outcomes, raise }];
  });
}

/** Raises each limit to today's count, if only our warnings take it over. */
export function makeRoomForWarnings(
  tree: Tree,
  { logger }: SchematicContext,
  root: string,
  all: readonly LintOutcome[],
): void {
  const limits = [
    ...all.flatMap((outcome) =>
      outcome.run.target ? limitsOfTarget(tree, outcome.run.target, outcome) : [],
    ),
    ...limitsOfScripts(tree, all),
  ];
  for (const { place, max, outcomes, raise } of limits) {
    const over = outcomes
      .map(({ results }) => findingsIn(root, results).filter(({ severity }) => severity === 1))
      .filter((warnings) => warnings.length > max);
    const isOurDoing = over.every((all) => all.filter((one) => !isOurs(one)).length <= max);
    if (over.length === 0 || !isOurDoing) continue;
    const count = Math.max(...over.map(({ length }) => length));
    raise?.(count);
    const summary = raise
      ? `so the limit of ${place} was raised from ${max} to ${count}. Lower it again as you fix these`
      : `and ${place} allows only ${max}. Raise its --max-warnings, or fix these`;
    const lines = linesFor(over.flat().filter(isOurs));
    logger.warn([`Warnings cannot be suppressed, ${summary}:`, ...lines].join('\n'));
  }
}
