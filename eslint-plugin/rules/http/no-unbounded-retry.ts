import ts from 'typescript';
import { functionReturning } from '../../../model/flow/destinations';
import type { Resolver } from '../../../model/project/resolver';
import { isFedByRxMethod } from '../../../model/signals/signal-stores';
import { asCallTo, isExport } from '../../../model/syntax/imports';
import { lastNameOf } from '../../../model/syntax/names';
import {
  callReceiving,
  findProperty,
  methodCall,
  propertyValue,
  returnedExpressions,
  walk,
} from '../../../model/syntax/nodes';
import { isGlobal } from '../../../model/syntax/scope';
import { createRule } from '../../create-rule';

export default createRule({
  name: 'no-unbounded-retry',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow retrying with neither a count nor a delay',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      unbounded:
        'With no count and no delay, this retries as fast as it can for as long as the failure lasts. Write `retry({ count: 3, delay: 1000 })`, or back off as `ng g @prep/patterns:http-interceptor --kind retry` does.',
    },
  },
  create(context, file) {
    if (!file.imports('rxjs', 'retry', 'retryWhen')) return {};
    const { resolver } = file;

    return {
      CallExpression(call) {
        if (!asCallTo(call, 'rxjs', 'retry', 'retryWhen')) return;
        const [argument] = call.arguments;
        const isUnbounded = asCallTo(call, 'rxjs', 'retry')
          ? !argument || setsNoLimit(resolver, argument)
          : !!argument && passesErrorsOn(resolver, argument);
        if (isUnbounded && !isPacedUpstream(resolver, call)) {
          context.report({ loc: file.locate(call), messageId: 'unbounded' });
        }
      },
    };
  },
});

function isInfinite(resolver: Resolver, count: ts.Expression): boolean {
  const { value } = resolver.originOf(count);
  return (
    isGlobal(value, 'Infinity', 'undefined') ||
    /^Number\.(POSITIVE_INFINITY|MAX_SAFE_INTEGER|MAX_VALUE)$/.test(value.getText())
  );
}

function isZero(node: ts.Node | undefined): boolean {
  return !!node && ts.isNumericLiteral(node) && node.text === '0';
}

function setsNoLimit(resolver: Resolver, argument: ts.Expression): boolean {
  const config = resolver.originOf(argument).value;
  if (!ts.isObjectLiteralExpression(config)) return isInfinite(resolver, config);
  if (config.properties.some(ts.isSpreadAssignment)) return false;
  const count = propertyValue(config, 'count');
  return (
    (count ? isInfinite(resolver, count) : !findProperty(config, 'count')) &&
    (!findProperty(config, 'delay') || isZero(propertyValue(config, 'delay')))
  );
}

/** `(errors) => errors`, perhaps with a `tap` that only watches. */
function passesErrorsOn(resolver: Resolver, argument: ts.Expression): boolean {
  const notifier = resolver.functionOf(argument);
  const [result, ...others] = notifier ? returnedExpressions(notifier) : [];
  if (!notifier || !result || others.length > 0) return false;
  const method = methodCall(result);
  const operators =
    method?.name === 'pipe' && ts.isCallExpression(result) ? result.arguments : undefined;
  const errors = resolver.declarationOf(operators && method ? method.receiver : result);
  return (
    !!errors &&
    errors === notifier.parameters[0] &&
    (operators ?? []).every(
      (operator) => asCallTo(operator, 'rxjs', 'tap') && !contains(operator, ts.isThrowStatement),
    )
  );
}

function contains(root: ts.Node, matches: (node: ts.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= matches(node)));
  return found;
}

/** Whether subscribing again waits for something: the next event, or a timer in `catchError`. */
function isPacedUpstream(resolver: Resolver, operator: ts.CallExpression): boolean {
  const pipe = callReceiving(operator);
  const method = pipe && methodCall(pipe);
  if (!pipe) return false;
  // An `rxMethod` waits for its next call.
  if (isFedByRxMethod(operator) || isFedByRxMethod(functionReturning(pipe) ?? operator))
    return true;
  if (method?.name !== 'pipe') return false;
  const earlier = pipe.arguments.filter(({ end }) => end <= operator.pos);
  const waits = (node: ts.Node): boolean => !!asCallTo(node, 'rxjs', 'timer', 'delay');
  if (earlier.some((step) => asCallTo(step, 'rxjs', 'catchError') && contains(step, waits))) {
    return true;
  }
  if (earlier.some((step) => asCallTo(step, 'rxjs', 'startWith'))) return false;
  const source = resolver.originOf(method.receiver).value;
  const timer = asCallTo(source, 'rxjs', 'timer');
  const className = resolver.importedClassOf(method.receiver);
  return (
    (!!timer && !isZero(timer.arguments[0])) ||
    !!asCallTo(source, 'rxjs', 'fromEvent', 'interval') ||
    lastNameOf(source) === 'valueChanges' ||
    isExport(className, 'rxjs', 'Subject') ||
    isExport(className, '@ngrx/effects', 'Actions')
  );
}
