import ts from 'typescript';
import { callTaking } from '../../../../model/flow/callers';
import { SYNCHRONOUS_METHODS } from '../../../../model/syntax/arrays';
import { importOf } from '../../../../model/syntax/imports';
import { classOfThis } from '../../../../model/syntax/members';
import {
  type FunctionNode,
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  holderOf,
  isAssignment,
  isFunction,
  isMemberAccess,
  methodCall,
  unwrap,
  walk,
  withWrappers,
} from '../../../../model/syntax/nodes';
import { isSpec } from '../../../shared/migration/codebase';
import type { Access } from '../bindings';
import type { Class } from '../catalog';
import { packageOf } from '../types';
import { isOnThis } from '../uses';
import type { Index } from '../workspace-index';
import { Heirs } from './heirs';
import { emittedBy, isToolbox } from './package-calls';
import { DEEP, ITEM, type Path, type Source, inItem, inside, sourcesAt } from './paths';

/** A function's parameter, or its `this`. */
export interface Given extends Source {
  readonly fn: FunctionNode;
}

/** Methods that hand their callback one item or emission. */
const HANDING = new Set([...SYNCHRONOUS_METHODS, 'subscribe', 'then', 'update']);
/** Operators whose callback takes the emission first. */
const TAKING_EMISSION = /^(map|tap|filter|(switch|merge|concat|exhaust|flat)Map)$/;
const MAX_HANDOVERS = 3;

export function superCallsIn(constructor: ts.Node): ts.Node[] {
  const callees: ts.Node[] = [];
  walk(constructor, (node) => {
    if (node.kind === ts.SyntaxKind.SuperKeyword && callOf(node)) callees.push(node);
  });
  return callees;
}

/** What functions are called with. */
export class Callers {
  readonly heirs: Heirs;
  readonly #index: Index;

  constructor(index: Index) {
    this.#index = index;
    this.heirs = new Heirs(index);
  }

  /** The named function whose caller decides what a parameter, or a plain class's `this`, is. */
  functionGiven(node: ts.Node): FunctionNode | undefined {
    if (ts.isParameter(node)) {
      const fn = node.parent;
      const isNamed =
        isFunction(fn) &&
        !callTaking(fn) &&
        !ts.isObjectLiteralExpression(fn.parent) &&
        (ts.isConstructorDeclaration(fn) || declaredName(holderOf(fn)));
      return isNamed ? fn : undefined;
    }
    const owner = this.plainClassOf(node);
    const member = owner && ts.findAncestor(node, ({ parent }) => parent === owner);
    return member && isFunction(member) && !ts.isConstructorDeclaration(member)
      ? member
      : undefined;
  }

  /** For `this` or `super` in a class that Angular does not make. */
  plainClassOf(node: ts.Node): Class | undefined {
    const isSelf =
      node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword;
    const owner = isSelf ? classOfThis(node) : undefined;
    return owner && !this.#index.catalog.isManaged(owner) ? owner : undefined;
  }

  /** The `new` expressions that make the class or an heir. */
  creationsOf(owner: Class): ts.NewExpression[] {
    const { members, uses } = this.#index;
    return members
      .familyOf(owner)
      .flatMap((one) => uses.inCode(one))
      .flatMap((use) => {
        const { parent } = withWrappers(use);
        return ts.isNewExpression(parent) && unwrap(parent.expression) === use ? parent : [];
      });
  }

  /** The first in the class or its bases. */
  constructorOf(owner: Class, skipped = 0): ts.ClassElement | undefined {
    return this.#index.catalog
      .lineageOf(owner)
      .slice(skipped)
      .flatMap(({ members }) => [...members])
      .find((member) => ts.isConstructorDeclaration(member) && member.body);
  }

