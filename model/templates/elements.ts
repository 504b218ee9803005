import type * as Ng from '@angular/compiler' with { 'resolution-mode': 'import' };
import type { Compiler } from './compiler';
import { childrenOf, parseNodes } from './syntax';

/** A part of a template that comes and goes: a block, an `ng-template` or a `*directive`. */
export interface View {
  readonly parent: View | undefined;
  /** The expression that an `@if` or `*ngIf` tests. */
  readonly test: string | undefined;
  /** The variables that it declares. A loop's item has the collection that it comes from. */
  readonly variables: ReadonlyMap<string, string | undefined>;
}

export interface TemplateElement {
  /** Its tag and attributes, as a directive's selector is matched against them. */
  readonly selector: Ng.CssSelector;
  /** Nothing, if it is there for as long as the component is. */
  readonly view: View | undefined;
  /** The expression that each `[input]` is bound to. */
  readonly inputs: ReadonlyMap<string, string>;
  readonly references: readonly string[];
}

function sourceOf(text: string, expression: unknown): string | undefined {
  const span = (expression as Partial<Ng.ASTWithSource> | null | undefined)?.ast?.sourceSpan;
  return span && text.slice(span.start, span.end).trim();
}

function viewOf(
  ng: Compiler,
  text: string,
  node: object,
  parent: View | undefined,
): View | undefined {
  const variables = new Map<string, string | undefined>();
  if (node instanceof ng.TmplAstForLoopBlock) {
    variables.set(node.item.name, sourceOf(text, node.expression));
    return { parent, test: undefined, variables };
  }
  if (node instanceof ng.TmplAstIfBlockBranch) {
    if (node.expressionAlias) variables.set(node.expressionAlias.name, undefined);
    return { parent, test: sourceOf(text, node.expression), variables };
  }
  if (node instanceof ng.TmplAstTemplate) {
    const given = (name: string): string | undefined =>
      sourceOf(
        text,
        [...node.templateAttrs, ...node.inputs].find((input) => input.name === name)?.value,
      );
    for (const { name, value } of node.variables)
      variables.set(name, value === '$implicit' ? given('ngForOf') : undefined);
    return { parent, test: given('ngIf'), variables };
  }
  const isBlock =
    node instanceof ng.TmplAstSwitchBlock ||
    node instanceof ng.TmplAstDeferredBlockPlaceholder ||
    node instanceof ng.TmplAstDeferredBlockLoading;
  return isBlock ? { parent, test: undefined, variables } : parent;
}

type Tag = Ng.TmplAstElement | Ng.TmplAstTemplate;

/** A `*directive` repeats the attributes of its element, which are left out. */
export function attributesOn(
  ng: Compiler,
  node: Tag,
): (Ng.TmplAstTextAttribute | Ng.TmplAstBoundAttribute)[] {
  const isShorthand = node instanceof ng.TmplAstTemplate && node.templateAttrs.length > 0;
  return isShorthand ? node.templateAttrs : [...node.attributes, ...node.inputs];
}

export function selectorOf(ng: Compiler, node: Tag): Ng.CssSelector {
  const selector = new ng.CssSelector();
  selector.setElement(
    node instanceof ng.TmplAstElement ? node.name.replace(/^:\w+:/, '') : 'ng-template',
  );
  for (const { name, value } of attributesOn(ng, node)) {
    const literal = typeof value === 'string' ? value : '';
    selector.addAttribute(name, literal);
    if (name === 'class') for (const one of literal.split(/\s+/)) selector.addClassName(one);
  }
  return selector;
}

function elementOf(ng: Compiler, text: string, node: Tag, view: View | undefined): TemplateElement {
  const inputs = new Map<string, string>();
  for (const { name, value } of attributesOn(ng, node)) {
    const bound = typeof value === 'string' ? undefined : sourceOf(text, value);
    if (bound !== undefined) inputs.set(name, bound);
  }
  const references = node.references.map(({ name }) => name);
  return { selector: selectorOf(ng, node), view, inputs, references };
}

/** Nothing, if the template does not parse. */
export function elementsIn(ng: Compiler, text: string): TemplateElement[] | undefined {
  const nodes = parseNodes(ng, text);
  if (!nodes) return undefined;
  const elements: TemplateElement[] = [];
  const visit = (node: object, view: View | undefined): void => {
    if (node instanceof ng.AST) return;
    if (node instanceof ng.TmplAstElement || node instanceof ng.TmplAstTemplate)
      elements.push(elementOf(ng, text, node, view));
    const inner = viewOf(ng, text, node, view);
    for (const [, child] of childrenOf(node)) visit(child, inner);
  };
  visit(nodes, undefined);
  return elements;
}
