import ts from 'typescript';
import { isFunction, unwrap } from '../../model/syntax/nodes';
import { referencesTo } from '../../model/syntax/scope';
import type { SourceEdit } from '../shared/edits/source-edit';
import { type Projection, type Stream, namesIn } from './streams';

/** The projection's result with `value` in its parameter's place, if that is read just once. */
function inlined({ fn, parameter, result }: Projection, value: string): string | undefined {
  const [use, ...others] =
    !ts.isBlock(result) && ts.isIdentifier(parameter.name) && !parameter.type
      ? referencesTo(parameter)
      : [];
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

/** One declaration for each input of a `combineLatest`, if its `map` just names them in order. */
function spread({ parameter }: Projection, values: readonly string[]): string[] | undefined {
  const { name, type } = parameter;
  if (!ts.isArrayBindingPattern(name) || name.elements.length !== values.length) return undefined;
  const types = type && ts.isTupleTypeNode(type) ? type.elements : undefined;
  const isPlain =
    name.elements.every(
      (one) => ts.isBindingElement(one) && !one.initializer && !one.dotDotDotToken,
    ) &&
    (!type || (types?.length === values.length && !types.some(ts.isNamedTupleMember)));
  return isPlain
    ? values.map(
        (value, index) =>
          `const ${name.elements[index]?.getText()}${types ? `: ${types[index]?.getText()}` : ''} = ${value}`,
      )
    : undefined;
}

/** What the stream's first operator is given. */
function valueOf({ join }: Stream, values: readonly string[]): string {
  if (!join) return values.join();
  return join.keys
    ? `{ ${join.keys.map((key, index) => `${key}: ${values[index]}`).join(', ')} }`
    : `[${values.join(', ')}]`;
}

/** The code between a block's braces, moved to another indent. */
function bodyOf(edit: SourceEdit, block: ts.Block, indent: string): string {
  const old = edit.indentAt((block.statements[0] ?? block).getStart());
  const code = block.getText().slice(1, -1).trim();
  return `${indent}${code.replaceAll('\r\n', '\n').replace(new RegExp(`\\n${old}(?!\\n)`, 'g'), `\n${indent}`)}\n`;
}

/** The statements of the function, up to those of a last `map` that has its own. */
function linesOf(stream: Stream, values: readonly string[]): string[] {
  const { test, projections, join } = stream;
  const lines: string[] = [];
  const value = valueOf(stream, values);
  let current = value;
  const [first] = projections;
  const named =
    first && ts.isIdentifier(first.parameter.name) && !first.parameter.type
      ? first.parameter.name.text
      : undefined;
  if (test) {
    const taken = projections.flatMap(namesIn);
    current =
      named ?? [test.parameter, 'value'].find((name) => name && !taken.includes(name)) ?? 'current';
    const checks = test.comparisons.map((comparison) => `${current} ${comparison}`);
    const condition = checks.join(' && ') || current;
    lines.push(`const ${current} = ${value}`);
    if (!first) return [...lines, `return ${condition} ? ${current} : null`];
    if (named && projections.length === 1 && !ts.isBlock(first.result))
      return [...lines, `return ${condition} ? ${withoutParentheses(first.result)} : null`];
    const failures = checks.map((check) => check.replace('!', '='));
    lines.push(`if (${failures.join(' || ') || `!${current}`}) return null`);
  }
  for (const projection of projections) {
    const { parameter, result } = projection;
    const each = join && projection === first ? spread(projection, values) : undefined;
    if (each) lines.push(...each);
    else if (parameter.getText() !== current)
      lines.push(`const ${parameter.getText()} = ${current}`);
    if (ts.isBlock(result)) return lines;
    current = withoutParentheses(result);
  }
  return [...lines, `return ${current}`];
}

/** The function for `computed` that does to `values` what the stream's operators did. */
export function computationOf(
  edit: SourceEdit,
  stream: Stream,
  values: readonly string[],
  indent: string,
): string {
  const { test, projections, join } = stream;
  const type = projections.at(-1)?.fn.type?.getText();
  const head = `()${type ? `: ${type}${test ? ' | null' : ''}` : ''} =>`;
  const [only, ...others] = projections;
  const value = valueOf(stream, values);
  const expression = only ? !join && inlined(only, value) : value;
  if (expression && !test && others.length === 0)
    return `${head} ${expression.startsWith('{') ? `(${expression})` : expression}`;
  const lines = linesOf(stream, values).map(
    (line) => `${indent}${edit.indentUnit}${line}${edit.semicolon}\n`,
  );
  const last = projections.at(-1)?.result;
  if (last && ts.isBlock(last)) lines.push(bodyOf(edit, last, indent + edit.indentUnit));
  return `${head} {\n${lines.join('')}${indent}}`;
}
