import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { annotationOf, initialValueOf, withoutNullish } from '../syntax/declarations';
import { asCallTo, isExport } from '../syntax/imports';
import {
  accessedName,
  hasModifier,
  isMemberAccess,
  methodCall,
  returnedExpressions,
  unwrap,
} from '../syntax/nodes';
import { assignmentsTo } from '../values/assigned-values';
import { makesResource } from './resource-callbacks';
import { RESOURCE_SIGNALS } from './signal-names';
import { NGRX_SIGNALS } from './signal-stores';
import { declaredSignalOf, signalOfAnnotation } from './signals';

/** A `promised` signal is there by its type or behind a `?.`, so careful code may still ask. */
export type Presence = 'certain' | 'promised' | 'optional';

/** What an expression holds, when that is a signal or nothing, and never a plain value. */
export interface HeldSignal {
  readonly presence: Presence;
  /** Whether its members are signals too, as in an NgRx store. */
  readonly isDeep?: boolean;
}

const PRESENCES: readonly Presence[] = ['certain', 'promised', 'optional'];
const MAX_DEPTH = 8;

function atMost(presence: Presence, held: HeldSignal | undefined): HeldSignal | undefined {
  const isWeaker = held && PRESENCES.indexOf(presence) > PRESENCES.indexOf(held.presence);
  return isWeaker ? { ...held, presence } : held;
}

function ofAnnotation(type: ts.TypeNode): HeldSignal | undefined {
  return (
    signalOfAnnotation(type) && { presence: withoutNullish(type) === type ? 'certain' : 'optional' }
  );
}

function presenceOf(declaration: ts.Declaration): Presence {
  if ((declaration as ts.ParameterDeclaration).questionToken) return 'optional';
  if (ts.isParameter(declaration) || ts.isPropertySignature(declaration)) return 'promised';
  if (!ts.isPropertyDeclaration(declaration) && !ts.isVariableDeclaration(declaration))
    return 'certain';
  if (hasModifier(declaration, ts.ModifierFlags.Abstract)) return 'promised';
  const assignments = assignmentsTo(declaration);
  const isSetOnce =
    assignments.every(({ parent }) => ts.isConstructorDeclaration(parent.parent.parent)) &&
    (!!declaration.initializer || assignments.length > 0);
  const isSetFromOutside = ts.isPropertyDeclaration(declaration) && ts.getDecorators(declaration);
  return isSetOnce && !isSetFromOutside ? 'certain' : 'optional';
}

function isResource(resolver: Resolver, owner: ts.Expression): boolean {
  if (makesResource(resolver.originOf(owner).value)) return true;
  const type = resolver.importedClassOf(owner);
  return (
    isExport(type, '@angular/core', 'Resource', 'ResourceRef', 'WritableResource') ||
    isExport(type, '@angular/common/http', 'HttpResourceRef')
  );
}

function ofCall(
  resolver: Resolver,
  call: ts.CallExpression,
  depth: number,
): HeldSignal | undefined {
  if (declaredSignalOf(resolver, call))
    return { presence: 'certain', isDeep: !!asCallTo(call, NGRX_SIGNALS, 'deepComputed') };
  const method = methodCall(call);
  const isSelection =
    method?.name === 'selectSignal' &&
    resolver
      .importedAncestorsOf(method.receiver)
      .some(({ module }) => /^@ng(rx|xs)\//.test(module));
  if (isSelection) return { presence: 'certain' };
  const fn = resolver.functionOf(call.expression);
  if (!fn) return undefined;
  if (fn.type) return atMost('promised', ofAnnotation(fn.type));
  const [result, ...others] = hasModifier(fn, ts.ModifierFlags.Async)
    ? []
    : returnedExpressions(fn);
  return others.length === 0
    ? result && atMost('promised', heldSignalOf(resolver, result, depth + 1))
    : undefined;
}

function ofDeclaration(
  resolver: Resolver,
  declaration: ts.Declaration,
  depth: number,
): HeldSignal | undefined {
  if (ts.isBindingElement(declaration)) {
    const member = declaration.dotDotDotToken
      ? undefined
      : resolver.types.memberBoundBy(declaration);
    return member && depth < MAX_DEPTH ? ofDeclaration(resolver, member, depth + 1) : undefined;
  }
  const annotation = annotationOf(declaration);
  const value = annotation ? undefined : initialValueOf(declaration);
  const held = annotation
    ? ofAnnotation(annotation)
    : value && heldSignalOf(resolver, value, depth + 1);
  return held && atMost(presenceOf(declaration), held);
}

function ofReference(
  resolver: Resolver,
  node: ts.Expression,
  depth: number,
): HeldSignal | undefined {
  const isAccess = isMemberAccess(node);
  const isResourceMember =
    isAccess &&
    RESOURCE_SIGNALS.test(accessedName(node) ?? '') &&
    isResource(resolver, node.expression);
  if (isResourceMember) return { presence: 'certain' };
  const declaration = resolver.declarationOf(node);
  const held = declaration && ofDeclaration(resolver, declaration, depth);
  if (held) {
    const owners = isAccess ? resolver.types.of(node.expression) : [];
    // In another part of a union, the member may be a plain value.
    if (new Set(owners.map(({ holder }) => holder)).size > 1) return undefined;
    return owners.some(({ isPartial }) => isPartial) ? atMost('optional', held) : held;
  }
  if (declaration && !ts.isBindingElement(declaration)) return undefined;
  const ofStore = declaredSignalOf(resolver, node);
  return ofStore && { presence: 'certain', isDeep: true };
}

/** Stricter than `signalOf`: no type on the way may allow another value. */
export function heldSignalOf(
  resolver: Resolver,
  expression: ts.Expression,
  depth = 0,
): HeldSignal | undefined {
  if (depth > MAX_DEPTH) return undefined;
  if (ts.isAssertionExpression(expression)) return ofAnnotation(expression.type);
  const node = unwrap(expression);
  let held: HeldSignal | undefined;
  if (ts.isCallExpression(node)) held = ofCall(resolver, node, depth);
  else if (ts.isIdentifier(node) || isMemberAccess(node)) held = ofReference(resolver, node, depth);
  return ts.isOptionalChain(node) ? atMost('promised', held) : held;
}
