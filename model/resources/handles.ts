import ts from 'typescript';
import { usesOfMember } from '../syntax/members';
import { lastNameOf } from '../syntax/names';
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
import { STORING_METHODS } from '../values/storage';
import type { Teardown } from './teardown';

const RETURNING_CALLEES = ['run', 'runOutsideAngular', 'untracked'];
const IGNORING_CALLEES = ['forEach', 'subscribe', 'effect', 'setTimeout', 'afterNextRender'];

/**
 * Every place where a handle (a timer's id, an observer, an unlisten function) is put to use,
 * once it has been followed through fields, locals and lists. Nothing, if it goes out of sight.
 */
export function usesOfHandle(teardown: Teardown, created: ts.Node): ts.Node[] | undefined {
  const { resolver, owner } = teardown;
  const uses: ts.Node[] = [];
  const seen = new Set<ts.Node>();

  const followField = (name: string): boolean => {
    const member = resolver.findMember(owner, name);
    if (!member || ts.isAccessor(member) || teardown.isOutOfSight(member)) return false;
    return resolver.lineage(owner).every((node) => usesOfMember(node, name).every(follow));
  };

  const followHolder = (holder: ts.Expression): boolean => {
    const node = unwrap(holder);
    if (isMemberAccess(node)) {
      return isThis(node.expression)
        ? followField(accessedName(node) ?? '')
        : ts.isElementAccessExpression(node) && followHolder(node.expression);
    }
    const variable = ts.isIdentifier(node) ? findDeclaration(node) : undefined;
    return !!variable && followVariable(variable);
  };

  // One that all instances share may be meant to outlive each of them.
  const followVariable = (variable: ts.Declaration): boolean =>
    ts.isVariableDeclaration(variable) &&
    ts.isIdentifier(variable.name) &&
    !!ts.findAncestor(variable, ts.isClassLike) &&
    referencesTo(variable).every(follow);

  const followResult = (fn: ts.Node | undefined): boolean => {
    const call = fn && callReceiving(fn);
    const callee = (call && lastNameOf(call.expression)) ?? '';
    return call && RETURNING_CALLEES.includes(callee)
      ? follow(call)
      : IGNORING_CALLEES.includes(callee);
  };

  const follow = (value: ts.Node): boolean => {
    if (seen.has(value)) return true;
    seen.add(value);
    const node = withWrappers(value);
    const { parent } = node;
    if (ts.isPropertyDeclaration(parent)) return followField(declaredName(parent) ?? '');
    if (ts.isVariableDeclaration(parent)) return followVariable(parent);
    if (isAssignment(parent)) return parent.left === node || followHolder(parent.left);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      return followResult(ts.findAncestor(parent, ts.isFunctionLike));
    }
    if (ts.isConditionalExpression(parent)) return parent.condition === node || follow(parent);
    if (ts.isBinaryExpression(parent) || ts.isArrayLiteralExpression(parent)) return follow(parent);
    if (ts.isElementAccessExpression(parent) && parent.expression === node) return follow(parent);
    if (isOnlyTested(parent)) return true;

    const receiving = callReceiving(node);
    const storing = receiving && methodCall(receiving);
    // A class of the app's or a package's, unlike a plain list, may release what it holds by itself.
    if (storing && STORING_METHODS.includes(storing.name))
      return !resolver.classOf(storing.receiver) && followHolder(storing.receiver);
    const access = accessOn(node);
    const isFilled =
      access && callOf(access) && STORING_METHODS.includes(accessedName(access) ?? '');
    if (!isFilled) uses.push(node);
    return true;
  };

  return follow(created) ? uses : undefined;
}

function isOnlyTested(parent: ts.Node): boolean {
  return (
    ts.isExpressionStatement(parent) ||
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isVoidExpression(parent) ||
    ts.isDeleteExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isTypeQueryNode(parent)
  );
}
