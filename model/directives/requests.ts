import type * as Ng from '@angular/compiler' with { 'resolution-mode': 'import' };
import type { Compiler } from '../templates/compiler';
import {
  type Attribute,
  type Span,
  type TemplateNode,
  attributesOf,
  offsetsOf,
  outputsOf,
} from '../templates/nodes';
import { isNativeName, isNativeTag } from './native-names';

/** A name on an element that means nothing to the browser, and so asks for a directive. */
export interface Request {
  readonly kind: 'tag' | 'attribute' | 'input' | 'output';
  readonly name: string;
  readonly hasValue: boolean;
  readonly span: Span;
}

/** Bindings that take no part in choosing directives. */
const NO_PROPERTY = /^(\[|\(|bind-|on-)?((attr|class|style|animate)\.|@)/;

function tagOf(node: TemplateNode): string {
  return node.type === 'Element' ? (node.name ?? '').replace(/^:\w+:/, '') : 'ng-template';
}

function selecting(text: string, attributes: readonly Attribute[]): Attribute[] {
  return attributes.filter(
    ({ sourceSpan }) => !NO_PROPERTY.test(text.slice(...offsetsOf(sourceSpan))),
  );
}

/** The element, as a directive's selector is matched against it. */
export function selectableOf(ng: Compiler, text: string, node: TemplateNode): Ng.CssSelector {
  const element = new ng.CssSelector();
  element.setElement(tagOf(node));
  for (const { name, value } of selecting(text, [...attributesOf(node), ...outputsOf(node)])) {
    const literal = typeof value === 'string' ? value : '';
    element.addAttribute(name, literal);
    if (name === 'class') for (const one of literal.split(/\s+/)) element.addClassName(one);
  }
  return element;
}

/** The tag comes first, and events last. */
export function requestsOf(ng: Compiler, text: string, node: TemplateNode): Request[] {
  const requests: Request[] = [];
  const tag = tagOf(node);
  if (!isNativeTag(ng, tag)) {
    const start = text.indexOf(tag, node.startSourceSpan.start.offset);
    const span = { start, end: start + tag.length };
    requests.push({ kind: 'tag', name: tag, hasValue: false, span });
  }
  const add = (kind: Request['kind'], { name, value, keySpan, sourceSpan }: Attribute): void => {
    if (!isNativeName(ng, name, typeof value === 'string' ? value : undefined))
      requests.push({ kind, name, hasValue: value !== '', span: keySpan ?? sourceSpan });
  };
  for (const attribute of selecting(text, attributesOf(node)))
    add(typeof attribute.value === 'string' ? 'attribute' : 'input', attribute);
  for (const event of selecting(text, outputsOf(node))) add('output', event);
  return requests;
}
