import ts from 'typescript';
import { angularClassOf } from '../components/classes';
import type { Resolver } from '../project/resolver';
import { type Given, NOTHING_GIVEN, type SpelledType, membersIn } from '../project/spelled-type';
import type { StoreObject } from '../signals/signal-stores';
import type { SignalInfo } from '../signals/signals';
import { annotationOf, initialValueOf, withoutNullish } from '../syntax/declarations';
import { importOf, isExport, isImported } from '../syntax/imports';
import { isInlineFunction, propertyValue, returnedExpressions, unwrap } from '../syntax/nodes';
import { findDeclaration } from '../syntax/scope';

/**
 * What sort of object a value is. A `handle` is a DOM node, a component or a library's object:
 * code is meant to change those in place.
 */
export type ShapeKind = 'array' | 'collection' | 'date' | 'record' | 'handle' | 'unknown';

export interface Shape {
  readonly kind: ShapeKind;
  /** The classes that the value may be an instance of. */
  readonly classes?: readonly ts.ClassLikeDeclaration[];
  /** The shape of a member, or of an element when `name` is `undefined`. */
  readonly child: (name: string | undefined) => Shape;
}

export const BUILT_IN_KINDS: ReadonlyMap<string, ShapeKind> = new Map([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Map', 'collection'],
  ['Set', 'collection'],
  ['WeakMap', 'collection'],
  ['WeakSet', 'collection'],
  ['Date', 'date'],
  ['Record', 'record'],
]);
const SERVICE_NAME = /[a-z](Service|Facade|Controller|Manager)$/;
const DOM_MEMBERS = ['nativeElement', 'classList', 'dataset', 'style'];

const HANDLE: Shape = { kind: 'handle', child: () => HANDLE };
const UNKNOWN: Shape = {
  kind: 'unknown',
  child: (name) => (DOM_MEMBERS.includes(name ?? '') ? HANDLE : UNKNOWN),
};

/** What is declared as `any` is most often data from a server. */
export const UNTYPED_DATA: Shape = { ...UNKNOWN, kind: 'record' };

/** The kind of a value that may have any of these. */
export function commonKind(kinds: readonly ShapeKind[]): ShapeKind {
  if (kinds.includes('handle')) return 'handle';
  return kinds.find((kind) => kind !== 'unknown') ?? 'unknown';
}

export function anyOf(shapes: readonly Shape[]): Shape {
  if (shapes.length < 2) return shapes[0] ?? UNKNOWN;
  return {
    kind: commonKind(shapes.map(({ kind }) => kind)),
    classes: shapes.flatMap(({ classes }) => classes ?? []),
    child: (name) => anyOf(shapes.map((shape) => shape.child(name))),
  };
}

/** A type whose declaration the model does not read: a built-in, Angular's, or one out of sight. */
function shapeOfName(resolver: Resolver, { name, typeArguments }: SpelledType): Shape {
  if (!name) return UNKNOWN;
  const child = (): Shape => shapeOfTypes(resolver, typeArguments.at(-1)?.() ?? []);
  if (ts.isArrayTypeNode(name)) return { kind: 'array', child };
  if (isExport(importOf(name), '@angular/router', 'Params', 'Data'))
    return { kind: 'record', child };
  if (resolver.isFromPackage(name)) return HANDLE;
  if (!ts.isIdentifier(name) || findDeclaration(name)) return UNKNOWN;
  const kind = BUILT_IN_KINDS.get(name.text);
  return kind ? { kind, child } : HANDLE;
}

/** A library's object, or a service that is known by its interface or its base class. */
function isSteered(resolver: Resolver, holder: ts.Node): boolean {
  const isService =
    (ts.isInterfaceDeclaration(holder) || ts.isClassLike(holder)) &&
    SERVICE_NAME.test(holder.name?.text ?? '');
  return (
    (isService || !resolver.isUserCode(holder)) &&
    membersIn(holder).some((one) => ts.isMethodDeclaration(one) || ts.isMethodSignature(one))
  );
}

