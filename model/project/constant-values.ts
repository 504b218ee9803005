import ts from 'typescript';
import { accessedName, hasModifier, isMemberAccess, propertyValue, unwrap } from '../syntax/nodes';
import { isReassigned } from '../syntax/scope';
import type { Resolver } from './resolver';

const MAX_DEPTH = 12;

function fixedValueOf(declaration: ts.Declaration | undefined): ts.Expression | undefined {
  if (!declaration) return undefined;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  const isFixed =
    ts.isEnumMember(declaration) ||
    (ts.isVariableDeclaration(declaration) && !isReassigned(declaration)) ||
    (ts.isPropertyDeclaration(declaration) && hasModifier(declaration, ts.ModifierFlags.Readonly));
  return isFixed ? declaration.initializer : undefined;
}

/** The expression behind constants, enum members and the properties of constant objects. */
export function followConstants(
  resolver: Resolver,
  expression: ts.Expression,
  depth = 0,
): ts.Expression {
  const node = unwrap(expression);
  if (depth > MAX_DEPTH) return node;
  let next: ts.Expression | undefined;
  const name = isMemberAccess(node) ? accessedName(node) : undefined;
  if (isMemberAccess(node) && name !== undefined) {
    const owner = followConstants(resolver, node.expression, depth + 1);
    const declaration = resolver.declarationOf(owner);
    if (ts.isObjectLiteralExpression(owner)) {
      next = owner.properties.some(ts.isSpreadAssignment) ? undefined : propertyValue(owner, name);
    } else if (declaration && ts.isEnumDeclaration(declaration)) {
      next = declaration.members.find((member) => member.name.getText() === name)?.initializer;
    }
  }
  next ??= fixedValueOf(resolver.declarationOf(node));
  return next ? followConstants(resolver, next, depth + 1) : node;
}

/** The text of a string that is put together from constants alone. */
export function constantText(
  resolver: Resolver,
  expression: ts.Expression,
  depth = 0,
): string | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const node = followConstants(resolver, expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  const textOf = (part: ts.Expression): string | undefined =>
    constantText(resolver, part, depth + 1);
  let parts: (string | undefined)[] = [undefined];
  if (ts.isTemplateExpression(node)) {
    parts = [
      node.head.text,
      ...node.templateSpans.flatMap((span) => [textOf(span.expression), span.literal.text]),
    ];
  } else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) {
    parts = [textOf(node.left), textOf(node.right)];
  }
  return parts.includes(undefined) ? undefined : parts.join('');
}
