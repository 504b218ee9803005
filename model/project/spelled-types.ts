import ts from 'typescript';
import { alternativesOf } from '../syntax/alternatives';
import { PICKING_METHODS } from '../syntax/arrays';
import {
  annotationOf,
  collectionWalkedBy,
  keyOf,
  promiseResolving,
  valuesOfField,
} from '../syntax/declarations';
import { asCallTo, importOf, isImported } from '../syntax/imports';
import { classOfThis } from '../syntax/members';
import {
  accessedName,
  isFunction,
  isMemberAccess,
  methodCall,
  returnedExpressions,
  unwrap,
} from '../syntax/nodes';
import { Annotations, type FoundMember, type Names } from './annotations';
import {
  type Given,
  NOTHING_GIVEN,
  type SpelledType,
  awaited,
  bind,
  elementsOf,
  heldBy,
  named,
} from './spelled-type';

const MAX_DEPTH = 24;
/** Bounds one question, where alternatives branch widely. */
const MAX_STEPS = 500;
const SIGNAL_NAME =
  /^(signal|linkedSignal|computed|input|model|toSignal|(view|content)Child|\w*Signal\w*)$/;

function isSignal({ name }: SpelledType): boolean {
  const imported = name && importOf(name);
  return !!imported?.module.startsWith('@angular/core') && SIGNAL_NAME.test(imported.name);
}

/**
 * The types of values, as far as the code spells them out: in annotations, `new`, `inject()` and
 * what functions return. It infers nothing else, and gives no type where it cannot tell.
 */
export class SpelledTypes {
  readonly annotations: Annotations;
  readonly #names: Names;
  readonly #known = new Map<ts.Node, readonly SpelledType[]>();
  readonly #open = new Set<ts.Node>();
  #steps = 0;
  #cutOffs = 0;

  constructor(names: Names) {
    this.#names = names;
    this.annotations = new Annotations(names);
  }

  of(expression: ts.Expression, given = NOTHING_GIVEN): readonly SpelledType[] {
    const known = given === NOTHING_GIVEN ? this.#known.get(expression) : undefined;
    if (known) return known;
    if (this.#open.size === 0) this.#steps = 0;
    if (this.#open.has(expression) || this.#open.size > MAX_DEPTH || this.#steps++ > MAX_STEPS) {
      this.#cutOffs++;
      return [];
    }
    const cutOffs = this.#cutOffs;
    this.#open.add(expression);
    const types = [...new Set(this.#evaluate(expression, given))];
    this.#open.delete(expression);
    // From another starting point, what was cut off may have an answer.
    const isFinal = this.#cutOffs === cutOffs || this.#open.size === 0;
    if (given === NOTHING_GIVEN && isFinal) this.#known.set(expression, types);
    return types;
  }

  memberOf(owner: ts.Expression, name: string, given = NOTHING_GIVEN): FoundMember | undefined {
    return this.annotations.memberOf(this.of(owner, given), name);
  }

  /** The member that `const { member } = …` takes. */
  memberBoundBy(element: ts.BindingElement): ts.Declaration | undefined {
    const whole = this.ofDeclaration(element.parent.parent, NOTHING_GIVEN);
    return this.annotations.memberOf(whole, keyOf(element))?.declaration;
  }

  /** The type of what is injected for a class or an `InjectionToken`. */
  ofToken(token: ts.Node): readonly SpelledType[] {
    const declaration = this.#names.declarationOf(token);
    if (!declaration || !ts.isVariableDeclaration(declaration))
      return this.annotations.ofName(token, [], NOTHING_GIVEN);
    return this.ofDeclaration(declaration, NOTHING_GIVEN).flatMap(
      ({ typeArguments }) => typeArguments[0]?.() ?? [],
    );
  }

  #evaluate(node: ts.Expression, given: Given): readonly SpelledType[] {
    if (ts.isAssertionExpression(node)) {
      const asserted = ts.isConstTypeReference(node.type)
        ? []
        : this.annotations.of(node.type, given);
      return asserted.length > 0 ? asserted : this.of(node.expression, given);
    }
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.isSatisfiesExpression(node)
    )
      return this.of(node.expression, given);
    if (ts.isIdentifier(node)) return this.ofDeclaration(this.#names.declarationOf(node), given);
    if (isMemberAccess(node)) {
      const name = accessedName(node);
      return name === undefined
        ? elementsOf(this.of(node.expression, given))
        : this.#ofMember(this.of(node.expression, given), name);
    }
    if (ts.isCallExpression(node)) return this.#ofCall(node, given);
    if (ts.isNewExpression(node))
      return this.annotations.ofName(
        node.expression,
        this.annotations.lazily(node.typeArguments, given),
        given,
      );
    if (ts.isObjectLiteralExpression(node) || isFunction(node)) return [heldBy(node, given)];
    if (ts.isAwaitExpression(node)) return awaited(this.of(node.expression, given));
    if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) {
      const owner = classOfThis(node);
      const own = owner ? [heldBy(owner, given)] : [];
      if (node.kind === ts.SyntaxKind.ThisKeyword) return own;
      const [, base] = this.annotations.withBases(own);
      return base ? [base] : [];
    }
    const alternatives = alternativesOf(node);
    return alternatives.includes(node) ? [] : alternatives.flatMap((one) => this.of(one, given));
  }

  #ofMember(owners: readonly SpelledType[], name: string): readonly SpelledType[] {
    const member = this.annotations.memberOf(owners, name);
    return member ? this.ofDeclaration(member.declaration, member.given) : [];
  }

