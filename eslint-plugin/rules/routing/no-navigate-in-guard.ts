import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { callTaking, enclosingFunction, mentionsOf } from '../../../model/flow/callers';
import type { Resolver } from '../../../model/project/resolver';
import {
  type PlainRedirect,
  narrowTypeAround,
  plainRedirectAt,
} from '../../../model/routes/guard-redirects';
import { isGuard } from '../../../model/routes/guards';
import { isRouter } from '../../../model/routes/navigations';
import { ROUTER } from '../../../model/routes/route-literals';
import { isImported } from '../../../model/syntax/imports';
import {
  type FunctionNode,
  callOf,
  isFunction,
  methodCall,
  withWrappers,
} from '../../../model/syntax/nodes';
import { isGlobal } from '../../../model/syntax/scope';
import { createRule } from '../../create-rule';

const MAX_HELPER_DEPTH = 3;

export default createRule({
  name: 'no-navigate-in-guard',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow navigating from a guard, which should return a `UrlTree`',
      preset: 'recommended',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      navigate:
        'This starts a second navigation while the router is waiting for the guard, so it can overrule a guard that comes first. Make the guard answer with `router.createUrlTree(…)`, or with a `RedirectCommand` to pass navigation options.',
      navigateAndWiden:
        'This starts a second navigation while the router is waiting for the guard, so it can overrule a guard that comes first. Make the guard answer with `router.createUrlTree(…)`, or with a `RedirectCommand` to pass navigation options. The return type `{{type}}` has no room for either: widen it to `{{wider}}`.',
      returnTree:
        'Return a `UrlTree`. Check the code and specs that use this guard: a tree is truthy, and yields to a guard listed before it.',
    },
  },
  create(context, file) {
    if (!file.imports(ROUTER, 'Router')) return {};
    const { resolver, source } = file;
    const { text } = source;

    function fixFor(
      call: ts.CallExpression,
      { navigation, refusal, answer, method }: PlainRedirect,
    ): TSESLint.ReportFixFunction | undefined {
      const callee = call.expression;
      if (!ts.isPropertyAccessExpression(callee)) return undefined;
      const dropped =
        text.slice(navigation.getStart(), call.getStart()) + text.slice(call.end, refusal.end);
      if (/\/[/*]/.test(dropped)) return undefined;
      const tree =
        text.slice(call.getStart(), callee.name.getStart()) +
        method +
        text.slice(callee.end, call.end);
      return (fixer) =>
        fixer.replaceTextRange(
          [navigation.getStart(), refusal.end],
          text.slice(refusal.getStart(), answer.getStart()) +
            tree +
            text.slice(answer.end, refusal.end),
        );
    }

    return {
      CallExpression(call) {
        if (!navigates(resolver, call)) return;
        const guard = guardWaitingFor(call, 0);
        if (!guard) return;
        const redirect = plainRedirectAt(resolver, call, guard);
        const fix = redirect && fixFor(call, redirect);
        const type = narrowTypeAround(call, guard)?.getText().replace(/\s+/g, ' ');
        context.report({
          loc: file.locate(call),
          messageId: type === undefined ? 'navigate' : 'navigateAndWiden',
          data: {
            type,
            wider: type?.replace(/\b(boolean|true \| false|false|true)\b/g, 'GuardResult'),
          },
          fix: redirect?.isSafe ? fix : undefined,
          suggest: fix && !redirect.isSafe ? [{ messageId: 'returnTree', fix }] : [],
        });
      },
    };
  },
});

function navigates(resolver: Resolver, call: ts.CallExpression): boolean {
  const method = methodCall(call);
  if (method?.name !== 'navigate' && method?.name !== 'navigateByUrl') return false;
  return isRouter(resolver, method.receiver);
}

/** Whether `fn` is the body of a `new Promise` or `new Observable`, which answers from within. */
function isExecutor(fn: ts.Node): boolean {
  const { parent } = withWrappers(fn);
  return (
    ts.isNewExpression(parent) &&
    (isGlobal(parent.expression, 'Promise') || isImported(parent.expression, 'rxjs', 'Observable'))
  );
}

/** Whether the function around `call` drops its result, as it does a `subscribe(…)` of its own. */
function isDetached(call: ts.Node): boolean {
  const statement = ts.findAncestor(call, (outer) =>
    ts.isAwaitExpression(outer) || isFunction(outer) ? 'quit' : ts.isExpressionStatement(outer),
  );
  return (
    statement !== undefined &&
    !ts.findAncestor(call, (outer) => isFunction(outer) && isExecutor(outer))
  );
}

/** The guard whose answer is still due when `node` runs. */
function guardWaitingFor(node: ts.Node, depth: number): FunctionNode | undefined {
  const fn = enclosingFunction(node);
  if (!fn || isGuard(fn)) return fn;
  const taker = isExecutor(fn) ? fn.parent : callTaking(fn);
  if (taker) return isDetached(taker) ? undefined : guardWaitingFor(fn, depth);
  if (depth === MAX_HELPER_DEPTH) return undefined;

  // A helper that other code calls too, such as `logout()`, has to navigate for that code.
  const guards = mentionsOf(fn).map((use) => {
    const call = callOf(use) ?? callTaking(use);
    return call && guardWaitingFor(call, depth + 1);
  });
  return guards.includes(undefined) ? undefined : guards[0];
}
