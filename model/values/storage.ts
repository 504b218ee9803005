import ts from 'typescript';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  declaredName,
  isAssignment,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import { findDeclaration, referencesTo } from '../syntax/scope';

export const STORING_METHODS = ['push', 'unshift', 'add', 'set'];

/** A field of the class, or a variable of the module, that keeps a value. */
export interface Storage {
  readonly name: string;
  readonly node: ts.Node;
  readonly isModuleLevel: boolean;
}

const MAX_LOCALS = 4;

/** Where the value ends up, also as an element or through locals. Nothing, if it is only passed on. */
export function storageOf(value: ts.Node, depth = 0): Storage | undefined {
  const ofVariable = (variable: ts.Declaration | undefined): Storage | undefined => {
    if (!variable || !ts.isVariableDeclaration(variable)) return undefined;
    if (ts.isSourceFile(variable.parent.parent.parent))
      return { name: declaredName(variable) ?? '', node: variable, isModuleLevel: true };
    const uses = depth < MAX_LOCALS ? referencesTo(variable) : [];
    return uses.map((use) => storageOf(use, depth + 1)).find(Boolean);
  };
  const ofTarget = (target: ts.Expression, write: ts.Node): Storage | undefined => {
    const node = unwrap(target);
    if (ts.isIdentifier(node)) return ofVariable(findDeclaration(node));
    if (ts.isCallExpression(node)) return ofTarget(node.expression, write);
    if (!isMemberAccess(node)) return undefined;
    return isThis(node.expression)
      ? { name: accessedName(node) ?? '', node: write, isModuleLevel: false }
      : ofTarget(node.expression, write);
  };

  const node = withWrappers(value);
  const { parent } = node;
  if (ts.isPropertyDeclaration(parent))
    return { name: declaredName(parent) ?? '', node: parent, isModuleLevel: false };
  if (ts.isVariableDeclaration(parent)) return ofVariable(parent);
  if (isAssignment(parent))
    return parent.right === node
      ? (ofTarget(parent.left, parent) ?? storageOf(parent, depth))
      : undefined;
  if (ts.isObjectLiteralElement(parent)) return storageOf(parent.parent, depth);
  const call = callReceiving(node);
  const method = call && methodCall(call);
  if (method && STORING_METHODS.includes(method.name) && !isThis(method.receiver))
    return ofTarget(method.receiver, parent);
  return ts.isExpression(parent) && !ts.isFunctionLike(parent)
    ? storageOf(parent, depth)
    : undefined;
}

/** The values that these uses of a collection put into it: `list.push(a)`, `map.set(k, a)`, `record[k] = a`. */
export function valuesPutInto(uses: readonly ts.Expression[]): ts.Expression[] {
  return uses.flatMap((use) => {
    const access = accessOn(use);
    if (!access) return [];
    const { parent } = withWrappers(access);
    if (isAssignment(parent) && unwrap(parent.left) === access)
      return ts.isElementAccessExpression(access) ? parent.right : [];
    const name = accessedName(access) ?? '';
    const given = STORING_METHODS.includes(name) ? (callOf(access)?.arguments ?? []) : [];
    return name === 'set' ? given.slice(1) : given;
  });
}
