// All that a check of a view reads: its bindings, and the getters, methods and impure pipes behind them.
import ts from 'typescript';
import { bindingOf } from '../../../model/components/bindings';
import { callTaking } from '../../../model/flow/callers';
import { importOf } from '../../../model/syntax/imports';
import { classOfThis } from '../../../model/syntax/members';
import {
  type FunctionNode,
  accessOn,
  accessedName,
  assignmentsAmong,
  callOf,
  declaredName,
  isFunction,
  isMemberAccess,
  isThis,
  isWrittenTo,
  unwrap,
  walk,
} from '../../../model/syntax/nodes';
import { isGlobal, isReference } from '../../../model/syntax/scope';
import { transformOf } from '../../../model/templates/pipes';
import { isPrimitive } from '../../shared/migration/types';
import type { Analysis } from './analysis';
import { ANY_KEY, CONTENTS, type Value, type View } from './bindings';
import type { Blocker } from './blockers';
import type { Part } from './changes';
import { type Reading, isImpureCall, verdictOnForeign } from './foreign-state';
import { isMemo } from './memos';
import { functionIn } from './targets';
import { packageOf } from './types';
import { isOnThis, isQuery } from './uses';

export interface Shown {
  /** The fields of the view's own instance. */
  readonly own: Set<ts.Declaration>;
  /** Those of services and other components, and the variables of modules. */
  readonly others: Set<ts.Declaration>;
  /** Those that it reads only from its own children, by `#reference`. */
  readonly ofChildren: Set<ts.Declaration>;
  /** Each with the reason to stay eager if nothing tells the view of a change. */
  readonly forms: [Reading, Blocker][];
  /** The instance's subjects whose `value` it reads, likewise. */
  readonly subjects: Map<ts.Declaration, Blocker>;
  readonly parts: Part[];
  /** The functions that the check runs. */
  readonly code: Set<FunctionNode>;
  readonly blockers: Blocker[];
}

/** The pipe marks its view whenever the method's result may change. */
const TRANSLATING_PIPES = new Map([
  ['TranslateService.instant', 'translate'],
  ['TranslocoService.translate', 'transloco'],
]);

class Survey {
  readonly shown: Shown = {
    own: new Set(),
    others: new Set(),
    ofChildren: new Set(),
    forms: [],
    subjects: new Map(),
    parts: [],
    code: new Set(),
    blockers: [],
  };
  readonly #analysis: Analysis;
  readonly #view: View;
  /** A base's code may be read both for this instance and for another. */
  readonly #entered = { own: new Set<ts.Node>(), other: new Set<ts.Node>() };

  constructor(analysis: Analysis, view: View) {
    this.#analysis = analysis;
    this.#view = view;
  }

