import ts from 'typescript';
import { bindingOf, inputNameOf } from '../../../../model/components/bindings';
import { injectedTokenOf } from '../../../../model/injection/tokens';
import { keyOf } from '../../../../model/syntax/declarations';
import {
  assignmentsAmong,
  callReceiving,
  declaredName,
  hasModifier,
  isAssignment,
  isMemberAccess,
  propertyValue,
  unwrap,
} from '../../../../model/syntax/nodes';
import { type Class, ownerOf } from '../catalog';
import { isOnThis } from '../uses';
import type { Index } from '../workspace-index';
import { writeTo } from '../writes';
import type { Callers } from './callers';
import { destructured } from './literals';
import { DEEP, ITEM, KEY, type Path, type Source, inItem, inside, sourcesAt } from './paths';
import { intoRound } from './typed-paths';

/** What is put into a variable, a field, a parameter or a new instance. */
export class HeldValues {
  readonly #index: Index;
  readonly #callers: Callers;

  constructor(
    index: Index,
    callers: Callers,
    readonly storedAt: (holder: Source) => Source[],
  ) {
    this.#index = index;
    this.#callers = callers;
  }

  inDeclaration(source: Source): Source[] {
    const { node, path, self } = source;
    const { heirs } = this.#callers;
    const { types, targets, uses, catalog } = this.#index;
    const stored = this.storedAt(source);
    const isBinding = ts.isBindingElement(node);
    if (
      !isBinding &&
      !ts.isVariableDeclaration(node) &&
      !ts.isPropertyDeclaration(node) &&
      !ts.isParameter(node)
    )
      return stored;
    const assigned = assignmentsAmong(uses.inCode(node).filter(ts.isExpression)).flatMap(
      ({ left, right }) => {
        const target = unwrap(left);
        const values = sourcesAt([right], path);
        if (!isMemberAccess(target)) return values;
        return self && !heirs.mayBe(target.expression, self)
          ? []
          : heirs.tag(values, isOnThis(target) ? self : undefined);
      },
    );
    const patterns = uses.inCode(node).flatMap((use) => {
      const write = writeTo(use);
      return write && isAssignment(write) && unwrap(write.left) !== use ? write.right : [];
    });
    const own = [
      ...stored,
      ...sourcesAt(patterns, [DEEP]),
      ...sourcesAt([node.initializer], path),
      ...assigned,
    ];
    if (isBinding) {
      const members = ts.isObjectBindingPattern(node.parent)
        ? types
            .declarationsOf(types.at(node.parent), keyOf(node))
            .filter((one) => targets.isState(one) || ts.isGetAccessor(one))
        : [];
      return [
        ...own,
        ...(members.length > 0 ? sourcesAt(members, path) : destructured(node, path)),
      ];
    }
    const token = injectedTokenOf(node);
    if (token && catalog.isManaged(ownerOf(node)))
      return [...stored, ...this.#ofInjected(node, token, path)];
    const loop = node.parent.parent;
    if (ts.isVariableDeclaration(node) && ts.isForOfStatement(loop)) {
      return [...own, ...sourcesAt([loop.expression], intoRound(types.at(loop.expression), path))];
    }
    if (ts.isParameter(node) && declaredName(node.parent) === 'ngOnChanges')
      return this.#ofChanges(node.parent, path);
    if (ts.isParameter(node) && !this.#callers.functionGiven(node)) {
      const position = node.parent.parameters.indexOf(node);
      return [
        ...own,
        ...this.#callers.handedTo(node.parent, position, node.dotDotDotToken ? [DEEP] : path, self),
      ];
    }
    return [...own, ...this.#boundTo(node, path)];
  }

  /** `changes.name.currentValue` is the input of that name. */
  #ofChanges(hook: ts.Node, [name, step, ...rest]: Path): Source[] {
    const { catalog, members } = this.#index;
    const family = ts.isClassLike(hook.parent) ? members.familyOf(hook.parent) : [];
    const inputs = family
      .flatMap((heir) => catalog.lineageOf(heir))
      .flatMap((owner) => owner.members.filter(inputNameOf))
      .filter((input) => name === DEEP || name === KEY || declaredName(input) === name);
    const holders = inputs.map((input) => (ts.isSetAccessor(input) ? input.parameters[0] : input));
    const path = step?.endsWith('Value') ? rest : [DEEP];
    return [
      ...sourcesAt(holders, path),
      ...sourcesAt(
        holders.filter((one) => one && this.#index.types.isSignal(this.#index.types.at(one))),
        [ITEM, ...path],
      ),
    ];
  }

  /** What templates put into a field. */
  #boundTo(field: ts.Declaration, path: Path): Source[] {
    const { types, uses } = this.#index;
    const bound = [
      ...uses.boundTo(field).map(({ value }) => value),
      ...uses.inTemplates(field).flatMap(({ write }) => write?.value ?? []),
    ].flatMap(({ sources }) => sources);
    if (bound.length === 0) return [];
    const options = ts.isPropertyDeclaration(field) ? bindingOf(field)?.options : undefined;
    if (propertyValue(options, 'transform')) return inside(bound, [DEEP]);
    return inside(bound, types.isSignal(types.at(field)) ? inItem(path) : path);
  }

  /** All who inject a token share its value. A dialog's data is what comes with its class. */
  #ofInjected(field: ts.Node, token: ts.Node, path: Path): Source[] {
    const { codebase, uses } = this.#index;
    const owner = ownerOf(field);
    const shared = codebase.symbolOf(token)?.valueDeclaration;
    const isData = !!shared && !ts.isClassLike(shared) && ts.isClassDeclaration(owner);
    const openings = isData
      ? uses.inCode(owner).flatMap((use) => callReceiving(use)?.arguments ?? [])
      : [];
    // A package's service may give one object in several ways, as `ActivatedRoute` does.
    if (openings.length === 0)
      return sourcesAt([shared], shared && ts.isClassLike(shared) ? [DEEP] : path);
    return openings.flatMap((given) => {
      const data = propertyValue(given, 'data');
      return data ? sourcesAt([data], path) : sourcesAt([given], [DEEP]);
    });
  }

  /** What an instance of a plain class has once it is made. */
  inInstance(made: Class, path: Path): Source[] {
    const [step] = path;
    if (step === undefined) return [];
    if (
      step === ITEM &&
      this.#index.catalog.lineageOf(made).some((one) => one.getText().includes('[Symbol.iterator]'))
    )
      return this.inInstance(made, [DEEP]);
    const isAny = step === DEEP || step === KEY;
    const rest = step === DEEP ? path : path.slice(1);
    return this.#index.catalog.lineageOf(made).flatMap((owner) => {
      const values = owner.members
        .flatMap((member): readonly ts.Declaration[] =>
          ts.isConstructorDeclaration(member)
            ? member.parameters.filter((one) => ts.isParameterPropertyDeclaration(one, member))
            : [member],
        )
        .filter(
          (member) =>
            (isAny || declaredName(member) === step) &&
            !hasModifier(member, ts.ModifierFlags.Static),
        )
        .map((member) =>
          ts.isPropertyDeclaration(member)
            ? member.initializer
            : ts.isParameter(member) || !isAny
              ? member
              : undefined,
        );
      return [...sourcesAt(values, rest), ...this.storedAt({ node: owner, path })];
    });
  }
}
