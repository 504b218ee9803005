import ts from 'typescript';
import { type MaybeType, alternativesOf } from '../../shared/migration/types';

export function isNumberOrSymbol(type: MaybeType): boolean {
  const kinds = ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike;
  return !!type && alternativesOf(type).every(({ flags }) => flags & kinds);
}

export function isNullable(type: ts.Type): boolean {
  return alternativesOf(type).some(
    ({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined),
  );
}

/** The package that declares the node, such as `@angular/forms`. Built-in types are `typescript`'s. */
export function packageOf(node: ts.Node): string | undefined {
  return /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(node.getSourceFile().fileName)?.[1];
}

/** Questions about types that hold for a template's values as for code. */
export class Types {
  readonly #checker: ts.TypeChecker;
  readonly #known = new Map<ts.Node, MaybeType>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  at(node: ts.Node): MaybeType {
    if (!this.#known.has(node))
      this.#known.set(node, this.known(this.#checker.getTypeAtLocation(node)));
    return this.#known.get(node);
  }

  /** Without `null` and `undefined`, and with a type parameter's constraint in its place. */
  known(type: MaybeType): MaybeType {
    const bound = type && (this.#checker.getBaseConstraintOfType(type) ?? type);
    const isOpen = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter;
    return !bound || bound.flags & isOpen ? undefined : this.#checker.getNonNullableType(bound);
  }

  declarationsOf(type: MaybeType, name: string): ts.Declaration[] {
    return this.#propertiesOf(type, name).flatMap(({ declarations }) => declarations ?? []);
  }

  /** As it is declared, so with `null` and `undefined`. */
  ofProperty(type: MaybeType, name: string): MaybeType {
    const [property] = this.#propertiesOf(type, name);
    return property ? this.#checker.getTypeOfSymbol(property) : type?.getStringIndexType();
  }

  ofResult(type: MaybeType): MaybeType {
    return this.known(type?.getCallSignatures()[0]?.getReturnType());
  }

  ofItem(type: MaybeType): MaybeType {
    return this.known(type?.getNumberIndexType() ?? type?.getStringIndexType());
  }

  /** What `| async` gives. */
  ofEmission(type: MaybeType): MaybeType {
    const promised = this.ofResult(this.ofProperty(type, 'toPromise')) ?? type;
    const awaited = promised && this.#checker.getAwaitedType(promised);
    return awaited === type ? undefined : this.known(awaited);
  }

  isSignal(type: MaybeType): boolean {
    return (
      !!type?.getCallSignatures().length &&
      type.getProperties().some(({ name }) => name.startsWith('__@SIGNAL'))
    );
  }

  /** An observable or a promise. */
  isStream(type: MaybeType): boolean {
    return ['subscribe', 'then'].some((name) => this.#propertiesOf(type, name).length > 0);
  }

  /** Whether it is that of a function that gives the type it takes. */
  keepsType(type: MaybeType): boolean {
    const [signature] = type?.getCallSignatures() ?? [];
    const [taken] = signature?.getParameters() ?? [];
    const result = signature?.getReturnType();
    return !!taken && this.#checker.getTypeOfSymbol(taken) === result && !!this.ofEmission(result);
  }

  /** False for a record that is no collection, stream or function. */
  mayHaveItems(type: ts.Type): boolean {
    const names = type.getProperties().map(({ name }) => name);
    return (
      names.length === 0 ||
      type.getCallSignatures().length > 0 ||
      names.some((name) =>
        /^(subscribe|then|length|get|set|next|emit|push|add|value|__@iterator.*)$/.test(name),
      )
    );
  }

  mayBeCollection(type: MaybeType): boolean {
    return (
      !type || this.isList(type) || /^(Weak)?(Map|Set)$|^Date$/.test(type.getSymbol()?.name ?? '')
    );
  }

  /** Whether it is a package's class, which may give one object under several names. */
  hidesPaths(type: MaybeType): boolean {
    const declared = type?.getSymbol()?.valueDeclaration;
    const home = declared && ts.isClassLike(declared) ? packageOf(declared) : undefined;
    return home !== undefined && !/^@angular\/(core|common|forms)$/.test(home);
  }

  isSubject(type: MaybeType): boolean {
    return ['subscribe', 'next'].every((name) => this.#propertiesOf(type, name).length > 0);
  }

  /** A control, a group or an array of reactive forms. */
  isForm(type: MaybeType): boolean {
    return this.declarationsOf(type, 'events').some((one) => packageOf(one) === '@angular/forms');
  }

  /** A `FormGroup` or a `FormArray`. */
  isFormParent(type: MaybeType): boolean {
    return this.declarationsOf(type, 'controls').some((one) => packageOf(one) === '@angular/forms');
  }

  isList(type: MaybeType): boolean {
    return !!type && alternativesOf(type).some((one) => this.#checker.isArrayLikeType(one));
  }

  /** Whether one object can have both types. */
  mayOverlap(one: MaybeType, other: MaybeType): boolean {
    if (!one || !other) return true;
    const fits = (a: ts.Type, b: ts.Type): boolean =>
      alternativesOf(a).some((part) => this.#checker.isTypeAssignableTo(part, b));
    const isSameGeneric = !!one.getSymbol() && one.getSymbol() === other.getSymbol();
    if (!isSameGeneric) return fits(one, other) || fits(other, one);
    return !this.isList(one) || this.#itemsOverlap(one, other);
  }

  #itemsOverlap(one: ts.Type, other: ts.Type): boolean {
    const [a, b] = [this.ofItem(one), this.ofItem(other)];
    return (this.isList(a) && this.isList(b)) || this.mayOverlap(a, b);
  }

  #propertiesOf(type: MaybeType, name: string): ts.Symbol[] {
    return (type ? alternativesOf(type) : []).flatMap(
      (one) => this.#checker.getApparentType(one).getProperty(name) ?? [],
    );
  }
}
