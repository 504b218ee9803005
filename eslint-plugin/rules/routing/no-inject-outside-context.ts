import ts from 'typescript';
import { followsAwait } from '../../../model/flow/awaits';
import { injectionContextAt, isConditionalIn } from '../../../model/injection/injection-context';
import type { Resolver } from '../../../model/project/resolver';
import { exportsIn, exportsOf, importOf, importsAny } from '../../../model/syntax/imports';
import { memoize } from '../../../model/syntax/memoize';
import {
  type FunctionNode,
  findProperty,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  walk,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

const INTEROP = '@angular/core/rxjs-interop';

/** The functions that take `{ injector }` in place of a context, and the position of that argument. */
const OPTIONS_AT = new Map([
  ['@angular/core effect', 1],
  ['@angular/core afterNextRender', 1],
  ['@angular/core afterEveryRender', 1],
  ['@angular/core afterRenderEffect', 1],
  ['@angular/core resource', 0],
  [`${INTEROP} toSignal`, 1],
  [`${INTEROP} toObservable`, 1],
  [`${INTEROP} rxResource`, 0],
  ['@angular/common/http httpResource', 1],
]);

const NEEDING = [
  ...exportsOf('@angular/core', 'inject'),
  ...exportsOf(INTEROP, 'takeUntilDestroyed'),
  ...exportsIn(OPTIONS_AT),
];

const NEEDING_CALL = new RegExp(`\\b(${NEEDING.map(({ name }) => name).join('|')})\\s*(as |[(<.])`);

/** A call whose name suggests a helper that needs a context: `injectUser()`, `useTheme()`, `untilDestroyed()`. */
const TELLING_CALL = /\b(?:inject|use)[A-Z]\w*[(<]|(?:Signal|Destroyed)[(<]/;

function importsNeeding(source: ts.SourceFile): boolean {
  return NEEDING.some(({ module, name }) => importsAny(source, module, name));
}

interface Need {
  readonly name: string;
  readonly messageId: 'inject' | 'passInjector' | 'passDestroyRef';
}

export default createRule({
  name: 'no-inject-outside-context',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow `inject`, and functions that depend on it, outside an injection context',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      inject:
        '`{{name}}()` needs an injection context, and throws NG0203 when it runs {{where}}. Call it in a field initialiser, the constructor or the first lines of a guard or factory, and keep the result.',
      passInjector:
        '`{{name}}()` needs an injection context, and throws NG0203 when it runs {{where}}. Call it in a field initialiser or the constructor, or pass it `{ injector }`.',
      passDestroyRef:
        '`{{name}}()` needs an injection context, and throws NG0203 when it runs {{where}}. Keep `inject(DestroyRef)` in a field, and pass it that.',
    },
  },
  create(context, file) {
    if (!['@angular/core', INTEROP, '@angular/common/http'].some((module) => file.imports(module)))
      return {};
    const { resolver, source } = file;
    // Opening every file that is called into is too dear, unless a program holds them all anyway.
    if (!importsNeeding(source) && !TELLING_CALL.test(source.text) && !resolver.program) return {};

    return {
      CallExpression(call) {
        const found =
          needOf(call) ??
          (mayCallHelper(resolver, call) ? needOfHelper(resolver, call) : undefined);
        if (!found) return;
        const place = injectionContextAt(resolver, call);
        if (place.status !== 'outside') return;
        context.report({
          loc: file.locate(call),
          messageId: found.messageId,
          data: { name: found.name, where: place.where },
        });
      },
    };
  },
});

function needOf(call: ts.CallExpression): Need | undefined {
  const method = methodCall(call);
  // `httpResource.text(…)` and its like take the same arguments as `httpResource(…)`.
  const isVariant = method && ['text', 'blob', 'arrayBuffer'].includes(method.name);
  const imported = importOf(isVariant ? method.receiver : call.expression);
  if (!imported || call.arguments.some(ts.isSpreadElement)) return undefined;
  const { module, name } = imported;
  if (module === '@angular/core' && name === 'inject') return { name, messageId: 'inject' };
  if (module === INTEROP && name === 'takeUntilDestroyed') {
    return call.arguments.length === 0 ? { name, messageId: 'passDestroyRef' } : undefined;
  }
  const position = OPTIONS_AT.get(`${module} ${name}`);
  if (position === undefined) return undefined;
  const options = call.arguments[position];
  return options && mayReplaceContext(unwrap(options), name)
    ? undefined
    : { name, messageId: 'passInjector' };
}

function mayReplaceContext(options: ts.Expression, name: string): boolean {
  if (!ts.isObjectLiteralExpression(options) || options.properties.some(ts.isSpreadAssignment))
    return true;
  const keys = name === 'toSignal' ? ['injector', 'manualCleanup'] : ['injector'];
  return keys.some((key) => findProperty(options, key));
}

function mayCallHelper(resolver: Resolver, call: ts.CallExpression): boolean {
  const { expression } = call;
  if (!ts.isIdentifier(expression))
    return isMemberAccess(expression) && isThis(expression.expression);
  const module = importOf(expression)?.module;
  if (module === undefined) return true;
  if (ts.isDecorator(call.parent)) return false;
  // Most files can be ruled out unparsed. A declaration file has no bodies to read.
  const { modules } = resolver;
  const path = modules.resolve(module, call.getSourceFile().fileName);
  const text = path === undefined || path.endsWith('.d.ts') ? '' : (modules.files.text(path) ?? '');
  return NEEDING_CALL.test(text) || /\bexport\s*[*{]/.test(text);
}

/** The first call that makes `fn` throw whenever it runs without a context. */
const firstNeedIn = memoize((fn: FunctionNode): ts.CallExpression | undefined => {
  if (!importsNeeding(fn.getSourceFile())) return undefined;
  const found: ts.CallExpression[] = [];
  let mayHaveReturned = false;
  walk(fn.body, (node) => {
    if (mayHaveReturned || ts.isFunctionLike(node) || ts.isClassLike(node)) return false;
    if (ts.isReturnStatement(node) && node.parent !== fn.body) mayHaveReturned = true;
    if (
      ts.isCallExpression(node) &&
      needOf(node) &&
      !isConditionalIn(node, fn) &&
      !followsAwait(node, fn)
    )
      found.push(node);
    return true;
  });
  return found[0];
});

/** A helper that is right for its other callers, such as `injectUser()`, is reported at the call. */
function needOfHelper(resolver: Resolver, call: ts.CallExpression): Need | undefined {
  const helper = resolver.functionOf(call.expression);
  const inner = helper && firstNeedIn(helper);
  if (!inner) return undefined;
  const isReported =
    inner.getSourceFile() === call.getSourceFile() &&
    injectionContextAt(resolver, inner).status === 'outside';
  return isReported ? undefined : { name: call.expression.getText(), messageId: 'inject' };
}
