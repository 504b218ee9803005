import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { asCallTo, importOf, isExport, isImported } from '../syntax/imports';
import {
  type FunctionNode,
  declaredName,
  findProperty,
  hasModifier,
  methodCall,
  propertyValue,
  returnedExpressions,
  unwrap,
  walk,
} from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';
import { isNothing } from './frames';
import { roleOf } from './operators';
import { stagesOf } from './pipelines';
import { isSubject } from './subjects';

const INFALLIBLE = ['of', 'EMPTY', 'NEVER', 'range', 'timer', 'interval', 'fromEvent'];
const JOINING = ['forkJoin', 'combineLatest', 'zip', 'merge', 'concat', 'race'];
const HANDLING = /^(catchError|retry|onErrorResume|materialize|pipe)/;
const MAX_DEPTH = 5;

/** The name of the RxJS function that a stage is or calls. */
export function rxjsNameOf(stage: ts.Expression): string | undefined {
  const imported = importOf(ts.isCallExpression(stage) ? stage.expression : stage);
  return imported?.module === 'rxjs' ? imported.name : undefined;
}

export function isFlattening(stage: ts.Expression): stage is ts.CallExpression {
  return ts.isCallExpression(stage) && roleOf(rxjsNameOf(stage) ?? '') === 'flattens';
}

function mayReject(fn: FunctionNode): boolean {
  let rejects = false;
  walk(fn.body, (node) => {
    const { parent } = node;
    const isCaught = ts.isTryStatement(parent) && parent.tryBlock === node && !!parent.catchClause;
    rejects ||=
      ts.isThrowStatement(node) ||
      (ts.isAwaitExpression(node) && methodCall(unwrap(node.expression))?.name !== 'catch');
    return !isCaught && !ts.isFunctionLike(node);
  });
  return rejects;
}

/** Each stream that a function may return, through the helpers that it calls. Nothing, if it is out of sight. */
function resultsOf(
  resolver: Resolver,
  callee: ts.Expression | undefined,
  depth: number,
): ts.Expression[] | undefined {
  const fn = callee && depth < MAX_DEPTH ? resolver.functionOf(callee) : undefined;
  // Whatever it returns, what it awaits may fail.
  if (fn && hasModifier(fn, ts.ModifierFlags.Async) && mayReject(fn)) return undefined;
  return (
    fn &&
    returnedExpressions(fn)
      .flatMap(alternativesOf)
      .flatMap((result) =>
        ts.isCallExpression(result)
          ? (resultsOf(resolver, result.expression, depth + 1) ?? result)
          : result,
      )
  );
}

/** The streams that an expression chooses from or joins, as `forkJoin([a, b])` does. */
function partsOf(source: ts.Expression): readonly ts.Expression[] | undefined {
  const alternatives = alternativesOf(source);
  if (alternatives.length > 1) return alternatives;
  return asCallTo(source, 'rxjs', ...JOINING)
    ?.arguments.map(unwrap)
    .flatMap((argument) => {
      if (ts.isArrayLiteralExpression(argument)) return [...argument.elements];
      return ts.isObjectLiteralExpression(argument)
        ? argument.properties.map(
            (property) => propertyValue(argument, declaredName(property) ?? '') ?? argument,
          )
        : [argument];
    });
}

function isInfallibleSource(resolver: Resolver, source: ts.Expression): boolean {
  const method = methodCall(source);
  return (
    ts.isArrayLiteralExpression(source) ||
    isNothing(source) ||
    INFALLIBLE.includes(rxjsNameOf(source) ?? '') ||
    isSubject(resolver, method?.name === 'asObservable' ? method.receiver : source)
  );
}

/** The streams with which a `catchError` may replace one that has failed, rethrows aside. */
export function fallbacksOf(resolver: Resolver, operator: ts.CallExpression): ts.Expression[] {
  const [handler] = operator.arguments;
  const caught = handler && resolver.functionOf(handler)?.parameters[1];
  if (caught && referencesTo(caught).length > 0) return [];
  return (resultsOf(resolver, handler, 0) ?? []).filter(
    (result) => !asCallTo(stagesOf(resolver, result).source, 'rxjs', 'throwError'),
  );
}

/** Whether errors stop at this operator: it replaces them, or tries again without limit. */
export function absorbsErrors(resolver: Resolver, operator: ts.Expression): boolean {
  if (!ts.isCallExpression(operator)) return false;
  const [argument] = operator.arguments.map(unwrap);
  if (isImported(operator.expression, 'rxjs', 'retry')) {
    return (
      !argument || (ts.isObjectLiteralExpression(argument) && !findProperty(argument, 'count'))
    );
  }
  if (isImported(operator.expression, 'rxjs', 'catchError')) {
    return (
      !argument || !resolver.functionOf(argument) || fallbacksOf(resolver, operator).length > 0
    );
  }
  return isImported(operator.expression, '@ngrx/operators', 'tapResponse', 'mapResponse');
}

/** Whether an error may come out of the streams that a `switchMap` or one of its kin starts. */
export function innerMayFail(
  resolver: Resolver,
  flattening: ts.CallExpression,
  depth = 0,
): boolean {
  const mayFail = (stream: ts.Expression, level: number): boolean => {
    const { source, operators } = stagesOf(resolver, stream);
    for (const operator of operators.toReversed()) {
      if (absorbsErrors(resolver, operator)) return false;
      if (isFlattening(operator) && innerMayFail(resolver, operator, level + 1)) return true;
    }
    if (isInfallibleSource(resolver, source)) return false;
    const parts = partsOf(source);
    if (parts) return level >= MAX_DEPTH || parts.some((part) => mayFail(part, level + 1));
    const results =
      ts.isCallExpression(source) && resultsOf(resolver, source.expression, level + 1);
    return !results || results.some((result) => mayFail(result, level + 1));
  };
  const results = resultsOf(resolver, flattening.arguments[0], depth);
  return !results || results.some((result) => mayFail(result, depth));
}

/** Whether the operator is known to let every error through. */
export function passesErrors(operator: ts.Expression): boolean {
  const imported = ts.isCallExpression(operator) ? importOf(operator.expression) : undefined;
  return imported?.module === 'rxjs'
    ? !HANDLING.test(imported.name)
    : isExport(imported, '@angular/core/rxjs-interop', 'takeUntilDestroyed');
}

/** Whether a `switchMap` or one of its kin is seen to start a request whose failure nothing handles. */
export function startsBareRequest(resolver: Resolver, flattening: ts.CallExpression): boolean {
  const isBare = (stream: ts.Expression, depth: number): boolean => {
    const { source, operators } = stagesOf(resolver, stream);
    if (depth >= MAX_DEPTH || !operators.every(passesErrors)) return false;
    const method = methodCall(source);
    const client = method && resolver.importedClassOf(method.receiver);
    if (isExport(client, '@angular/common/http', 'HttpClient')) return true;
    const next =
      partsOf(source) ??
      (ts.isCallExpression(source) ? resultsOf(resolver, source.expression, depth + 1) : []);
    return !!next?.some((part) => isBare(part, depth + 1));
  };
  return !!resultsOf(resolver, flattening.arguments[0], 0)?.some((result) => isBare(result, 0));
}
