import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { makesObservable } from '../streams/subjects';
import { withoutNullish } from '../syntax/declarations';
import { asCallTo, importOf, isImported } from '../syntax/imports';
import { memoize } from '../syntax/memoize';
import {
  type FunctionNode,
  accessedName,
  isMemberAccess,
  methodCall,
  unwrap,
} from '../syntax/nodes';
import { makesResource } from './resource-callbacks';
import { type StoreMember, isComputedMember, storeMemberAt } from './signal-stores';

export type SignalKind = 'state' | 'derived' | 'input' | 'model' | 'query' | 'unknown';

export interface SignalInfo {
  readonly kind: SignalKind;
  /** Whether `set` and `update` can be called through the expression that was asked about. */
  readonly writable: boolean;
  /** The call that made the signal, when it is in sight. */
  readonly creation?: ts.CallExpression;
  /** The type of its value, when the code spells it out. */
  readonly valueType?: ts.TypeNode;
  /** The part of an NgRx store's state that it holds. */
  readonly slice?: StoreMember;
}

const FACTORIES = new Map<string, SignalKind>([
  ['@angular/core signal', 'state'],
  ['@angular/core linkedSignal', 'state'],
  ['@angular/core computed', 'derived'],
  ['@angular/core/rxjs-interop toSignal', 'derived'],
  ['@ngrx/signals deepComputed', 'derived'],
  ['@angular/core input', 'input'],
  ['@angular/core model', 'model'],
  ['@angular/core viewChild', 'query'],
  ['@angular/core viewChildren', 'query'],
  ['@angular/core contentChild', 'query'],
  ['@angular/core contentChildren', 'query'],
]);

const WRITABLE_TYPES = ['WritableSignal', 'ModelSignal'];
const SIGNAL_TYPES = [...WRITABLE_TYPES, 'Signal', 'InputSignal', 'InputSignalWithTransform'];

const READ = String.raw`\(\)(?<=[\w$](?:!|\?\.)?\(\))(?<!\bnew [\w.]+\(\))`;
const VALUE_IN_USE = new RegExp(
  [
    // A member or an element of it, other than a stream's or a promise's.
    String.raw`${READ}[!)\]]*\s*(?:\??\.(?!pipe\b|subscribe\b|then\b)|\[|\?\?|\|\||as\b)`,
    String.raw`\b(?:const|let|var)\s(?:[^=;]{1,200}=)?[^=;]{0,200}?${READ}(?!\s*\.)`,
    String.raw`\b(?:assign|moveItemInArray)\([^,]*${READ}`,
    String.raw`\.update\(|patchState`,
  ].join('|'),
);

/** By its text, whether the file may reach into a signal's value, or keep it in a variable. */
export const mayUseSignalValue = memoize(({ text }: ts.SourceFile): boolean =>
  VALUE_IN_USE.test(text),
);

/** A resource's `value`, or a member of a signal store. */
function fromOwner(
  resolver: Resolver,
  value: ts.Expression,
  depth: number,
): SignalInfo | undefined {
  if (isMemberAccess(value) && accessedName(value) === 'value') {
    const owner = resolver.originOf(value.expression).value;
    if (ts.isCallExpression(owner) && makesResource(owner))
      return { kind: 'state', writable: true, valueType: owner.typeArguments?.[0] };
  }
  const member = depth < 2 ? storeMemberAt(resolver, value) : undefined;
  if (!member) return undefined;
  if (member.isState) return { kind: 'state', writable: false, slice: member };
  const made =
    member.value && ts.isExpression(member.value)
      ? fromSyntax(resolver, member.value, depth + 1)
      : undefined;
  return isComputedMember(member) ? { kind: 'derived', ...made, writable: false } : made;
}

function fromCreation(
  resolver: Resolver,
  value: ts.CallExpression,
  depth: number,
): SignalInfo | undefined {
  const method = methodCall(value);
  if (method?.name === 'asReadonly' && depth < 2) {
    const source = fromSyntax(resolver, method.receiver, depth + 1);
    return source && { ...source, writable: false };
  }
  const factory = importOf(method?.name === 'required' ? method.receiver : value.expression);
  const kind = factory && FACTORIES.get(`${factory.module} ${factory.name}`);
  if (!kind) return undefined;
  const writable = kind === 'state' || kind === 'model';
  return { kind, writable, creation: value, valueType: value.typeArguments?.at(-1) };
}

