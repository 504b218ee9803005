// Whether a field can become a signal, and what that changes.
import ts from 'typescript';
import { type TextChange, ignoresResultOf } from '../../../model/change-detection/marking';
import { bindingOf } from '../../../model/components/bindings';
import { angularClassOf } from '../../../model/components/classes';
import { orObstacle } from '../../../model/project/obstacles';
import { hasWord } from '../../../model/project/text-index';
import { classOfThis, membersOf } from '../../../model/syntax/members';
import { lastNameOf } from '../../../model/syntax/names';
import { nodesOfKind } from '../../../model/syntax/node-index';
import {
  type MemberAccess,
  accessOn,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  isAssignment,
  isMemberAccess,
  isThis,
  walk,
  withWrappers,
} from '../../../model/syntax/nodes';
import { mutationAt } from '../../../model/values/mutations';
import { isSpec } from '../../shared/migration/codebase';
import { checkExports } from '../../shared/migration/mentions';
import { alternativesOf } from '../../shared/migration/types';
import type { Analysis } from '../analysis/analysis';
import { type Class, classNameOf } from '../analysis/catalog';
import { trackerOf } from '../analysis/starts';
import { isNullable } from '../analysis/types';
import { isOnThis } from '../analysis/uses';
import { writeTo } from '../analysis/writes';
import { isReachedEarly } from './construction';
import { type TemplateChange, templateChangesFor } from './signal-bindings';

export interface SignalField {
  readonly field: ts.PropertyDeclaration;
  /** The changes to each use in code, specs included. */
  readonly inCode: readonly (TextChange & { readonly use: ts.Node })[];
  readonly inTemplates: readonly TemplateChange[];
}

const NOT_PLAIN = [
  ts.ModifierFlags.Static,
  ts.ModifierFlags.Abstract,
  ts.ModifierFlags.Ambient,
  ts.ModifierFlags.Accessor,
];

function checksNull({ codebase }: Analysis): boolean {
  const { strict, strictNullChecks } = codebase.program.getCompilerOptions();
  return strictNullChecks ?? strict ?? Number.parseInt(ts.version) >= 6;
}

/** Whether a signal can be declared in its place, with the same type and the same first value. */
function isDeclarable(analysis: Analysis, field: ts.PropertyDeclaration): boolean {
  const { types, codebase, members, catalog } = analysis;
  const name = declaredName(field) ?? '';
  const type = types.at(field);
  if (
    !ts.isMemberName(field.name) ||
    ts.getDecorators(field) ||
    bindingOf(field) ||
    NOT_PLAIN.some((flag) => hasModifier(field, flag))
  )
    return false;
  if (types.isStream(type) || type?.getCallSignatures().length) return false;
  const declared = codebase.checker.getTypeAtLocation(field);
  const takesUndefined =
    !type ||
    !checksNull(analysis) ||
    alternativesOf(declared).some(({ flags }) => flags & ts.TypeFlags.Undefined);
  if (!field.initializer && !takesUndefined) return false;
  const relatives = [...members.familyOf(field.parent), ...catalog.lineageOf(field.parent)];
  return relatives.every(
    (one) =>
      (one === field.parent || !membersOf(one).has(name)) &&
      members
        .contractsOf(one)
        .every((contract) =>
          types.declarationsOf(contract, name).every((other) => other === field),
        ),
  );
}

/** Whether code may reach the instance's fields without naming them. */
function isReachedBlindly(
  { members, catalog, changes, nesting, views, codebase }: Analysis,
  owner: Class,
): boolean {
  const family = members.familyOf(owner);
  const escapes = (node: ts.Node): boolean => {
    const access = accessOn(node);
    if (access)
      return (
        ts.isElementAccessExpression(access) && !ts.isStringLiteralLike(access.argumentExpression)
      );
    const call = callReceiving(node);
    return !call || !['bind', 'call', 'apply', 'untilDestroyed'].includes(lastNameOf(call) ?? '');
  };
  let found = false as boolean;
  for (const one of [...family, ...catalog.lineageOf(owner)])
    walk(
      one,
      (node) =>
        void (found ||=
          node.kind === ts.SyntaxKind.ThisKeyword && classOfThis(node) === one && escapes(node)),
    );
  return (
    found ||
    family.some((one) =>
      isSpec(one) ? !!angularClassOf(one) : views.get(one)?.isReadable === false,
    ) ||
    family.some(
      (one) =>
        ts.isClassDeclaration(one) &&
        orObstacle(() => {
          checkExports(codebase, one, []);
        }),
    ) ||
    changes.ofInstances.some(
      ({ node, object }) => !isThis(object) && family.some((one) => nesting.mayBeMadeBy(one, node)),
    )
  );
}

function isChangedInPlace(use: ts.Node): boolean {
  const access = accessOn(use);
  const changes = access ? [callOf(access), withWrappers(access).parent] : [callReceiving(use)];
  const isObject = changes.some(
    (change) => change && mutationAt(change)?.object === withWrappers(use),
  );
  return isObject || (!!access && isChangedInPlace(access));
}

