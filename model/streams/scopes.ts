import ts from 'typescript';
import { angularClassOf, angularDecorators } from '../components/classes';
import { type Owner, isRootService, providedBy } from '../components/owners';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { signalOf } from '../signals/signals';
import { asCallTo, importOf, isExport } from '../syntax/imports';
import { isMemberAccess, isThis, methodCall, unwrap } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import type { Bound, Frames, Scope } from './frames';

const GLOBAL_OBJECTS = [
  'window',
  'document',
  'globalThis',
  'self',
  'navigator',
  'screen',
  'visualViewport',
  'matchMedia',
];
const QUERIES = ['ViewChild', 'ViewChildren', 'ContentChild', 'ContentChildren'];
const MAX_DEPTH = 12;

export interface ScopeContext {
  readonly resolver: Resolver;
  readonly owner: Owner;
  readonly frames: Frames;
}

/** The component in a dialog or a dynamic view. It goes away by itself, listeners and all. */
export function isChildInstance(node: ts.Node): boolean {
  return (
    ts.isPropertyAccessExpression(node) &&
    ['componentInstance', 'instance'].includes(node.name.text)
  );
}

function scopeOfToken({ resolver, owner }: ScopeContext, token: ts.Node): Scope {
  const imported = importOf(token);
  if (isExport(imported, '@angular/core', 'ElementRef')) return 'owned';
  if (imported?.name === 'DOCUMENT') return 'longer';
  const declaration = resolver.declarationOf(token);
  const name = declaration && ts.isClassLike(declaration) ? declaration.name?.text : undefined;
  if (providedBy(owner.node).some(({ text }) => text === token.getText() || text === name))
    return 'owned';
  if (!declaration || !ts.isClassLike(declaration)) return 'unknown';
  if (isRootService(declaration)) return 'longer';
  // Whoever provides a directive's or a scoped service's dependency may go at the same moment.
  if (owner.kind !== 'component' && owner.kind !== 'pipe') return 'unknown';
  const isService = resolver.isUserCode(declaration)
    ? angularClassOf(declaration)?.kind === 'service'
    : declaration.members.some((member) => member.name?.getText() === 'ɵprov');
  return isService ? 'longer' : 'unknown';
}

/** How long the object that an expression stands for lives. */
export function scopeOf(context: ScopeContext, bound: Bound, depth = 0): Scope {
  const { resolver, frames } = context;
  const { node, frame } = bound;
  const scopeAt = (next: ts.Expression): Scope =>
    scopeOf(context, { node: unwrap(next), frame }, depth + 1);
  const injected = (token: ts.Node): Scope =>
    frame.scope === 'longer' ? 'longer' : scopeOfToken(context, token);
  if (depth > MAX_DEPTH) return 'unknown';
  if (isThis(node)) return frame.scope;
  if (isGlobal(node, ...GLOBAL_OBJECTS)) return 'longer';
  if (ts.isNewExpression(node) || ts.isObjectLiteralExpression(node))
    return frame.scope === 'owned' ? 'owned' : 'unknown';

  if (ts.isCallExpression(node)) {
    const token = asCallTo(node, '@angular/core', 'inject')?.arguments[0];
    if (token) return injected(token);
    if (signalOf(resolver, node)?.kind === 'query') return frame.scope;
    const method = methodCall(node);
    if (method?.name === 'matchMedia' || isGlobal(node.expression, 'matchMedia')) return 'longer';
    if (method && resolver.importedClassOf(method.receiver)?.name.endsWith('FormBuilder'))
      return frame.scope;
    // What a longer-lived object hands out may be new each time, as a dialog or an element is.
    return scopeAt(method && !isThis(method.receiver) ? method.receiver : node.expression) ===
      'owned'
      ? 'owned'
      : 'unknown';
  }
  if (isMemberAccess(node) && !isThis(node.expression)) {
    const isChild = frame.scope === 'owned' && isChildInstance(node);
    const holder = isChild ? 'owned' : scopeAt(node.expression);
    const token = holder === 'owned' && !isChild ? tokenOf(frames, bound) : undefined;
    return token ? scopeOfToken(context, token) : holder;
  }

  const token = tokenOf(frames, bound);
  if (token) return injected(token);
  const declaration = frames.declarationOf(bound);
  if (declaration && QUERIES.some((name) => angularDecorators(declaration).has(name)))
    return frame.scope;
  if (isMemberAccess(node) && frame.scope === 'longer') return 'longer';
  const scopes = new Set(
    frames
      .follow(bound)
      ?.map((value) =>
        typeof value === 'function' ? 'unknown' : scopeOf(context, value, depth + 1),
      ),
  );
  const [only] = scopes;
  return only && scopes.size === 1 ? only : 'unknown';
}

function tokenOf(frames: Frames, bound: Bound): ts.Node | undefined {
  const declaration = frames.declarationOf(bound);
  return declaration && injectedTokenOf(declaration);
}
