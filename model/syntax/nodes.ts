import './compiler-api';
import ts from 'typescript';

export type FunctionNode = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };
export type MemberAccess = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export interface MethodCall {
  readonly receiver: ts.Expression;
  readonly name: string;
}

const WRAPPERS = new Set([
  ts.SyntaxKind.ParenthesizedExpression,
  ts.SyntaxKind.NonNullExpression,
  ts.SyntaxKind.AsExpression,
  ts.SyntaxKind.TypeAssertionExpression,
  ts.SyntaxKind.SatisfiesExpression,
]);

function isWrapper(node: ts.Node): node is ts.Expression & { readonly expression: ts.Expression } {
  return WRAPPERS.has(node.kind);
}

/** Looks inside parentheses, `!`, `as` and `satisfies`, which leave the value as it is. */
export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The opposite of `unwrap`: its `parent` is the node that uses the value. */
export function withWrappers(node: ts.Node): ts.Node {
  let outer = node;
  while (isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

export function isFunction(node: ts.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

export function isInlineFunction(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function isMemberAccess(node: ts.Node): node is MemberAccess {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isThis(expression: ts.Expression): boolean {
  return unwrap(expression).kind === ts.SyntaxKind.ThisKeyword;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
  );
}

/** The assignments whose target is one of the uses. */
export function assignmentsAmong(uses: readonly ts.Expression[]): ts.BinaryExpression[] {
  return uses.flatMap((use) =>
    isAssignment(use.parent) && use.parent.left === use ? [use.parent] : [],
  );
}

/** What `x = …`, `x += …`, `x++` or `delete x` writes to. */
export function writtenTarget(node: ts.Node): ts.Expression | undefined {
  if (isAssignment(node)) return unwrap(node.left);
  if (ts.isDeleteExpression(node)) return unwrap(node.expression);
  const isStep =
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    (node.operator === ts.SyntaxKind.PlusPlusToken ||
      node.operator === ts.SyntaxKind.MinusMinusToken);
  return isStep ? unwrap(node.operand) : undefined;
}

export function isWrittenTo(reference: ts.Expression): boolean {
  return writtenTarget(withWrappers(reference).parent) === reference;
}

/** The name in `a.name`, `a.#name` or `a['name']`. */
export function accessedName(access: MemberAccess): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  const key = access.argumentExpression;
  return ts.isStringLiteralLike(key) ? key.text : undefined;
}

export function declaredName(declaration: ts.Declaration): string | undefined {
  const { name } = declaration as ts.NamedDeclaration;
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

export function methodCall(node: ts.Node): MethodCall | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = unwrap(node.expression);
  if (!isMemberAccess(callee)) return undefined;
  const name = accessedName(callee);
  return name === undefined ? undefined : { receiver: unwrap(callee.expression), name };
}

/** The access that reads a member of `expression`, as `expression.next` does. */
export function accessOn(expression: ts.Node): MemberAccess | undefined {
  const outer = withWrappers(expression);
  return isMemberAccess(outer.parent) && outer.parent.expression === outer
    ? outer.parent
    : undefined;
}

/** The call that invokes `callee`. */
export function callOf(callee: ts.Node): ts.CallExpression | undefined {
  const outer = withWrappers(callee);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer
    ? outer.parent
    : undefined;
}

/** The call that receives `argument`. */
export function callReceiving(argument: ts.Node): ts.CallExpression | undefined {
  const outer = withWrappers(argument);
  return ts.isCallExpression(outer.parent) && outer.parent.expression !== outer
    ? outer.parent
    : undefined;
}

export function findProperty(
  object: ts.ObjectLiteralExpression,
  name: string,
): ts.ObjectLiteralElementLike | undefined {
  return object.properties.findLast((property) => declaredName(property) === name);
}

/** The value of `{ name: value }` or `{ name }`, when `object` is an object literal. */
export function propertyValue(
  object: ts.Expression | undefined,
  name: string,
): ts.Expression | undefined {
  const literal = object && unwrap(object);
  if (!literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  const property = findProperty(literal, name);
  if (property && ts.isPropertyAssignment(property)) return unwrap(property.initializer);
  return property && ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

/** Visits `root` and all below it in source order; returning `false` skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  const step = (node: ts.Node): void => {
    if (visit(node) !== false) ts.forEachChild(node, step);
  };
  step(root);
}

export function callsWithin(roots: readonly ts.Node[]): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  for (const root of roots) {
    walk(root, (node) => {
      if (ts.isCallExpression(node)) calls.push(node);
    });
  }
  return calls;
}

export function returnedExpressions({ body }: FunctionNode): ts.Expression[] {
  if (!ts.isBlock(body)) return [unwrap(body)];
  const returned: ts.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(unwrap(node.expression));
    return !ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node);
  });
  return returned;
}

export function hasModifier(declaration: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(declaration) & flags) !== 0;
}

/** The variable or field that holds a function, or else the function itself. */
export function holderOf(fn: FunctionNode): ts.Declaration {
  const { parent } = withWrappers(fn);
  return ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) ? parent : fn;
}

export function baseClassExpression(node: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
    ?.expression;
}