/** All uses in code. Nothing, if one may or may not mean the field, or is written by other code. */
function usesOf(analysis: Analysis, field: ts.PropertyDeclaration): MemberAccess[] | undefined {
  const { uses, members, codebase } = analysis;
  const name = declaredName(field) ?? '';
  // A spec may get to the field through another class that holds the component.
  const classes = [
    ...members.familyOf(field.parent),
    ...uses
      .inCode(field.parent)
      .flatMap((use) => (ts.isTypeNode(use.parent) ? (classOfThis(use) ?? []) : [])),
  ].map(classNameOf);
  const specs = codebase.files.filter(
    (file) =>
      isSpec(file) &&
      file.text.includes(name) &&
      classes.some((one) => file.text.includes(one) && hasWord(file.text, one)),
  );
  const isQuoted = specs.some((file) =>
    nodesOfKind(file, ts.SyntaxKind.StringLiteral).some(
      ({ text, parent }) => text === name && !ts.isElementAccessExpression(parent),
    ),
  );
  const isAssignedInBulk = specs.some(({ text }) =>
    new RegExp(`Object\\.assign\\(\\s*(comp|fixture)[^]*\\b${name.replaceAll('$', '\\$')}\\b`).test(
      text,
    ),
  );
  if (isQuoted || isAssignedInBulk) return undefined;
  const isOnly = (declarations: readonly ts.Node[]): boolean =>
    declarations.length === 1 && declarations[0] === field;
  const inCode = uses.inCode(field).map((node) => ({
    node,
    isCertain: isMemberAccess(node) && isOnly(analysis.targets.declarationsOf(node)),
  }));
  const found: MemberAccess[] = [];
  for (const { node, isCertain } of [...inCode, ...uses.inSpecs(field, specs)]) {
    if (!isCertain || !isMemberAccess(node)) return undefined;
    if (!isSpec(node)) {
      const tracker = trackerOf(analysis, node);
      const isWritten = !!writeTo(node);
      if (
        tracker === 'reaction' ||
        (isWritten && (tracker === 'binding' || !isOnThis(node))) ||
        isChangedInPlace(node)
      )
        return undefined;
    }
    found.push(node);
  }
  return found;
}

function changesToWrite(use: MemberAccess, write: ts.Node): TextChange[] | undefined {
  const outer = withWrappers(write);
  const { parent } = outer;
  const isArrowBody = ts.isArrowFunction(parent) && ignoresResultOf(parent);
  if (
    (!ts.isExpressionStatement(parent) && !isArrowBody) ||
    use.parent !== write ||
    ts.isOptionalChain(use)
  )
    return undefined;
  // The parentheses of `(value) => (this.field = value)` have served their purpose.
  const { start, end } =
    isArrowBody && write.parent === outer && ts.isParenthesizedExpression(outer)
      ? { start: outer.getStart(), end: outer.end }
      : { start: write.getStart(), end: write.end };
  const opening = { start, end: use.getStart(), text: '' };
  if (ts.isPrefixUnaryExpression(write) || ts.isPostfixUnaryExpression(write)) {
    const sign = write.operator === ts.SyntaxKind.PlusPlusToken ? '+' : '-';
    return [opening, { start: use.end, end, text: `.update((value) => value ${sign} 1)` }];
  }
  if (!isAssignment(write)) return undefined;
  const operator = write.operatorToken.getText().slice(0, -1);
  const isWrapped =
    !operator &&
    ts.isParenthesizedExpression(write.right) &&
    !/,|\/[/*]/.test(write.right.getText());
  const right = isWrapped ? write.right.expression : write.right;
  const gap = use.getSourceFile().text.slice(use.end, right.getStart());
  if (/\/[/*]/.test(gap) || (operator && use.getText().includes('('))) return undefined;
  const needsParentheses =
    operator && (ts.isBinaryExpression(right) || ts.isConditionalExpression(right));
  const old = operator ? `${use.getText()}() ${operator} ${needsParentheses ? '(' : ''}` : '';
  return [
    opening,
    { start: use.end, end: right.getStart(), text: `.set(${old}` },
    { start: right.end, end, text: needsParentheses ? '))' : ')' },
  ];
}

/** A call is not narrowed as a field is, so it asserts what a test has shown. */
function changeToRead(analysis: Analysis, use: MemberAccess, declared: ts.Type): TextChange {
  const { parent } = use;
  const isHandled =
    ts.isNonNullExpression(parent) ||
    (isMemberAccess(parent) && !!parent.questionDotToken) ||
    !!callReceiving(use)?.expression.getText().startsWith('expect');
  const isNarrowed =
    !isHandled &&
    isNullable(declared) &&
    !isNullable(analysis.codebase.checker.getTypeAtLocation(use));
  return { start: use.end, end: use.end, text: isNarrowed ? '()!' : '()' };
}

/** Nothing, if the field has to stay plain. */
export function asSignal(analysis: Analysis, field: ts.Declaration): SignalField | undefined {
  if (!ts.isPropertyDeclaration(field) || !isDeclarable(analysis, field)) return undefined;
  const owner = field.parent;
  const { resolver, checker } = analysis.codebase;
  if (resolver.remember(isReachedBlindly, owner, () => isReachedBlindly(analysis, owner)))
    return undefined;
  if (isReachedEarly(analysis, field, owner, ({ pos }) => pos < field.pos)) return undefined;
  const inTemplates = templateChangesFor(analysis, field, checksNull(analysis));
  const uses = inTemplates && usesOf(analysis, field);
  if (!uses) return undefined;

  const inCode: SignalField['inCode'][number][] = [];
  for (const use of uses) {
    const write = writeTo(use);
    const changes = write
      ? changesToWrite(use, write)
      : [changeToRead(analysis, use, checker.getTypeAtLocation(field))];
    if (!changes) return undefined;
    inCode.push(...changes.map((change) => ({ ...change, use })));
  }
  return { field, inCode, inTemplates };
}
