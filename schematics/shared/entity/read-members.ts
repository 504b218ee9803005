import ts from 'typescript';
import { isInstalled } from '../../../model/project/file-system';
import { hasModifier } from '../../../model/syntax/nodes';
import type { Importable } from '../edits/importable';
import { choiceLabel, headingOf, isTemplateName } from '../generation/labels';
import { memberAccess, propertyKey, quote } from '../generation/literals';
import { type Choice, type Member, type OtherMember, formatOfText } from './member';
import type { ModelType } from './model-type';

type Shape = Pick<Member, 'kind' | 'format' | 'isDateObject' | 'choices' | 'enumeration'>;

const { Null, Undefined, StringLike, NumberLike, BooleanLike, EnumLiteral } = ts.TypeFlags;
const MAX_SAMPLE_DEPTH = 3;

function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** Also for a branded one: `string & { brand: 'Isbn' }`. */
function isLike(type: ts.Type, flags: ts.TypeFlags): boolean {
  return (type.isIntersection() ? type.types : [type]).some((part) => part.flags & flags);
}

function isDate(type: ts.Type): boolean {
  return type.getSymbol()?.name === 'Date';
}

function isOptional({ flags }: ts.Symbol): boolean {
  return (flags & ts.SymbolFlags.Optional) !== 0;
}

/** OpenAPI generators leave a member's format in its comment. */
function commentOf(property: ts.Symbol): string {
  const [node] = property.declarations ?? [];
  return node ? node.getSourceFile().text.slice(node.pos, node.getStart(node.getSourceFile())) : '';
}

function isReadonly(property: ts.Symbol): boolean {
  return (
    /@readonly\b/i.test(commentOf(property)) ||
    (property.declarations ?? []).some((node) => hasModifier(node, ts.ModifierFlags.Readonly))
  );
}

/** The enum of a literal, if a file of the workspace exports it by name. */
function enumerationOf(literal: ts.Type): Importable | undefined {
  const node = ts.findAncestor(literal.getSymbol()?.valueDeclaration, ts.isEnumDeclaration);
  if (!node || !ts.isSourceFile(node.parent) || !hasModifier(node, ts.ModifierFlags.Export))
    return undefined;
  const { fileName, isDeclarationFile } = node.parent;
  return isDeclarationFile || isInstalled(fileName)
    ? undefined
    : { name: node.name.text, from: fileName };
}

function codeOf(value: string | number): string {
  return typeof value === 'string' ? quote(value) : String(value);
}

/** The checker lists a union's literals in the order that it first met them anywhere. */
function inWrittenOrder<Literal extends ts.LiteralType>(
  checker: ts.TypeChecker,
  property: ts.Symbol,
  literals: readonly Literal[],
): Literal[] {
  const [union, alias] = [
    checker.getTypeOfSymbol(property),
    checker.getTypeOfSymbol(property).getNonNullableType(),
  ].map(({ aliasSymbol }) => aliasSymbol?.declarations ?? []);
  const text = [...(property.declarations ?? []), ...(alias ?? []), ...(union ?? [])]
    .map((node) => node.getText(node.getSourceFile()))
    .join();
  const tokens: string[] = text.replaceAll('"', "'").match(/'[^']*'|-?[\d.]+/g) ?? [];
  const placeOf = ({ value }: Literal): number => tokens.indexOf(codeOf(value as string | number));
  return literals.every((literal) => placeOf(literal) >= 0)
    ? literals.toSorted((a, b) => placeOf(a) - placeOf(b))
    : [...literals];
}

function choiceShape(
  literals: readonly (ts.StringLiteralType | ts.NumberLiteralType)[],
  memberType: string,
): Shape {
  const enumerations = literals.map(enumerationOf);
  const [first] = enumerations;
  const enumeration = enumerations.every((one) => one?.name === first?.name) ? first : undefined;
  const choices = literals.map((literal): Choice => {
    const { value } = literal;
    if (!(literal.flags & EnumLiteral))
      return { value, label: choiceLabel(String(value)), code: codeOf(value) };
    const node = literal.symbol.valueDeclaration;
    const only = node && ts.isEnumDeclaration(node) ? node.members[0]?.name.getText() : undefined;
    const key = only ?? literal.symbol.name;
    const code = enumeration
      ? enumeration.name + memberAccess(key)
      : `${codeOf(value)} as ${memberType}`;
    return { value, label: choiceLabel(key), code };
  });
  return { kind: 'choice', choices, enumeration };
}

