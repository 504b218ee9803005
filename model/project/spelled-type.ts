import ts from 'typescript';

/** A type as the code spells it. A value with several is a union, or one of some alternatives. */
export interface SpelledType {
  /** How it was named, which for a package's class is often all that is known. */
  readonly name?: ts.Node;
  /** What has its members or its signature: a class, an interface, a literal, a function, a module. */
  readonly holder?: ts.Node;
  /** Whether it is the class itself, and not an instance. */
  readonly isStatic?: boolean;
  /** Whether some members may be missing, as after `Omit`. */
  readonly isPartial?: boolean;
  readonly typeArguments: readonly LazyType[];
  /** What the type parameters around `holder` stand for. */
  readonly given: Given;
}

export type LazyType = () => readonly SpelledType[];
export type Given = ReadonlyMap<ts.Node, LazyType>;

export const NOTHING_GIVEN: Given = new Map();

export function heldBy(holder: ts.Node, given: Given, isStatic = false): SpelledType {
  return { holder, isStatic, typeArguments: [], given };
}

export function named(name: ts.Node, ...typeArguments: LazyType[]): SpelledType {
  return { name, typeArguments, given: NOTHING_GIVEN };
}

/** What a class, an interface or a type literal declares itself. */
export function membersIn(
  holder: ts.Node | undefined,
): readonly (ts.ClassElement | ts.TypeElement)[] {
  const hasMembers =
    holder &&
    (ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) || ts.isTypeLiteralNode(holder));
  return hasMembers ? holder.members : [];
}

export function bind(
  parameters: readonly ts.TypeParameterDeclaration[] | undefined,
  typeArguments: readonly LazyType[],
  outer = NOTHING_GIVEN,
): Given {
  const bound = (parameters ?? []).flatMap((parameter, index) => {
    const type = typeArguments[index];
    return type ? [[parameter, type] as const] : [];
  });
  return bound.length > 0 ? new Map([...outer, ...bound]) : outer;
}

const COLLECTIONS = /^(Readonly)?(Array|Map|Set)$|^(Record|QueryList)$/;

/** The types of what an array, a map or a record holds. */
export function elementsOf(types: readonly SpelledType[]): SpelledType[] {
  return types.flatMap(({ name, typeArguments }) =>
    name && (ts.isArrayTypeNode(name) || (ts.isIdentifier(name) && COLLECTIONS.test(name.text)))
      ? (typeArguments.at(-1)?.() ?? [])
      : [],
  );
}

export function isPromise({ name, holder }: SpelledType): boolean {
  if (!name || holder) return false;
  return (
    name.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isIdentifier(name) && /^Promise(Like)?$/.test(name.text))
  );
}

export function awaited(types: readonly SpelledType[]): SpelledType[] {
  return types.flatMap((type) => (isPromise(type) ? (type.typeArguments[0]?.() ?? []) : type));
}
