import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { subclassesOf, usagesOf } from '../project/usages';
import { declaredSignalOf } from '../signals/signals';
import { usesOfMember } from '../syntax/members';
import {
  declaredName,
  isAssignment,
  isFunction,
  isThis,
  methodCall,
  unwrap,
  walk,
} from '../syntax/nodes';
import { placementsOf } from '../templates/placements';
import { templateOf } from '../templates/templates';
import { bindingOf, inputNameOf, memberAt, reachedFrom } from './bindings';
import { angularDecorators } from './classes';
import { type InputValue, inputValueAt, memberAround } from './input-values';

const MAX_CALLERS = 3;

/** The callback that a form gives to its control through `registerOnChange`. */
function isFormCallback(resolver: Resolver, member: ts.Node): boolean {
  const register = ts.isClassLike(member.parent)
    ? resolver.findMember(member.parent, 'registerOnChange')
    : undefined;
  return !!register && register !== member && reachedFrom(resolver, [register]).has(member);
}

/** Whether the call reaches the parent: through an output, a `model()`, a callback or the parent's form. */
function isNotice(resolver: Resolver, node: ts.Node): node is ts.CallExpression {
  const method = methodCall(node);
  if (!method || !ts.isCallExpression(node)) return false;
  if (method.name === 'emit') return true;
  if (isThis(method.receiver)) {
    const callee = memberAt(resolver, unwrap(node.expression));
    const isGivenCallback =
      !!callee && bindingOf(callee)?.kind === 'input' && ts.isExpressionStatement(node.parent);
    return isGivenCallback || (!!callee && isFormCallback(resolver, callee));
  }
  const member = memberAt(resolver, method.receiver);
  if (!member) return false;
  return method.name === 'next'
    ? angularDecorators(member).has('Output')
    : ['set', 'update'].includes(method.name) &&
        declaredSignalOf(resolver, method.receiver)?.kind === 'model';
}

function noticesIn(resolver: Resolver, members: Iterable<ts.Node>): ts.CallExpression[] {
  const notices: ts.CallExpression[] = [];
  for (const member of members) {
    walk(member, (node) => {
      if (isNotice(resolver, node)) notices.push(node);
    });
  }
  return notices;
}

/** Whether the member around `code` tells the parent, itself or through helpers, or each of its callers does. */
export function tellsParent(resolver: Resolver, code: ts.Node, depth = 0): boolean {
  const member = memberAround(code);
  if (noticesIn(resolver, reachedFrom(resolver, [member])).length > 0) return true;
  if (depth === MAX_CALLERS || !ts.isClassElement(member) || !ts.isClassLike(member.parent))
    return false;
  const callers = usesOfMember(member.parent, declaredName(member) ?? '').filter(
    (use) => memberAround(use) !== member,
  );
  return callers.length > 0 && callers.every((use) => tellsParent(resolver, use, depth + 1));
}

/** Whether the change puts the component, or one of its functions, into the object. */
export function fillsHandle(resolver: Resolver, change: ts.Node): boolean {
  const given = ts.isCallExpression(change) ? change.arguments : [];
  const isOwnPart = (expression: ts.Expression): boolean => {
    const value = unwrap(expression);
    if (isThis(value) || isFunction(value) || methodCall(value)?.name === 'bind') return true;
    return !ts.isCallExpression(value) && !!resolver.functionOf(value);
  };
  // The function that `sort` gets is only a comparison.
  if (methodCall(change)?.name === 'sort') return false;
  return (isAssignment(change) ? [change.right] : given).some(isOwnPart);
}

/** Whether the template binds a form field to a part of the input, or emits the input. */
function isEditedInTemplate(text: string, name: string): boolean {
  const word = `(?:this\\.)?${name.replaceAll('$', '\\$')}(?![\\w$])`;
  const items = [...text.matchAll(new RegExp(`(\\w+) of ${word}`, 'g'))].map(([, item]) => item);
  const part = `(?:${[word, ...items].join('|')})(?:\\(\\))?[!?]?[.[]`;
  return new RegExp(`\\)\\]\\s*=\\s*["']\\s*${part}|\\.emit\\(${word}(?:\\(\\))?\\)`).test(text);
}

/** Whether the input is a draft that the component is there to edit: it hands it back, or has form fields for it. */
export function isDraft(
  resolver: Resolver,
  owner: ts.ClassLikeDeclaration,
  input: InputValue,
): boolean {
  if (resolver.findMember(owner, `${input.name}Change`)) return true;
  const isInput = (value: ts.Expression): boolean =>
    inputValueAt(resolver, unwrap(value))?.member === input.member;
  const isHandedBack = noticesIn(resolver, resolver.lineage(owner)).some((notice) =>
    notice.arguments.some(isInput),
  );
  return (
    isHandedBack ||
    isEditedInTemplate(templateOf(resolver.modules.files, owner)?.text ?? '', input.name)
  );
}

/** A literal is made for this one binding. */
const OWN_VALUE = /^(\[\s*\]|\{[^]*\}|\[\.\.\.[^]*\])$/;

/**
 * Whether a parent may be showing the input's object. Not so if no template binds it, or if only
 * code creates the component, as for a dialog or a page. It searches the workspace, so ask last.
 */
export function isSharedWithParent(
  resolver: Resolver,
  owner: ts.ClassLikeDeclaration,
  { member }: InputValue,
): boolean {
  const { placements, isComplete } = placementsOf(resolver, owner);
  if (placements.length > 0) {
    return placements.some(({ element }) => {
      const bound = element.inputs.get(inputNameOf(member) ?? '');
      return bound !== undefined && !OWN_VALUE.test(bound);
    });
  }
  const isCreation = (use: ts.Node): boolean =>
    !ts.isArrayLiteralExpression(use.parent) && !ts.findAncestor(use, ts.isHeritageClause);
  return (
    !isComplete ||
    ![owner, ...subclassesOf(resolver, owner)].some((one) =>
      usagesOf(resolver, one).uses.some(isCreation),
    )
  );
}
