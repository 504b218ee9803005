import ts from 'typescript';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { isImported } from '../syntax/imports';
import { isThis } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';

const LEARNS_OF_DESTRUCTION = /DestroyRef|\binject\(|[oO]nDestroy/;

/**
 * Whether the object that subscriptions are put into may release them without being told to, as
 * one does that is injected, or made by a helper that asks for the `DestroyRef`.
 */
export function mayEmptyItself(resolver: Resolver, container: ts.Expression): boolean {
  const { value, declaration } = resolver.originOf(container);
  if (declaration && injectedTokenOf(declaration)) return true;
  if (ts.isCallExpression(value)) {
    const maker = resolver.functionOf(value.expression);
    return maker
      ? LEARNS_OF_DESTRUCTION.test(maker.getText()) || value.arguments.some(isThis)
      : ts.isIdentifier(value.expression) && !isGlobal(value.expression, 'Array');
  }
  const isMade = ts.isNewExpression(value);
  if (isMade && isImported(value.expression, 'rxjs', 'Subscription')) return false;
  if (isMade && isGlobal(value.expression, 'Array', 'Map', 'Set')) return false;
  const own = resolver.classOf(container);
  if (!isMade) return !!own && resolver.isUserCode(own);
  return (
    !!value.arguments?.length ||
    (!!own && resolver.lineage(own).some((one) => LEARNS_OF_DESTRUCTION.test(one.getText())))
  );
}
