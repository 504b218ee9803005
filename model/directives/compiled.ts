// What Angular's compiler leaves in a package's declarations, as in `static ɵdir: ɵɵDirectiveDeclaration<…>`.
import ts from 'typescript';
import { membersOf } from '../syntax/members';
import { declaredName } from '../syntax/nodes';
import type { Declaration } from './declaration';

type Type = ts.TypeNode | undefined;

export function compiledArguments(
  node: ts.ClassLikeDeclaration,
  field: 'ɵcmp' | 'ɵdir' | 'ɵmod' | 'ɵpipe' | 'ɵfac',
): readonly ts.TypeNode[] | undefined {
  const member = membersOf(node).get(field);
  const type = member && ts.isPropertyDeclaration(member) ? member.type : undefined;
  return type && (ts.isTypeReferenceNode(type) || ts.isImportTypeNode(type))
    ? type.typeArguments
    : undefined;
}

function textOf(type: Type): string | undefined {
  return type && ts.isLiteralTypeNode(type) && ts.isStringLiteralLike(type.literal)
    ? type.literal.text
    : undefined;
}

function itemsOf(type: Type): readonly ts.TypeNode[] {
  return type && ts.isTupleTypeNode(type) ? type.elements : [];
}

function fieldsOf(type: Type): ts.PropertySignature[] {
  return type && ts.isTypeLiteralNode(type) ? type.members.filter(ts.isPropertySignature) : [];
}

function fieldOf(type: Type, name: string): Type {
  return fieldsOf(type).find((field) => declaredName(field) === name)?.type;
}

/** From `{ field: 'name' }` or `{ field: { alias: 'name' } }`. */
function publicNames(map: Type): string[] {
  return fieldsOf(map).flatMap(
    (field) => textOf(fieldOf(field.type, 'alias') ?? field.type) ?? declaredName(field) ?? [],
  );
}

export function compiledDeclarationOf(node: ts.ClassLikeDeclaration): Declaration | undefined {
  const component = compiledArguments(node, 'ɵcmp');
  const given = component ?? compiledArguments(node, 'ɵdir');
  if (!given) return undefined;
  const [, selector, , inputs, outputs, , slots, standalone, hostDirectives] = given;
  const hosts = itemsOf(hostDirectives);
  const exposed = (key: string): string[] =>
    hosts.flatMap((host) => publicNames(fieldOf(host, key)));
  return {
    selector: textOf(selector) ?? '',
    isComponent: !!component,
    isStandalone: standalone?.getText() === 'true',
    inputs: [...publicNames(inputs), ...exposed('inputs')],
    outputs: [...publicNames(outputs), ...exposed('outputs')],
    attributes: itemsOf(compiledArguments(node, 'ɵfac')?.[1]).flatMap(
      (parameter) => textOf(fieldOf(parameter, 'attribute')) ?? [],
    ),
    slots: itemsOf(slots).flatMap((slot) => textOf(slot) ?? []),
    hosts: hosts.map((host) => fieldOf(host, 'directive') ?? host),
    isOpen: false,
  };
}
