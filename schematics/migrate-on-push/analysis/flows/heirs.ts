import ts from 'typescript';
import { classOfThis } from '../../../../model/syntax/members';
import { memoize } from '../../../../model/syntax/memoize';
import { hasModifier, isMemberAccess, isThis, unwrap } from '../../../../model/syntax/nodes';
import { type Class, ownerOf } from '../catalog';
import type { Index } from '../workspace-index';
import type { Source } from './paths';

const MAX_HEIRS = 4;

function isSelf(node: ts.Expression): boolean {
  return isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword;
}

const memberAround = memoize((node: ts.Node): ts.Node | undefined =>
  ts.findAncestor(node, (one) => !ts.isSourceFile(one) && ts.isClassLike(one.parent)),
);

/** Tells apart the heirs of one base class, so that what one puts into the base does not reach the others. */
export class Heirs {
  readonly #index: Index;

  constructor(index: Index) {
    this.#index = index;
  }

  /** The very class of an object, if it can be only one. `self` is that of the code around it. */
  classOf(object: ts.Expression, self: Class | undefined): Class | undefined {
    const node = unwrap(object);
    if (isSelf(node)) return self ?? this.ifFinal(classOfThis(node));
    const declared = this.#declaredClassOf(node);
    const [field, other] = declared && isMemberAccess(node) ? this.#index.targets.of(node) : [];
    const value =
      field &&
      !other &&
      ts.isPropertyDeclaration(field) &&
      !field.type &&
      hasModifier(field, ts.ModifierFlags.Readonly)
        ? field.initializer
        : node;
    return value && ts.isNewExpression(value) ? declared : this.ifFinal(declared);
  }

  ifFinal(owner: ts.Node | undefined): Class | undefined {
    return owner && ts.isClassLike(owner) && this.#index.members.familyOf(owner).length === 1
      ? owner
      : undefined;
  }

  /** Whether the object may be an instance of just this class. */
  mayBe(object: ts.Expression, self: Class): boolean {
    const node = unwrap(object);
    const exact = this.classOf(node, undefined);
    const declared = isSelf(node) ? classOfThis(node) : this.#declaredClassOf(node);
    return exact
      ? exact === self
      : !declared || this.#index.catalog.lineageOf(self).includes(declared);
  }

  /** Leaves out the overrides that other heirs have. */
  among<Member extends ts.Node>(
    members: readonly Member[],
    self: Class | undefined,
  ): readonly Member[] {
    const lineage: readonly (ts.Node | undefined)[] = self
      ? this.#index.catalog.lineageOf(self)
      : [];
    const own = members.filter((one) => lineage.includes(memberAround(one)?.parent));
    return own.length > 0 ? own : members;
  }

  /** Says of the sources in a base's code which heir they are for. */
  tag(sources: readonly Source[], self: Class | undefined): Source[] {
    return sources.map(({ node, path }) => {
      const home = self && memberAround(node)?.parent;
      const isInBase =
        !!home &&
        !this.ifFinal(home) &&
        this.#index.catalog.lineageOf(self).some((one) => one === home);
      return { node, path, self: isInBase ? self : undefined };
    });
  }

  /** Code between a base and a few heirs is followed once for each of them, so that the base can tell who calls. */
  forEachHeir({ node, path, self }: Source): Source[] | undefined {
    const home = self ? undefined : memberAround(node)?.parent;
    if (!home || !ts.isClassLike(home) || this.#index.catalog.lineageOf(home).length === 1)
      return undefined;
    const family = this.#index.members.familyOf(home);
    const isFew = family.length > 1 && family.length <= MAX_HEIRS;
    return isFew ? family.map((heir) => ({ node, path, self: heir })) : undefined;
  }

  /** Within one member the instance stays the same, unless the step says whose it is. */
  carried(from: Source, step: Source): Source {
    const isSame =
      from.self && !('self' in step) && memberAround(step.node) === memberAround(from.node);
    return isSame ? { ...step, self: from.self } : step;
  }

  /** The classes whose instances may have the holder, if it is a base's field. */
  ownersOf({ node, self }: Source): readonly ts.Node[] {
    const owner = ownerOf(node);
    if (!ts.isClassLike(owner) || hasModifier(node as ts.Declaration, ts.ModifierFlags.Static))
      return [node];
    return self ? [self] : this.#index.members.familyOf(owner);
  }

  #declaredClassOf(node: ts.Expression): Class | undefined {
    const declared = this.#index.types.at(node)?.getSymbol()?.valueDeclaration;
    const isOwn =
      declared && ts.isClassLike(declared) && this.#index.codebase.resolver.isUserCode(declared);
    return isOwn ? declared : undefined;
  }
}
