import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { initialValueOf } from '../syntax/declarations';
import { asCallTo } from '../syntax/imports';
import {
  findProperty,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  walk,
  writtenTarget,
} from '../syntax/nodes';
import { findDeclaration, isGlobal, isReference } from '../syntax/scope';
import { signalReadBy } from './signals';

const PURE_GLOBALS = [
  'Array',
  'Boolean',
  'Infinity',
  'JSON',
  'Map',
  'Math',
  'NaN',
  'Number',
  'Object',
  'Set',
  'String',
  'encodeURIComponent',
  'isNaN',
  'parseFloat',
  'parseInt',
  'structuredClone',
  'undefined',
];

const MAX_HELPER_DEPTH = 3;

/** `a` in `a.b().c`. A signal read counts as a root, so this is `this.items()` in `this.items().length`. */
function rootOf(resolver: Resolver, expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  const goesOn =
    isMemberAccess(node) || (ts.isCallExpression(node) && !signalReadBy(resolver, node));
  return goesOn ? rootOf(resolver, node.expression) : node;
}

/**
 * The signals that the expressions are a pure function of, each by its declaration. `undefined`
 * when they may also depend on something else (the DOM, the clock, a service) or have an effect.
 */
export function signalsBehind(
  resolver: Resolver,
  expressions: readonly ts.Expression[],
): Set<ts.Node> | undefined {
  const signals = new Set<ts.Node>();
  const seen = new Set<ts.Node>();

  const isPureCall = (call: ts.CallExpression, depth: number): boolean => {
    if (asCallTo(call, '@angular/core', 'untracked')) return false;
    const helper = resolver.functionOf(call.expression);
    if (helper) return depth < MAX_HELPER_DEPTH && isPure(helper.body, depth + 1);
    const method = methodCall(call);
    if (method?.name === 'random' || method?.name === 'subscribe') return false;
    const root = rootOf(resolver, call.expression);
    if (!ts.isIdentifier(root)) return !isThis(root);
    const declaration = findDeclaration(root);
    if (!declaration) return true;
    // A method of a local value is taken to be a query; an import or a service could do anything.
    const value = initialValueOf(declaration);
    const isService =
      value && (asCallTo(value, '@angular/core', 'inject') ?? isThis(rootOf(resolver, value)));
    return (
      method !== undefined && !isService && !ts.findAncestor(declaration, ts.isImportDeclaration)
    );
  };

  const isPureNode = (node: ts.Node, depth: number): boolean => {
    const target = writtenTarget(node);
    if (target) return ts.isIdentifier(target) && depth > 0;
    if (ts.isAwaitExpression(node)) return false;
    if (ts.isNewExpression(node)) return isGlobal(node.expression, ...PURE_GLOBALS);
    if (ts.isIdentifier(node) && isReference(node)) {
      const declaration = findDeclaration(node);
      if (!declaration) return PURE_GLOBALS.includes(node.text);
      const value = ts.isBindingElement(declaration)
        ? ts.findAncestor(declaration, ts.isVariableDeclaration)?.initializer
        : initialValueOf(declaration);
      return !value || isPure(value, depth);
    }
    if (isMemberAccess(node))
      return !ts.isPropertyAccessExpression(node) || node.name.text !== 'nativeElement';
    return !ts.isCallExpression(node) || isPureCall(node, depth);
  };

  const isPure = (root: ts.Node, depth: number): boolean => {
    if (seen.has(root)) return true;
    seen.add(root);
    let pure = true;
    walk(root, (node) => {
      if (!pure || ts.isTypeNode(node)) return false;
      const signal = signalReadBy(resolver, node);
      if (signal && ts.isCallExpression(node)) {
        const slice = signal.slice && findProperty(signal.slice.object, signal.slice.name);
        signals.add(
          slice ?? signal.creation?.parent ?? resolver.declarationOf(node.expression) ?? node,
        );
        pure = signal.kind !== 'query';
        return false;
      }
      pure = isPureNode(node, depth);
      return pure;
    });
    return pure;
  };

  return expressions.every((expression) => isPure(expression, 0)) ? signals : undefined;
}
