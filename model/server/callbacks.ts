import ts from 'typescript';
import { runsNow } from '../flow/callback-timing';
import { callTaking } from '../flow/callers';
import { functionRunBy } from '../flow/invocations';
import type { Truth } from '../flow/truth';
import type { Resolver } from '../project/resolver';
import { resourceCallbackOf } from '../signals/resource-callbacks';
import { alternativesOf } from '../syntax/alternatives';
import { asCallTo, importOf, isExport, isImported } from '../syntax/imports';
import {
  callReceiving,
  findProperty,
  isMemberAccess,
  methodCall,
  propertyValue,
  returnedExpressions,
  unwrap,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { isFactoryCalled } from './factories';

const MAX_DEPTH = 8;
const EMITTING_CLASSES = [
  ['@angular/common/http', 'HttpClient'],
  ['@angular/router', 'ActivatedRoute'],
  ['@ngrx/store', 'Store'],
] as const;
/** Operators that let a first value through. */
const PASSING = [
  'map',
  'tap',
  'take',
  'takeUntil',
  'catchError',
  'finalize',
  'retry',
  'scan',
  'share',
  'shareReplay',
  'delay',
  'debounceTime',
  'distinctUntilChanged',
];
const FLATTENING = ['switchMap', 'mergeMap', 'concatMap', 'exhaustMap'];
const SELECTING = ['filter', 'takeWhile', 'first'];

/** Tells which callbacks the server is known to call, once it has run the code that hands them over. */
export class ServerCallbacks {
  readonly #resolver: Resolver;
  readonly #truthOf: (test: ts.Expression) => Truth;

  constructor(resolver: Resolver, truthOf: (test: ts.Expression) => Truth) {
    this.#resolver = resolver;
    this.#truthOf = truthOf;
  }

  isCalled(callback: ts.Node): boolean {
    if (runsNow(this.#resolver, callback) || isFactoryCalled(callback)) return true;
    const given = resourceCallbackOf(callback);
    if (given) return given.role === 'request' || this.#loads(given.resource);
    const call = callTaking(callback);
    if (!call) return false;
    if (
      asCallTo(
        call,
        '@angular/core',
        'effect',
        'provideAppInitializer',
        'provideEnvironmentInitializer',
      )
    )
      return true;
    if (isGlobal(call.expression, 'setTimeout', 'setInterval', 'queueMicrotask')) return true;
    const method = methodCall(call);
    if (method?.name === 'then') return true;
    if (method?.name === 'onDestroy') {
      return isExport(
        this.#resolver.importedClassOf(method.receiver),
        '@angular/core',
        'DestroyRef',
      );
    }
    if (method?.name === 'subscribe') return this.#emits(method.receiver, 0);
    const pipe = importOf(call.expression)?.module === 'rxjs' ? callReceiving(call) : undefined;
    return !!pipe && this.#emitsAfter(pipe, pipe.arguments.indexOf(call), 0);
  }

  /** A resource stays idle while its `params` give nothing, as they may until a user acts. */
  #loads({ arguments: [options] }: ts.CallExpression): boolean {
    if (!options || !ts.isObjectLiteralExpression(options)) return false;
    if (!findProperty(options, 'params')) return true;
    const params = propertyValue(options, 'params');
    const fn = params && this.#resolver.functionOf(params);
    return (
      !!fn && returnedExpressions(fn).flatMap(alternativesOf).every(ts.isObjectLiteralExpression)
    );
  }

  /** Whether a value comes out of the first `count` operators of a pipe. */
  #emitsAfter(pipe: ts.CallExpression, count: number, depth: number): boolean {
    const method = methodCall(pipe);
    return (
      method?.name === 'pipe' &&
      pipe.arguments
        .slice(0, count)
        .reduce(
          (emits, operator) =>
            !!asCallTo(operator, 'rxjs', 'startWith') || (emits && this.#passes(operator, depth)),
          this.#emits(method.receiver, depth + 1),
        )
    );
  }

  #passes(operator: ts.Expression, depth: number): boolean {
    if (
      asCallTo(operator, 'rxjs', ...PASSING) ??
      asCallTo(operator, '@angular/core/rxjs-interop', 'takeUntilDestroyed')
    )
      return true;
    const call = asCallTo(operator, 'rxjs', ...FLATTENING, ...SELECTING);
    if (!call) return false;
    const fn = call.arguments[0] && this.#resolver.functionOf(call.arguments[0]);
    const results = fn ? returnedExpressions(fn) : [];
    return isImported(call.expression, 'rxjs', ...SELECTING)
      ? !results.some((result) => this.#truthOf(result) === false)
      : results.some((result) => this.#emits(result, depth + 1));
  }

  /** A Subject or an event may wait for a user, so only a stream that needs none counts. */
  #emits(stream: ts.Expression, depth: number): boolean {
    if (depth > MAX_DEPTH) return false;
    const resolver = this.#resolver;
    const { value } = resolver.originOf(stream);
    if (ts.isNewExpression(value)) return isImported(value.expression, 'rxjs', 'BehaviorSubject');
    const access = ts.isCallExpression(value) ? unwrap(value.expression) : value;
    const owner = isMemberAccess(access) ? resolver.importedClassOf(access.expression) : undefined;
    const method = methodCall(value);
    if (
      method?.name !== 'pipe' &&
      EMITTING_CLASSES.some(([module, name]) => isExport(owner, module, name))
    )
      return true;
    if (!ts.isCallExpression(value)) return false;
    if (method?.name === 'pipe') return this.#emitsAfter(value, value.arguments.length, depth);
    if (method?.name === 'asObservable') return this.#emits(method.receiver, depth + 1);
    if (
      asCallTo(value, 'rxjs', 'of', 'timer', 'interval') ??
      asCallTo(value, '@angular/core/rxjs-interop', 'toObservable')
    )
      return true;
    if (asCallTo(value, 'rxjs', 'combineLatest', 'forkJoin')) {
      const [list] = value.arguments;
      return (
        !!list &&
        ts.isArrayLiteralExpression(list) &&
        list.elements.every((each) => this.#emits(each, depth + 1))
      );
    }
    const fn = functionRunBy(resolver, value);
    const results = fn ? returnedExpressions(fn) : [];
    return results.length > 0 && results.every((result) => this.#emits(result, depth + 1));
  }
}
