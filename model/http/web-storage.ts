import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { lastNameOf } from '../syntax/names';
import {
  accessedName,
  isAssignment,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';

export interface StorageWrite {
  /** An expression, or the name in `localStorage.name = …`. */
  readonly key: ts.Expression | string;
  readonly value: ts.Expression;
}

const STORAGES = ['localStorage', 'sessionStorage'];

function isWebStorage(resolver: Resolver, expression: ts.Expression): boolean {
  const className = resolver.classNameOf(expression);
  const names = [className, ...resolver.types.of(expression).map(({ name }) => name)];
  if (names.some((name) => name && isGlobal(name, 'Storage'))) return true;
  return alternativesOf(resolver.originOf(expression).value).some(
    (value) =>
      isGlobal(value, ...STORAGES) ||
      (isMemberAccess(value) &&
        STORAGES.includes(accessedName(value) ?? '') &&
        /^(window|globalThis|self|defaultView)$/.test(lastNameOf(value.expression) ?? '')),
  );
}

/** What `node` puts in `localStorage` or `sessionStorage`, by `setItem` or by assignment. */
export function storageWriteOf(resolver: Resolver, node: ts.Node): StorageWrite | undefined {
  if (ts.isCallExpression(node)) {
    const method = methodCall(node);
    const [key, value] = node.arguments;
    return method?.name === 'setItem' && key && value && isWebStorage(resolver, method.receiver)
      ? { key, value }
      : undefined;
  }
  if (!isAssignment(node)) return undefined;
  const target = unwrap(node.left);
  if (!isMemberAccess(target) || isThis(target.expression)) return undefined;
  if (!isWebStorage(resolver, target.expression)) return undefined;
  const key = ts.isPropertyAccessExpression(target) ? target.name.text : target.argumentExpression;
  return { key, value: node.right };
}
