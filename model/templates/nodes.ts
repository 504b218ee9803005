import type { ParseSourceSpan } from '@angular-eslint/bundled-angular-compiler';

/** Elements and attributes have the first kind, and expressions the second. */
export type Span = Pick<ParseSourceSpan, 'start' | 'end'> | Record<'start' | 'end', number>;

export function offsetsOf({ start, end }: Span): [number, number] {
  const offset = (place: Span['start']): number =>
    typeof place === 'number' ? place : place.offset;
  return [offset(start), offset(end)];
}

export interface Attribute {
  readonly name: string;
  readonly value?: unknown;
  readonly sourceSpan: ParseSourceSpan;
  /** The name alone, without brackets. */
  readonly keySpan?: ParseSourceSpan;
}

/** What the rules read of a node from angular-eslint's template parser, the same in Angular 20 to 22. */
export interface TemplateNode {
  readonly type: string;
  readonly parent?: TemplateNode;
  readonly name?: string;
  readonly startSourceSpan: ParseSourceSpan;
  readonly attributes?: readonly Attribute[];
  readonly inputs?: readonly Attribute[];
  readonly outputs?: readonly Attribute[];
  /** The parts of a `*directive="…"`. */
  readonly templateAttrs?: readonly Attribute[];
  readonly tagName?: string | null;
  readonly children?: readonly TemplateNode[];
}

/** A part of a binding's expression. */
export interface ExpressionNode extends Pick<TemplateNode, 'type' | 'parent'> {
  readonly sourceSpan: Record<'start' | 'end', number>;
}

/** The expression in the value of a binding, a block or a `@let`. Nothing, for plain text. */
export function expressionOf(value: unknown): ExpressionNode | undefined {
  return (value as { ast?: ExpressionNode } | null | undefined)?.ast;
}

/** The attributes and inputs of the node itself. A `*directive` repeats those of its element, which are left out. */
export function attributesOf(node: TemplateNode): readonly Attribute[] {
  const isShorthand = node.type === 'Template' && !!node.templateAttrs?.length;
  return isShorthand
    ? (node.templateAttrs ?? [])
    : [...(node.attributes ?? []), ...(node.inputs ?? [])];
}

/** The listeners of the node itself. */
export function outputsOf(node: TemplateNode): readonly Attribute[] {
  return node.templateAttrs?.length ? [] : (node.outputs ?? []);
}

export function findAttribute(node: TemplateNode, name: string | RegExp): Attribute | undefined {
  return attributesOf(node).find((attribute) =>
    typeof name === 'string' ? attribute.name === name : name.test(attribute.name),
  );
}

export function isElement(node: TemplateNode, ...names: string[]): boolean {
  return node.type === 'Element' && names.includes(node.name?.toLowerCase() ?? '');
}

export function hasRole(node: TemplateNode, ...roles: string[]): boolean {
  const role = findAttribute(node, 'role')?.value;
  return typeof role === 'string' && roles.includes(role);
}

/** From the parent outwards. */
export function ancestorsOf(node: Pick<TemplateNode, 'parent'>): TemplateNode[] {
  return node.parent ? [node.parent, ...ancestorsOf(node.parent)] : [];
}

export function isViewport(node: TemplateNode): boolean {
  return isElement(node, 'cdk-virtual-scroll-viewport');
}

export function isCdkTable(node: TemplateNode): boolean {
  return (
    isElement(node, 'cdk-table', 'mat-table') ||
    (node.type === 'Element' && !!findAttribute(node, /^(cdk|mat)-table$/))
  );
}
