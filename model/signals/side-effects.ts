import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { isSubject } from '../streams/subjects';
import { SYNCHRONOUS_METHODS } from '../syntax/arrays';
import { asCallTo, isExport } from '../syntax/imports';
import {
  type FunctionNode,
  callOf,
  callReceiving,
  isMemberAccess,
  isThis,
  methodCall,
  walk,
  writtenTarget,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { makesResource } from './resource-callbacks';
import { NGRX_SIGNALS, functionOrStoreMethodOf, reactiveMethodOf } from './signal-stores';
import { signalWrittenBy } from './signals';

export interface SideEffect {
  /** The code in the examined function that has the effect, itself or through a helper. */
  readonly node: ts.Node;
  /** What it does, as in "This writes a signal". */
  readonly action: string;
}

const MAX_HELPER_DEPTH = 3;

/** Whether a nested function runs on the spot, as an array callback or an IIFE does. */
export function runsAtOnce(node: ts.Node): boolean {
  const call = callReceiving(node);
  const method = call && methodCall(call);
  return method ? SYNCHRONOUS_METHODS.has(method.name) : callOf(node) !== undefined;
}

/** Visits the code that runs before `fn` returns, leaving out callbacks for later. */
export function walkSynchronous(fn: FunctionNode, visit: (node: ts.Node) => void): void {
  walk(fn.body, (node) => {
    if (ts.isClassLike(node) || (ts.isFunctionLike(node) && !runsAtOnce(node))) return false;
    visit(node);
    return true;
  });
}

function isOutput(resolver: Resolver, expression: ts.Expression): boolean {
  return (
    asCallTo(resolver.originOf(expression).value, '@angular/core', 'output') !== undefined ||
    isExport(
      resolver.importedClassOf(expression),
      '@angular/core',
      'EventEmitter',
      'OutputEmitterRef',
    )
  );
}

function actionOfCall(resolver: Resolver, call: ts.CallExpression): string | undefined {
  if (signalWrittenBy(resolver, call) ?? asCallTo(call, NGRX_SIGNALS, 'patchState'))
    return 'writes a signal';
  if (reactiveMethodOf(resolver, call.expression)) return 'starts a reactive method';
  if (makesResource(call)) return 'creates a resource';
  if (asCallTo(call, '@angular/core', 'effect')) return 'creates an effect';
  if (asCallTo(call, '@angular/core/rxjs-interop', 'toSignal')) return 'subscribes to a stream';
  if (isGlobal(call.expression, 'setTimeout', 'setInterval')) return 'starts a timer';
  if (isGlobal(call.expression, 'fetch')) return 'sends a request';
  const method = methodCall(call);
  switch (method?.name) {
    case 'subscribe':
      return 'subscribes to a stream';
    case 'next':
      return isSubject(resolver, method.receiver) ? 'emits on a Subject' : undefined;
    case 'emit':
      return isOutput(resolver, method.receiver) ? 'emits an output' : undefined;
    case 'navigate':
    case 'navigateByUrl':
      return isExport(resolver.importedClassOf(method.receiver), '@angular/router', 'Router')
        ? 'navigates'
        : undefined;
    case 'setItem':
    case 'removeItem':
    case 'clear':
      return isGlobal(method.receiver, 'localStorage', 'sessionStorage')
        ? 'writes to web storage'
        : undefined;
    default:
      return undefined;
  }
}

/** The certain side effects of calling `fn`, those of the helpers that it calls included. */
export function sideEffectsOf(resolver: Resolver, fn: FunctionNode): SideEffect[] {
  const helperActions = new Map<FunctionNode, string | undefined>([[fn, undefined]]);

  const actionOf = (node: ts.Node, depth: number): string | undefined => {
    const target = writtenTarget(node);
    if (target) {
      // A helper that assigns a field is, as often as not, filling a cache.
      const isField = depth === 0 && isMemberAccess(target) && isThis(target.expression);
      return isField ? 'assigns a field' : undefined;
    }
    if (!ts.isCallExpression(node)) return undefined;
    const action = actionOfCall(resolver, node);
    if (action !== undefined || depth === MAX_HELPER_DEPTH) return action;
    const helper = functionOrStoreMethodOf(resolver, node.expression);
    if (!helper || callOf(helper) === node) return undefined;
    if (!helperActions.has(helper)) {
      helperActions.set(helper, undefined);
      helperActions.set(helper, collect(helper, depth + 1)[0]?.action);
    }
    return helperActions.get(helper);
  };

  const collect = (owner: FunctionNode, depth: number): SideEffect[] => {
    const effects: SideEffect[] = [];
    walkSynchronous(owner, (node) => {
      const action = actionOf(node, depth);
      if (action !== undefined) effects.push({ node, action });
    });
    return effects;
  };

  return collect(fn, 0);
}
