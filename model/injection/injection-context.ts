import ts from 'typescript';
import { VIEW_HOOKS, angularClassOf, angularDecorators } from '../components/classes';
import { followsAwait } from '../flow/awaits';
import { timingOf } from '../flow/callback-timing';
import { callTaking, mentionsOf } from '../flow/callers';
import { destinationsOf, functionReturning } from '../flow/destinations';
import type { Resolver } from '../project/resolver';
import { routerFunctionOf } from '../routes/guards';
import { featureTaking, storeEntryOf } from '../signals/signal-stores';
import { asCallTo, isImported } from '../syntax/imports';
import { isPublic } from '../syntax/members';
import {
  type FunctionNode,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  holderOf,
  isFunction,
  methodCall,
  propertyValue,
  withWrappers,
} from '../syntax/nodes';

/**
 * `inside` holds for every run of the code. `outside` means that the code in sight runs it with no
 * context, and `where` says how, as in "after an `await`".
 */
export type InjectionContext =
  | { readonly status: 'inside' | 'unknown' }
  | { readonly status: 'outside'; readonly where: string };

const INSIDE: InjectionContext = { status: 'inside' };
const UNKNOWN: InjectionContext = { status: 'unknown' };
const outside = (where: string): InjectionContext => ({ status: 'outside', where });

const CONTEXT_RUNNERS = [
  'runInInjectionContext',
  'provideAppInitializer',
  'provideEnvironmentInitializer',
  'providePlatformInitializer',
];

/** Bounds the chain of callers, which also makes recursion safe. */
const MAX_CALLERS = 4;

/** Whether the code at `node` runs in an injection context. */
export function injectionContextAt(resolver: Resolver, node: ts.Node): InjectionContext {
  return contextAt(resolver, node, 0);
}

/** Whether `node` runs only on some paths through `fn`. */
export function isConditionalIn(node: ts.Node, fn: FunctionNode): boolean {
  const isFork = (outer: ts.Node): boolean =>
    ts.isIfStatement(outer) ||
    ts.isConditionalExpression(outer) ||
    ts.isSwitchStatement(outer) ||
    ts.isTryStatement(outer) ||
    ts.isParameter(outer) ||
    (ts.isBinaryExpression(outer) && outer.operatorToken.kind !== ts.SyntaxKind.EqualsToken);
  return ts.findAncestor(node, (outer) => (outer === fn ? 'quit' : isFork(outer))) !== undefined;
}

function contextAt(resolver: Resolver, node: ts.Node, depth: number): InjectionContext {
  const owner = ts.findAncestor(
    node.parent,
    (outer) => isFunction(outer) || ts.isPropertyDeclaration(outer),
  );
  if (!owner || hasStaticInitializer(owner)) return outside('while the file is being loaded');
  if (!isFunction(owner) || ts.isConstructorDeclaration(owner)) {
    // A class that Angular does not create has the context of whoever calls `new`.
    return ts.isClassLike(owner.parent) && angularClassOf(owner.parent) ? INSIDE : UNKNOWN;
  }
  if (followsAwait(node, owner)) return outside('after an `await`');
  if (getsContext(owner)) return INSIDE;
  const entry = angularEntryOf(owner);
  if (entry !== undefined) return outside(entry);
  const holder = holderOf(owner);
  const isNamed =
    holder !== owner || ts.isFunctionDeclaration(owner) || ts.isClassLike(owner.parent);
  return isNamed
    ? contextOfHelper(resolver, owner, node, depth)
    : contextOfUse(resolver, owner, depth);
}

function hasStaticInitializer(owner: ts.Node): boolean {
  return ts.isPropertyDeclaration(owner) && hasModifier(owner, ts.ModifierFlags.Static);
}

function storeHookOf(callback: ts.Node): string | undefined {
  const entry = storeEntryOf(callback);
  return entry?.feature === 'withHooks' ? entry.name : undefined;
}

function isGivenContext(callback: ts.Node): boolean {
  const call = callReceiving(callback);
  if (asCallTo(call, '@angular/core', ...CONTEXT_RUNNERS)) return true;
  if (featureTaking(callback) !== undefined || storeHookOf(callback) === 'onInit') return true;
  if (propertyValue(asCallTo(call, '@ngrx/effects', 'createEffect')?.arguments[1], 'functional'))
    return true;
  if (call && ['runInContext', 'runInInjectionContext'].includes(methodCall(call)?.name ?? ''))
    return true;
  const entry = ts.isMethodDeclaration(callback) ? callback : withWrappers(callback).parent;
  if (!ts.isObjectLiteralElement(entry)) return false;
  const taker = entry.parent.parent;
  const isToken =
    ts.isNewExpression(taker) && isImported(taker.expression, '@angular/core', 'InjectionToken');
  return declaredName(entry) === (isToken ? 'factory' : 'useFactory');
}

