// For the tree of angular-eslint's template parser.
import type ts from 'typescript';
import { bindingAsCode, itemOf, parseInClass } from './binding-code';
import {
  type ExpressionNode,
  type TemplateNode,
  ancestorsOf,
  expressionOf,
  findAttribute,
  offsetsOf,
} from './nodes';

/** A name that a template declares. */
export interface Local {
  /** What it stands for, or is an item of. Nothing, for a `#reference` or a template's context. */
  readonly value?: ExpressionNode;
  readonly isItem?: boolean;
  /** For a `#reference` with no value, the name of its element. */
  readonly tag?: string;
}

interface Named {
  readonly name: string;
  readonly value?: unknown;
}

interface Declaring extends TemplateNode {
  readonly variables?: readonly Named[];
  readonly references?: readonly Named[];
  readonly contextVariables?: readonly Named[];
  readonly item?: Named;
  readonly parameters?: readonly Named[];
  readonly expressionAlias?: Named | null;
  readonly expression?: unknown;
  readonly value?: unknown;
  readonly templateNodes?: readonly Declaring[];
  readonly children?: readonly Declaring[];
}

/** A `@let` or a `#reference` among the nodes of one view. */
function hoistedIn(nodes: readonly Declaring[], name: string): Local | undefined {
  for (const node of nodes) {
    if (node.type === 'LetDeclaration' && node.name === name)
      return { value: expressionOf(node.value) };
    const reference = node.references?.find((one) => one.name === name);
    if (reference) return reference.value || node.type !== 'Element' ? {} : { tag: node.name };
    const inner = node.type === 'Element' ? hoistedIn(node.children ?? [], name) : undefined;
    if (inner) return inner;
  }
  return undefined;
}

function declaredBy(node: Declaring, name: string): Local | undefined {
  if (node.item?.name === name) return { value: expressionOf(node.expression), isItem: true };
  if (node.expressionAlias?.name === name) return { value: expressionOf(node.expression) };
  if (node.contextVariables?.some((variable) => variable.name === name)) return {};
  const variable = node.variables?.find((one) => one.name === name);
  if (!variable) return undefined;
  const given = (input: string): ExpressionNode | undefined =>
    expressionOf(findAttribute(node, input)?.value);
  const isImplicit = variable.value === '$implicit' || variable.value === '';
  if (isImplicit && given('ngForOf')) return { value: given('ngForOf'), isItem: true };
  return isImplicit || variable.value === 'ngIf' ? { value: given('ngIf') } : {};
}

/** The template's own declaration of a bare name, as seen from `node`. Without one, it is the component's. */
export function localAt(node: Pick<TemplateNode, 'parent'>, name: string): Local | undefined {
  const ancestors: Declaring[] = ancestorsOf(node);
  let child: object = node;
  for (const ancestor of ancestors) {
    const isArrow = ancestor.type === 'ArrowFunction';
    if (isArrow && ancestor.parameters?.some((parameter) => parameter.name === name)) return {};
    const nodes = ancestor.templateNodes ?? ancestor.children ?? [];
    // A block's variables are there for its content and its `track`, and not for its own input.
    const isInside =
      nodes.includes(child as Declaring) || (ancestor as { trackBy?: unknown }).trackBy === child;
    const local = isInside ? (declaredBy(ancestor, name) ?? hoistedIn(nodes, name)) : undefined;
    if (local) return local;
    child = ancestor;
  }
  return undefined;
}

function asCode(text: string, node: ExpressionNode, depth: number): string | undefined {
  return bindingAsCode(text.slice(...offsetsOf(node.sourceSpan)), (name) => {
    const local = localAt(node, name);
    if (!local) return `this.${name}`;
    const code = local.value && depth < 8 ? asCode(text, local.value, depth + 1) : undefined;
    return code !== undefined && local.isItem ? itemOf(code) : code;
  });
}

/**
 * A part of a binding as code of the component's class, with aliases, `@let` names and a loop's
 * item replaced by what they stand for. Nothing, if that has a pipe or another of the template's names.
 */
export function codeOf(
  component: ts.ClassLikeDeclaration,
  text: string,
  node: ExpressionNode,
): ts.Expression | undefined {
  return parseInClass(component, asCode(text, node, 0));
}
