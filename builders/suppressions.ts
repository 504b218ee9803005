// ESLint's file of bulk suppressions. Its own code for it is private, and ESLint 8 has none.
import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { ESLint, Linter } from 'eslint';

/** How many errors each file may have of each rule. Paths are relative to where ESLint runs. */
export type Suppressions = Record<string, Record<string, { count: number }>>;

export type FileResult = Pick<ESLint.LintResult, 'filePath' | 'messages'>;

export function isOwnRule(rule: string | null): boolean {
  return rule?.startsWith('@prep/patterns/') ?? false;
}

export function keyOf(cwd: string, filePath: string): string {
  return relative(cwd, filePath).replaceAll(sep, '/');
}

function isMapOf(value: unknown, passes: (entry: unknown) => boolean): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    Object.values(value).every(passes)
  );
}

/** Nothing, if the text is no suppressions file. */
export function parseSuppressions(text: string): Suppressions | undefined {
  const hasCount = (entry: unknown): boolean =>
    typeof (entry as { count?: unknown } | null)?.count === 'number';
  try {
    const json: unknown = JSON.parse(text);
    return isMapOf(json, (rules) => isMapOf(rules, hasCount)) ? (json as Suppressions) : undefined;
  } catch {
    return undefined;
  }
}

/** In ESLint's order, so that its next write moves nothing. */
export function formatSuppressions(suppressions: Suppressions): string {
  const sorted = <Value>(record: Record<string, Value>): [string, Value][] =>
    Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));
  const files = sorted(suppressions).map(([file, rules]) => [
    file,
    Object.fromEntries(sorted(rules)),
  ]);
  return `${JSON.stringify(Object.fromEntries(files), null, 2)}\n`;
}

function errorCounts(messages: readonly Linter.LintMessage[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { ruleId, severity } of messages) {
    if (ruleId && severity === 2) counts.set(ruleId, (counts.get(ruleId) ?? 0) + 1);
  }
  return counts;
}

/** What is still reported: as in ESLint, every error of a rule once the file has one too many. */
export function unsuppressed(
  { filePath, messages }: FileResult,
  suppressions: Suppressions,
  cwd: string,
): Linter.LintMessage[] {
  const allowed = suppressions[keyOf(cwd, filePath)] ?? {};
  const counts = errorCounts(messages);
  return messages.filter(
    ({ ruleId, severity }) =>
      !ruleId || severity !== 2 || (counts.get(ruleId) ?? 0) > (allowed[ruleId]?.count ?? 0),
  );
}

interface Recount {
  readonly cwd: string;
  /** The rules whose entries may change. */
  readonly covers: (rule: string) => boolean;
  /** Whether counts may only fall. */
  readonly prunesOnly?: boolean;
}

/** Brings the counts in line with the results. A file that was not linted, or not parsed, keeps its own. */
export function recount(
  before: Suppressions,
  results: readonly FileResult[],
  { cwd, covers, prunesOnly }: Recount,
): Suppressions {
  const found = new Map<string, Map<string, number>>();
  for (const file of Object.keys(before)) {
    if (!existsSync(join(cwd, file))) found.set(file, new Map());
  }
  for (const { filePath, messages } of results) {
    if (messages.some(({ fatal }) => fatal)) continue;
    const file = keyOf(cwd, filePath);
    // Two projects may lint one file, each with its own config.
    const counts = found.get(file) ?? new Map<string, number>();
    for (const [rule, count] of errorCounts(messages))
      counts.set(rule, Math.max(count, counts.get(rule) ?? 0));
    found.set(file, counts);
  }

  const after = new Map(Object.entries(before));
  for (const [file, counts] of found) {
    const old = before[file] ?? {};
    const rules = Object.entries(old).filter(([rule]) => !covers(rule));
    for (const [rule, seen] of counts) {
      const count = prunesOnly ? Math.min(seen, old[rule]?.count ?? 0) : seen;
      if (covers(rule) && count > 0) rules.push([rule, { count }]);
    }
    if (rules.length > 0) after.set(file, Object.fromEntries(rules));
    else after.delete(file);
  }
  return Object.fromEntries(after);
}
