import ts from 'typescript';
import { hasOtherDecorator } from '../components/classes';
import { enclosingFunction } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { asCallTo } from '../syntax/imports';
import { lastNameOf } from '../syntax/names';
import { callReceiving, isFunction, methodCall, withWrappers } from '../syntax/nodes';
import { type LateWrite, callbacksOf } from './late-writes';
import { leavesView, marksView } from './marks';
import { type Step, leadsTo, sharedDepth } from './steps';
import type { Callback } from './triggers';
import type { View } from './views';

const CHECK_HOOKS = ['ngDoCheck', 'ngAfterContentChecked', 'ngAfterViewChecked'];

function isAwaited(call: ts.Node | undefined): boolean {
  return !!call && !ts.isExpressionStatement(withWrappers(call).parent);
}

/** Whether the step runs in the same task as the write, or in a later one. */
function accompanies({ steps, step: write, pauses }: LateWrite, other: Step): boolean {
  const pause = pauses.at(-1);
  const depth = sharedDepth(write, other);
  // It is one of the calls that lead to the write, whose steps are judged one by one.
  if (other !== write && depth === other.trail.length) return false;
  if (steps.indexOf(other) >= steps.indexOf(write)) {
    const isLeftBehind = pause && depth < pause.trail.length - 1 && !isAwaited(write.trail[depth]);
    return !isLeftBehind && leadsTo(write, other);
  }
  // It checks the view at once, and so too early.
  if (ts.isCallExpression(other.node) && lastNameOf(other.node) === 'detectChanges') return false;
  const isAwaitedFor = (node: ts.Node): boolean =>
    !!ts.findAncestor(node, (outer) => outer === pause?.node);
  const isInTurn =
    !pause ||
    other.kind === 'callback' ||
    steps.indexOf(other) > steps.indexOf(pause) ||
    other.trail.some(isAwaitedFor);
  return isInTurn && leadsTo(other, write);
}

/** Whether the step is under an `if` without `else` that the write is not under. */
function isSideTrack(write: Step, other: Step): boolean {
  const depth = sharedDepth(write, other);
  const skips = (outer: ts.Node, step: ts.Node): boolean =>
    ts.isIfStatement(outer) &&
    !outer.elseStatement &&
    step.pos >= outer.thenStatement.pos &&
    !ts.findAncestor(write.trail[depth], (around) => around === outer);
  return other.trail
    .slice(depth)
    .some((step) =>
      ts.findAncestor(step.parent, (outer) => (isFunction(outer) ? 'quit' : skips(outer, step))),
    );
}

/** The commonest case of `isMarked`, which can be told without reading the template. */
export function isMarkedOutright(write: LateWrite): boolean {
  return write.steps.some(
    (step) => methodCall(step.node)?.name === 'markForCheck' && accompanies(write, step),
  );
}

/** Whether something probably has the view checked after the write, or takes it away. */
export function isMarked(resolver: Resolver, view: View, write: LateWrite): boolean {
  // A decorator may mark the view after the method that it wraps.
  const entered = [write.entry.fn, ...write.step.trail.slice(1).map(enclosingFunction)];
  if (entered.some(hasOtherDecorator)) return true;
  const others = write.steps.filter((step) => step.kind !== 'pause' && accompanies(write, step));
  const along = (steps: readonly Step[]): ts.Node[] => [
    ...steps.map(({ node }) => node),
    ...write.entry.alongside,
  ];
  // A mark under a condition is mostly a guard. A navigation under one is mostly the exception.
  const certain = others.filter((step) => !isSideTrack(write.step, step));
  return (
    along(others).some((node) => marksView(resolver, view, node)) ||
    along(certain).some((node) => leavesView(resolver, view, node))
  );
}

function isTicker({ node, trigger }: Callback): boolean {
  if (trigger.kind === 'stream') {
    const timer = asCallTo(trigger.source, 'rxjs', 'timer');
    return !!asCallTo(trigger.source, 'rxjs', 'interval') || (timer?.arguments.length ?? 0) > 1;
  }
  const call = callReceiving(node);
  return !!call && lastNameOf(call) === 'setInterval';
}

/** Whether the component checks itself all the time: along with its parent, or by a ticker that does nothing else. */
export function isKeptFresh(resolver: Resolver, view: View): boolean {
  const hooks = CHECK_HOOKS.flatMap((name) => resolver.findMember(view.component, name) ?? []);
  const tickers = callbacksOf(resolver, view.component)
    .filter(
      (callback) => isTicker(callback) && !/[^=!<>]=[^=>]|\+\+|--/.test(callback.node.getText()),
    )
    .map(({ node }) => node)
    .filter((node) => /markForCheck|detectChanges/.test(node.getText()));
  return tickers.length > 0 || hooks.some((hook) => marksView(resolver, view, hook));
}
