import ts from 'typescript';
import { metadataOf } from '../../model/components/classes';
import { Obstacle } from '../../model/project/obstacles';
import { hasWord } from '../../model/project/text-search';
import { decoratorOf, importOf } from '../../model/syntax/imports';
import { hasModifier, isFunction, isThis, isWrittenTo, walk } from '../../model/syntax/nodes';
import type { Analysis } from './analysis';
import { type Member, isMember, nameOf } from './members';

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

/** Throws unless the member's name and type are ours to change. */
export function checkHolder({ members, templates }: Analysis, { member, target }: Holder): void {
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
  if (ts.getDecorators(member)?.length || isBound || templates.hostEntriesWith(member).length > 0)
    throw new Obstacle(`a decorator uses \`${name}\``, member);
  if (!decoratorOf(owner, 'Injectable', 'Service', 'Component', 'Directive'))
    throw new Obstacle(`it is kept in \`${name}\`, outside a service or component`, member);
  const twin = family
    .flatMap((node) => [...node.members])
    .find((other) => other !== member && nameOf(other) === name);
  if (!name.startsWith('#') && (twin ?? family.some((node) => inherits(node, name))))
    throw new Obstacle(`\`${name}\` is also declared elsewhere`, twin ?? member);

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
    .find(
      ({ node, isCertain }) =>
        isCertain && node !== target && ts.isExpression(node) && isWrittenTo(node),
    );
  if (other) throw new Obstacle(`\`${name}\` is assigned again`, other.node);
  const blindSpot = templates.blindSpotFor(member);
  if (blindSpot)
    throw new Obstacle(`a template that cannot be read may use \`${name}\``, blindSpot);

  function inherits(node: ts.ClassLikeDeclaration, key: string): boolean {
    return members
      .contractsOf(node)
      .some((contract) =>
        contract.getProperty(key)?.declarations?.some((declaration) => declaration !== member),
      );
  }
}
