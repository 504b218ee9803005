import ts from 'typescript';
import { VIEW_HOOKS } from '../components/classes';
import { enclosingFunction } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { declaredName, methodCall } from '../syntax/nodes';
import { placementsOf } from '../templates/placements';
import { type Arrival, Emissions, type Marking } from './emissions';
import type { LateWrite } from './late-writes';
import { notifierFiredBy, relayedIn } from './marks';
import type { Mode } from './modes';
import { type Code, reaches } from './reach';
import type { Trigger } from './triggers';
import { type View, listensTo } from './views';
import { watchedIn } from './watched';

/** What makes a write happen outside Angular's checks. */
export type Cause = Trigger['kind'] | 'await';

function markingIn(resolver: Resolver, view: View): Marking {
  const { component } = view;
  return resolver.remember(markingIn, component, () => {
    const shown = watchedIn(resolver, view);
    const answered = new Set(relayedIn(resolver, view));
    let { hasStore } = shown;
    // A listener marks the view, and so covers what it sets off at once.
    const handlers = [...view.handlers].flatMap((name): Code[] => {
      const member = resolver.findMember(component, name);
      const node = member && ts.isMethodDeclaration(member) ? member.body : undefined;
      return node ? [{ node, self: component }] : [];
    });
    const note = (code: Code): boolean => {
      const fired = notifierFiredBy(resolver, code);
      if (fired) answered.add(fired);
      hasStore ||= methodCall(code.node)?.name === 'dispatch';
      return false;
    };
    reaches(resolver, handlers, note, { skipsCallbacks: true });
    return { shown: shown.fields, answered, hasStore };
  });
}

/** `ngModel` marks the control's view when it writes. Reactive forms do not. */
function isKeptFromReactiveForms(resolver: Resolver, component: ts.ClassLikeDeclaration): boolean {
  const { placements } = placementsOf(resolver, component);
  const attributes = placements.flatMap(({ element }) => element.selector.attrs);
  return placements.length > 0 && !attributes.some((name) => name.startsWith('formControl'));
}

/** Nothing, if the write probably happens in a task in which the view is checked anyway. */
export function causeOf(
  resolver: Resolver,
  view: View,
  mode: Mode,
  { entry, pauses }: LateWrite,
): Cause | undefined {
  const emissions = new Emissions(resolver, view, () => markingIn(resolver, view));
  // Whatever makes other code emit most often starts a check too, and that reaches an eager view.
  const isLate = (arrival: Arrival): boolean =>
    arrival === 'task' || (mode === 'on-push' && (arrival === 'event' || arrival === 'state'));
  const settlesLate = (promise: ts.Expression, caller: ts.Declaration | undefined): boolean => {
    const arrival = emissions.ofPromise(promise);
    // A hook runs within a check, so that even a microtask misses it. `ngModel` starts another.
    const missesCheck =
      mode === 'on-push' &&
      VIEW_HOOKS.includes((caller && declaredName(caller)) ?? '') &&
      !view.text.includes('ngModel');
    return isLate(arrival) || (missesCheck && (arrival === 'microtask' || arrival === 'unknown'));
  };
  const runsLate = (trigger: Trigger): boolean => {
    switch (trigger.kind) {
      case 'stream': {
        const arrival = emissions.ofStream(trigger.source, trigger.operators);
        return trigger.isForEnd ? arrival === 'task' : isLate(arrival);
      }
      case 'promise':
        return settlesLate(trigger.promise, enclosingFunction(trigger.promise));
      case 'effect':
        return isLate(emissions.ofReads(entry.fn));
      case 'listener':
        return !listensTo(view, trigger.event);
      case 'form':
        return !isKeptFromReactiveForms(resolver, view.component);
      case 'timer':
      case 'render':
        return true;
    }
  };
  if (
    pauses.some(({ node }) => ts.isAwaitExpression(node) && settlesLate(node.expression, entry.fn))
  )
    return 'await';
  return entry.trigger && runsLate(entry.trigger) ? entry.trigger.kind : undefined;
}
