import ts from 'typescript';
import { runsNow } from '../flow/callback-timing';
import { callTaking } from '../flow/callers';
import { liveMembersOf } from '../project/heritage';
import type { Resolver } from '../project/resolver';
import { usesOfMember } from '../syntax/members';
import {
  type FunctionNode,
  callOf,
  declaredName,
  holderOf,
  isFunction,
  walk,
} from '../syntax/nodes';
import { type FieldWrite, fieldWriteAt } from './field-writes';
import { type Step, leadsTo, ownFunctionOf, sharedDepth, stepsOf } from './steps';
import { type Callback, type Trigger, callbacksAt } from './triggers';

/** A function that starts a run of the component's code. */
export interface Entry {
  readonly fn: FunctionNode;
  /** Where it is handed over, or else the function. */
  readonly origin: ts.Node;
  /** Nothing, for a hook, a handler, or a callback that is not known to run late. */
  readonly trigger?: Trigger;
  readonly alongside: readonly ts.Node[];
}

/** A write that may happen in another task than the hook or the event that led to it. */
export interface LateWrite extends FieldWrite {
  readonly entry: Entry;
  /** All that the entry does. */
  readonly steps: readonly Step[];
  readonly step: Step;
  /** The `await`s that it waits for. */
  readonly pauses: readonly Step[];
}

const FORM_METHODS = ['writeValue', 'setDisabledState'];

/** Every callback that the component hands to a stream, a promise, a timer or the like. */
export function callbacksOf(resolver: Resolver, component: ts.ClassLikeDeclaration): Callback[] {
  return resolver.remember(callbacksOf, component, () => {
    const callbacks: Callback[] = [];
    for (const member of liveMembersOf(resolver, component))
      walk(member, (node) => void callbacks.push(...callbacksAt(resolver, node)));
    return callbacks;
  });
}

/** Those that nothing in the class calls. What follows an `await` is judged along with its callers. */
function outermostFunctionsOf(resolver: Resolver, component: ts.ClassLikeDeclaration): Entry[] {
  const lineage = resolver.lineage(component);
  if (!lineage.some((owner) => owner.getSourceFile().text.includes('await'))) return [];
  const entries: Entry[] = [];
  for (const member of liveMembersOf(resolver, component)) {
    walk(member, (fn) => {
      if (!isFunction(fn) || runsNow(resolver, fn)) return;
      const holder = holderOf(fn);
      const name = holder === member ? declaredName(member) : undefined;
      const isCalled =
        name === undefined
          ? ts.isVariableDeclaration(holder)
          : lineage.some((owner) => usesOfMember(owner, name).some((use) => callOf(use))) ||
            resolver.findMember(component, name)?.parent !== member.parent;
      // A wrapper that is given the function may wait for it, and then mark.
      const wrapper = callTaking(fn)?.expression;
      if (!isCalled) entries.push({ fn, origin: fn, alongside: wrapper ? [wrapper] : [] });
    });
  }
  return entries;
}

function entriesOf(resolver: Resolver, component: ts.ClassLikeDeclaration): Entry[] {
  const isControl = !!resolver.findMember(component, 'registerOnChange');
  const ofForms = (isControl ? FORM_METHODS : []).flatMap((name): Callback[] => {
    const node = resolver.findMember(component, name);
    return node ? [{ node, trigger: { kind: 'form' }, alongside: [] }] : [];
  });
  const triggered = [...callbacksOf(resolver, component), ...ofForms].flatMap(
    ({ node, trigger, alongside }) => {
      const fn = ownFunctionOf(resolver, component, node);
      return fn ? [{ fn, origin: node, trigger, alongside }] : [];
    },
  );
  const known = new Set(triggered.map(({ fn }) => fn));
  return [
    ...triggered,
    ...outermostFunctionsOf(resolver, component).filter(({ fn }) => !known.has(fn)),
  ];
}

/** A pause holds up the rest of its own function, and not a caller that goes on without it. */
function holdsUp(pause: Step, step: Step): boolean {
  return sharedDepth(pause, step) === pause.trail.length - 1 && leadsTo(pause, step);
}

/** The writes to plain fields in callbacks and after `await`s, marked or not. */
export function lateWritesOf(resolver: Resolver, component: ts.ClassLikeDeclaration): LateWrite[] {
  return entriesOf(resolver, component).flatMap((entry) => {
    const steps = stepsOf(resolver, component, entry.fn) ?? [];
    return steps.flatMap((step, index) => {
      if (step.kind !== 'change') return [];
      const pauses = steps
        .slice(0, index)
        .filter((earlier) => earlier.kind === 'pause' && holdsUp(earlier, step));
      const write =
        (entry.trigger ?? pauses.length > 0) && fieldWriteAt(resolver, component, step.node);
      return write ? [{ ...write, entry, steps, step, pauses }] : [];
    });
  });
}
