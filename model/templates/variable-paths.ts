import type { Compiler } from './compiler';
import { childrenOf, hoistedNames, parseNodes } from './syntax';

/** Steps from the component: a name, `()` for a call, `[]` for an item and `|` for `| async`. */
export type Path = readonly string[];

/** A variable without a path stands for something unknown. */
type Scope = ReadonlyMap<string, Path | undefined>;

function pathOf(ng: Compiler, node: object | null | undefined, scope: Scope): Path | undefined {
  const after = (inner: object, step: string): Path | undefined =>
    pathOf(ng, inner, scope)?.concat(step);
  if (node instanceof ng.ThisReceiver || node instanceof ng.ImplicitReceiver) return [];
  if (node instanceof ng.ASTWithSource) return pathOf(ng, node.ast as object, scope);
  if (node instanceof ng.NonNullAssert || node instanceof ng.ParenthesizedExpression)
    return pathOf(ng, node.expression, scope);
  if (node instanceof ng.Call) return after(node.receiver, '()');
  if (node instanceof ng.BindingPipe)
    return node.name === 'async' ? after(node.exp, '|') : undefined;
  if (!(node instanceof ng.PropertyRead || node instanceof ng.SafePropertyRead)) return undefined;
  const { receiver, name } = node;
  const isBare = !(receiver instanceof ng.ThisReceiver) && receiver instanceof ng.ImplicitReceiver;
  return isBare && scope.has(name) ? scope.get(name) : after(receiver, name);
}

function variablesOf(ng: Compiler, node: object, scope: Scope): [string, Path | undefined][] {
  const unknown = childrenOf(node)
    .flatMap(([key, child]) =>
      ['variables', 'contextVariables', 'parameters'].includes(key)
        ? (child as { name: string }[])
        : [],
    )
    .map(({ name }): [string, undefined] => [name, undefined]);
  if (node instanceof ng.TmplAstForLoopBlock)
    return [...unknown, [node.item.name, pathOf(ng, node.expression, scope)?.concat('[]')]];
  if (node instanceof ng.TmplAstIfBlockBranch && node.expressionAlias)
    return [[node.expressionAlias.name, pathOf(ng, node.expression, scope)]];
  if (!(node instanceof ng.TmplAstTemplate)) return unknown;
  const given = (input: string): Path | undefined => {
    const binding = node.templateAttrs.find(({ name }) => name === input);
    return binding instanceof ng.TmplAstBoundAttribute
      ? pathOf(ng, binding.value, scope)
      : undefined;
  };
  return node.variables.map(({ name, value }) => [
    name,
    value === 'ngIf'
      ? given('ngIf')
      : value === '$implicit'
        ? given('ngForOf')?.concat('[]')
        : undefined,
  ]);
}

/** The path of each read's receiver, also through a loop's item or an alias, by where its name starts. */
export function receiverPathsIn(ng: Compiler, text: string): Map<number, Path | undefined> {
  const nodes = parseNodes(ng, text) ?? [];
  const hoisted = hoistedNames(ng, nodes).map((name): [string, undefined] => [name, undefined]);
  const paths = new Map<number, Path | undefined>();
  const visit = (node: object, outer: Scope): void => {
    if (node instanceof ng.PropertyRead || node instanceof ng.SafePropertyRead)
      paths.set(node.nameSpan.start, pathOf(ng, node.receiver, outer));
    const variables = variablesOf(ng, node, outer);
    const inner = variables.length > 0 ? new Map([...outer, ...variables, ...hoisted]) : outer;
    // A block's variables are not there for its own input.
    for (const [key, child] of childrenOf(node))
      visit(child, key === 'expression' || key === 'templateAttrs' ? outer : inner);
  };
  visit(nodes, new Map(hoisted));
  return paths;
}