/** The signal that a type annotation names. */
export function signalOfAnnotation(annotation: ts.TypeNode): SignalInfo | undefined {
  const type = withoutNullish(annotation);
  if (!ts.isTypeReferenceNode(type)) return undefined;
  const imported = importOf(type.typeName);
  if (imported?.module !== '@angular/core' || !SIGNAL_TYPES.includes(imported.name)) {
    return undefined;
  }
  const writable = WRITABLE_TYPES.includes(imported.name);
  return { kind: 'unknown', writable, valueType: type.typeArguments?.[0] };
}

function fromSyntax(
  resolver: Resolver,
  expression: ts.Expression,
  depth = 0,
): SignalInfo | undefined {
  const { value, annotation } = resolver.originOf(expression);
  const created = ts.isCallExpression(value)
    ? fromCreation(resolver, value, depth)
    : fromOwner(resolver, value, depth);
  const annotated = annotation && signalOfAnnotation(annotation);
  if (!created || !annotated) return created ?? annotated;
  return { ...created, writable: annotated.writable, valueType: annotated.valueType };
}

function fromType(resolver: Resolver, expression: ts.Expression): SignalInfo | undefined {
  const { value, annotation } = resolver.originOf(expression);
  if (!annotation && (makesObservable(value) || ts.isNewExpression(value))) return undefined;
  const type = resolver.typeOf(expression);
  // Every signal type carries Angular's `SIGNAL` symbol, whichever library made it.
  const isSignal = type?.getProperties().some(({ name }) => name.startsWith('__@SIGNAL@'));
  return isSignal ? { kind: 'unknown', writable: !!type?.getProperty('set') } : undefined;
}

export function signalOf(resolver: Resolver, expression: ts.Expression): SignalInfo | undefined {
  return fromSyntax(resolver, expression) ?? fromType(resolver, expression);
}

/** Also what a return type, a token or a type argument calls a signal. */
function signalCalledOn(resolver: Resolver, expression: ts.Expression): SignalInfo | undefined {
  const declared = fromSyntax(resolver, expression);
  if (declared) return declared;
  const isNamed = (...names: string[]): boolean =>
    resolver.types
      .of(expression)
      .some(({ name }) => name && isImported(name, '@angular/core', ...names));
  return isNamed(...SIGNAL_TYPES)
    ? { kind: 'unknown', writable: isNamed(...WRITABLE_TYPES) }
    : fromType(resolver, expression);
}

/** The signal that `node` reads, as `this.items()` does. */
export function signalReadBy(resolver: Resolver, node: ts.Node): SignalInfo | undefined {
  return ts.isCallExpression(node) && node.arguments.length === 0
    ? signalCalledOn(resolver, unwrap(node.expression))
    : undefined;
}

/** The function of the `computed` that `node` reads, and so runs. */
export function computationReadBy(resolver: Resolver, node: ts.Node): FunctionNode | undefined {
  const creation = declaredSignalReadBy(resolver, node)?.creation;
  const [argument] =
    asCallTo(creation, '@angular/core', 'computed', 'linkedSignal')?.arguments ?? [];
  return argument && resolver.functionOf(argument);
}

/** As `signalOf`, by the code alone. */
export function declaredSignalOf(
  resolver: Resolver,
  expression: ts.Expression,
): SignalInfo | undefined {
  return fromSyntax(resolver, expression);
}

/** As `signalReadBy`, for callers that need its `kind`. A type does not tell that, so none is asked for. */
export function declaredSignalReadBy(resolver: Resolver, node: ts.Node): SignalInfo | undefined {
  return ts.isCallExpression(node) && node.arguments.length === 0
    ? fromSyntax(resolver, unwrap(node.expression))
    : undefined;
}

/** The signal that `node` writes with `set` or `update`. */
export function signalWrittenBy(resolver: Resolver, node: ts.Node): SignalInfo | undefined {
  const method = methodCall(node);
  if (method?.name !== 'set' && method?.name !== 'update') return undefined;
  const signal = signalCalledOn(resolver, method.receiver);
  return signal?.writable ? signal : undefined;
}
