import ts from 'typescript';
import { metadataOf } from '../../model/components/classes';
import { Obstacle, orObstacle } from '../../model/project/obstacles';
import { hasWord } from '../../model/project/text-index';
import { decoratorOf, importOf } from '../../model/syntax/imports';
import { memoize } from '../../model/syntax/memoize';
import {
  callReceiving,
  hasModifier,
  isFunction,
  isThis,
  isWrittenTo,
  unwrap,
  walk,
} from '../../model/syntax/nodes';
import { checkExports } from '../shared/migration/mentions';
import type { Analysis } from './analysis';
import { type Member, isMember, nameOf } from '../shared/migration/members';
import { isPlainClass } from './owners';
import { checkPlainClass } from './plain-classes';

/** The member that an expression is the one value of. */
export interface Holder {
  readonly member: Member &
    (ts.PropertyDeclaration | ts.GetAccessorDeclaration | ts.MethodDeclaration);
  /** The `this.name` that is assigned to, for a field without an initialiser. */
  readonly target?: ts.PropertyAccessExpression;
  /** It is set in `ngOnInit`, so only its own template is sure to find it there. */
  readonly isLate?: boolean;
}

function assignedHolder(
  { codebase, members }: Analysis,
  assignment: ts.BinaryExpression,
): Holder | undefined {
  const { left: target, parent: statement } = assignment;
  if (!ts.isPropertyAccessExpression(target) || !isThis(target.expression)) return undefined;
  const member = codebase.symbolOf(target.name)?.valueDeclaration;
  if (!member || !isMember(member) || !ts.isPropertyDeclaration(member) || member.initializer)
    return undefined;
  const setUp = statement.parent.parent;
  if (!ts.isExpressionStatement(statement) || !isFunction(setUp) || setUp.parent !== member.parent)
    return undefined;

  const exits: ts.Node[] = [];
  walk(setUp.body, (node) => {
    if (ts.isReturnStatement(node) || ts.isAwaitExpression(node)) exits.push(node);
    return !isFunction(node);
  });
  if (exits.some(({ pos }) => pos < statement.pos)) return undefined;
  if (ts.isConstructorDeclaration(setUp)) return { member, target };
  if (isPlainClass(members, member.parent)) return undefined;
  const isOverridden = members
    .familyOf(member.parent)
    .some(
      (node) =>
        node !== member.parent && node.members.some((other) => nameOf(other) === 'ngOnInit'),
    );
  return nameOf(setUp) === 'ngOnInit' && !isOverridden
    ? { member, target, isLate: true }
    : undefined;
}

export function holderOfValue(analysis: Analysis, value: ts.Expression): Holder | undefined {
  const { parent } = value;
  if (ts.isPropertyDeclaration(parent) && isMember(parent)) return { member: parent };
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    return assignedHolder(analysis, parent);
  if (!ts.isReturnStatement(parent)) return undefined;
  const member = parent.parent.parent;
  const isPlain =
    (ts.isGetAccessor(member) || (ts.isMethodDeclaration(member) && !member.asteriskToken)) &&
    member.body?.statements.length === 1 &&
    member.parameters.length === 0 &&
    !hasModifier(member, ts.ModifierFlags.Async);
  return isPlain && isMember(member) ? { member } : undefined;
}

