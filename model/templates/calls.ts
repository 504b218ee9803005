import ts from 'typescript';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { workspaceRootOf } from '../project/text-search';
import { unwrap } from '../syntax/nodes';
import { bindingAsCode, parseInClass } from './binding-code';
import { compilerAt } from './compiler';
import { parseTemplate } from './syntax';
import { templateOf } from './templates';

/** A call whose arguments nest parentheses once at most. */
const CALL = /^[\w$]+\((?:[^()]|\([^()]*\))*\)/;

/**
 * The calls of a method in the component's own template, as code. Nothing, if one of them has a
 * pipe or a template's variable, or the method is passed on.
 */
export function templateCallsOf(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  method: string,
): ts.CallExpression[] | undefined {
  const { files } = resolver.modules;
  const path = withSlashes(component.getSourceFile().fileName);
  const text = templateOf(files, component)?.text;
  if (text === undefined) return undefined;
  if (!text.includes(method)) return [];
  const ng = compilerAt(workspaceRootOf(files, path) ?? path);
  const calls = (ng && parseTemplate(ng, text))?.reads
    .filter(({ name }) => name === method)
    .map(({ start, variables }) => {
      const code = bindingAsCode(CALL.exec(text.slice(start))?.[0] ?? '', (name) =>
        variables.has(name) || name === '$event' ? undefined : `this.${name}`,
      );
      const call = parseInClass(component, code);
      return call && unwrap(call);
    });
  return calls?.every((call): call is ts.CallExpression => !!call && ts.isCallExpression(call))
    ? calls
    : undefined;
}
