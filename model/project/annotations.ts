import ts from 'typescript';
import { exportsOfModule } from '../syntax/exports';
import { membersOf } from '../syntax/members';
import { declaredName } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { type Given, type LazyType, type SpelledType, bind, heldBy, named } from './spelled-type';

export interface FoundMember {
  readonly declaration: ts.Declaration;
  readonly given: Given;
}

export interface Names {
  declarationOf(name: ts.Node): ts.Declaration | undefined;
  importedBy(specifier: ts.Node | undefined): ts.SourceFile | undefined;
  exported(module: ts.SourceFile | ts.ModuleBlock, name: string): ts.Declaration | undefined;
}

/** These have the members of their first argument. */
const TRANSPARENT = ['Required', 'Readonly', 'NonNullable'];
/** These have some of them. */
const PARTIAL = ['Partial', 'Pick', 'Omit'];
const MAX_DEPTH = 24;

/** What a type annotation says: which classes and interfaces it names, and which members they have. */
export class Annotations {
  readonly #names: Names;
  readonly #open = new Set<ts.Node>();

  constructor(names: Names) {
    this.#names = names;
  }

  of(node: ts.TypeNode | undefined, given: Given): readonly SpelledType[] {
    if (!node || this.#open.has(node) || this.#open.size > MAX_DEPTH) return [];
    this.#open.add(node);
    const types = this.#read(node, given);
    this.#open.delete(node);
    return types;
  }

  lazily(nodes: readonly ts.TypeNode[] | undefined, given: Given): LazyType[] {
    return (nodes ?? []).map((node) => () => this.of(node, given));
  }

  /** The instances of the class, or the values of the type, that `name` stands for. */
  ofName(name: ts.Node, typeArguments: readonly LazyType[], given: Given): readonly SpelledType[] {
    if (isGlobal(name, ...TRANSPARENT)) return typeArguments[0]?.() ?? [];
    if (isGlobal(name, ...PARTIAL))
      return (typeArguments[0]?.() ?? []).map((type) => ({ ...type, isPartial: true }));
    const declaration = this.#names.declarationOf(name);
    if (declaration && ts.isTypeParameterDeclaration(declaration)) {
      const bound = given.get(declaration)?.() ?? [];
      return bound.length > 0 ? bound : this.of(declaration.constraint, given);
    }
    if (declaration && ts.isTypeAliasDeclaration(declaration))
      return this.of(declaration.type, bind(declaration.typeParameters, typeArguments));
    return declaration && (ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration))
      ? [
          {
            name,
            holder: declaration,
            typeArguments,
            given: bind(declaration.typeParameters, typeArguments),
          },
        ]
      : [named(name, ...typeArguments)];
  }

  /** The types, then all that they extend, nearest first. Base classes are opened only when asked for. */
  *withBases(types: readonly SpelledType[]): Generator<SpelledType> {
    const queue = [...types];
    const seen = new Set<ts.Node>();
    for (const type of queue) {
      const { holder, given } = type;
      if (holder && seen.has(holder)) continue;
      yield type;
      if (!holder || !(ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder))) continue;
      seen.add(holder);
      const clause = holder.heritageClauses?.find(
        ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
      );
      for (const { expression, typeArguments } of clause?.types ?? [])
        queue.push(...this.ofName(expression, this.lazily(typeArguments, given), given));
    }
  }

  memberOf(types: readonly SpelledType[], name: string): FoundMember | undefined {
    for (const { holder, given } of this.withBases(types)) {
      const declaration = holder && this.#ownMember(holder, name);
      if (declaration) return { declaration, given };
    }
    return undefined;
  }

  #ownMember(holder: ts.Node, name: string): ts.Declaration | undefined {
    if (ts.isClassLike(holder)) return membersOf(holder).get(name);
    if (ts.isSourceFile(holder)) return this.#names.exported(holder, name);
    if (ts.isModuleBlock(holder)) return exportsOfModule(holder).named.get(name);
    if (ts.isObjectLiteralExpression(holder)) {
      const last = holder.properties.findLast(
        (property) => ts.isSpreadAssignment(property) || declaredName(property) === name,
      );
      return last && !ts.isSpreadAssignment(last) ? last : undefined;
    }
    const hasMembers =
      ts.isInterfaceDeclaration(holder) ||
      ts.isTypeLiteralNode(holder) ||
      ts.isEnumDeclaration(holder);
    const members: readonly ts.Declaration[] = hasMembers ? holder.members : [];
    return members.find((member) => declaredName(member) === name);
  }

  #read(node: ts.TypeNode, given: Given): readonly SpelledType[] {
    if (ts.isTypeReferenceNode(node))
      return this.ofName(node.typeName, this.lazily(node.typeArguments, given), given);
    if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node))
      return node.types.flatMap((part) => this.of(part, given));
    if (ts.isParenthesizedTypeNode(node)) return this.of(node.type, given);
    if (ts.isTypeOperatorNode(node))
      return node.operator === ts.SyntaxKind.ReadonlyKeyword ? this.of(node.type, given) : [];
    if (ts.isArrayTypeNode(node)) return [named(node, () => this.of(node.elementType, given))];
    if (ts.isTypeLiteralNode(node) || ts.isFunctionTypeNode(node)) return [heldBy(node, given)];
    const owner = ts.isThisTypeNode(node) ? ts.findAncestor(node, ts.isClassLike) : undefined;
    return owner ? [heldBy(owner, given)] : [];
  }
}