function shapeOf(checker: ts.TypeChecker, property: ts.Symbol, model: string): Shape | undefined {
  const parts = partsOf(checker.getTypeOfSymbol(property)).filter(
    ({ flags }) => !(flags & (Null | Undefined)),
  );
  const are = (flags: ts.TypeFlags): boolean => parts.every((part) => isLike(part, flags));
  const stated = /\bformat:? *(date-time|date|email|password)\b/i.exec(commentOf(property))?.[1];
  if (parts.length === 0) return undefined;
  if (are(BooleanLike)) return { kind: 'boolean' };
  if (parts.every((part) => part.isStringLiteral() || part.isNumberLiteral())) {
    const memberType = `NonNullable<${model}[${quote(property.name)}]>`;
    return choiceShape(inWrittenOrder(checker, property, parts), memberType);
  }
  if (are(NumberLike)) return { kind: 'number' };
  const isDated = parts.some(isDate) || stated?.startsWith('date') === true;
  if (isDated && parts.every((part) => isDate(part) || isLike(part, StringLike))) {
    const hasTime = stated
      ? stated === 'date-time'
      : /(At|_at|[tT]ime(stamp)?)$/.test(property.name);
    return {
      kind: 'date',
      isDateObject: parts.every(isDate),
      ...(hasTime && { format: 'date-time' }),
    };
  }
  if (!are(StringLike | NumberLike)) return undefined;
  const format = stated === 'email' || stated === 'password' ? stated : formatOfText(property.name);
  return { kind: 'text', ...(format && { format }) };
}

/** The least value of a type, as code. */
function sampleOf(checker: ts.TypeChecker, type: ts.Type, depth = 0): string {
  const parts = partsOf(type);
  const [first = type] = parts;
  if (parts.some(({ flags }) => flags & Null)) return 'null';
  if (first.flags & Undefined) return 'undefined';
  if (first.isStringLiteral() || first.isNumberLiteral())
    return codeOf(first.value) + (first.flags & EnumLiteral ? ' as never' : '');
  if (first.flags & ts.TypeFlags.String) return "''";
  if (first.flags & ts.TypeFlags.Number) return '0';
  if (first.flags & BooleanLike) return checker.typeToString(first);
  if (isDate(first)) return 'new Date(0)';
  if (checker.isArrayType(first)) return '[]';
  const properties = first.getProperties();
  const isPlain =
    first.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive) &&
    first.getCallSignatures().length === 0 &&
    !properties.some(({ flags }) => flags & ts.SymbolFlags.Method);
  if (!isPlain || depth === MAX_SAMPLE_DEPTH) return '{} as never';
  const entries = properties
    .filter((property) => !isOptional(property))
    .map(
      (property) =>
        `${propertyKey(property.name)}: ${sampleOf(checker, checker.getTypeOfSymbol(property), depth + 1)}`,
    );
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

/** The model's members in the order written, with inherited ones first. `model` is its name in generated code. */
export function readMembers(
  { checker, type }: ModelType,
  model: string,
): { members: Member[]; others: OtherMember[] } {
  const inherited = (type.getBaseTypes() ?? []).flatMap((base) => base.getProperties());
  const isInherited = ({ name }: ts.Symbol): number =>
    Number(inherited.some((other) => other.name === name));
  const properties = type.getProperties().toSorted((a, b) => isInherited(b) - isInherited(a));
  // Then it is a style, and says nothing of who sets a member.
  const isImmutable = properties.every(isReadonly);
  const members: Member[] = [];
  const others: OtherMember[] = [];
  for (const property of properties) {
    const { name } = property;
    const memberType = checker.getTypeOfSymbol(property);
    const has = (flag: ts.TypeFlags): boolean =>
      partsOf(memberType).some(({ flags }) => flags & flag);
    const shape = isTemplateName(name) ? shapeOf(checker, property, model) : undefined;
    const common = { name, isReadonly: !isImmutable && isReadonly(property) };
    if (shape) {
      const isBranded = partsOf(memberType).some(
        (part) => part.isIntersection() || part.flags & ts.TypeFlags.TemplateLiteral,
      );
      members.push({
        ...common,
        ...shape,
        label: headingOf(name),
        isOptional: has(Undefined),
        isNullable: has(Null),
        ...(isBranded && { isBranded }),
      });
    } else {
      others.push({
        ...common,
        sample: isOptional(property) ? undefined : sampleOf(checker, memberType),
      });
    }
  }
  return { members, others };
}
