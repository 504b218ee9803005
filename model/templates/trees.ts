import type { Compiler } from './compiler';
import type { TemplateNode } from './nodes';
import { childrenOf, parseNodes } from './syntax';

/**
 * The elements of a template that is not being linted, in the shape that angular-eslint's parser
 * gives them: each node knows its `type` and `parent`. Nothing, if the template does not parse.
 */
export function elementNodesIn(ng: Compiler, text: string): TemplateNode[] | undefined {
  const templateNodes = parseNodes(ng, text);
  if (!templateNodes) return undefined;
  const elements: TemplateNode[] = [];
  const adopt = (node: object, parent: object | undefined): void => {
    const children = childrenOf(node).filter(([key]) => key !== 'parent');
    const isList = Array.isArray(node);
    // The bundler of Angular's compiler numbers the classes that share a name.
    if (!isList) Object.assign(node, { type: node.constructor.name.replace(/\$\d+$/, ''), parent });
    if (node instanceof ng.TmplAstElement) elements.push(node as object as TemplateNode);
    for (const [, child] of children) adopt(child, isList ? parent : node);
  };
  adopt({ templateNodes }, undefined);
  return elements;
}
