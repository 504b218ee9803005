import ts from 'typescript';
import { ownerAt } from '../../../model/components/owners';
import { constantText } from '../../../model/project/constant-values';
import type { Resolver } from '../../../model/project/resolver';
import { globalFunctionOf, isGlobalTarget } from '../../../model/resources/global-targets';
import { usesOfHandle } from '../../../model/resources/handles';
import {
  ADDING,
  type ListenerLeak,
  addsListener,
  leakOfListener,
  mayEndByOptions,
} from '../../../model/resources/listeners';
import { Teardown } from '../../../model/resources/teardown';
import { isExport } from '../../../model/syntax/imports';
import { lastNameOf } from '../../../model/syntax/names';
import { accessOn, callOf, callReceiving, methodCall } from '../../../model/syntax/nodes';
import { referencesTo } from '../../../model/syntax/scope';
import { createRule } from '../../create-rule';
import { calleeOf } from '../../report-places';

type MessageId = 'interval' | 'observer' | 'unlisten' | ListenerLeak;

const OBSERVERS = [
  'ResizeObserver',
  'IntersectionObserver',
  'MutationObserver',
  'PerformanceObserver',
];
const STARTERS = ['setInterval', 'listen', ...ADDING, ...OBSERVERS];
const MENTIONS_STARTER = new RegExp(`\\b(${STARTERS.join('|')})\\b`);

export default createRule<MessageId>({
  name: 'no-leaked-resource',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow an interval, global listener or observer that outlives its component, directive, pipe or scoped service',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      interval:
        'This interval keeps running after the {{owner}} is destroyed. Keep its id, and pass it to `clearInterval` in `ngOnDestroy` or `DestroyRef.onDestroy`.',
      unremoved:
        'This listener keeps running after the {{owner}} is destroyed. Remove it on destroy, or give it the `signal` of an `AbortController` that is aborted then.',
      otherFunction:
        'This listener is never removed, because the removal is given another function: each `.bind()` and each inline function makes a new one. Keep one function in a field, and pass it to both calls.',
      otherCapture:
        'This listener is never removed, because the removal has another `capture` value. Pass the same one to both calls.',
      observer:
        'This `{{name}}` keeps observing after the {{owner}} is destroyed. Call its `disconnect()` in `ngOnDestroy` or `DestroyRef.onDestroy`.',
      unlisten:
        'Angular does not remove this listener when the {{owner}} is destroyed. Pass the function that `listen` returns to `DestroyRef.onDestroy`, or call it in `ngOnDestroy`.',
    },
  },
  create(context, file) {
    if (!file.imports('@angular/core') || !MENTIONS_STARTER.test(file.source.text)) return {};
    const { resolver } = file;

    function check(start: ts.CallExpression | ts.NewExpression): void {
      const name = lastNameOf(start.expression) ?? '';
      const owner = STARTERS.includes(name) ? ownerAt(resolver, start) : undefined;
      if (!owner?.isCertain) return;
      const messageId = leakOf(new Teardown(resolver, owner.node), start);
      if (messageId) {
        context.report({
          loc: file.locate(calleeOf(start)),
          messageId,
          data: { owner: owner.kind, name },
        });
      }
    }

    return { CallExpression: check, NewExpression: check };
  },
});

function leakOf(
  teardown: Teardown,
  start: ts.CallExpression | ts.NewExpression,
): MessageId | undefined {
  const name = globalFunctionOf(teardown.resolver, start) ?? '';
  if (ts.isNewExpression(start)) {
    return OBSERVERS.includes(name) && leaksObserver(teardown, start, name)
      ? 'observer'
      : undefined;
  }
  if (ADDING.includes(name)) return leakOfListener(teardown, start);
  if (name === 'setInterval') return leaksInterval(teardown, start) ? 'interval' : undefined;
  return listensGlobally(teardown.resolver, start) && leaksUnlisten(teardown, start)
    ? 'unlisten'
    : undefined;
}

function leaksInterval(teardown: Teardown, start: ts.CallExpression): boolean {
  return !!usesOfHandle(teardown, start)?.every((use) => {
    const call = callReceiving(use);
    const clears = call && /^clear(Interval|Timeout)$/.test(lastNameOf(call.expression) ?? '');
    return clears && !teardown.reaches(call, (taker) => taker === start);
  });
}

function leaksObserver(teardown: Teardown, start: ts.NewExpression, name: string): boolean {
  const { resolver } = teardown;
  // The callback's second parameter is the observer, by which it can stop itself.
  const callback = start.arguments?.[0];
  const itself = callback && resolver.functionOf(callback)?.parameters[1];
  const uses = usesOfHandle(teardown, start);
  if (!uses || (itself && referencesTo(itself).length > 0)) return false;

  const targets: ts.Expression[] = [];
  for (const use of uses) {
    const access = accessOn(use);
    const call = access && callOf(access);
    const method = call && methodCall(call)?.name;
    if (!call) return false;
    if (method === 'observe') targets.push(...call.arguments.slice(0, 1));
    else if (method !== 'takeRecords') {
      const stops = method === 'disconnect' || method === 'unobserve';
      if (!stops || teardown.reaches(call, (taker) => taker === start)) return false;
    }
  }
  // Unlike the others, a MutationObserver is held by its targets alone, and goes when they do.
  return targets.some((target) => name !== 'MutationObserver' || isGlobalTarget(resolver, target));
}

function listensGlobally(resolver: Resolver, call: ts.CallExpression): boolean {
  const method = methodCall(call);
  const [target, , , options] = call.arguments;
  return (
    method?.name === 'listen' &&
    !!target &&
    isExport(resolver.importedClassOf(method.receiver), '@angular/core', 'Renderer2') &&
    (['window', 'document', 'body'].includes(constantText(resolver, target) ?? '') ||
      isGlobalTarget(resolver, target)) &&
    !mayEndByOptions(resolver, options)
  );
}

function leaksUnlisten(teardown: Teardown, start: ts.CallExpression): boolean {
  return !!usesOfHandle(teardown, start)?.every((use) => {
    const call = callOf(use);
    return call && !teardown.reaches(call, addsListener, true);
  });
}
