import ts from 'typescript';
import type { Resolver } from '../../../model/project/resolver';
import { type LivePipe, livePipeOf } from '../../../model/streams/live-pipes';
import {
  absorbsErrors,
  fallbacksOf,
  innerMayFail,
  isFlattening,
  passesErrors,
  rxjsNameOf,
  startsBareRequest,
} from '../../../model/streams/stream-errors';
import { asCallTo } from '../../../model/syntax/imports';
import { callReceiving, isThis, methodCall, walk } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { calleeOf } from '../../report-places';

const LEAVING = /^(navigate|navigateByUrl|back|reload|close|dismiss)$/;

export default createRule({
  name: 'no-stream-ending-catch',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow ending a long-lived stream at its first failed request',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      ends: 'After the first error this stream ends, and later values of `{{source}}` are ignored. Move `catchError` inside the `{{operator}}`, onto the stream that can fail.',
      uncaught:
        'The first failed request ends this stream, and later values of `{{source}}` are ignored. Add a `catchError` inside the `{{operator}}`, on the request.',
    },
  },
  create(context, file) {
    if (!file.imports('rxjs', 'catchError', 'debounceTime')) return {};
    const { resolver } = file;

    return {
      CallExpression(call) {
        const isCatch = !!asCallTo(call, 'rxjs', 'catchError');
        const taker = isCatch || isFlattening(call) ? callReceiving(call) : undefined;
        if (!taker || !(isCatch || taker.arguments.some(isDebounce))) return;
        const pipe = livePipeOf(resolver, taker);
        if (!pipe) return;
        const flattening = isCatch
          ? flatteningEndedBy(resolver, pipe, call)
          : isBareSearch(resolver, pipe, call) && call;
        if (!flattening) return;
        context.report({
          loc: file.locate(calleeOf(call)),
          messageId: isCatch ? 'ends' : 'uncaught',
          data: { source: labelOf(pipe.source), operator: rxjsNameOf(flattening) },
        });
      },
    };
  },
});

/** The `switchMap` or its kin at whose first failure the `catchError` ends a stream that would go on. */
function flatteningEndedBy(
  resolver: Resolver,
  pipe: LivePipe,
  operator: ts.CallExpression,
): ts.Expression | undefined {
  const { operators, keepsEmitting } = pipe;
  const position = operators.indexOf(operator);
  const before = operators.slice(0, Math.max(position, 0));
  if (!before.some(isFlattening)) return undefined;
  const firstUncaught = before.findLastIndex((stage) => absorbsErrors(resolver, stage)) + 1;
  const flattening = before.find(
    (stage, index) =>
      index >= firstUncaught &&
      isFlattening(stage) &&
      innerMayFail(resolver, stage) &&
      keepsEmitting(before.slice(0, index)),
  );
  if (!flattening || !givesUp(resolver, pipe, operator)) return undefined;
  const isMissed = pipe
    .paths()
    .some(
      (rest) =>
        ![...operators.slice(position), ...rest].some(resubscribes) &&
        keepsEmitting([...operators, ...rest]),
    );
  return isMissed ? flattening : undefined;
}

function isDebounce(operator: ts.Expression): boolean {
  return rxjsNameOf(operator) === 'debounceTime';
}

/** Whether debounced input starts a request that nothing guards. Its user will try again, and get nothing. */
function isBareSearch(resolver: Resolver, pipe: LivePipe, flattening: ts.CallExpression): boolean {
  const { operators, keepsEmitting } = pipe;
  const position = operators.indexOf(flattening);
  const before = operators.slice(0, position);
  const after = operators.slice(position + 1);
  const isBare = (stage: ts.Expression): boolean =>
    isFlattening(stage) && startsBareRequest(resolver, stage);
  return (
    before.some(isDebounce) &&
    after.every(passesErrors) &&
    before.slice(before.findIndex(isDebounce)).concat(flattening).find(isBare) === flattening &&
    keepsEmitting(before) &&
    pipe.paths().some((rest) => rest.every(passesErrors) && keepsEmitting([...operators, ...rest]))
  );
}

function labelOf(source: ts.Expression | undefined): string {
  if (!source) return 'rxMethod(…)';
  const text = ts.isCallExpression(source) ? `${source.expression.getText()}(…)` : source.getText();
  return text.replace(/\s+/g, '');
}

function resubscribes(operator: ts.Expression): boolean {
  return ['repeat', 'repeatWhen'].includes(rxjsNameOf(operator) ?? '');
}

/** Whether the handler puts a finite stream in place of the failed one, and the page goes on without it. */
function givesUp(resolver: Resolver, pipe: LivePipe, operator: ts.CallExpression): boolean {
  const isFinite = fallbacksOf(resolver, operator).some(
    (fallback) => rxjsNameOf(fallback) === 'NEVER' || pipe.isFinite(fallback),
  );
  return isFinite && !leavesOrRestarts(resolver, operator);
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
