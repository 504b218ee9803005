import { posix } from 'node:path';
import ts from 'typescript';
import { followsAwait } from '../flow/awaits';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { workspaceRootOf } from '../project/text-search';
import { NGRX_INTEROP, NGRX_SIGNALS, reactiveMethodOf } from '../signals/signal-stores';
import { signalOf } from '../signals/signals';
import { isSubject, makesObservable } from '../streams/subjects';
import { asCallTo, exportsIn, importOf, importsAny } from '../syntax/imports';
import { classOfThis, membersOf } from '../syntax/members';
import { memoize } from '../syntax/memoize';
import { lastNameOf } from '../syntax/names';
import {
  type FunctionNode,
  accessedName,
  findProperty,
  isInlineFunction,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  walk,
} from '../syntax/nodes';
import { isConditionalIn } from './injection-context';

/** What a function takes in place of an injection context. A `field` is only ever a class's member. */
export type Substitute = 'nothing' | 'field' | 'options' | 'injector' | 'destroyRef';

export interface Need {
  readonly name: string;
  readonly substitute: Substitute;
}

const CORE = '@angular/core';
const INTEROP = '@angular/core/rxjs-interop';

/** The functions that need a context, each with its substitute and the first position that this may have. */
export const CONTEXT_NEEDS: ReadonlyMap<string, readonly [Substitute, number?]> = new Map([
  [`${CORE} inject injectAsync onIdle assertInInjectionContext`, ['nothing']],
  [`${CORE} input model output viewChild viewChildren contentChild contentChildren`, ['field']],
  [`${CORE} resource`, ['options', 0]],
  [`${CORE} effect afterNextRender afterEveryRender afterRenderEffect`, ['options', 1]],
  [`${CORE} debounced`, ['options', 2]],
  [`${CORE} declareExperimentalWebMcpTool`, ['injector', 1]],
  [`${INTEROP} outputFromObservable`, ['field']],
  [`${INTEROP} rxResource`, ['options', 0]],
  [`${INTEROP} toSignal toObservable`, ['options', 1]],
  [`${INTEROP} pendingUntilEvent`, ['injector', 0]],
  [`${INTEROP} takeUntilDestroyed`, ['destroyRef', 0]],
  ['@angular/common/http httpResource', ['options', 1]],
  ['@angular/forms/signals form', ['options', 1]],
  ['@angular/forms/signals transformedValue', ['nothing']],
  ['@angular/forms/signals/compat compatForm', ['options', 1]],
  [`${NGRX_SIGNALS} signalMethod`, ['options', 1]],
  [`${NGRX_SIGNALS} watchState`, ['options', 2]],
  [`${NGRX_SIGNALS}/events injectDispatch`, ['options', 1]],
  [`${NGRX_INTEROP} rxMethod`, ['options', 1]],
]);

const NEEDING = exportsIn(CONTEXT_NEEDS);
const BY_EXPORT = new Map(
  [...CONTEXT_NEEDS].flatMap(([key, need]) => {
    const [module, ...names] = key.split(' ');
    return names.map((name) => [`${module} ${name}`, need] as const);
  }),
);
const NEEDING_CALL = new RegExp(
  `(?<![\\w$])(${NEEDING.map(({ name }) => name).join('|')})\\s*(as |[(<]|\\.(required|text|blob|arrayBuffer)\\b)`,
);
/** These take the same arguments as the function that has them, as far as a context goes. */
const VARIANTS = ['required', 'text', 'blob', 'arrayBuffer'];

const importsNeeding = memoize((source: ts.SourceFile): boolean =>
  NEEDING.some(({ module, name }) => importsAny(source, module, name)),
);

function mayReplaceContext(argument: ts.Expression, name: string): boolean {
  const options = unwrap(argument);
  // A form's schema comes before its options.
  if (isInlineFunction(options)) return false;
  if (!ts.isObjectLiteralExpression(options) || options.properties.some(ts.isSpreadAssignment))
    return true;
  const keys = name === 'toSignal' ? ['injector', 'manualCleanup'] : ['injector'];
  return keys.some((key) => findProperty(options, key));
}

