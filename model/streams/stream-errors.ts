import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { asCallTo, importOf, isImported } from '../syntax/imports';
import {
  declaredName,
  findProperty,
  methodCall,
  propertyValue,
  returnedExpressions,
  unwrap,
} from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';
import { isNothing } from './frames';
import { roleOf } from './operators';
import { stagesOf } from './pipelines';
import { isSubject } from './subjects';

const INFALLIBLE = ['of', 'EMPTY', 'NEVER', 'range', 'timer', 'interval', 'fromEvent'];
const JOINING = ['forkJoin', 'combineLatest', 'zip', 'merge', 'concat', 'race'];
const MAX_DEPTH = 5;

/** The name of the RxJS function that a stage is or calls. */
export function rxjsNameOf(stage: ts.Expression): string | undefined {
  const imported = importOf(ts.isCallExpression(stage) ? stage.expression : stage);
  return imported?.module === 'rxjs' ? imported.name : undefined;
}

export function isFlattening(stage: ts.Expression): stage is ts.CallExpression {
  return ts.isCallExpression(stage) && roleOf(rxjsNameOf(stage) ?? '') === 'flattens';
}

/** Each stream that a function may return, through the helpers that it calls. Nothing, if it is out of sight. */
function resultsOf(
  resolver: Resolver,
  callee: ts.Expression | undefined,
  depth: number,
): ts.Expression[] | undefined {
  const fn = callee && depth < MAX_DEPTH ? resolver.functionOf(callee) : undefined;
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