  read(reading: Reading): void {
    const { name, receiver, declarations, isOwn, isCalled, at } = reading;
    const { targets, types } = this.#analysis;
    const { shown } = this;
    if (isPrimitive(receiver.type) || this.#isBesidePipe(reading)) return;
    const addPart = (key: string): void =>
      void shown.parts.push({ name: key, type: receiver.type, sources: receiver.sources });
    const own = declarations.filter((one) => !packageOf(one));
    if (own.length === 0) {
      const verdict = verdictOnForeign(this.#analysis, reading);
      if (typeof verdict === 'string') addPart(verdict);
      else if (verdict) this.#note(reading, verdict);
      return;
    }
    const all = isOwn ? own : targets.withOverrides(own);
    const isSignal = types.isSignal(types.known(types.ofProperty(receiver.type, name)));
    const holders = all.filter((one) => !ts.isFunctionLike(one));
    const isKnown = (): boolean =>
      holders.length > 0 ? holders.every((one) => this.#entersValuesOf(one)) : all.some(functionIn);
    if (isCalled && !isSignal && !isKnown())
      shown.blockers.push({
        kind: 'unknown',
        cause: `${name}()`,
        reason: `it calls \`${name}\`, which may be any function`,
        at,
      });
    for (const declaration of all) {
      const fn = functionIn(declaration);
      if (fn && (isCalled || ts.isGetAccessor(fn))) this.enter(fn, isOwn);
      if (ts.isFunctionLike(declaration)) continue;
      if (!targets.isState(declaration)) addPart(name);
      else
        (isOwn ? shown.own : receiver.isChild ? shown.ofChildren : shown.others).add(declaration);
      if (
        ts.isPropertyDeclaration(declaration) &&
        isQuery(declaration) &&
        !isSignal &&
        !/static\s*:\s*true/.test(bindingOf(declaration)?.options?.getText() ?? '')
      )
        shown.blockers.push({
          kind: 'element',
          cause: 'a query',
          reason: `it shows the query \`${name}\`, which Angular fills without a mark`,
          at,
        });
    }
  }

  #isBesidePipe({ name, receiver, declarations }: Reading): boolean {
    const pipe = TRANSLATING_PIPES.get(`${receiver.type?.getSymbol()?.name}.${name}`);
    return (
      this.#view.pipes.some((one) => one.name === pipe && one.isConstant) &&
      declarations.every((one) => one.getSourceFile().isDeclarationFile)
    );
  }

  /** Some of a package's state comes with a way to learn of its changes. */
  #note(reading: Reading, blocker: Blocker): void {
    const { name, receiver, ownField } = reading;
    const holder = receiver.type?.getSymbol()?.name;
    if (blocker.kind === 'form') this.shown.forms.push([reading, blocker]);
    else if (holder === 'BehaviorSubject' && ownField && /^(value|getValue)$/.test(name))
      this.shown.subjects.set(ownField, blocker);
    else this.shown.blockers.push(blocker);
  }

  enter(fn: FunctionNode, isOwn: boolean): void {
    const entered = this.#entered[isOwn ? 'own' : 'other'];
    if (entered.has(fn)) return;
    entered.add(fn);
    this.shown.code.add(fn);
    walk(fn.body, (node) => {
      if (ts.isTypeNode(node)) return false;
      // What a stream emits reaches the view through its pipe.
      const taker = isFunction(node) ? callTaking(node) : undefined;
      if (
        taker &&
        (importOf(taker.expression)?.module === 'rxjs' ||
          /\.(subscribe|then)$/.test(taker.expression.getText()))
      )
        return false;
      this.#inCode(node, isOwn);
      return true;
    });
  }

  #valueOf(node: ts.Expression, isOwn: boolean): Value {
    const { types, flows } = this.#analysis;
    const self = isOwn ? this.#view.owner : undefined;
    return { type: types.at(node), sources: flows.callers.heirs.tag([{ node, path: [] }], self) };
  }

