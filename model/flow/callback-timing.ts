import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { resourceCallbackOf } from '../signals/resource-callbacks';
import { runsAtOnce } from '../signals/side-effects';
import { isFedByRxMethod, isStoreComputation } from '../signals/signal-stores';
import { asCallTo, importOf, isExport } from '../syntax/imports';
import {
  accessedName,
  callReceiving,
  isMemberAccess,
  methodCall,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { callTaking } from './callers';

/** `either` is for a stream that may deliver all that it has while it is being subscribed to. */
export type Timing = 'now' | 'later' | 'either';

const SCHEDULERS = [
  'setTimeout',
  'setInterval',
  'queueMicrotask',
  'requestAnimationFrame',
  'requestIdleCallback',
];
const LATER_METHODS = ['then', 'catch', 'finally', 'addEventListener'];
const LATER_FUNCTIONS = [
  'effect',
  'computed',
  'linkedSignal',
  'afterNextRender',
  'afterEveryRender',
  'afterRenderEffect',
];
const DELAYING = ['timer', 'interval', 'fromEvent', 'delay', 'debounceTime', 'auditTime'];
const FINITE = ['of', 'from', 'range', 'take', 'first'];

/** The source of a stream and each operator in its pipes. */
function stagesOf(resolver: Resolver, stream: ts.Expression, depth = 0): ts.Expression[] {
  const { value } = resolver.originOf(stream);
  const method = methodCall(value);
  return ts.isCallExpression(value) && method?.name === 'pipe' && depth < 8
    ? [...stagesOf(resolver, method.receiver, depth + 1), ...value.arguments.map(unwrap)]
    : [value];
}

function isDelaying(resolver: Resolver, stage: ts.Expression): boolean {
  const method = methodCall(stage);
  return method
    ? isExport(resolver.importedClassOf(method.receiver), '@angular/common/http', 'HttpClient')
    : asCallTo(stage, 'rxjs', ...DELAYING) !== undefined;
}

function timingInStream(resolver: Resolver, call: ts.CallExpression): Timing | undefined {
  const method = methodCall(call);
  const pipe = importOf(call.expression)?.module === 'rxjs' ? callReceiving(call) : undefined;
  if (pipe && isFedByRxMethod(call)) return 'later';
  const stream =
    method?.name === 'subscribe'
      ? method.receiver
      : pipe && methodCall(pipe)?.name === 'pipe'
        ? pipe
        : undefined;
  if (!stream) return undefined;
  const stages = stagesOf(resolver, stream);
  const upstream = pipe ? stages.slice(0, stages.indexOf(call)) : stages;
  if (upstream.some((stage) => isDelaying(resolver, stage))) return 'later';
  return stages.some((stage) => asCallTo(stage, 'rxjs', ...FINITE)) ? 'either' : 'later';
}

function isScheduler(callee: ts.Expression): boolean {
  return isMemberAccess(callee)
    ? isGlobal(callee.expression, 'window', 'globalThis') &&
        SCHEDULERS.includes(accessedName(callee) ?? '')
    : isGlobal(callee, ...SCHEDULERS);
}

/** Whether a callback runs before the code that hands it over goes on. Telling follows no stream. */
export function runsNow(resolver: Resolver, callback: ts.Node): boolean {
  const { parent } = withWrappers(callback);
  if (
    runsAtOnce(callback) ||
    (ts.isNewExpression(parent) && isGlobal(parent.expression, 'Promise'))
  )
    return true;
  const call = callTaking(callback);
  const method = call && methodCall(call);
  return method && ['run', 'runOutsideAngular'].includes(method.name)
    ? isExport(resolver.importedClassOf(method.receiver), '@angular/core', 'NgZone')
    : !!asCallTo(call, '@angular/core', 'untracked');
}

/** When a callback runs, compared with the code that hands it over. `undefined` if not known. */
export function timingOf(resolver: Resolver, callback: ts.Node): Timing | undefined {
  if (runsNow(resolver, callback)) return 'now';
  if (resourceCallbackOf(callback) ?? isStoreComputation(callback)) return 'later';
  const call = callTaking(callback);
  if (!call) return undefined;
  if (isScheduler(unwrap(call.expression)) || asCallTo(call, '@angular/core', ...LATER_FUNCTIONS))
    return 'later';
  const method = methodCall(call);
  if (method && LATER_METHODS.includes(method.name)) return 'later';
  const waitsForDestroy =
    method?.name === 'onDestroy' &&
    isExport(resolver.importedClassOf(method.receiver), '@angular/core', 'DestroyRef');
  return waitsForDestroy ? 'later' : timingInStream(resolver, call);
}