/** Whether Angular calls the function in a context: a factory, guard, resolver or interceptor. */
function getsContext(fn: FunctionNode): boolean {
  if (isGivenContext(fn) || routerFunctionOf(fn)) return true;
  return (
    !ts.isClassElement(fn) &&
    destinationsOf(fn).types.some(
      (type) =>
        ts.isTypeReferenceNode(type) &&
        isImported(type.typeName, '@angular/common/http', 'HttpInterceptorFn'),
    )
  );
}

/** Words for a method that Angular calls after construction. */
function angularEntryOf(fn: FunctionNode): string | undefined {
  const member = holderOf(fn);
  const kind = ts.isClassLike(member.parent) ? angularClassOf(member.parent)?.kind : undefined;
  if (kind === undefined) return undefined;
  const name = declaredName(member) ?? '';
  const isCalled =
    name === 'ngOnDestroy' ||
    (kind === 'pipe' && name === 'transform') ||
    ((kind === 'component' || kind === 'directive') && VIEW_HOOKS.includes(name));
  if (isCalled) return `in \`${name}\``;
  const decorators = angularDecorators(member);
  // Nothing in the class calls this `onSave`, so its template does.
  const isHandler =
    kind === 'component' &&
    /^on[A-Z]/.test(name) &&
    name !== 'onInit' &&
    mentionsOf(fn).length === 0;
  if (isHandler || decorators.has('HostListener')) return 'in an event listener';
  return ts.isSetAccessor(member) && decorators.has('Input') ? 'in an input setter' : undefined;
}

/** The context that a function gets where it is written or mentioned. */
function contextOfUse(resolver: Resolver, use: ts.Node, depth: number): InjectionContext {
  if (isGivenContext(use)) return INSIDE;
  if (storeHookOf(use) === 'onDestroy') return outside("in a store's `onDestroy`");
  const timing = timingOf(resolver, use);
  if (timing === undefined) return UNKNOWN;
  if (timing === 'later' || (timing === 'either' && isSubscribedByRouter(use)))
    return outside('in a later callback');
  const around = contextAt(resolver, callOf(use) ?? use, depth);
  return timing === 'now' || around.status === 'outside' ? around : UNKNOWN;
}

/** The router subscribes to a guard's or resolver's stream once it has left the context. */
function isSubscribedByRouter(callback: ts.Node): boolean {
  const operator = callTaking(callback);
  const pipe = operator && callReceiving(operator);
  const fn = pipe && functionReturning(pipe);
  return !!fn && isFunction(fn) && routerFunctionOf(fn) !== undefined;
}

function contextOfHelper(
  resolver: Resolver,
  fn: FunctionNode,
  node: ts.Node,
  depth: number,
): InjectionContext {
  if (depth === MAX_CALLERS) return UNKNOWN;
  const contexts = mentionsOf(fn)
    .filter((use) => !ts.findAncestor(use, (outer) => outer === fn))
    .map((use) => contextOfUse(resolver, use, depth + 1));
  const [first] = contexts;
  if (!first || contexts.some(({ status }) => status !== first.status)) return UNKNOWN;
  if (first.status === 'outside') {
    // As in `injector ?? inject(Injector)`, an argument may spare the helper its need of a context.
    return isOptional(node, fn) ? UNKNOWN : first;
  }
  return hasHiddenCallers(fn) ? UNKNOWN : first;
}

/** Whether `node` is a default value, or depends on a parameter that callers may leave out. */
function isOptional(node: ts.Node, fn: FunctionNode): boolean {
  const mayOmit = fn.parameters.some(
    ({ questionToken, initializer }) => questionToken ?? initializer,
  );
  return mayOmit && isConditionalIn(node, fn);
}

function hasHiddenCallers(fn: FunctionNode): boolean {
  const holder = holderOf(fn);
  return ts.isClassElement(holder)
    ? isPublic(holder) || hasModifier(holder, ts.ModifierFlags.Protected)
    : hasModifier(holder, ts.ModifierFlags.Export);
}