/** Throws unless the member always holds the value that its class gives it. */
export function checkHoldsOneValue(analysis: Analysis, { member, target }: Holder): void {
  const { codebase, members, standIns } = analysis;
  const name = nameOf(member);
  const { parent: owner, type } = member;
  if (
    !ts.isMemberName(member.name) ||
    hasModifier(member, ts.ModifierFlags.Static) ||
    member.questionToken
  )
    throw new Obstacle(`\`${member.name.getText()}\` is static, optional or oddly named`, member);
  const family = members.familyOf(owner);
  const isBound = family.some((node) =>
    ['inputs', 'outputs'].some((key) => hasWord(metadataOf(node, key)?.getText() ?? '', name)),
  );
  if (isBound || (ts.getDecorators(member)?.length && !decoratorOf(member, 'Output')))
    throw new Obstacle(`a decorator uses \`${name}\``, member);
  if (isPlainClass(members, owner)) checkPlainClass(analysis, owner);
  const twin = family
    .flatMap((node) => [
      ...node.members,
      ...(node.members
        .find(ts.isConstructorDeclaration)
        ?.parameters.filter((one) => ts.getModifiers(one)) ?? []),
    ])
    .find((other) => other !== member && nameOf(other) === name);
  if (twin && !name.startsWith('#'))
    throw new Obstacle(`\`${name}\` is also declared elsewhere`, twin);

  const annotation =
    type && ts.isTypeReferenceNode(type) && type.typeArguments
      ? importOf(type.typeName)
      : undefined;
  const isKnownType =
    annotation?.module === 'rxjs' && /^(Observable|(Behavior)?Subject)$/.test(annotation.name);
  if ((type ?? target) && !isKnownType)
    throw new Obstacle(`\`${name}\` is not declared as an Observable`, member);

  const other = members
    .usesOf(member)
    .find(({ node }) => node !== target && ts.isExpression(node) && isWrittenTo(node));
  if (other)
    throw new Obstacle(
      `\`${name}\` ${other.isCertain ? 'is' : 'may be'} assigned again`,
      other.node,
    );
  // As in `spyOn(store, 'items$')` and `Object.assign(store, { items$ })`.
  const spy = standIns.spellingsOf(member).find((node) => {
    const [object] =
      callReceiving(ts.isObjectLiteralElement(node) ? node.parent : node)?.arguments ?? [];
    return (
      object &&
      members.reach(codebase.checker.getTypeAtLocation(unwrap(object)), member) === 'surely'
    );
  });
  if (spy) throw new Obstacle(`a spec names \`${name}\``, spy);
  const key = family.flatMap((node) => stringsIn(node).get(name) ?? [])[0];
  if (key) throw new Obstacle(`its class may reach \`${name}\` by a string`, key);
}

/** The strings that a class lists, which it may use as keys of itself. */
const stringsIn = memoize((owner: ts.ClassLikeDeclaration): Map<string, ts.Node> => {
  const strings = new Map<string, ts.Node>();
  walk(owner, (node) => {
    if (ts.isStringLiteralLike(node) && ts.isArrayLiteralExpression(node.parent))
      strings.set(node.text, node);
  });
  return strings;
});

/** What keeps the member's name and type as they are, if anything does. */
export function pinOn(
  { codebase, members, templates, standIns }: Analysis,
  { member }: Holder,
): Obstacle | undefined {
  const name = nameOf(member);
  const { parent: owner } = member;
  if (decoratorOf(member, 'Output') ?? templates.hostEntriesWith(member).length > 0)
    return new Obstacle(`a decorator uses \`${name}\``, member);
  const isInherited = members
    .familyOf(owner)
    .flatMap((node) => members.contractsOf(node))
    .some((contract) =>
      contract.getProperty(name)?.declarations?.some((other) => other !== member),
    );
  if (isInherited) return new Obstacle(`\`${name}\` is also declared elsewhere`, member);
  const blindSpot = templates.blindSpotFor(member);
  if (blindSpot)
    return new Obstacle(`a template that cannot be read may use \`${name}\``, blindSpot);
  const naming = standIns.namingOf(member);
  if (naming) return new Obstacle(`a spec names \`${name}\``, naming);
  if (
    hasModifier(member, ts.ModifierFlags.Private) ||
    name.startsWith('#') ||
    !ts.isClassDeclaration(owner)
  )
    return undefined;
  const role = standIns.roleOf(member);
  if (role) return new Obstacle(`its class stands in for another that has \`${name}\``, role);
  const isUncalled =
    ts.isMethodDeclaration(member) &&
    members.usesInApp(member).length + templates.usesOf(member).length === 0;
  if (isUncalled && isPlainClass(members, owner))
    return new Obstacle(`the app never calls \`${name}\`, so a library may`, member);
  return orObstacle(() => {
    checkExports(codebase, owner, []);
    return undefined;
  });
}