function shapeOfMember(resolver: Resolver, type: SpelledType, name: string | undefined): Shape {
  const { annotations } = resolver.types;
  const member = name === undefined ? undefined : annotations.memberOf([type], name);
  if (member) return shapeOfDeclaration(resolver, member.declaration, member.given);
  for (const { holder, given } of annotations.withBases([type])) {
    const index = membersIn(holder).find(ts.isIndexSignatureDeclaration);
    if (index) return shapeOfAnnotation(resolver, index.type, given);
  }
  return UNKNOWN;
}

function shapeOfType(resolver: Resolver, type: SpelledType): Shape {
  const { holder } = type;
  if (!holder) return shapeOfName(resolver, type);
  if (ts.isFunctionLike(holder)) return UNKNOWN;
  if (ts.isClassLike(holder) && angularClassOf(holder)) return HANDLE;
  for (const base of resolver.types.annotations.withBases([type])) {
    if (base.holder && isSteered(resolver, base.holder)) return HANDLE;
    const inherited = base.holder ? undefined : shapeOfName(resolver, base);
    if (inherited && inherited.kind !== 'record') return inherited;
  }
  return {
    kind: 'record',
    classes: ts.isClassLike(holder) ? [holder] : [],
    child: (name) => shapeOfMember(resolver, type, name),
  };
}

export function shapeOfTypes(resolver: Resolver, types: readonly SpelledType[]): Shape {
  return anyOf(types.map((type) => shapeOfType(resolver, type)));
}

function shapeOfAnnotation(resolver: Resolver, annotation: ts.TypeNode, given: Given): Shape {
  const type = withoutNullish(annotation);
  if (ts.isTupleTypeNode(type)) return { kind: 'array', child: () => UNKNOWN };
  if (ts.isMappedTypeNode(type)) return { kind: 'record', child: () => UNKNOWN };
  return shapeOfTypes(resolver, resolver.types.annotations.of(type, given));
}

function shapeOfValue(resolver: Resolver, expression: ts.Expression | undefined): Shape {
  if (!expression) return UNKNOWN;
  if (ts.isAssertionExpression(expression) && !ts.isConstTypeReference(expression.type))
    return shapeOfAnnotation(resolver, expression.type, NOTHING_GIVEN);
  const { value, annotation } = resolver.originOf(unwrap(expression));
  if (annotation) return shapeOfAnnotation(resolver, annotation, NOTHING_GIVEN);
  if (ts.isArrayLiteralExpression(value))
    return { kind: 'array', child: () => shapeOfValue(resolver, value.elements[0]) };
  if (!ts.isObjectLiteralExpression(value)) return shapeOfTypes(resolver, resolver.types.of(value));
  return {
    kind: 'record',
    child: (name) => shapeOfValue(resolver, propertyValue(value, name ?? '')),
  };
}

export function shapeOfDeclaration(
  resolver: Resolver,
  declaration: ts.Declaration,
  given = NOTHING_GIVEN,
): Shape {
  const annotation = annotationOf(declaration);
  return annotation
    ? shapeOfAnnotation(resolver, annotation, given)
    : shapeOfValue(resolver, initialValueOf(declaration));
}

export function shapeOfState(resolver: Resolver, { object, objectType }: StoreObject): Shape {
  return objectType
    ? shapeOfAnnotation(resolver, objectType, NOTHING_GIVEN)
    : shapeOfValue(resolver, object);
}

export function shapeOfSignal(
  resolver: Resolver,
  { valueType, creation, slice }: SignalInfo,
): Shape {
  if (slice) return shapeOfState(resolver, slice).child(slice.name);
  if (valueType) return shapeOfAnnotation(resolver, valueType, NOTHING_GIVEN);
  const first = creation?.arguments[0];
  if (!first) return UNKNOWN;
  if (isImported(creation.expression, '@angular/core', 'signal', 'input', 'model'))
    return shapeOfValue(resolver, first);
  const results = isInlineFunction(first) ? returnedExpressions(first) : [];
  return anyOf(results.map((result) => shapeOfValue(resolver, result)));
}
