import ts from 'typescript';
import { bindingOf } from '../components/bindings';
import { angularDecorators } from '../components/classes';
import { callTaking, enclosingFunction, mentionsOf } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { hasWord } from '../project/text-index';
import { walkSynchronous } from '../signals/side-effects';
import { signalReadBy } from '../signals/signals';
import { ITERATING_METHODS } from '../syntax/arrays';
import { asCallTo } from '../syntax/imports';
import { lastNameOf } from '../syntax/names';
import {
  type FunctionNode,
  callOf,
  callReceiving,
  declaredName,
  holderOf,
  isMemberAccess,
  isThis,
  methodCall,
  walk,
  writtenTarget,
} from '../syntax/nodes';
import { templateOf } from '../templates/templates';

const REPEATED_HOOKS = ['ngOnChanges', 'ngDoCheck', 'ngAfterContentChecked', 'ngAfterViewChecked'];
const MAX_CALLERS = 4;

/** Whether a test in `fn` may be there to let it run once: of a first change, or of a flag that it sets. */
function mayRunOnce(fn: FunctionNode): boolean {
  const written = new Set<string>();
  const tests: string[] = [];
  walk(fn.body, (node) => {
    const target = writtenTarget(node);
    const signal = methodCall(node)?.name === 'set' ? methodCall(node)?.receiver : undefined;
    for (const flag of [target, signal])
      if (flag && (ts.isIdentifier(flag) || (isMemberAccess(flag) && isThis(flag.expression))))
        written.add(flag.getText());
    if (ts.isIfStatement(node)) tests.push(node.expression.getText());
    if (methodCall(node)?.name === 'destroy') tests.push('firstChange');
  });
  return tests.some(
    (test) => /firstChange/i.test(test) || [...written].some((flag) => hasWord(test, flag)),
  );
}

function isRerunEffect(resolver: Resolver, fn: FunctionNode): boolean {
  if (!asCallTo(callReceiving(fn), '@angular/core', 'effect', 'afterRenderEffect')) return false;
  let readsSignal = false;
  walkSynchronous(fn, (node) => {
    readsSignal ||= signalReadBy(resolver, node) !== undefined;
  });
  return readsSignal;
}

/** The code around `node` that runs it on the spot: its function, or else each call of that function. */
function runnersOf(fn: FunctionNode): readonly ts.Node[] {
  const call = callReceiving(fn);
  if (!call) return mentionsOf(fn).flatMap((mention) => callOf(mention) ?? []);
  const name = methodCall(call)?.name ?? '';
  const runsNow =
    !!asCallTo(call, '@angular/core', 'untracked') ||
    ['run', 'runOutsideAngular'].includes(name) ||
    ITERATING_METHODS.has(name);
  return runsNow ? [call] : [];
}

function someRunner(
  node: ts.Node,
  repeats: (fn: FunctionNode, node: ts.Node) => boolean,
  depth = 0,
): boolean {
  const fn = enclosingFunction(node);
  if (!fn || depth > MAX_CALLERS || mayRunOnce(fn)) return false;
  return (
    repeats(fn, node) || runnersOf(fn).some((runner) => someRunner(runner, repeats, depth + 1))
  );
}

/** Whether an effect runs `node` again whenever a signal that it reads changes. */
export function isRerunByEffect(resolver: Resolver, node: ts.Node): boolean {
  return someRunner(node, (fn) => isRerunEffect(resolver, fn));
}

/** Whether one instance can run `node` several times. `keepsEmitting` tells it of a stream. */
export function runsRepeatedly(
  resolver: Resolver,
  node: ts.Node,
  keepsEmitting: (stream: ts.Expression) => boolean,
): boolean {
  return someRunner(node, (fn, inner) => {
    if (
      ts.findAncestor(inner, (outer) =>
        outer === fn ? 'quit' : ts.isIterationStatement(outer, false),
      )
    )
      return true;
    const taker = callTaking(fn);
    const method = taker && methodCall(taker);
    if (method?.name === 'forEach') return true;
    // A route's `data` comes once, unless it has a resolver.
    if (method?.name === 'subscribe')
      return lastNameOf(method.receiver) !== 'data' && keepsEmitting(method.receiver);
    const member = holderOf(fn);
    if (!ts.isClassElement(member) || !ts.isClassLike(member.parent))
      return isRerunEffect(resolver, fn);
    const name = declaredName(member) ?? '';
    if (ts.isSetAccessor(member)) return bindingOf(member)?.kind === 'input';
    if (REPEATED_HOOKS.includes(name) || angularDecorators(member).has('HostListener')) return true;
    return (
      name !== '' && hasWord(templateOf(resolver.modules.files, member.parent)?.text ?? '', name)
    );
  });
}
