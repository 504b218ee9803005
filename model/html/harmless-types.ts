import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { signalReadBy } from '../signals/signals';
import { annotationOf, collectionWalkedBy, withoutNullish } from '../syntax/declarations';
import { accessedName, isMemberAccess, methodCall } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';

const MAX_DEPTH = 8;
const HARMLESS_TYPES =
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.EnumLike |
  ts.TypeFlags.StringLiteral;
const HARMLESS_KEYWORDS = [
  ts.SyntaxKind.NumberKeyword,
  ts.SyntaxKind.BigIntKeyword,
  ts.SyntaxKind.BooleanKeyword,
];
const HARMLESS_LITERALS = [
  ts.SyntaxKind.NumericLiteral,
  ts.SyntaxKind.TrueKeyword,
  ts.SyntaxKind.FalseKeyword,
];
const ARITHMETIC = [
  ts.SyntaxKind.MinusToken,
  ts.SyntaxKind.AsteriskToken,
  ts.SyntaxKind.AsteriskAsteriskToken,
  ts.SyntaxKind.SlashToken,
  ts.SyntaxKind.PercentToken,
];

function isHarmlessAnnotation(resolver: Resolver, annotation: ts.TypeNode, depth = 0): boolean {
  const type = withoutNullish(annotation);
  const isHarmless = (part: ts.TypeNode): boolean =>
    depth < MAX_DEPTH && isHarmlessAnnotation(resolver, part, depth + 1);
  if (ts.isUnionTypeNode(type)) return type.types.every(isHarmless);
  if (ts.isArrayTypeNode(type)) return isHarmless(type.elementType);
  if (!ts.isTypeReferenceNode(type))
    return ts.isLiteralTypeNode(type) || HARMLESS_KEYWORDS.includes(type.kind);
  if (/^(Safe|Trusted)[A-Z]|^Date$/.test(type.typeName.getText())) return true;
  const declaration = resolver.declarationOf(type.typeName);
  if (!declaration) return false;
  return ts.isTypeAliasDeclaration(declaration)
    ? isHarmless(declaration.type)
    : ts.isEnumDeclaration(declaration);
}

/** What gives the value its type: an annotation, or else the first value of what holds it. */
function typeGiverOf(resolver: Resolver, expression: ts.Expression): ts.Node | undefined {
  const { value, annotation, declaration } = resolver.originOf(expression);
  if (annotation) return annotation;
  if (ts.isCallExpression(value)) {
    const signal = signalReadBy(resolver, value);
    if (signal) return signal.valueType ?? signal.creation?.arguments[0];
    const callee =
      resolver.functionOf(value.expression) ?? resolver.declarationOf(value.expression);
    return (callee && ts.isFunctionLike(callee) ? callee.type : undefined) ?? value;
  }
  if (!declaration) return value;
  if (ts.isEnumMember(declaration)) return declaration;
  if (ts.isBindingElement(declaration)) {
    const member = resolver.types.memberBoundBy(declaration);
    return member && annotationOf(member);
  }
  const collection = collectionWalkedBy(declaration);
  if (collection) return resolver.originOf(collection).annotation;
  return ts.isParameter(declaration) ? declaration.initializer : value;
}

function isHarmlessValue(node: ts.Node): boolean {
  if (ts.isBinaryExpression(node)) return ARITHMETIC.includes(node.operatorToken.kind);
  const method = methodCall(node);
  return method
    ? isGlobal(method.receiver, 'Math')
    : HARMLESS_LITERALS.includes(node.kind) || ts.isEnumMember(node);
}

/** Whether the value's type leaves no room for markup, as a number's or an enum's does. */
export function hasHarmlessType(resolver: Resolver, value: ts.Expression): boolean {
  const giver = typeGiverOf(resolver, value);
  const isSpelled = !!giver && ts.isTypeNode(giver);
  if (isSpelled ? isHarmlessAnnotation(resolver, giver) : giver && isHarmlessValue(giver))
    return true;
  if (!isSpelled && isMemberAccess(value) && accessedName(value) === 'length') return true;
  const type = resolver.typeOf(value);
  return !!type && (type.isUnion() ? type.types : [type]).every((t) => t.flags & HARMLESS_TYPES);
}
