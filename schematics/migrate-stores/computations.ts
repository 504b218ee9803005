import ts from 'typescript';
import { isFunction, unwrap } from '../../model/syntax/nodes';
import { referencesTo } from '../../model/syntax/scope';
import type { SourceEdit } from '../shared/edits/source-edit';
import type { Projection, Stream } from './streams';

/** The projection's result with `value` in its parameter's place, if that is read just once. */
function inlined({ fn, parameter, result }: Projection, value: string): string | undefined {
  const [use, ...others] =
    ts.isIdentifier(parameter.name) && !parameter.type ? referencesTo(parameter) : [];
  const isInlinable =
    use &&
    others.length === 0 &&
    ts.findAncestor(use, isFunction) === fn &&
    !ts.isShorthandPropertyAssignment(use.parent) &&
    !ts.isTypeQueryNode(use.parent);
  const { text } = fn.getSourceFile();
  return isInlinable
    ? text.slice(result.getStart(), use.getStart()) + value + text.slice(use.end, result.end)
    : undefined;
}

function withoutParentheses(result: ts.Expression): string {
  return result.getText() === `(${unwrap(result).getText()})`
    ? unwrap(result).getText()
    : result.getText();
}

function linesOf({ test, projections }: Stream, value: string): string[] {
  const lines: string[] = [];
  let current = value;
  const [first] = projections;
  const named =
    first && ts.isIdentifier(first.parameter.name) && !first.parameter.type
      ? first.parameter.name.text
      : undefined;
  if (test) {
    const taken = projections.map(({ parameter }) => parameter.name.getText());
    current =
      named ?? [test.parameter, 'value'].find((name) => name && !taken.includes(name)) ?? 'current';
    const checks = test.comparisons.map((comparison) => `${current} ${comparison}`);
    const condition = checks.join(' && ') || current;
    lines.push(`const ${current} = ${value}`);
    if (!first) return [...lines, `return ${condition} ? ${current} : null`];
    if (named && projections.length === 1)
      return [...lines, `return ${condition} ? ${withoutParentheses(first.result)} : null`];
    const failures = checks.map((check) => check.replace('!', '='));
    lines.push(`if (${failures.join(' || ') || `!${current}`}) return null`);
  }
  for (const { parameter, result } of projections) {
    if (parameter.getText() !== current) lines.push(`const ${parameter.getText()} = ${current}`);
    current = withoutParentheses(result);
  }
  return [...lines, `return ${current}`];
}

/** The function for `computed` that does to `value` what the stream's operators did. */
export function computationOf(
  edit: SourceEdit,
  stream: Stream,
  value: string,
  indent: string,
): string {
  const { test, projections } = stream;
  const type = projections.at(-1)?.fn.type?.getText();
  const head = `()${type ? `: ${type}${test ? ' | null' : ''}` : ''} =>`;
  const [only, ...others] = projections;
  const expression = only ? inlined(only, value) : value;
  if (expression && !test && others.length === 0)
    return `${head} ${expression.startsWith('{') ? `(${expression})` : expression}`;
  const lines = linesOf(stream, value).map(
    (line) => `${indent}${edit.indentUnit}${line}${edit.semicolon}\n`,
  );
  return `${head} {\n${lines.join('')}${indent}}`;
}
