import ts from 'typescript';
import { usesOfMember } from '../syntax/members';
import {
  type FunctionNode,
  callReceiving,
  declaredName,
  holderOf,
  isFunction,
  withWrappers,
} from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';

/** Every mention of a named function in its file, or of a method in its class. */
export function mentionsOf(fn: FunctionNode): readonly ts.Expression[] {
  const holder = holderOf(fn);
  const name = declaredName(holder);
  if (name === undefined) return [];
  return ts.isClassLike(holder.parent) ? usesOfMember(holder.parent, name) : referencesTo(holder);
}

export function enclosingFunction(node: ts.Node): FunctionNode | undefined {
  return ts.findAncestor(node.parent, isFunction);
}

/** The call that gets a callback, directly or in an observer such as `{ next: callback }`. */
export function callTaking(callback: ts.Node): ts.CallExpression | undefined {
  const entry = ts.isMethodDeclaration(callback) ? callback : withWrappers(callback).parent;
  const isObserver =
    (ts.isPropertyAssignment(entry) || ts.isMethodDeclaration(entry)) &&
    ['next', 'error', 'complete'].includes(declaredName(entry) ?? '');
  return callReceiving(isObserver ? entry.parent : callback);
}
