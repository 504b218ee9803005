import ts from 'typescript';
import { angularClassOf } from '../components/classes';
import type { Resolver } from '../project/resolver';
import type { SignalInfo } from '../signals/signals';
import { withoutNullish } from '../syntax/declarations';
import { importOf, isImported } from '../syntax/imports';
import { declaredName, propertyValue, unwrap } from '../syntax/nodes';
import { findDeclaration } from '../syntax/scope';

/**
 * What sort of object a value is. A `handle` is a DOM node, a component or a library's object:
 * code is meant to change those in place.
 */
export type ShapeKind = 'array' | 'collection' | 'date' | 'record' | 'handle' | 'unknown';

export interface Shape {
  readonly kind: ShapeKind;
  /** The class that the value is an instance of, when it is in this file. */
  readonly declaration?: ts.ClassLikeDeclaration;
  /** The shape of a member, or of an element when `name` is `undefined`. */
  readonly child: (name: string | undefined) => Shape;
}

const BUILT_IN_KINDS = new Map<string, ShapeKind>([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Map', 'collection'],
  ['Set', 'collection'],
  ['WeakMap', 'collection'],
  ['WeakSet', 'collection'],
  ['Date', 'date'],
]);
const TRANSPARENT_TYPES = ['Partial', 'Required', 'Readonly', 'Pick', 'Omit', 'NonNullable'];
const DOM_MEMBERS = ['nativeElement', 'classList', 'dataset', 'style'];

const HANDLE: Shape = { kind: 'handle', child: () => HANDLE };
export const UNKNOWN_SHAPE = opaque('unknown');
/** A type from another file of the app, which is taken to be plain data. */
export const IMPORTED_SHAPE = opaque('record');

/** A shape whose members are out of sight, and taken to be like itself. */
function opaque(kind: ShapeKind): Shape {
  const shape: Shape = {
    kind,
    child: (name) => (DOM_MEMBERS.includes(name ?? '') ? HANDLE : shape),
  };
  return shape;
}

function shapeOfMembers(members: readonly (ts.TypeElement | ts.ClassElement)[]): Shape {
  return {
    kind: 'record',
    child: (name) => {
      const member = members.find((candidate) =>
        name === undefined
          ? ts.isIndexSignatureDeclaration(candidate)
          : declaredName(candidate) === name,
      );
      return shapeOfAnnotation((member as { type?: ts.TypeNode } | undefined)?.type);
    },
  };
}

function shapeOfName(name: ts.Node, typeArguments: readonly ts.TypeNode[], depth: number): Shape {
  const imported = importOf(name);
  // A bare specifier may be a path alias or a package: only the checker can tell.
  if (imported) return imported.module.startsWith('.') ? IMPORTED_SHAPE : UNKNOWN_SHAPE;
  if (!ts.isIdentifier(name)) return UNKNOWN_SHAPE;
  const declaration = findDeclaration(name);
  if (!declaration) {
    if (TRANSPARENT_TYPES.includes(name.text))
      return shapeOfAnnotation(typeArguments[0], depth + 1);
    const kind = name.text === 'Record' ? 'record' : BUILT_IN_KINDS.get(name.text);
    return kind ? { kind, child: () => shapeOfAnnotation(typeArguments.at(-1)) } : HANDLE;
  }
  if (ts.isTypeAliasDeclaration(declaration)) return shapeOfAnnotation(declaration.type, depth + 1);
  if (ts.isClassLike(declaration) && angularClassOf(declaration)) return HANDLE;
  if (ts.isClassLike(declaration)) return { ...shapeOfMembers(declaration.members), declaration };
  return ts.isInterfaceDeclaration(declaration)
    ? shapeOfMembers(declaration.members)
    : UNKNOWN_SHAPE;
}

export function shapeOfAnnotation(annotation: ts.TypeNode | undefined, depth = 0): Shape {
  if (!annotation || depth > 8) return UNKNOWN_SHAPE;
  const type = withoutNullish(annotation);
  if (ts.isTypeOperatorNode(type)) return shapeOfAnnotation(type.type, depth + 1);
  if (ts.isArrayTypeNode(type))
    return { kind: 'array', child: () => shapeOfAnnotation(type.elementType) };
  if (ts.isTupleTypeNode(type)) return { kind: 'array', child: () => UNKNOWN_SHAPE };
  if (ts.isTypeLiteralNode(type)) return shapeOfMembers(type.members);
  return ts.isTypeReferenceNode(type)
    ? shapeOfName(type.typeName, type.typeArguments ?? [], depth)
    : UNKNOWN_SHAPE;
}

export function shapeOfValue(resolver: Resolver, expression: ts.Expression | undefined): Shape {
  if (!expression) return UNKNOWN_SHAPE;
  if (ts.isAssertionExpression(expression) && !ts.isConstTypeReference(expression.type)) {
    return shapeOfAnnotation(expression.type);
  }
  const { value, annotation } = resolver.originOf(unwrap(expression));
  if (annotation) return shapeOfAnnotation(annotation);
  if (ts.isArrayLiteralExpression(value)) {
    return { kind: 'array', child: () => shapeOfValue(resolver, value.elements[0]) };
  }
  if (ts.isObjectLiteralExpression(value)) {
    return {
      kind: 'record',
      child: (name) => shapeOfValue(resolver, propertyValue(value, name ?? '')),
    };
  }
  return ts.isNewExpression(value)
    ? shapeOfName(value.expression, value.typeArguments ?? [], 0)
    : UNKNOWN_SHAPE;
}

export function shapeOfSignal(resolver: Resolver, { valueType, creation }: SignalInfo): Shape {
  if (valueType) return shapeOfAnnotation(valueType);
  const takesValue =
    creation && isImported(creation.expression, '@angular/core', 'signal', 'input', 'model');
  return takesValue ? shapeOfValue(resolver, creation.arguments[0]) : UNKNOWN_SHAPE;
}

function kindOfType(resolver: Resolver, type: ts.Type): ShapeKind {
  if (type.isUnionOrIntersection()) {
    const kinds = type.types.map((member) => kindOfType(resolver, member));
    if (kinds.includes('handle')) return 'handle';
    return kinds.find((kind) => kind !== 'unknown') ?? 'unknown';
  }
  if (!(type.flags & ts.TypeFlags.Object)) return 'unknown';
  if (resolver.checker?.isArrayLikeType(type)) return 'array';
  const symbol = type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration) return 'unknown';
  if (ts.isClassLike(declaration) && angularClassOf(declaration)) return 'handle';
  if (!resolver.isUserCode(declaration) && BUILT_IN_KINDS.has(symbol.name)) {
    return BUILT_IN_KINDS.get(symbol.name) ?? 'unknown';
  }
  const hasLibraryMethod = type.getProperties().some(({ flags, valueDeclaration }) => {
    return (
      flags & ts.SymbolFlags.Method && valueDeclaration && !resolver.isUserCode(valueDeclaration)
    );
  });
  return hasLibraryMethod ? 'handle' : 'record';
}

/** The kind of the value at `node` by the checker, or else by the shape that syntax gave it. */
export function kindAt(resolver: Resolver, node: ts.Node, shape: Shape): ShapeKind {
  const type = resolver.typeOf(node);
  return type ? kindOfType(resolver, type) : shape.kind;
}
