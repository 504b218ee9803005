import ts from 'typescript';
import { HTTP } from '../http/interceptors';
import type { Resolver } from '../project/resolver';
import { ITERATING_METHODS } from '../syntax/arrays';
import { asCallTo, importOf, isExport } from '../syntax/imports';
import {
  type FunctionNode,
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  hasModifier,
  isFunction,
  methodCall,
  returnedExpressions,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { assignmentsTo, usesOf } from '../values/assigned-values';
import { isTranslation } from './carriers';
import { isSanitizing, mentionsSanitizer, soundsHarmless } from './sanitizing';
import { isAssetUrl, readsDataUrl } from './sources';
import { ANY_MEMBER, type Argument, type Path, type Trail } from './trail';
import { type Trust, inDoubt, worstOf } from './trust-levels';

/** The operator that last decides what a stream emits. */
interface Projection {
  readonly fn: FunctionNode;
  /** Whether `fn` returns a stream of the values. */
  readonly isFlattened: boolean;
  /** The operators before it. */
  readonly earlier: readonly ts.Expression[];
}

const FLATTENING = /^(switch|merge|concat|exhaust)Map$/;

/** Nothing, if the values of the source come through. */
function lastProjectionAmong(
  resolver: Resolver,
  operators: readonly ts.Expression[],
): Projection | 'unknown' | undefined {
  for (const operator of operators.toReversed()) {
    if (!ts.isCallExpression(operator)) continue;
    const imported = importOf(operator.expression);
    const name = imported?.module === 'rxjs' ? imported.name : '';
    const [argument] = operator.arguments;
    if (!argument || (name !== 'map' && !FLATTENING.test(name))) continue;
    const fn = resolver.functionOf(argument);
    const earlier = operators.slice(0, operators.indexOf(operator));
    return fn ? { fn, earlier, isFlattened: name !== 'map' } : 'unknown';
  }
  return undefined;
}

/** The value that `call` gives to its callback. */
export function ofCallbackValue(trail: Trail, call: ts.CallExpression, path: Path): Trust {
  const isOperator = importOf(call.expression)?.module === 'rxjs';
  const chain = isOperator ? (callReceiving(call) ?? call) : call;
  const method = methodCall(chain);
  if (!method) return 'unknown';
  if (ITERATING_METHODS.has(method.name)) return trail.of(method.receiver, path);
  if (!['subscribe', 'then', 'pipe'].includes(method.name)) return 'unknown';
  const earlier = chain.arguments.filter((operator) => operator.end <= call.pos);
  return ofPiped(trail, method.receiver, earlier, path);
}

function ofPiped(
  trail: Trail,
  source: ts.Expression,
  operators: readonly ts.Expression[],
  path: Path,
): Trust {
  const projection = lastProjectionAmong(trail.resolver, operators);
  if (projection === 'unknown') return projection;
  let trust: Trust;
  if (!projection) trust = ofStream(trail, source, path);
  else {
    const { fn, isFlattened, earlier } = projection;
    const value: Argument = (inner) => ofPiped(trail, source, earlier, inner);
    trust = trail.ofResult(fn, [value], path, isFlattened);
  }
  return operators.some(mentionsSanitizer) ? inDoubt(trust) : trust;
}

/** What a stream or a promise gives. It comes from outside, unless the code in sight shows otherwise. */
export function ofStream(trail: Trail, stream: ts.Expression, path: Path): Trust {
  return trail.ofEach(stream, (alternative) => {
    const { value, declaration } = trail.resolver.originOf(alternative);
    if (soundsHarmless(alternative)) return 'unknown';
    if (trail.kind !== 'markup' && ts.isNewExpression(value) && readsDataUrl(value)) return 'safe';
    const assigned = declaration ? assignmentsTo(declaration).map(({ right }) => right) : [];
    if (declaration && assigned.length > 0) {
      return trail.once(declaration, ['$', ...path], () =>
        worstOf(assigned.map((one) => ofStream(trail, one, path))),
      );
    }
    if (ts.isCallExpression(value)) return ofStreamCall(trail, value, path);
    const isFedCleanly =
      declaration &&
      usesOf(declaration).some((use) => {
        const access = accessOn(use);
        const call = access && accessedName(access) === 'next' && callOf(access);
        return !!call && mentionsSanitizer(call);
      });
    if (isFedCleanly || mentionsSanitizer(value)) return 'unknown';
    return trail.of(alternative) === 'raw' ? 'raw' : ofUnseenStream(trail);
  });
}

/** Most URLs that a store or a service emits are the app's own. */
function ofUnseenStream({ kind }: Trail): Trust {
  return kind === 'markup' ? 'raw' : 'data';
}

function ofStreamCall(trail: Trail, call: ts.CallExpression, path: Path): Trust {
  const method = methodCall(call);
  const [first] = call.arguments;
  if (method?.name === 'pipe') return ofPiped(trail, method.receiver, call.arguments, path);
  if (method?.name === 'asObservable') return ofStream(trail, method.receiver, path);
  if (asCallTo(call, 'rxjs', 'of')) return trail.ofAll(call.arguments, path);
  if (first && asCallTo(call, 'rxjs', 'from', 'firstValueFrom', 'lastValueFrom'))
    return ofStream(trail, first, path);
  if (isTranslation(call)) return ofTranslation(trail, call.arguments);
  if (isSanitizing(call, trail.kind)) return 'safe';
  if (isRequest(trail, call)) return ofRequest(trail, call);
  if (method?.name === 'then' && first && isFunction(first))
    return trail.ofAll(returnedExpressions(first), path);
  const helper = trail.resolver.functionOf(call.expression);
  if (!helper) return mentionsSanitizer(call) ? 'unknown' : ofUnseenStream(trail);
  const isAsync = hasModifier(helper, ts.ModifierFlags.Async);
  return trail.ofResult(helper, trail.argumentsOf(call.arguments), path, !isAsync);
}

export function isRequest(trail: Trail, call: ts.CallExpression): boolean {
  const receiver = methodCall(call)?.receiver;
  return receiver
    ? isExport(trail.resolver.importedClassOf(receiver), HTTP, 'HttpClient')
    : isGlobal(call.expression, 'fetch');
}

export function ofRequest(trail: Trail, call: ts.CallExpression): Trust {
  return isAssetUrl(trail.resolver, call.arguments[0]) ? 'safe' : 'raw';
}

/** Translations ship with the app, and nothing escapes the values that are put into them. */
export function ofTranslation(trail: Trail, [key, values]: readonly ts.Expression[]): Trust {
  return worstOf([
    key ? inDoubt(trail.of(key)) : 'unknown',
    values ? trail.of(values, [ANY_MEMBER]) : 'safe',
  ]);
}
