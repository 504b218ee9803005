// For the tree of angular-eslint's template parser.
import ts from 'typescript';
import { metadataOf } from '../components/classes';
import { constantText } from '../project/constant-values';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { filesSpelling } from '../project/text-search';
import { codeOf } from '../templates/locals';
import {
  type Attribute,
  type TemplateNode,
  ancestorsOf,
  attributesOf,
  expressionOf,
  findAttribute,
} from '../templates/nodes';
import { classesIn } from '../templates/templates';
import type { Class, Step } from './controls';
import type { Lookup } from './unknown-controls';

export const NAME_DIRECTIVE = /^form(Control|Group|Array)Name$/;
const ROOT_DIRECTIVE = /^form(Group|Array)$/;
const CONTAINER_DIRECTIVE = /^form(Group|Array)(Name)?$/;

/** The elements around this one that stand for a group or an array, from the nearest outwards. */
export function containersOf(element: TemplateNode): TemplateNode[] {
  return ancestorsOf(element).filter((node) => findAttribute(node, CONTAINER_DIRECTIVE));
}

function stepOf(resolver: Resolver, component: Class, text: string, { value }: Attribute): Step {
  if (typeof value === 'string') return value;
  const expression = expressionOf(value);
  const code = expression?.type === 'Interpolation' ? undefined : expression;
  const name = code && codeOf(component, text, code);
  return name && constantText(resolver, name);
}

/** The way to the control that an element names. Nothing, if its form is not in this template. */
export function lookupOfElement(
  resolver: Resolver,
  component: Class,
  text: string,
  element: TemplateNode,
): Lookup | undefined {
  const steps: Step[] = [];
  for (const node of [element, ...containersOf(element)]) {
    const [attribute, ...others] = attributesOf(node).filter(
      ({ name }) => NAME_DIRECTIVE.test(name) || ROOT_DIRECTIVE.test(name),
    );
    if (!attribute || others.length > 0) return undefined;
    if (ROOT_DIRECTIVE.test(attribute.name)) {
      const value = expressionOf(attribute.value);
      const root = value && codeOf(component, text, value);
      return root && { root, steps };
    }
    steps.unshift(stepOf(resolver, component, text, attribute));
  }
  return undefined;
}

/** The words in the selectors of the app's directives that give their content a container of their own. */
function containerWords(resolver: Resolver, component: Class): string[] {
  const { files } = resolver.modules;
  const path = withSlashes(component.getSourceFile().fileName);
  return ['ControlContainer', 'hostDirectives']
    .flatMap((word) => filesSpelling(files, path, 'code', word) ?? [])
    .flatMap((file) => classesIn(files.source(file)))
    .filter((directive) =>
      ['providers', 'hostDirectives'].some((key) =>
        /Container|Form(Group|Array)/.test(metadataOf(directive, key)?.getText() ?? ''),
      ),
    )
    .flatMap((directive) => {
      const selector = metadataOf(directive, 'selector');
      return selector && ts.isStringLiteralLike(selector) ? selector.text.split(/[^\w-]+/) : [];
    });
}

/** Whether something between the element and its form may hand it another group than the markup says. */
export function mayHaveOtherContainer(
  resolver: Resolver,
  component: Class,
  text: string,
  element: TemplateNode,
): boolean {
  const ancestors = ancestorsOf(element);
  const between = ancestors.slice(
    0,
    ancestors.findIndex((node) => findAttribute(node, ROOT_DIRECTIVE)),
  );
  const words = containerWords(resolver, component);
  return between.some(
    (node) =>
      (node.type === 'Template' && !node.templateAttrs?.length && /injector/i.test(text)) ||
      [node, ...attributesOf(node)].some(({ name }) => name && words.includes(name)),
  );
}