  /** Where code names the function. For a constructor, the class after `new`, and `super`. */
  usesOf(fn: FunctionNode): readonly ts.Node[] {
    const { uses, members } = this.#index;
    if (!ts.isConstructorDeclaration(fn)) return uses.inCode(holderOf(fn));
    return members.familyOf(fn.parent).flatMap((heir) => {
      const own = this.constructorOf(heir);
      if (own === fn) return uses.inCode(heir).filter((use) => ts.isNewExpression(use.parent));
      return own?.parent === heir && this.constructorOf(heir, 1) === fn ? superCallsIn(own) : [];
    });
  }

  /** What all uses of the function pass, in code and in templates. */
  passedTo(given: Given): Source[] {
    const { uses } = this.#index;
    const { fn, node, path } = given;
    const halves =
      ts.isSetAccessor(fn) && ts.isClassLike(fn.parent) && ts.isParameter(node)
        ? fn.parent.members.filter((one) => declaredName(one) === declaredName(fn))
        : ts.isParameter(node)
          ? [fn]
          : [];
    const bound = halves
      .flatMap((half) => uses.boundTo(half))
      .flatMap(({ value }) => value.sources);
    return [
      ...this.usesOf(fn).flatMap((use) => this.passedBy(use, given)),
      ...uses.inTemplates(holderOf(fn)).flatMap((access) => this.shownBy(access, given)),
      ...inside(bound, path),
    ];
  }

