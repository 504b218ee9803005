import ts from 'typescript';
import { ownerAt } from '../../../model/components/owners';
import type { Resolver } from '../../../model/project/resolver';
import { roleOf } from '../../../model/streams/operators';
import { type Stages, pathsToConsumers, stagesOf } from '../../../model/streams/pipelines';
import {
  absorbsErrors,
  fallbacksOf,
  innerMayFail,
  isFlattening,
  rxjsNameOf,
} from '../../../model/streams/stream-errors';
import { MAX_OPERATORS, Streams } from '../../../model/streams/streams';
import { asCallTo } from '../../../model/syntax/imports';
import { classOfThis } from '../../../model/syntax/members';
import { lastNameOf } from '../../../model/syntax/names';
import { callReceiving, isThis, methodCall, walk } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { calleeOf } from '../../report-places';

/** These end a stream with its owner. Until then it keeps emitting. */
const RELEASES = ['takeUntil', 'takeUntilDestroyed', 'untilDestroyed'];
const LEAVING = /^(navigate|navigateByUrl|back|reload|close|dismiss)$/;

export default createRule({
  name: 'no-stream-ending-catch',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow a `catchError` that ends a long-lived stream at its first failed request',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      ends: 'After the first error this stream ends, and later values of `{{source}}` are ignored. Move `catchError` inside the `{{operator}}`, onto the stream that can fail.',
    },
  },
  create(context, file) {
    if (!file.imports('rxjs', 'catchError')) return {};
    const { resolver } = file;

    return {
      CallExpression(call) {
        if (!asCallTo(call, 'rxjs', 'catchError')) return;
        const pipe = callReceiving(call);
        const holder = classOfThis(call);
        if (!pipe || !holder || methodCall(pipe)?.name !== 'pipe') return;
        if (pipe.arguments.length > MAX_OPERATORS) return;
        const { source, operators } = stagesOf(resolver, pipe);
        const position = operators.indexOf(call);
        const before = operators.slice(0, Math.max(position, 0));
        if (!before.some(isFlattening)) return;

        // Root services and effects have the same bug, so any class will do as the owner.
        const owner = ownerAt(call) ?? { node: holder, kind: 'service' };
        const streams = Streams.for(resolver, owner);
        const firstUncaught = before.findLastIndex((stage) => absorbsErrors(resolver, stage)) + 1;
        const flattening = before.find(
          (stage, index) =>
            index >= firstUncaught &&
            isFlattening(stage) &&
            innerMayFail(resolver, stage) &&
            keepsEmitting(streams, { source, operators: before.slice(0, index) }),
        );
        if (!flattening || !givesUp(streams, call)) return;

        const isMissed = pathsToConsumers(pipe).some(
          (rest) =>
            ![...operators.slice(position), ...rest].some(resubscribes) &&
            keepsEmitting(streams, { source, operators: [...operators, ...rest] }),
        );
        if (!isMissed) return;
        context.report({
          loc: file.locate(calleeOf(call)),
          messageId: 'ends',
          data: { source: labelOf(source), operator: rxjsNameOf(flattening) },
        });
      },
    };
  },
});

function labelOf(source: ts.Expression): string {
  const text = ts.isCallExpression(source) ? `${source.expression.getText()}(…)` : source.getText();
  return text.replace(/\s+/g, '');
}

function resubscribes(operator: ts.Expression): boolean {
  return ['repeat', 'repeatWhen'].includes(rxjsNameOf(operator) ?? '');
}

/** Whether more values may come for as long as the owner lives. */
function keepsEmitting(streams: Streams, { source, operators }: Stages): boolean {
  const applied: ts.Expression[] = [];
  const lasts = (): boolean =>
    ['endless', 'owned'].includes(streams.lifetimeOf(source, applied).kind);
  let isLasting = lasts();
  for (const operator of operators) {
    const name = rxjsNameOf(operator) ?? lastNameOf(operator) ?? '';
    // What a lasting stream is flattened into or joined with cannot shorten it, known or not.
    const onlyAdds = ['flattens', 'joins', 'listens'].includes(
      roleOf(rxjsNameOf(operator) ?? '') ?? '',
    );
    if (RELEASES.includes(name) || (isLasting && onlyAdds)) continue;
    applied.push(operator);
    isLasting = lasts();
  }
  return isLasting;
}

/** Whether the handler puts a finite stream in place of the failed one, and the page goes on without it. */
function givesUp(streams: Streams, operator: ts.CallExpression): boolean {
  const isFinite = fallbacksOf(streams.resolver, operator).some(
    (fallback) => rxjsNameOf(fallback) === 'NEVER' || streams.lifetimeOf(fallback).kind === 'ends',
  );
  return isFinite && !leavesOrRestarts(streams.resolver, operator);
}

function leavesOrRestarts(resolver: Resolver, operator: ts.CallExpression): boolean {
  const starter = ts.findAncestor(operator, ts.isClassElement);
  const code = new Set<ts.Node>(
    operator.arguments.map((handler) => resolver.functionOf(handler) ?? handler),
  );
  let found = false;
  for (const part of code) {
    walk(part, (node) => {
      const method = methodCall(node);
      if (!method || !ts.isCallExpression(node)) return;
      const helper = isThis(method.receiver) ? resolver.functionOf(node.expression) : undefined;
      if (helper) code.add(helper);
      found ||= helper ? helper === starter : LEAVING.test(method.name);
    });
  }
  return found;
}
