import type { Linter } from 'eslint';
import { type FileResult, keyOf } from '../../../builders/suppressions';

export interface Finding extends Linter.LintMessage {
  /** Relative to the workspace. */
  readonly file: string;
}

export function findingsIn(root: string, results: readonly FileResult[]): Finding[] {
  return results.flatMap(({ filePath, messages }) =>
    messages.map((message) => ({ ...message, file: keyOf(root, filePath) })),
  );
}

/** One line a finding, however many projects lint its file. */
export function linesFor(findings: readonly Finding[]): string[] {
  const lines = findings.map(
    ({ file, line, column, message, ruleId }) =>
      `  ${file}:${line}:${column}  ${message}${ruleId ? `  (${ruleId})` : ''}`,
  );
  return [...new Set(lines)];
}
