import ts from 'typescript';
import type { Resolver } from '../../../model/project/resolver';
import { makesResource } from '../../../model/signals/resource-callbacks';
import { sideEffectsOf } from '../../../model/signals/side-effects';
import { NGRX_SIGNALS, isStoreComputation } from '../../../model/signals/signal-stores';
import { asCallTo } from '../../../model/syntax/imports';
import {
  type FunctionNode,
  findProperty,
  isFunction,
  propertyValue,
  unwrap,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

const MAY_COMPUTE =
  /\b(computed|linkedSignal|(rx|http)Resource)\b|\bresource(\s+as\b|[(<])|@ngrx\/signals/;

export default createRule({
  name: 'no-side-effect-in-computed',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow side effects in `computed` and `linkedSignal`',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      sideEffect:
        'This {{action}} while a signal is being computed. A computation runs only when it is read, perhaps never and perhaps often, and Angular throws if it writes a signal. Only return a value here, and move this to a method or an `effect()`.',
    },
  },
  create(context, file) {
    if (!MAY_COMPUTE.test(file.source.text)) return {};
    const reported = new Set<ts.Node>();

    function check(given: ts.Node, computations: readonly FunctionNode[]): void {
      for (const computation of computations) {
        for (const { node: cause, action } of sideEffectsOf(file.resolver, computation)) {
          const place = cause.getSourceFile() === file.source ? cause : given;
          if (reported.has(place)) continue;
          reported.add(place);
          context.report({ loc: file.locate(place), messageId: 'sideEffect', data: { action } });
        }
      }
    }

    function checkStoreMember(fn: ts.Node): void {
      if (isFunction(fn) && isStoreComputation(fn)) check(fn, [fn]);
    }

    return {
      CallExpression(call) {
        const [argument] = call.arguments;
        const computes =
          argument &&
          (asCallTo(call, '@angular/core', 'computed', 'linkedSignal') ??
            asCallTo(call, NGRX_SIGNALS, 'deepComputed') ??
            makesResource(call));
        if (computes) check(argument, computationsIn(file.resolver, unwrap(argument)));
      },
      ...(file.imports(NGRX_SIGNALS) && {
        ArrowFunction: checkStoreMember,
        MethodDeclaration: checkStoreMember,
      }),
    };
  },
});

function computationsIn(resolver: Resolver, argument: ts.Expression): FunctionNode[] {
  const candidates = ts.isObjectLiteralExpression(argument)
    ? ['source', 'computation', 'params'].map(
        (name) => propertyValue(argument, name) ?? findProperty(argument, name),
      )
    : [argument];
  return candidates.flatMap((candidate) => {
    if (!candidate || isFunction(candidate)) return candidate ?? [];
    return (ts.isExpression(candidate) ? resolver.functionOf(candidate) : undefined) ?? [];
  });
}
