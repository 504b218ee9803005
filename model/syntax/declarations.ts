import ts from 'typescript';
import { ITERATING_METHODS } from './arrays';
import { assignmentsToMember } from './members';
import {
  type MethodCall,
  callReceiving,
  declaredName,
  isFunction,
  methodCall,
  returnedExpressions,
  unwrap,
} from './nodes';

export function annotationOf(declaration: ts.Node): ts.TypeNode | undefined {
  const holdsValue =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertySignature(declaration) ||
    ts.isParameter(declaration) ||
    ts.isGetAccessor(declaration);
  return holdsValue ? declaration.type : undefined;
}

/** The values that a field gets: its initialiser, then each `this.field = …`. */
export function valuesOfField(field: ts.PropertyDeclaration): ts.Expression[] {
  const assigned = assignmentsToMember(field.parent, declaredName(field) ?? '').map(
    ({ right }) => right,
  );
  return [...(field.initializer ? [field.initializer] : []), ...assigned].map(unwrap);
}

/** The value that a declaration starts with. */
export function initialValueOf(declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isVariableDeclaration(declaration) || ts.isPropertyAssignment(declaration)) {
    return declaration.initializer;
  }
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  let values: ts.Expression[] = [];
  if (ts.isPropertyDeclaration(declaration)) {
    values = declaration.initializer ? [declaration.initializer] : valuesOfField(declaration);
  } else if (ts.isGetAccessor(declaration) && isFunction(declaration)) {
    values = returnedExpressions(declaration);
  }
  return values.length === 1 ? values[0] : undefined;
}

/** `T` for `T | null | undefined`. */
export function withoutNullish(type: ts.TypeNode): ts.TypeNode {
  if (ts.isParenthesizedTypeNode(type)) return withoutNullish(type.type);
  if (!ts.isUnionTypeNode(type)) return type;
  const [only, ...others] = type.types.filter(
    (member) =>
      member.kind !== ts.SyntaxKind.UndefinedKeyword &&
      !(ts.isLiteralTypeNode(member) && member.literal.kind === ts.SyntaxKind.NullKeyword),
  );
  return only && others.length === 0 ? withoutNullish(only) : type;
}

/** The member that an element of `{ … }` takes. */
export function keyOf({ propertyName, name }: ts.BindingElement): string {
  const key = propertyName ?? name;
  return ts.isIdentifier(key) || ts.isStringLiteralLike(key) ? key.text : '';
}

/** The method that gives a callback this first parameter. */
function methodPassing(parameter: ts.Node): MethodCall | undefined {
  if (!ts.isParameter(parameter) || parameter.parent.parameters[0] !== parameter) return undefined;
  const call = callReceiving(parameter.parent);
  return call && methodCall(call);
}

/** The collection whose elements a loop variable or a callback's parameter takes in turn. */
export function collectionWalkedBy(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isVariableDeclaration(declaration)) {
    const loop = declaration.parent.parent;
    return ts.isForOfStatement(loop) ? loop.expression : undefined;
  }
  const method = methodPassing(declaration);
  return method && ITERATING_METHODS.has(method.name) ? method.receiver : undefined;
}

/** The promise whose value a `then` callback's parameter gets. */
export function promiseResolving(parameter: ts.Node): ts.Expression | undefined {
  const method = methodPassing(parameter);
  return method?.name === 'then' ? method.receiver : undefined;
}

export function isPrimitiveType({ kind }: ts.TypeNode): boolean {
  return (
    kind === ts.SyntaxKind.StringKeyword ||
    kind === ts.SyntaxKind.NumberKeyword ||
    kind === ts.SyntaxKind.BooleanKeyword
  );
}
