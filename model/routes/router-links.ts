import type ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { bindingAsCode, parseInClass } from '../templates/binding-code';
import { codeOf, localAt } from '../templates/locals';
import { type Attribute, type ExpressionNode, expressionOf, offsetsOf } from '../templates/nodes';
import { type Link, branchesOf, linkOfCommands, linkOfFirst } from './links';

/** `a/{{ b }}` as `'a/' + (b)`. */
function asConcatenation(interpolation: string): string {
  return interpolation
    .split(/\{\{(.*?)\}\}/s)
    .map((part, index) => (index % 2 === 0 ? JSON.stringify(part) : `(${part})`))
    .join(' + ');
}

function codeOfLink(
  component: ts.ClassLikeDeclaration,
  text: string,
  { value }: Attribute,
  binding: ExpressionNode,
): ts.Expression | undefined {
  const isInterpolated = binding.type.startsWith('Interpolation');
  const whole = isInterpolated ? undefined : codeOf(component, text, binding);
  const source = isInterpolated
    ? asConcatenation((value as { source: string }).source)
    : text.slice(...offsetsOf(binding.sourceSpan));
  // A name that only the template knows leaves the rest of the link known.
  const meaningOf = (name: string): string =>
    localAt(binding, name) ? `this.$local.${name}` : `this.${name}`;
  return whole ?? parseInClass(component, bindingAsCode(source, meaningOf));
}

/** Where a `routerLink` in the template `text` may lead. A binding needs one component to be read in. */
export function linksOfAttribute(
  resolver: Resolver,
  text: string,
  attribute: Attribute,
  components: () => readonly ts.ClassLikeDeclaration[],
): Link[] {
  if (typeof attribute.value === 'string') return [linkOfFirst(attribute.value)];
  const binding = expressionOf(attribute.value);
  const [component, ...others] = binding ? components() : [];
  if (!binding || !component || others.length > 0) return [];
  const code = codeOfLink(component, text, attribute, binding);
  return (code ? branchesOf(code) : []).flatMap((one) => linkOfCommands(resolver, one) ?? []);
}
