import ts from 'typescript';
import { flowsTo } from '../flow/awaits';
import { callTaking } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { type SignalInfo, declaredSignalReadBy } from '../signals/signals';
import { alternativesOf } from '../syntax/alternatives';
import { initialValueOf } from '../syntax/declarations';
import { asCallTo } from '../syntax/imports';
import { type Member, assignmentsToMember, classOfThis, usesOfMember } from '../syntax/members';
import { wordsOf } from '../syntax/names';
import {
  accessedName,
  declaredName,
  isInlineFunction,
  isMemberAccess,
  isThis,
  propertyValue,
  unwrap,
  walk,
} from '../syntax/nodes';
import { findDeclaration, isReassigned } from '../syntax/scope';
import { type Shape, UNTYPED_DATA, shapeOfDeclaration, shapeOfSignal } from '../values/shapes';
import { bindingOf, memberAt } from './bindings';
import { angularClassOf } from './classes';

/** An object that a parent passed in, and still holds. */
export interface InputValue {
  readonly name: string;
  /** The field or setter that is the input. */
  readonly member: ts.Declaration;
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

/** What an input of type `any` is called when it is no data. */
const HANDLE_NAME =
  /^(el|element|node|ref|form|group|control|field|api|instance|component|parent|host|target|context|service|chart|map|editor|grid|table|modal|dialog)$/;

/** Whether the signal holds the parent's own object. A `transform` may well return a copy. */
export function holdsParentValue({ kind, creation }: SignalInfo): boolean {
  const takesDefault = asCallTo(creation, '@angular/core', 'input') !== undefined;
  return kind === 'input' && !propertyValue(creation?.arguments[takesDefault ? 1 : 0], 'transform');
}

function isPlainInput(member: Member): boolean {
  const binding = bindingOf(member);
  return binding?.kind === 'input' && !propertyValue(binding.options, 'transform');
}

function isUntypedData(name: string, type: ts.TypeNode | undefined): boolean {
  return type?.kind === ts.SyntaxKind.AnyKeyword && !HANDLE_NAME.test(wordsOf(name).at(-1) ?? '');
}

function shapeOfInput(
  resolver: Resolver,
  input: ts.PropertyDeclaration | ts.ParameterDeclaration,
): Shape {
  const name = declaredName(ts.isParameter(input) ? input.parent : input) ?? '';
  return isUntypedData(name, input.type) ? UNTYPED_DATA : shapeOfDeclaration(resolver, input);
}

function fromSetter(resolver: Resolver, parameter: ts.Node | undefined): InputValue | undefined {
  if (!parameter || !ts.isParameter(parameter) || !ts.isSetAccessor(parameter.parent))
    return undefined;
  return isPlainInput(parameter.parent) && !isReassigned(parameter)
    ? {
        name: parameter.parent.name.getText(),
        member: parameter.parent,
        shape: () => shapeOfInput(resolver, parameter),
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

export function memberAround(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ({ parent }) => ts.isClassLike(parent)) ?? node;
}

/** A function that is only put away, as a menu's action is, may never run. */
function isPutAway(node: ts.Node): boolean {
  return isInlineFunction(node) && !ts.isClassElement(node.parent) && !callTaking(node);
}

/** The members, and all that running them runs in turn. */
function runBy(resolver: Resolver, members: readonly ts.Node[]): Set<ts.Node> {
  const run = new Set(members);
  for (const member of run) {
    walk(member, (node) => {
      const next = memberAt(resolver, node);
      if (next) run.add(next);
      return !isPutAway(node);
    });
  }
  return run;
}

/** Whether some method calls `first`, and then `second`. */
function areCalledInTurn(owner: ts.ClassLikeDeclaration, first: ts.Node, second: ts.Node): boolean {
  const usesOf = (member: ts.Node): readonly ts.Node[] =>
    ts.isClassElement(member) ? usesOfMember(owner, declaredName(member) ?? '') : [];
  return usesOf(first).some((earlier) =>
    usesOf(second).some(
      (later) => memberAround(earlier) === memberAround(later) && leadsTo(earlier, later),
    ),
  );
}

function leadsTo(earlier: ts.Node, later: ts.Node): boolean {
  return earlier.end <= later.pos && flowsTo(earlier, later);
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
  if (writer === user) return leadsTo(assignment, use);
  if (ts.findAncestor(assignment, isPutAway)) return false;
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
    runBy(resolver, [...setUp, user]).has(writer) ||
    runBy(resolver, [writer]).has(user) ||
    areCalledInTurn(owner, writer, user)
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
    ? { name, member: declaration, shape: () => shapeOfInput(resolver, declaration) }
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
  const member = signal?.creation?.parent;
  if (!signal || !holdsParentValue(signal) || !member || !ts.isPropertyDeclaration(member))
    return undefined;
  const name = declaredName(member) ?? '';
  const shape = (): Shape =>
    isUntypedData(name, signal.valueType) ? UNTYPED_DATA : shapeOfSignal(resolver, signal);
  return { name, member, shape };
}
