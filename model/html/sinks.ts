import ts from 'typescript';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { isExport } from '../syntax/imports';
import { lastNameOf } from '../syntax/names';
import { assignmentsTo } from '../values/assigned-values';
import { accessedName, isAssignment, isMemberAccess, methodCall, unwrap } from '../syntax/nodes';

/** How the browser reads a value: as markup or code, as a link, or as something to load and run. */
export type SinkKind = 'markup' | 'link' | 'resource';

/** A place that hands a value to the browser without Angular's sanitiser. */
export interface Sink {
  readonly name: string;
  readonly kind: SinkKind;
  readonly value: ts.Expression;
}

/** Angular does not sanitise styles, so `bypassSecurityTrustStyle` skips nothing. */
const BYPASSES = new Map<string, SinkKind>([
  ['bypassSecurityTrustHtml', 'markup'],
  ['bypassSecurityTrustScript', 'markup'],
  ['bypassSecurityTrustUrl', 'link'],
  ['bypassSecurityTrustResourceUrl', 'resource'],
]);
const HTML_PROPERTIES = ['innerHTML', 'outerHTML', 'srcdoc'];
/** Elements whose content is never parsed as markup. */
const TEXT_ELEMENTS = ['script', 'style', 'textarea'];

/** Matches the text of any file that has a sink. */
export const SINK_HINT =
  /bypassSecurityTrust|(inner|outer|Adjacent|set|_)HTML|srcdoc|createContextualFragment|\.write(ln)?\b|\.html\(/;

function holdsTextOnly(resolver: Resolver, element: ts.Expression): boolean {
  const { value, declaration, annotation } = resolver.originOf(element);
  if (/^HTML(Script|Style|TextArea)Element\b/.test(annotation?.getText() ?? '')) return true;
  const assigned = declaration ? assignmentsTo(declaration).map(({ right }) => unwrap(right)) : [];
  return [value, ...assigned].some((one) => {
    const tag = ts.isCallExpression(one) && lastNameOf(one) === 'createElement' && one.arguments[0];
    return !!tag && TEXT_ELEMENTS.includes(constantText(resolver, tag) ?? '');
  });
}

/** Whether it is `$(…)`, or the end of a chain that starts so. */
function isJQuery(resolver: Resolver, receiver: ts.Expression): boolean {
  let link: ts.Expression | undefined = resolver.originOf(receiver).value;
  for (; link && ts.isCallExpression(link); link = methodCall(link)?.receiver) {
    if (/^(\$|jQuery)$/.test(lastNameOf(link) ?? '')) return true;
  }
  return false;
}

function propertySink(
  resolver: Resolver,
  element: ts.Expression,
  name: string | undefined,
  value: ts.Expression,
): Sink | undefined {
  if (name === undefined || !HTML_PROPERTIES.includes(name)) return undefined;
  // A field of the user's own class may have the same name.
  const owner = resolver.classOf(element);
  if ((owner && resolver.findMember(owner, name)) || holdsTextOnly(resolver, element)) {
    return undefined;
  }
  return { name, kind: 'markup', value };
}

function isSanitizer(resolver: Resolver, receiver: ts.Expression): boolean {
  const imported = resolver.importedClassOf(receiver);
  if (isExport(imported, '@angular/platform-browser', 'DomSanitizer')) return true;
  // These names are Angular's alone, but for a wrapper that borrows one.
  return !imported && !resolver.classOf(receiver);
}

function callSink(resolver: Resolver, call: ts.CallExpression): Sink | undefined {
  const method = methodCall(call);
  const [first, second, third] = call.arguments;
  if (!method || !first) return undefined;
  const { name, receiver } = method;
  const kind = BYPASSES.get(name);
  if (kind) return isSanitizer(resolver, receiver) ? { name, kind, value: first } : undefined;
  switch (name) {
    case 'insertAdjacentHTML':
      return second && { name, kind: 'markup', value: second };
    case 'createContextualFragment':
    case 'setHTMLUnsafe':
      return { name, kind: 'markup', value: first };
    case 'html':
      return isJQuery(resolver, receiver)
        ? { name: '.html()', kind: 'markup', value: first }
        : undefined;
    case 'write':
    case 'writeln':
      return /^_?(content)?document$/i.test(lastNameOf(resolver.originOf(receiver).value) ?? '') ||
        lastNameOf(receiver) === 'document'
        ? { name: `document.${name}`, kind: 'markup', value: first }
        : undefined;
    case 'setProperty':
      return (
        second && third && propertySink(resolver, first, constantText(resolver, second), third)
      );
    case 'setAttribute': {
      // The DOM's takes a name and a value; Renderer2's takes the element first.
      const [attribute, value] = second && third ? [second, third] : [first, second];
      return value && constantText(resolver, attribute) === 'srcdoc'
        ? { name: 'srcdoc', kind: 'markup', value }
        : undefined;
    }
    default:
      return undefined;
  }
}

export function sinkOf(resolver: Resolver, node: ts.Node): Sink | undefined {
  if (ts.isCallExpression(node)) return callSink(resolver, node);
  if (!isAssignment(node)) return undefined;
  const target = unwrap(node.left);
  return isMemberAccess(target)
    ? propertySink(resolver, target.expression, accessedName(target), node.right)
    : undefined;
}
