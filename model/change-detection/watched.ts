import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { importOf, isExport } from '../syntax/imports';
import { isMemberAccess, methodCall } from '../syntax/nodes';
import { parseInClass } from '../templates/binding-code';
import { type Code, declarationIn, reaches } from './reach';
import type { View } from './views';

/** The signals and streams whose changes reach a view by themselves. */
export interface Watched {
  /** Their fields, and those of all that they are made from. */
  readonly fields: ReadonlySet<ts.Node>;
  /** Whether one is selected from a global store. */
  readonly hasStore: boolean;
}

export function isStore(resolver: Resolver, value: ts.Expression): boolean {
  const type = resolver.importedClassOf(value);
  return isExport(type, '@ngrx/store', 'Store') || isExport(type, '@ngxs/store', 'Store');
}

/** Whether a field's value stays tied to what it is made from, as the result of a read does not. */
function staysTied(value: ts.Expression): boolean {
  if (!ts.isCallExpression(value)) return isMemberAccess(value);
  const method = methodCall(value)?.name;
  if (method === 'asReadonly' || importOf(value.expression)) return true;
  return method !== 'bind' && value.arguments.length > 0;
}

/** What the code depends on. */
export function watchedBy(resolver: Resolver, code: readonly Code[]): Watched {
  const fields = new Set<ts.Node>();
  let hasStore = false;
  const note = ({ node, self }: Code): boolean => {
    if (!isMemberAccess(node)) return false;
    const declaration = declarationIn(resolver, { node, self });
    if (declaration && (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration))) {
      fields.add(declaration);
      hasStore ||= isStore(resolver, node);
    }
    return false;
  };
  reaches(resolver, code, note, { opens: staysTied });
  return { fields, hasStore };
}

export function watchedIn(resolver: Resolver, { component, paths }: View): Watched {
  return resolver.remember(watchedIn, component, () => {
    const node = parseInClass(component, `[${paths.join(', ')}]`);
    return watchedBy(resolver, node ? [{ node, self: component }] : []);
  });
}
