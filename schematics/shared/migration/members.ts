import ts from 'typescript';
import { memoize } from '../../../model/syntax/memoize';
import {
  type MemberAccess,
  accessOn,
  accessedName,
  baseClassExpression,
  declaredName,
  isAssignment,
  isMemberAccess,
  unwrap,
  walk,
} from '../../../model/syntax/nodes';
import { type Codebase, isSpec } from './codebase';

export type Member = ts.ClassElement & { readonly parent: ts.ClassLikeDeclaration };

export interface Use {
  readonly node: MemberAccess | ts.BindingElement;
  /** False when it goes through `any`, an interface or a base class, and so may mean something else. */
  readonly isCertain: boolean;
}

export const isMember = (node: ts.Node): node is Member =>
  ts.isClassElement(node) && ts.isClassLike(node.parent);

export const nameOf = (member: ts.Declaration): string => declaredName(member) ?? '';

/** Finds what may reach a member, which is more than the checker's references: `any` reaches it too. */
export class Members {
  readonly classes: ts.ClassLikeDeclaration[] = [];
  readonly #checker: ts.TypeChecker;
  readonly #accesses = new Map<string, Use['node'][]>();
  readonly #heirs = new Map<ts.Node, ts.ClassLikeDeclaration[]>();

  constructor({ checker, files }: Codebase) {
    this.#checker = checker;
    for (const file of files) {
      walk(file, (node) => {
        if (ts.isClassLike(node)) this.#addClass(node);
        else if (isMemberAccess(node)) this.#addAccess(accessedName(node), node);
        else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
          this.#addAccess((node.propertyName ?? node.name).getText().replace(/['"]/g, ''), node);
      });
    }
  }

  instanceTypeOf(owner: ts.ClassLikeDeclaration): ts.Type {
    const type = this.#checker.getTypeAtLocation(owner);
    return ts.isClassExpression(owner)
      ? (type.getConstructSignatures()[0]?.getReturnType() ?? type)
      : type;
  }

  /** The class and every class that extends it. */
  familyOf(owner: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    const family = new Set([owner]);
    for (const node of family) for (const heir of this.#heirs.get(node) ?? []) family.add(heir);
    return [...family];
  }

  accessesNamed(name: string): readonly Use['node'][] {
    return this.#accesses.get(name) ?? [];
  }

  readonly usesOf = memoize((member: Member): Use[] =>
    this.#usesAmong(this.accessesNamed(nameOf(member)), member),
  );

  readonly usesInApp = memoize((member: Member): Use[] =>
    this.#usesAmong(
      this.accessesNamed(nameOf(member)).filter((node) => !isSpec(node)),
      member,
    ),
  );

  #usesAmong(accesses: readonly Use['node'][], member: Member): Use[] {
    return accesses.flatMap((node) => {
      if (ts.isPrivateIdentifier(member.name ?? member)) {
        const isInside = ts.findAncestor(node, (outer) => outer === member.parent);
        return isInside ? [{ node, isCertain: true }] : [];
      }
      const receiver = isMemberAccess(node) ? this.#seenThroughAny(node.expression) : node.parent;
      const reach = this.reach(this.#checker.getTypeAtLocation(receiver), member);
      if (reach === 'never' || (reach === 'maybe' && this.#isOtherThing(node, member))) return [];
      return [{ node, isCertain: reach === 'surely' }];
    });
  }

  /** `(store as any).items$` is how a spec reaches a private member. */
  #seenThroughAny(receiver: ts.Expression): ts.Expression {
    const isAny = this.#checker.getTypeAtLocation(receiver).flags & ts.TypeFlags.Any;
    return isAny ? unwrap(receiver) : receiver;
  }

  /** Whether what is done with the name shows that it is not this stream: `row.items.length`, `row.busy = true`. */
  #isOtherThing(node: Use['node'], member: Member): boolean {
    const file = node.getSourceFile();
    // A spec that takes a class for `any` still names it.
    if (
      isSpec(file) &&
      !this.familyOf(member.parent).some(({ name }) => file.text.includes(name?.text ?? ''))
    )
      return true;
    const type = this.#checker.getNonNullableType(this.#checker.getTypeAtLocation(member));
    if (!type.getProperty('subscribe')) return false;
    const access = accessOn(node);
    const key = access && accessedName(access);
    if (key !== undefined)
      return !type.getProperty(key) && !['next', 'value', 'getValue'].includes(key);
    const { parent } = node;
    const value = isAssignment(parent) && parent.left === node ? parent.right : node;
    const held = this.#checker.getTypeAtLocation(value);
    const isOpen =
      held.flags &
      (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Null | ts.TypeFlags.Undefined);
    return (
      !isOpen && !this.#checker.isTypeAssignableTo(type, held) && !held.getProperty('subscribe')
    );
  }

  /** Whether reading the member's name on a value of this type gives the member. */
  reach(receiver: ts.Type | undefined, member: Member): 'surely' | 'maybe' | 'never' {
    if (!receiver || receiver.flags & ts.TypeFlags.Any) return 'maybe';
    const checker = this.#checker;
    const type = checker.getApparentType(checker.getNonNullableType(receiver));
    const declarations = type.getProperty(nameOf(member))?.declarations ?? [];
    if (declarations.includes(member))
      return declarations.every((one) => one === member) ? 'surely' : 'maybe';
    const declarers = declarations.map(({ parent }) => parent);
    if (
      declarers.some((node) => ts.isClassLike(node) && this.familyOf(node).includes(member.parent))
    )
      return 'maybe';
    // A class that merely has the same shape is another class, unless it is named as a contract.
    const isUnrelatedClass =
      type.getSymbol()?.declarations?.some(ts.isClassLike) &&
      !this.contractsOf(member.parent).includes(type);
    return !isUnrelatedClass && checker.isTypeAssignableTo(this.instanceTypeOf(member.parent), type)
      ? 'maybe'
      : 'never';
  }

  /** What the class extends and implements. */
  contractsOf({ heritageClauses }: ts.ClassLikeDeclaration): ts.Type[] {
    return (heritageClauses ?? []).flatMap(({ types }) =>
      types.map((type) => this.#checker.getTypeAtLocation(type)),
    );
  }

  #addAccess(name: string | undefined, node: Use['node']): void {
    if (name === undefined) return;
    const known = this.#accesses.get(name);
    if (known) known.push(node);
    else this.#accesses.set(name, [node]);
  }

  #addClass(node: ts.ClassLikeDeclaration): void {
    this.classes.push(node);
    const base = baseClassExpression(node);
    const declaration = base && this.#checker.getTypeAtLocation(base).getSymbol()?.valueDeclaration;
    if (declaration) this.#heirs.set(declaration, [...(this.#heirs.get(declaration) ?? []), node]);
  }
}
