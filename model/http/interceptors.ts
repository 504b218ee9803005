import ts from 'typescript';
import { initialValueOf } from '../syntax/declarations';
import { asCallTo, isImported } from '../syntax/imports';
import { membersOf } from '../syntax/members';
import { memoize } from '../syntax/memoize';
import {
  type FunctionNode,
  callOf,
  callReceiving,
  isFunction,
  isInlineFunction,
  returnedExpressions,
  unwrap,
  walk,
} from '../syntax/nodes';
import { findDeclaration, referencesTo } from '../syntax/scope';

export const HTTP = '@angular/common/http';

/** A file that imports none of these has no interceptor. */
export const INTERCEPTOR_EXPORTS = [
  'HttpInterceptor',
  'HttpHandler',
  'HttpInterceptorFn',
  'HttpHandlerFn',
  'withInterceptors',
];

export function isHttpType(type: ts.TypeNode | undefined, name: string): boolean {
  return !!type && ts.isTypeReferenceNode(type) && isImported(type.typeName, HTTP, name);
}

function functionIn(declaration: ts.Declaration | undefined): FunctionNode | undefined {
  if (!declaration || isFunction(declaration)) return declaration;
  const initial = initialValueOf(declaration);
  const value = initial && unwrap(initial);
  return value && isInlineFunction(value) ? value : undefined;
}

/** The `intercept` method of a class interceptor, which need not say `implements`. */
export function interceptMethodOf(owner: ts.ClassLikeDeclaration): FunctionNode | undefined {
  const method = functionIn(membersOf(owner).get('intercept'));
  const isInterceptor =
    isHttpType(method?.parameters[1]?.type, 'HttpHandler') ||
    owner.heritageClauses?.some(({ types }) =>
      types.some(({ expression }) => isImported(expression, HTTP, 'HttpInterceptor')),
    );
  return isInterceptor ? method : undefined;
}

/** The expressions that `node` declares to be functional interceptors. */
function declaredInterceptors(node: ts.Node): readonly ts.Expression[] {
  if (ts.isVariableDeclaration(node) && isHttpType(node.type, 'HttpInterceptorFn')) {
    return node.initializer ? [node.initializer] : [];
  }
  if (ts.isSatisfiesExpression(node) || ts.isAssertionExpression(node)) {
    return isHttpType(node.type, 'HttpInterceptorFn') ? [node.expression] : [];
  }
  if (isFunction(node) && isHttpType(node.type, 'HttpInterceptorFn')) {
    return returnedExpressions(node);
  }
  return ts.isArrayLiteralExpression(node) &&
    asCallTo(callReceiving(node), HTTP, 'withInterceptors')
    ? node.elements
    : [];
}

/** An interceptor's helper takes `(req, next)` too, but the file calls it. */
function hasInterceptorSignature(fn: FunctionNode): boolean {
  if (fn.parameters.length !== 2 || !isHttpType(fn.parameters[1]?.type, 'HttpHandlerFn')) {
    return false;
  }
  const declaration = ts.isVariableDeclaration(fn.parent) ? fn.parent : fn;
  return !ts.isMethodDeclaration(fn) && !referencesTo(declaration).some(callOf);
}

/** The file's functional interceptors and `intercept` methods. */
export const interceptorsIn = memoize((file: ts.SourceFile): ReadonlySet<FunctionNode> => {
  const found: (FunctionNode | undefined)[] = [];
  walk(file, (node) => {
    if (ts.isClassLike(node)) found.push(interceptMethodOf(node));
    if (isFunction(node) && hasInterceptorSignature(node)) found.push(node);
    for (const value of declaredInterceptors(node).map(unwrap)) {
      if (isInlineFunction(value)) found.push(value);
      else if (ts.isIdentifier(value)) found.push(functionIn(findDeclaration(value)));
    }
  });
  return new Set(found.filter((fn) => fn !== undefined));
});
