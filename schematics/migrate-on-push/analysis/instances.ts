import ts from 'typescript';
import { isPrivate } from '../../../model/syntax/members';
import { lastNameOf } from '../../../model/syntax/names';
import { accessedName, isMemberAccess, unwrap } from '../../../model/syntax/nodes';
import { assignmentsTo } from '../../../model/values/assigned-values';
import type { Class } from './catalog';
import type { Facts } from './facts';
import { INSTANCE_MEMBER, isOnThis } from './uses';

const OPENING = /^(open|show|createComponent)$/;
const MAX_ALIASES = 4;

/** All that a variable, or a private field of `this`, is given. Any other expression stands for itself. */
function valuesOf(facts: Facts, expression: ts.Expression, depth = 0): ts.Expression[] {
  const node = unwrap(expression);
  const holder =
    (ts.isIdentifier(node) || isOnThis(node)) && depth < MAX_ALIASES
      ? facts.codebase.resolver.declarationOf(node)
      : undefined;
  const isClosed =
    holder &&
    (ts.isVariableDeclaration(holder) || (ts.isPropertyDeclaration(holder) && isPrivate(holder)));
  if (!isClosed) return [node];
  const values = [holder.initializer ?? [], assignmentsTo(holder).map(({ right }) => right)].flat();
  return values.length > 0 ? values.flatMap((value) => valuesOf(facts, value, depth + 1)) : [node];
}

/** The class that a dialog or a view was opened with, for `handle.componentInstance` and its kin. */
function openedAs(facts: Facts, instance: ts.Expression): (Class | undefined)[] {
  if (!isMemberAccess(instance) || !INSTANCE_MEMBER.test(accessedName(instance) ?? ''))
    return [undefined];
  return valuesOf(facts, instance.expression).map((handle) => {
    const isOpened = ts.isCallExpression(handle) && OPENING.test(lastNameOf(handle) ?? '');
    const [given] = isOpened ? handle.arguments : [];
    const declaration = given && facts.codebase.resolver.declarationOf(given);
    return declaration && ts.isClassDeclaration(declaration) ? declaration : undefined;
  });
}

/** False where a member is used on an object of another class, which may share a base with this one. */
export function mayBeUseOn(facts: Facts, use: ts.Node, component: Class): boolean {
  if (!isMemberAccess(use)) return true;
  const object = use.expression;
  const opened = valuesOf(facts, object).flatMap((value) => openedAs(facts, value));
  if (!opened.includes(undefined)) return opened.includes(component);
  const declared = facts.types.at(object)?.getSymbol()?.valueDeclaration;
  const isOfView = declared && ts.isClassLike(declared) && facts.catalog.hasView(declared);
  return !isOfView || facts.catalog.lineageOf(component).includes(declared);
}
