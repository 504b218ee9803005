import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { metadataOf } from '../../model/components/classes';
import type { Importable } from '../../model/directives/offer';
import { lookUp } from '../../model/syntax/scope';
import type { LintedTemplate } from '../linted-template';
import { ImportFixes } from './imports';

/** A line break and the indentation of the line on which `node` starts. */
function newLineAt(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const line = text.slice(text.lastIndexOf('\n', node.getStart()) + 1, node.getStart());
  return (text.includes('\r\n') ? '\r\n' : '\n') + (/^\s*/.exec(line)?.[0] ?? '');
}

function gapBefore(node: ts.Node): string {
  return node.getFullText().slice(0, node.getLeadingTriviaWidth()).includes('\n')
    ? newLineAt(node)
    : ' ';
}

function listing(
  component: ts.Node,
  template: ts.Node,
  name: string,
): [number, string] | undefined {
  const list = metadataOf(component, 'imports');
  if (!list) return [template.getStart(), `imports: [${name}],${gapBefore(template)}`];
  if (!ts.isArrayLiteralExpression(list)) return undefined;
  const last = list.elements.at(-1);
  return last ? [last.end, `,${gapBefore(last)}${name}`] : [list.elements.pos, name];
}

/**
 * Adds a class to the `imports` of the component around an inline template. The processor moves a
 * fix in a template literal by that literal's place, so one range reaches the code outside it.
 */
export function componentImportFix(
  { components, path, text, resolver }: LintedTemplate,
  { name, from, isDefault }: Importable,
): TSESLint.ReportFixFunction | undefined {
  const [component, ...others] = components;
  const literal = component && metadataOf(component, 'template');
  if (!literal || others.length > 0 || isDefault) return undefined;
  const source = component.getSourceFile();
  // Only the linted text is safe to edit, and only if the template is there as it was given.
  const isExact = literal.getText() === `\`${text}\``;
  if (resolver.modules.files.open.get(path) !== source.text || !isExact) return undefined;

  const imports = new ImportFixes({ source, newLineAt });
  const isDeclaredBefore = (lookUp(name, component)?.end ?? Infinity) <= component.pos;
  const local = from === undefined ? isDeclaredBefore && name : imports.use(from, name, component);
  const entry = local ? listing(component, literal.parent, local) : undefined;
  if (!entry) return undefined;
  return (fixer) => {
    const insertions = [...imports.fixes(fixer)]
      .map((fix): [number, string] => [fix.range[0], fix.text])
      .concat([entry])
      .sort(([a], [b]) => a - b);
    const start = insertions[0]?.[0] ?? entry[0];
    let end = start;
    let replacement = '';
    for (const [at, inserted] of insertions) {
      replacement += source.text.slice(end, at) + inserted;
      end = at;
    }
    const offset = literal.getStart() + 1;
    return fixer.replaceTextRange([start - offset, end - offset], replacement);
  };
}
