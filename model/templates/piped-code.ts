// A binding as code, pipes and all: `a | b: c` is written `$pipe('b', a, c)`, and a name that the
// template gets from elsewhere is `$context`. For the tree of angular-eslint's template parser.
import ts from 'typescript';
import { isGlobal } from '../syntax/scope';
import { bindingAsCode, itemOf } from './binding-code';
import { localAt } from './locals';
import { type ExpressionNode, offsetsOf } from './nodes';
import { childrenOf } from './syntax';

export interface PipeCall {
  readonly name: string;
  readonly input: ts.Expression;
  readonly settings: readonly ts.Expression[];
}

interface PipeNode extends ExpressionNode {
  readonly name: string;
  readonly exp: ExpressionNode;
  readonly args: readonly ExpressionNode[];
}

const MAX_DEPTH = 8;
const COUNTERS = /^\$(index|count|first|last|even|odd)$/;

function outermostPipesIn(node: object): PipeNode[] {
  // By shape, since the parser does not give every node a `type`.
  if ('exp' in node && 'args' in node) return [node as PipeNode];
  return childrenOf(node).flatMap(([key, child]) =>
    key === 'parent' ? [] : outermostPipesIn(child),
  );
}

/** `scope` is a node around `node` that knows its parents. */
export function pipedCodeOf(
  text: string,
  node: ExpressionNode,
  scope = node,
  depth = 0,
): string | undefined {
  const [start, end] = offsetsOf(node.sourceSpan);
  const pipes = outermostPipesIn(node);
  const plain = pipes.reduceRight(
    (code, { sourceSpan }, index) =>
      `${code.slice(0, sourceSpan.start - start)}$pipe${index}${code.slice(sourceSpan.end - start)}`,
    text.slice(start, end),
  );
  return bindingAsCode(plain, (name) => {
    const pipe = pipes.find((_, index) => name === `$pipe${index}`);
    if (pipe) {
      const parts = [pipe.exp, ...pipe.args].map((part) => pipedCodeOf(text, part, scope, depth));
      return parts.includes(undefined) ? undefined : `$pipe('${pipe.name}', ${parts.join(', ')})`;
    }
    const local = localAt(scope, name);
    if (!local) return `this.${name}`;
    if (!local.value) return COUNTERS.test(name) ? '0' : '$context';
    const code =
      depth < MAX_DEPTH ? pipedCodeOf(text, local.value, local.value, depth + 1) : undefined;
    return code !== undefined && local.isItem ? itemOf(code) : code;
  });
}

export function pipeCallOf(node: ts.Node): PipeCall | undefined {
  if (!ts.isCallExpression(node) || !isGlobal(node.expression, '$pipe')) return undefined;
  const [name, input, ...settings] = node.arguments;
  return name && input && ts.isStringLiteral(name)
    ? { name: name.text, input, settings }
    : undefined;
}

export function isTemplateContext(node: ts.Node): boolean {
  return isGlobal(node, '$context');
}
