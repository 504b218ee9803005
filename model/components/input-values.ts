import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { type SignalInfo, declaredSignalReadBy } from '../signals/signals';
import { alternativesOf } from '../syntax/alternatives';
import { initialValueOf } from '../syntax/declarations';
import { asCallTo } from '../syntax/imports';
import { type Member, assignmentsToMember, classOfThis } from '../syntax/members';
import { lastNameOf } from '../syntax/names';
import {
  accessedName,
  declaredName,
  isMemberAccess,
  isThis,
  propertyValue,
  unwrap,
} from '../syntax/nodes';
import { findDeclaration, isReassigned } from '../syntax/scope';
import { type Shape, shapeOfDeclaration, shapeOfSignal } from '../values/shapes';
import { bindingOf, memberAt, reachedFrom } from './bindings';
import { angularClassOf } from './classes';

/** An object that a parent passed in, and still holds. */
export interface InputValue {
  readonly name: string;
  /** Working it out may open other files. */
  readonly shape: () => Shape;
}

interface Assignment {
  readonly assignment: ts.BinaryExpression;
  /** The class in which it is. */
  readonly node: ts.ClassLikeDeclaration;
}

/** Angular calls these when the inputs arrive, so what they assign is there for all other code. */
const SET_UP_METHODS = [
  'ngOnInit',
  'ngOnChanges',
  'ngAfterContentInit',
  'ngAfterViewInit',
  'writeValue',
];

/** Whether the signal holds the parent's own object. A `transform` may well return a copy. */
export function holdsParentValue({ kind, creation }: SignalInfo): boolean {
  const takesDefault = asCallTo(creation, '@angular/core', 'input') !== undefined;
  return kind === 'input' && !propertyValue(creation?.arguments[takesDefault ? 1 : 0], 'transform');
}

function isPlainInput(member: Member): boolean {
  const binding = bindingOf(member);
  return binding?.kind === 'input' && !propertyValue(binding.options, 'transform');
}

function fromSetter(resolver: Resolver, parameter: ts.Node | undefined): InputValue | undefined {
  if (!parameter || !ts.isParameter(parameter) || !ts.isSetAccessor(parameter.parent))
    return undefined;
  return isPlainInput(parameter.parent) && !isReassigned(parameter)
    ? {
        name: parameter.parent.name.getText(),
        shape: () => shapeOfDeclaration(resolver, parameter),
      }
    : undefined;
}

/** The input that an assignment stores as it came, as `this.rows = value ?? []` does in a setter. */
function storedBy(resolver: Resolver, { right }: ts.BinaryExpression): InputValue | undefined {
  return alternativesOf(right)
    .filter(ts.isIdentifier)
    .map((name) => fromSetter(resolver, findDeclaration(name)))
    .find((input) => input !== undefined);
}

function isAccessTo(node: ts.Node, name: string): boolean {
  return isMemberAccess(node) && isThis(node.expression) && accessedName(node) === name;
}

/** Whether the assignment only fills in for a value that the parent did not give. */
function isFallback(assignment: ts.BinaryExpression, name: string): boolean {
  if (assignment.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return true;
  if (alternativesOf(assignment.right).some((value) => isAccessTo(value, name))) return true;
  const branch = ts.findAncestor(
    assignment,
    (node) => ts.isIfStatement(node.parent) || ts.isClassElement(node),
  );
  if (!branch || !ts.isIfStatement(branch.parent) || branch !== branch.parent.thenStatement)
    return false;
  const test = unwrap(branch.parent.expression);
  return (
    ts.isPrefixUnaryExpression(test) &&
    test.operator === ts.SyntaxKind.ExclamationToken &&
    isAccessTo(unwrap(test.operand), name)
  );
}

function memberAround(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ({ parent }) => ts.isClassLike(parent)) ?? node;
}

/** Whether the field may hold the assignment's value, and no longer the parent's, at `use`. */
function comesBefore(
  resolver: Resolver,
  assignment: ts.Node,
  use: ts.Node,
  owner: ts.ClassLikeDeclaration,
): boolean {
  const writer = memberAround(assignment);
  const user = memberAround(use);
  if (writer === user) return assignment.end <= use.pos;
  // The parent's value overwrites what the constructor itself assigns.
  if (ts.isConstructorDeclaration(ts.findAncestor(assignment, ts.isFunctionLike) ?? owner))
    return false;
  const setUp = owner.members.filter(
    (member) =>
      ts.isConstructorDeclaration(member) ||
      ts.isSetAccessor(member) ||
      SET_UP_METHODS.includes(declaredName(member) ?? ''),
  );
  return (
    reachedFrom(resolver, [...setUp, user]).has(writer) || reachedFrom(resolver, [writer]).has(user)
  );
}

function fromField(resolver: Resolver, use: ts.Expression): InputValue | undefined {
  const owner = isMemberAccess(use) && isThis(use.expression) ? classOfThis(use) : undefined;
  const member = owner && angularClassOf(owner)?.kind !== 'service' && memberAt(resolver, use);
  if (!member) return undefined;
  const declaration = ts.isGetAccessor(member) ? backingFieldOf(resolver, member) : member;
  const name = declaration && declaredName(declaration);
  if (!declaration || name === undefined || !ts.isPropertyDeclaration(declaration))
    return undefined;

  const assignmentsIn = (classes: readonly ts.ClassLikeDeclaration[]): Assignment[] =>
    classes.flatMap((node) =>
      assignmentsToMember(node, name).map((assignment) => ({ assignment, node })),
    );
  const input = isPlainInput(declaration)
    ? { name, shape: () => shapeOfDeclaration(resolver, declaration) }
    : assignmentsIn(declaration.parent === owner ? [owner] : resolver.lineage(owner))
        .map(({ assignment }) => storedBy(resolver, assignment))
        .find((stored) => stored !== undefined);
  const isReplaced = (): boolean =>
    assignmentsIn(resolver.lineage(owner)).some(
      ({ assignment, node }) =>
        !storedBy(resolver, assignment) &&
        !isFallback(assignment, name) &&
        comesBefore(resolver, assignment, use, node),
    );
  return input && !isReplaced() ? input : undefined;
}

function backingFieldOf(resolver: Resolver, getter: ts.GetAccessorDeclaration): Member | undefined {
  const value = initialValueOf(getter);
  return value && memberAt(resolver, value);
}

/** The input whose value `node` is: a signal input's, a field's, or a setter's parameter. */
export function inputValueAt(
  resolver: Resolver,
  node: ts.Expression | ts.ParameterDeclaration,
): InputValue | undefined {
  if (ts.isParameter(node)) return fromSetter(resolver, node);
  if (!ts.isCallExpression(node)) return fromField(resolver, node);
  const signal = declaredSignalReadBy(resolver, node);
  return signal && holdsParentValue(signal)
    ? { name: lastNameOf(node) ?? node.getText(), shape: () => shapeOfSignal(resolver, signal) }
    : undefined;
}
