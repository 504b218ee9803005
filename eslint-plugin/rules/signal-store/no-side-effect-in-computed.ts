import ts from 'typescript';
import type { Resolver } from '../../../model/project/resolver';
import { sideEffectsOf } from '../../../model/signals/side-effects';
import { asCallTo } from '../../../model/syntax/imports';
import {
  type FunctionNode,
  findProperty,
  isFunction,
  propertyValue,
  unwrap,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

const DERIVING_FUNCTIONS = ['computed', 'linkedSignal'];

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
    if (!file.imports('@angular/core', ...DERIVING_FUNCTIONS)) return {};
    const reported = new Set<ts.Node>();

    return {
      CallExpression(call) {
        const argument = asCallTo(call, '@angular/core', ...DERIVING_FUNCTIONS)?.arguments[0];
        if (!argument) return;

        for (const computation of computationsIn(file.resolver, unwrap(argument))) {
          for (const { node: cause, action } of sideEffectsOf(file.resolver, computation)) {
            const place = cause.getSourceFile() === file.source ? cause : argument;
            if (reported.has(place)) continue;
            reported.add(place);
            context.report({ loc: file.locate(place), messageId: 'sideEffect', data: { action } });
          }
        }
      },
    };
  },
});

function computationsIn(resolver: Resolver, argument: ts.Expression): FunctionNode[] {
  const candidates = ts.isObjectLiteralExpression(argument)
    ? ['source', 'computation'].map(
        (name) => propertyValue(argument, name) ?? findProperty(argument, name),
      )
    : [argument];
  return candidates.flatMap((candidate) => {
    if (!candidate || isFunction(candidate)) return candidate ?? [];
    return (ts.isExpression(candidate) ? resolver.functionOf(candidate) : undefined) ?? [];
  });
}