  /** What one use of a function passes for a parameter, or for `this`. */
  passedBy(callee: ts.Node, given: Given): Source[] {
    const self = given.self ?? this.heirs.ifFinal(given.fn.parent);
    const isOnObject = isMemberAccess(callee) && !hasModifier(given.fn, ts.ModifierFlags.Static);
    if (self && isOnObject && !this.heirs.mayBe(callee.expression, self)) return [];
    const isSuper = callee.kind === ts.SyntaxKind.SuperKeyword;
    const { parent } = callee;
    const made = isSuper
      ? (callee as ts.Expression)
      : ts.isNewExpression(parent) && parent.expression === callee && parent;
    if (self && made && !this.heirs.mayBe(made, self)) return [];
    const heir = isSuper || isOnThis(callee) ? self : undefined;
    return this.#passed(callee, given).flatMap((one) =>
      one.self ? one : this.heirs.tag([one], heir),
    );
  }

  #passed(callee: ts.Node, { fn, node, path }: Given): Source[] {
    if (!ts.isParameter(node))
      return isMemberAccess(callee) ? sourcesAt([callee.expression], path) : [];
    const { parent } = withWrappers(callee);
    if (isAssignment(parent) && unwrap(parent.left) === callee)
      return sourcesAt([parent.right], path);
    const position = fn.parameters.indexOf(node);
    if (!node.dotDotDotToken) return this.#argumentOf(callee, position, path, 0);
    const call = callOf(callee) ?? (ts.isNewExpression(parent) ? parent : undefined);
    return call
      ? sourcesAt(call.arguments?.slice(position) ?? [], inItem(path))
      : this.handedTo(callee, position, [DEEP]);
  }

  /** The same for a use in a template. */
  shownBy(
    { receiver, given, write, isOwn, view }: Access,
    { fn, node, path, self }: Given,
  ): readonly Source[] {
    if (self && isOwn && !this.#index.catalog.lineageOf(self).includes(view.owner)) return [];
    const value = ts.isParameter(node)
      ? (given?.[fn.parameters.indexOf(node)] ?? write?.value)
      : receiver;
    return inside(value?.sources ?? [], path);
  }

  /** A callback gets what its stream, array or promise holds. */
  handedTo(callback: ts.Node, position: number, path: Path, self?: Class, depth = 0): Source[] {
    const call = callTaking(callback);
    if (!call)
      return depth > MAX_HANDOVERS
        ? []
        : this.#otherNamesOf(callback).flatMap((use) =>
            this.#argumentOf(use, position, path, depth + 1),
          );
    const method = methodCall(call);
    const functions = this.#index.targets.functionsOf(call.expression);
    const pipe = method && functions.length === 0 ? undefined : callReceiving(call);
    const stream = pipe && methodCall(pipe);
    const others = call.arguments.filter(
      (one) => one.end <= callback.pos || one.pos >= callback.end,
    );
    if (pipe && stream?.name === 'pipe') {
      const upstream = pipe.arguments.filter(({ end }) => end <= call.pos);
      const emitted = (rest: Path): Source[] =>
        emittedBy(stream.receiver, upstream, rest, this.#index.types);
      const name = importOf(call.expression)?.name ?? '';
      if ((name === 'scan' || name === 'reduce') && others.length > 0)
        return position === 0
          ? [...sourcesAt([callback], [ITEM, ...path]), ...sourcesAt(others, path)]
          : emitted(path);
      return position === 0 && TAKING_EMISSION.test(name)
        ? emitted(path)
        : [...emitted([DEEP]), ...sourcesAt(call.arguments, [DEEP])];
    }
    if (
      method &&
      functions.length === 0 &&
      HANDING.has(method.name) &&
      !isToolbox(method.receiver, this.#index.types)
    ) {
      const isReducer = method.name.startsWith('reduce');
      const [, seed] = call.arguments;
      if (isReducer && position === 0)
        return [
          ...sourcesAt([callback, seed ? undefined : method.receiver], [ITEM, ...path]),
          ...sourcesAt([seed], path),
        ];
      return sourcesAt(
        [method.receiver],
        position === (isReducer ? 3 : 2) ? path : [ITEM, ...path],
      );
    }
    const passed =
      depth < MAX_HANDOVERS
        ? functions
            .flatMap(
              ({ parameters }) =>
                parameters[call.arguments.findIndex((one) => !others.includes(one))] ?? [],
            )
            .flatMap((parameter) => this.#index.uses.inCode(parameter))
            .flatMap((use) => this.#argumentOf(use, position, path, depth + 1))
        : [];
    if (passed.length > 0)
      return this.heirs.tag(passed, method && this.heirs.classOf(method.receiver, self));
    const data = others.filter((one) => !isFunction(one) && !ts.isObjectLiteralExpression(one));
    return sourcesAt([functions.length > 0 ? call : method?.receiver, ...data], [DEEP]);
  }

  /** Where a function goes on as a value: a variable, a field, or any object literal's entry of its name. */
  #otherNamesOf(fn: ts.Node): readonly ts.Node[] {
    const { members, targets, uses } = this.#index;
    const holder = ts.isMethodDeclaration(fn) ? fn : withWrappers(fn).parent;
    if (ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder))
      return uses.inCode(holder);
    if (isAssignment(holder))
      return unwrap(holder.right) === fn
        ? targets.of(holder.left).flatMap((one) => uses.inCode(one))
        : [];
    if (ts.isConditionalExpression(holder) || ts.isBinaryExpression(holder)) return [holder];
    const name = ts.isObjectLiteralElementLike(holder) ? declaredName(holder) : undefined;
    return (name === undefined ? [] : members.accessesNamed(name)).filter(
      (use) =>
        isMemberAccess(use) &&
        !isSpec(use) &&
        !!callOf(use) &&
        !targets.declarationsOf(use).some((one) => ts.isClassLike(one.parent) || packageOf(one)),
    );
  }

  #argumentOf(callee: ts.Node, position: number, path: Path, depth: number): Source[] {
    const { parent } = withWrappers(callee);
    const call = callOf(callee) ?? (ts.isNewExpression(parent) ? parent : undefined);
    const access = accessOn(callee);
    const indirect =
      access && /^(call|apply|bind)$/.test(accessedName(access) ?? '') && callOf(access);
    if (indirect) {
      const [, ...given] = indirect.arguments;
      return accessedName(access) === 'apply'
        ? sourcesAt(given, [ITEM, ...path])
        : position < given.length
          ? sourcesAt([given[position]], path)
          : this.#argumentOf(indirect, position - given.length, path, depth);
    }
    if (!call) return this.handedTo(callee, position, path, undefined, depth);
    const given = call.arguments ?? [];
    const spread = given.findIndex(ts.isSpreadElement);
    return sourcesAt(
      spread < 0 || spread > position ? [given[position]] : given.slice(spread),
      path,
    );
  }
}