  ofDeclaration(node: ts.Node | undefined, given = NOTHING_GIVEN): readonly SpelledType[] {
    if (!node) return [];
    const annotated = this.annotations.of(annotationOf(node), given);
    if (annotated.length > 0) return annotated;
    if (ts.isGetAccessor(node)) return this.#resultOf(node, given);
    if (ts.isClassLike(node)) return [heldBy(node, given, true)];
    if (ts.isModuleDeclaration(node)) return node.body ? [heldBy(node.body, given)] : [];
    if (ts.isFunctionLike(node) || ts.isSourceFile(node) || ts.isEnumDeclaration(node))
      return [heldBy(node, given)];
    if (ts.isPropertyDeclaration(node)) {
      const values = node.initializer ? [node.initializer] : valuesOfField(node);
      return values.flatMap((value) => this.of(value, given));
    }
    if (ts.isBindingElement(node)) {
      const whole = node.dotDotDotToken ? [] : this.ofDeclaration(node.parent.parent, given);
      return ts.isArrayBindingPattern(node.parent)
        ? elementsOf(whole)
        : this.#ofMember(whole, keyOf(node));
    }
    const promise = promiseResolving(node);
    if (promise) return awaited(this.of(promise, given));
    const collection = collectionWalkedBy(node);
    if (collection) return elementsOf(this.of(collection, given));
    if (ts.isShorthandPropertyAssignment(node)) return this.of(node.name, given);
    if (ts.isExportAssignment(node)) return this.of(node.expression, given);
    const { initializer } = node as { initializer?: ts.Expression };
    return initializer ? this.of(initializer, given) : [];
  }

  #ofCall(call: ts.CallExpression, given: Given): readonly SpelledType[] {
    const typeArguments = this.annotations.lazily(call.typeArguments, given);
    const [first] = call.arguments;
    const method = methodCall(call);
    if (call.expression.kind === ts.SyntaxKind.ImportKeyword) {
      const file = this.#names.importedBy(first);
      return [named(call.expression, () => (file ? [heldBy(file, given)] : []))];
    }
    if (first && this.#injects(call, given)) {
      const stated = typeArguments[0]?.() ?? [];
      return stated.length > 0 ? stated : this.ofToken(unwrap(first));
    }
    const factory = named(method?.name === 'required' ? method.receiver : call.expression);
    if (isSignal(factory)) {
      const value = typeArguments[0] ?? (() => (first ? this.#valueOfSignal(first, given) : []));
      return [{ ...factory, typeArguments: [value] }];
    }
    if (method?.name === 'asReadonly') return this.of(method.receiver, given).filter(isSignal);
    const picks = method && (method.name === 'get' || PICKING_METHODS.has(method.name));
    const elements = picks ? elementsOf(this.of(method.receiver, given)) : [];
    if (elements.length > 0) return elements;

    return this.of(call.expression, given).flatMap((callee) => {
      if (isSignal(callee)) return callee.typeArguments[0]?.() ?? [];
      const { holder } = callee;
      return holder && ts.isFunctionLike(holder)
        ? this.#resultOf(holder, bind(holder.typeParameters, typeArguments, callee.given))
        : [];
    });
  }

  /** `inject(X)` or `injector.get(X)`. */
  #injects(call: ts.CallExpression, given: Given): boolean {
    const method = methodCall(call);
    if (method?.name !== 'get') return asCallTo(call, '@angular/core', 'inject') !== undefined;
    return this.of(method.receiver, given).some(
      ({ name }) => name && isImported(name, '@angular/core', 'Injector', 'EnvironmentInjector'),
    );
  }

  /** The argument is a first value, a computation, or the class that a query looks for. */
  #valueOfSignal(argument: ts.Expression, given: Given): readonly SpelledType[] {
    return this.of(argument, given).flatMap((type) =>
      type.holder && ts.isFunctionLike(type.holder)
        ? this.#resultOf(type.holder, type.given)
        : { ...type, isStatic: false },
    );
  }

  #resultOf(fn: ts.SignatureDeclaration, given: Given): readonly SpelledType[] {
    const annotated = this.annotations.of(fn.type, given);
    return annotated.length > 0 || !isFunction(fn)
      ? annotated
      : returnedExpressions(fn).flatMap((result) => this.of(result, given));
  }
}
