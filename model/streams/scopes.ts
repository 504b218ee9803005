import ts from 'typescript';
import { bindingOf } from '../components/bindings';
import { injectedTokenOf } from '../injection/tokens';
import { isGlobalTarget } from '../resources/global-targets';
import { declaredSignalReadBy } from '../signals/signals';
import { COPYING_METHODS, PICKING_METHODS } from '../syntax/arrays';
import { collectionWalkedBy } from '../syntax/declarations';
import { asCallTo, isExport } from '../syntax/imports';
import { isMemberAccess, isThis, methodCall, unwrap } from '../syntax/nodes';
import { storageOf } from '../values/storage';
import type { StreamContext } from './context';
import { type Argument, type Bound, isNothing } from './frames';
import { scopeOfToken } from './injected-scopes';
import { inputAt, scopeOfInput } from './inputs';
import type { Scope } from './lifetime';

/** The component in a dialog or a dynamic view. It goes away by itself, listeners and all. */
export function isChildInstance(node: ts.Node): boolean {
  return (
    ts.isPropertyAccessExpression(node) &&
    ['componentInstance', 'instance'].includes(node.name.text)
  );
}

function partOf(context: StreamContext, { frame }: Bound, node: ts.Expression): Scope {
  return context.scopeOf({ node: unwrap(node), frame });
}

function scopeOfInjected(context: StreamContext, { frame }: Bound, token: ts.Node): Scope {
  return frame.scope === 'longer' ? 'longer' : scopeOfToken(context, token);
}

/** An object that may be the owner's own or a longer-lived one, as with a default, may well be the latter. */
function scopeOfAny(context: StreamContext, values: readonly Argument[] | undefined): Scope {
  const scopes = (values ?? []).flatMap((value) => {
    if (typeof value === 'function') return 'unknown';
    return isNothing(value.node) ? [] : context.scopeOf(value);
  });
  if (scopes.includes('longer')) return 'longer';
  return scopes.length > 0 && !scopes.includes('unknown') ? 'owned' : 'unknown';
}

/** What a longer-lived object makes lasts as long as it does only if it keeps it. */
function scopeOfMade({ node, frame }: Bound): Scope {
  const storage = storageOf(node);
  if (storage?.isModuleLevel) return 'longer';
  return frame.scope === 'longer' && !storage ? 'unknown' : frame.scope;
}

function scopeOfCall(context: StreamContext, bound: Bound, call: ts.CallExpression): Scope {
  const { resolver, frames } = context;
  const method = methodCall(call);
  const receiver = method && resolver.importedClassOf(method.receiver);
  const injects =
    !!asCallTo(call, '@angular/core', 'inject') ||
    (method?.name === 'get' &&
      isExport(receiver, '@angular/core', 'Injector', 'EnvironmentInjector'));
  if (injects && call.arguments[0]) return scopeOfInjected(context, bound, call.arguments[0]);
  if (receiver?.name.endsWith('FormBuilder')) return scopeOfMade(bound);
  const values = frames.follow(bound);
  if (values) return scopeOfAny(context, values);

  const holder = partOf(
    context,
    bound,
    method && !isThis(method.receiver) ? method.receiver : call.expression,
  );
  const signal = declaredSignalReadBy(resolver, call);
  if (signal?.kind === 'query' && method) return partOf(context, bound, method.receiver);
  // Any other thing that a longer-lived object hands out may be new each time, as a dialog is.
  const isPart =
    !!signal ||
    (!!method &&
      (method.name === 'get' ||
        PICKING_METHODS.has(method.name) ||
        COPYING_METHODS.has(method.name)));
  return holder === 'owned' || isPart ? holder : 'unknown';
}

/** How long the object that an expression stands for lives. */
export function scopeOf(context: StreamContext, bound: Bound): Scope {
  const { resolver, frames } = context;
  const { node, frame } = bound;
  if (isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword) return frame.scope;
  if (
    ts.isNewExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node)
  )
    return scopeOfMade(bound);
  const input = inputAt(context, bound);
  if (input) return scopeOfInput(context, input);
  if (isGlobalTarget(resolver, node)) return 'longer';
  if (ts.isCallExpression(node)) return scopeOfCall(context, bound, node);

  const declaration = frames.declarationOf(bound);
  const token =
    declaration && !frame.parameters.has(declaration) ? injectedTokenOf(declaration) : undefined;
  if (isMemberAccess(node) && !isThis(node.expression)) {
    if (isChildInstance(node) && !(declaration && resolver.isUserCode(declaration)))
      return frame.scope === 'owned' ? 'owned' : 'unknown';
    const holder = partOf(context, bound, node.expression);
    if (holder === 'longer') return holder;
    // An object of the owner's may hold one that is not.
    const held = token ? scopeOfToken(context, token) : scopeOfAny(context, frames.follow(bound));
    return token || held === 'longer' ? held : holder;
  }

  if (token) return scopeOfInjected(context, bound, token);
  if (isMemberAccess(node) && frame.scope === 'longer') return 'longer';
  if (!declaration) return scopeOfAny(context, frames.follow(bound));
  // A class or a module stands for its static members.
  if (ts.isClassLike(declaration) || ts.isSourceFile(declaration)) return 'longer';
  if (ts.isPropertyDeclaration(declaration) && bindingOf(declaration)?.kind.endsWith('query'))
    return frame.scope;
  const whole = ts.isBindingElement(declaration)
    ? ts.findAncestor(declaration, ts.isVariableDeclaration)?.initializer
    : collectionWalkedBy(declaration);
  return whole ? partOf(context, bound, whole) : scopeOfAny(context, frames.follow(bound));
}
