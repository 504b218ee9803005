// A template that renders `column.format(row) | safeHtml` cannot tell which function that is. The
// component that supplies the function can.
import ts from 'typescript';
import { angularClassOf } from '../components/classes';
import { enclosingFunction } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { declaredName, returnedExpressions, withWrappers } from '../syntax/nodes';
import { parseInClass } from '../templates/binding-code';
import { pipeNamed } from '../templates/pipes';
import { templateOf } from '../templates/templates';
import { bypassesFor } from './bypass-pipes';
import type { Sink } from './sinks';

/** Matches the text of any file that puts a value into markup with a template literal. */
export const MARKUP_LITERAL_HINT = /`\s*<[a-z][^`]*\$\{/;

const RENDERED_CALL =
  /\[innerhtml\]\s*=\s*"[\w$.?!\s]+?\.([\w$]+)(?:[?!]?\.call|\?\.|!)?\([^|"]*\)\s*\|\s*([\w$]+)\s*(?::([^|":]+))?"/gi;

/** The sink of a literal that an object's callback returns, and that the component's template trusts. */
export function renderedSinkOf(
  resolver: Resolver,
  literal: ts.TemplateExpression,
): Sink | undefined {
  const fn = /^\s*<[a-z]/.test(literal.head.text) ? enclosingFunction(literal) : undefined;
  if (!fn || !returnedExpressions(fn).flatMap(alternativesOf).includes(literal)) return undefined;
  const entry = ts.isMethodDeclaration(fn) ? fn : withWrappers(fn).parent;
  const component = ts.findAncestor(entry, ts.isClassDeclaration);
  if (!ts.isObjectLiteralElement(entry) || !ts.isObjectLiteralExpression(entry.parent))
    return undefined;
  if (!component || angularClassOf(component)?.kind !== 'component') return undefined;

  const text = templateOf(resolver.modules.files, component)?.text ?? '';
  for (const [, callback, name = '', argument] of text.matchAll(RENDERED_CALL)) {
    const pipe = callback === declaredName(entry) && pipeNamed(resolver, component, name);
    const setting = pipe ? parseInClass(component, argument) : undefined;
    if (pipe && bypassesFor(resolver, pipe, setting ? [setting] : [], 'markup'))
      return { name: `| ${name}`, kind: 'markup', value: literal };
  }
  return undefined;
}