/** What a call to one of the libraries' functions needs, unless it is given a substitute. */
export function needOf(call: ts.CallExpression): Need | undefined {
  if (!importsNeeding(call.getSourceFile())) return undefined;
  const method = methodCall(call);
  const imported = importOf(
    method && VARIANTS.includes(method.name) ? method.receiver : call.expression,
  );
  const need = imported && BY_EXPORT.get(`${imported.module} ${imported.name}`);
  if (!need || call.arguments.some(ts.isSpreadElement)) return undefined;
  const { name } = imported;
  const [substitute, position = Infinity] = need;
  const isGiven = call.arguments
    .slice(position)
    .some((argument) => substitute !== 'options' || mayReplaceContext(argument, name));
  return isGiven ? undefined : { name, substitute };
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

/** Most files can be ruled out unparsed. A declaration file has no bodies to read. */
function mayExportHelpers({ modules }: Resolver, specifier: string, importer: string): boolean {
  const path = modules.resolve(specifier, importer);
  if (path === undefined || path.endsWith('.d.ts')) return false;
  return modules.files.derive(`context helpers ${path}`, () => {
    const text = modules.files.text(path) ?? '';
    return NEEDING_CALL.test(text) || /\bexport\s*[*{]/.test(text);
  });
}

function mayCallHelper(resolver: Resolver, call: ts.CallExpression): boolean {
  const { expression } = call;
  const source = call.getSourceFile();
  if (ts.isIdentifier(expression)) {
    if (ts.isDecorator(call.parent)) return false;
    const module = importOf(expression)?.module;
    return module === undefined
      ? importsNeeding(source)
      : mayExportHelpers(resolver, module, source.fileName);
  }
  if (!isMemberAccess(expression) || !isThis(expression.expression)) return false;
  const owner = classOfThis(call);
  return (
    importsNeeding(source) || (!!owner && !membersOf(owner).has(accessedName(expression) ?? ''))
  );
}

/** The call by which the app's own function, such as `injectUser()`, needs the context of `call`. */
export function needInHelper(
  resolver: Resolver,
  call: ts.CallExpression,
): ts.CallExpression | undefined {
  const helper = mayCallHelper(resolver, call) ? resolver.functionOf(call.expression) : undefined;
  return helper && firstNeedIn(helper);
}

function isReactive(resolver: Resolver, argument: ts.Expression): boolean {
  if (isInlineFunction(argument) || lastNameOf(argument)?.endsWith('$')) return true;
  const { value } = resolver.originOf(argument);
  return (
    makesObservable(value) ||
    !!asCallTo(value, 'rxjs', 'interval', 'timer', 'fromEvent', 'merge', 'combineLatest') ||
    lastNameOf(value) === 'valueChanges' ||
    isSubject(resolver, argument) ||
    !!signalOf(resolver, argument)
  );
}

const mayHoldSignals = memoize(({ text }: ts.SourceFile): boolean =>
  /[sS]ignal|computed|\b(input|model)[(.<]/.test(text),
);

/** By the look of it alone, which rules out nearly every call of an app that has no NgRx signals. */
function mayPassReactive(call: ts.CallExpression, argument: ts.Expression): boolean {
  const method = methodCall(call);
  if (!method) return call.getSourceFile().text.includes(NGRX_SIGNALS);
  if (method.name === 'pipe' || method.name === 'subscribe') return false;
  const name = lastNameOf(argument) ?? '';
  return (
    /^(pipe|asObservable|valueChanges)$|\$$/.test(name) ||
    /store$|facade$/i.test(lastNameOf(method.receiver) ?? '') ||
    mayHoldSignals(call.getSourceFile())
  );
}

/** Whether the file, or the workspace's packages, have NgRx's signals. Few do, and the others are spared the search. */
function mayUseNgrxSignals({ modules }: Resolver, source: ts.SourceFile): boolean {
  if (source.text.includes(NGRX_SIGNALS)) return true;
  const { files } = modules;
  const root = workspaceRootOf(files, withSlashes(source.fileName));
  return (
    root !== undefined &&
    files.derive(`ngrx signals ${root}`, () =>
      (files.text(posix.join(root, 'package.json')) ?? '').includes(NGRX_SIGNALS),
    )
  );
}

/** Whether the call has an `rxMethod` or a `signalMethod` follow a signal or a stream, with no injector to end that. */
export function startsFollowing(resolver: Resolver, call: ts.CallExpression): boolean {
  const [argument, options] = call.arguments;
  if (!argument || (options && mayReplaceContext(options, ''))) return false;
  const source = call.getSourceFile();
  if (!mayPassReactive(call, unwrap(argument))) return false;
  if (!resolver.remember(mayUseNgrxSignals, source, () => mayUseNgrxSignals(resolver, source)))
    return false;
  const method = reactiveMethodOf(resolver, call.expression);
  if (!method) return false;
  // A class's own method ends with the instance anyway.
  const owner = classOfThis(call);
  const isOwn = owner && resolver.lineage(owner).some((one) => one === classOfThis(method));
  return !isOwn && isReactive(resolver, unwrap(argument));
}