  #inspect(node: ts.Expression, isOwn: boolean): void {
    const { type, sources } = this.#valueOf(node, isOwn);
    if (isFunction(node) || isPrimitive(type)) return;
    this.shown.parts.push({
      name: this.#analysis.types.isList(type) ? CONTENTS : ANY_KEY,
      type,
      sources,
    });
  }

  #inCode(node: ts.Node, isOwn: boolean): void {
    const { targets, types, catalog } = this.#analysis;
    if (isImpureCall(node)) {
      const cause = node.getText().replace(/\s+/g, ' ');
      this.shown.blockers.push({
        kind: 'impure',
        cause,
        reason: `it shows the result of \`${cause}\``,
        at: node,
      });
    } else if (isMemberAccess(node) && !(isWrittenTo(node) && ts.isBinaryExpression(node.parent))) {
      if (isMemo(this.#analysis, node.expression)) return;
      const name = accessedName(node);
      const onSelf =
        isOwn &&
        isOnThis(node) &&
        catalog.lineageOf(this.#view.owner).some((one) => one === classOfThis(node));
      const receiver = this.#valueOf(node.expression, isOwn);
      // The view's class may override what its base calls.
      const overriding =
        onSelf && isThis(node.expression) && name
          ? types.declarationsOf(types.at(this.#view.owner), name)
          : [];
      const declarations = overriding.length > 0 ? overriding : targets.declarationsOf(node);
      if (name !== undefined)
        this.read({
          name,
          receiver,
          declarations,
          isOwn: onSelf,
          ownField: isOwn && isOnThis(node.expression) ? targets.of(node.expression)[0] : undefined,
          isCalled: !!callOf(node) || this.#isRunAtOnce(node),
          at: node,
        });
      else if (!isThis(node.expression)) this.#inspect(node.expression, isOwn);
      else
        this.shown.blockers.push({
          kind: 'unknown',
          cause: 'this[…]',
          reason: 'it shows a member with a computed name',
          at: node,
        });
    } else if (ts.isIdentifier(node) && isReference(node)) {
      this.#name(node);
    } else if (
      ts.isForOfStatement(node) ||
      ts.isForInStatement(node) ||
      ts.isSpreadElement(node) ||
      ts.isSpreadAssignment(node)
    ) {
      this.#inspect(node.expression, isOwn);
    } else if (ts.isBindingElement(node)) {
      const name = ts.isObjectBindingPattern(node.parent)
        ? (node.propertyName ?? node.name).getText()
        : CONTENTS;
      const from = ts.isVariableDeclaration(node.parent.parent)
        ? node.parent.parent.initializer
        : undefined;
      const receiver = {
        type: types.at(node.parent),
        sources: [{ node: node.parent.parent, path: [] }],
      };
      this.read({
        name,
        receiver,
        declarations: types.declarationsOf(receiver.type, name),
        isOwn: isOwn && !!from && isThis(from),
        isCalled: false,
        at: node,
      });
    } else if (ts.isCallExpression(node) && targets.of(node.expression).length === 0) {
      // A package's helper, or `Object.keys`, looks inside what it is given.
      const callee = unwrap(node.expression);
      const isHelper =
        !isMemberAccess(callee) ||
        !!importOf(callee) ||
        isGlobal(callee.expression, 'Object', 'JSON', 'Array');
      if (isHelper && !types.isStream(types.at(node)) && !callee.getText().endsWith('isArray'))
        for (const given of node.arguments) this.#inspect(given, isOwn);
    }
  }

  /** Reads each function that a field is given. False if it may hold another. */
  #entersValuesOf(field: ts.Declaration): boolean {
    const { uses } = this.#analysis;
    if (!ts.isPropertyDeclaration(field) || bindingOf(field))
      return !!functionIn(field) && !ts.isClassElement(field);
    const assigned = assignmentsAmong(uses.inCode(field).filter(ts.isExpression)).map(({ right }) =>
      unwrap(right),
    );
    for (const value of assigned) if (isFunction(value)) this.enter(value, false);
    const values = [...(field.initializer ? [unwrap(field.initializer)] : []), ...assigned];
    return (
      values.length > 0 && values.every((value) => isFunction(value) || this.#isPureFunction(value))
    );
  }

  /** As in `min = Math.min` or `hasValue = hasValue`. The workspace's own is read as well. */
  #isPureFunction(value: ts.Expression): boolean {
    if (isMemberAccess(value) && isGlobal(value.expression, 'Math', 'Number'))
      return accessedName(value) !== 'random';
    const functions = ts.isIdentifier(value) ? this.#analysis.targets.functionsOf(value) : [];
    for (const fn of functions) this.enter(fn, false);
    return (
      functions.length > 0 ||
      isGlobal(value, 'String', 'Number', 'isNaN', 'parseInt', 'parseFloat', 'encodeURIComponent')
    );
  }

  /** As in `items.filter(this.isShown)`. */
  #isRunAtOnce(name: ts.Expression): boolean {
    return !!callTaking(name) && this.#analysis.targets.functionsOf(name).length > 0;
  }

  #name(node: ts.Identifier): void {
    for (const declaration of this.#analysis.targets.of(node)) {
      const fn = functionIn(declaration);
      const isOfModule =
        ts.isVariableDeclaration(declaration) && !ts.findAncestor(declaration, ts.isFunctionLike);
      if (fn && !accessOn(node)) this.enter(fn, false);
      else if (
        isOfModule &&
        declaredName(declaration) &&
        !(declaration.parent.flags & ts.NodeFlags.Const)
      )
        this.shown.others.add(declaration);
    }
  }
}

/** An OnPush component needs its parent only for its host bindings. */
export function shownBy(analysis: Analysis, view: View, onlyHost: boolean): Shown {
  const survey = new Survey(analysis, view);
  for (const [index, access] of view.accesses.entries()) {
    const previous = view.accesses[index - 1];
    if (access.isInListener || (onlyHost && !access.isInHost)) continue;
    // In `field.name` the read of the field comes right before.
    const isOnField = previous?.isOwn && previous.end + 1 === access.start;
    survey.read({
      ...access,
      ownField: isOnField ? previous.declarations[0] : undefined,
      isCalled: !!access.given,
      at: access,
    });
  }
  const pipes = onlyHost ? [] : view.pipes.flatMap(({ name }) => analysis.catalog.pipesNamed(name));
  for (const pipe of new Set(pipes)) {
    const text = analysis.catalog
      .lineageOf(pipe)
      .map((one) => one.getText())
      .join('');
    const transform = transformOf(analysis.codebase.resolver, pipe);
    if (transform && /\bpure\s*:\s*false/.test(text) && !text.includes('markForCheck'))
      survey.enter(transform, false);
  }
  return survey.shown;
}
