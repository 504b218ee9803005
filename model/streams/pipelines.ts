import ts from 'typescript';
import { angularDecorators } from '../components/classes';
import { mentionsOf } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { resourceCallbackOf } from '../signals/resource-callbacks';
import { asCallTo } from '../syntax/imports';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  isAssignment,
  isFunction,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import { findDeclaration, referencesTo } from '../syntax/scope';
import { assignmentsTo } from '../values/assigned-values';

export interface Stages {
  readonly source: ts.Expression;
  readonly operators: readonly ts.Expression[];
}

const MAX_DEPTH = 8;

/** The one value of a local, or of a field of the same class. */
function soleValueOf(resolver: Resolver, name: ts.Expression): ts.Expression | undefined {
  const isNear = ts.isIdentifier(name) || (isMemberAccess(name) && isThis(name.expression));
  const declaration = isNear ? resolver.declarationOf(name) : undefined;
  if (
    !declaration ||
    !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration))
  )
    return undefined;
  const isSameClass =
    ts.findAncestor(declaration, ts.isClassLike) === ts.findAncestor(name, ts.isClassLike);
  if (!isSameClass || angularDecorators(declaration).has('Input')) return undefined;
  const values = [
    declaration.initializer ?? [],
    assignmentsTo(declaration).map(({ right }) => right),
  ].flat();
  return values.length === 1 ? values[0] : undefined;
}

/** A stream's source and its operators in order, through chained and named pipes. */
export function stagesOf(resolver: Resolver, stream: ts.Expression, depth = 0): Stages {
  const node = unwrap(stream);
  const value = unwrap(soleValueOf(resolver, node) ?? node);
  const method = methodCall(value);
  if (method?.name !== 'pipe' || !ts.isCallExpression(value) || depth > MAX_DEPTH) {
    return { source: node, operators: [] };
  }
  const { source, operators } = stagesOf(resolver, method.receiver, depth + 1);
  return { source, operators: [...operators, ...value.arguments.map(unwrap)] };
}

/**
 * For each consumer in sight that stays subscribed, the operators between the stream and it. A
 * field counts as one, because a template may read it.
 */
export function pathsToConsumers(stream: ts.Node, depth = 0): ts.Expression[][] {
  if (depth > MAX_DEPTH) return [];
  const onFrom = (
    next: ts.Node | undefined,
    operators: readonly ts.Expression[] = [],
  ): ts.Expression[][] =>
    next
      ? pathsToConsumers(next, depth + 1).map((rest) => [...operators.map(unwrap), ...rest])
      : [];
  const node = withWrappers(stream);
  const { parent } = node;

  const access = accessOn(node);
  if (access) {
    const call = callOf(access);
    if (accessedName(access) === 'subscribe') return [[]];
    return accessedName(access) === 'pipe' ? onFrom(call, call?.arguments) : [];
  }
  if (ts.isPropertyDeclaration(parent)) return [[]];
  if (ts.isVariableDeclaration(parent)) return referencesTo(parent).flatMap((use) => onFrom(use));
  if (
    ts.isConditionalExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isSpreadElement(parent)
  )
    return onFrom(parent);
  if (isAssignment(parent) && parent.right === node) {
    const target = unwrap(parent.left);
    if (!ts.isIdentifier(target)) return [[]];
    const variable = findDeclaration(target);
    const uses = variable ? referencesTo(variable).filter((use) => use.pos >= parent.end) : [];
    return uses.flatMap((use) => onFrom(use));
  }
  if (asCallTo(parent, '@angular/core/rxjs-interop', 'toSignal', 'outputFromObservable'))
    return [[]];
  if (asCallTo(parent, 'rxjs', 'merge', 'combineLatest')) return onFrom(parent);

  const isResult = ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
  const fn = isResult ? ts.findAncestor(parent, isFunction) : undefined;
  if (!fn) return [];
  if (resourceCallbackOf(fn)) return [[]];
  const taker = callReceiving(fn);
  if (!taker) return mentionsOf(fn).flatMap((mention) => onFrom(callOf(mention)));
  if (asCallTo(taker, '@ngrx/effects', 'createEffect')) return [[]];
  // A list of streams, as for `merge(...ids.map(poll))`.
  if (methodCall(taker)?.name === 'map') return onFrom(taker);
  const pipe =
    asCallTo(taker, 'rxjs', 'switchMap', 'mergeMap', 'concatMap', 'exhaustMap') &&
    callReceiving(taker);
  return pipe && methodCall(pipe)?.name === 'pipe'
    ? onFrom(
        pipe,
        pipe.arguments.filter(({ pos }) => pos >= taker.end),
      )
    : [];
}
