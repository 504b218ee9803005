// For the tree of angular-eslint's template parser.
import type ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { parseInClass } from '../templates/binding-code';
import {
  type Attribute,
  type TemplateNode,
  ancestorsOf,
  expressionOf,
  findAttribute,
  offsetsOf,
} from '../templates/nodes';
import { pipeCallOf, pipedCodeOf } from '../templates/piped-code';
import { pipeNamed } from '../templates/pipes';
import { bypassesFor } from './bypass-pipes';
import { libraryPipeRole } from './carriers';
import { mentionsCheck } from './sanitizing';
import type { SinkKind } from './sinks';
import { trustOf } from './trust';

/** An image or a video runs no script, whatever its URL. */
const URL_SINKS: readonly (readonly [RegExp, SinkKind])[] = [
  [/^((a|area) (xlink:)?href|form action|(button|input) formaction)$/, 'link'],
  [/^((i?frame|embed) src|object data)$/, 'resource'],
];
const HTML_PROPERTY = /^(innerhtml|outerhtml|srcdoc)$/i;

/** Whether what the frame shows is kept from running as the app. */
function isSandboxed(element: TemplateNode): boolean {
  const sandbox = findAttribute(element, 'sandbox');
  if (!sandbox) return false;
  const allowed = typeof sandbox.value === 'string' ? sandbox.value : '';
  return !allowed.includes('allow-scripts') || !allowed.includes('allow-same-origin');
}

/** How the browser reads what is bound here, if it can run a script. */
function sinkKindOf(element: TemplateNode, input: Attribute): SinkKind | undefined {
  const tag = (element.name ?? '').replace(/^:\w+:/, '').toLowerCase();
  const place = `${tag} ${input.name.replace(/^:/, '').toLowerCase()}`;
  // A component is handed trusted HTML in order to show it.
  const kind =
    HTML_PROPERTY.test(input.name) || tag.includes('-')
      ? 'markup'
      : URL_SINKS.find(([pattern]) => pattern.test(place))?.[1];
  return kind && !isSandboxed(element) ? kind : undefined;
}

/** Whether an `@if` or `*ngIf` around the element vets something, as `isAllowed(url)` does. */
function isGuarded(text: string, element: TemplateNode): boolean {
  return ancestorsOf(element).some((block) => {
    const test = expressionOf(
      block.type === 'IfBlockBranch'
        ? (block as { expression?: unknown }).expression
        : findAttribute(block, 'ngIf')?.value,
    );
    return !!test && mentionsCheck(text.slice(...offsetsOf(test.sourceSpan)));
  });
}

/** The bypass pipe through which the binding lets outside text, in any of the components. */
export function unsafeBypassIn(
  resolver: Resolver,
  text: string,
  element: TemplateNode,
  input: Attribute,
  components: () => readonly ts.ClassDeclaration[],
): { pipe: string; kind: SinkKind } | undefined {
  const kind = sinkKindOf(element, input);
  const binding = kind && expressionOf(input.value);
  // Interpolation makes a string of a trusted value, which Angular then sanitises.
  if (!binding || binding.type.startsWith('Interpolation')) return undefined;
  const written = text.slice(...offsetsOf(binding.sourceSpan));
  const piped = [...written.matchAll(/(?<!\|)\|\s*([\w$]+)/g)];
  const mayBypass =
    piped.some(([, name = '']) => !libraryPipeRole(name)) ||
    ((HTML_PROPERTY.test(input.name) || kind !== 'markup') && /^[\w$]+$/.test(written.trim()));
  const code = mayBypass ? pipedCodeOf(text, binding) : undefined;
  if (!code?.includes('$pipe(') || isGuarded(text, element)) return undefined;

  for (const component of components()) {
    const expression = parseInClass(component, code);
    for (const call of expression ? alternativesOf(expression).map(pipeCallOf) : []) {
      const pipe = call && pipeNamed(resolver, component, call.name);
      if (!pipe || !bypassesFor(resolver, pipe, call.settings, kind)) continue;
      const trust = trustOf(resolver, call.input, kind);
      // A frame's URL has no other way in, and most are the app's own. Markup can be bound as it is.
      if (trust === 'raw' || (trust === 'data' && kind === 'markup'))
        return { pipe: call.name, kind };
    }
  }
  return undefined;
}
