import ts from 'typescript';
import { lastAssignmentBefore } from '../../../../model/flow/last-assignment';
import { classOfThis, usesOfMember } from '../../../../model/syntax/members';
import {
  type FunctionNode,
  accessedName,
  assignmentsAmong,
  callOf,
  hasModifier,
  isFunction,
  isMemberAccess,
  returnedExpressions,
  unwrap,
  walk,
} from '../../../../model/syntax/nodes';
import { type Class, ownerOf } from '../catalog';
import { runAround } from '../runs';
import { packageOf } from '../types';
import { isOnThis } from '../uses';
import type { Index } from '../workspace-index';
import { type Callers, type Given, superCallsIn } from './callers';
import { HeldValues } from './held-values';
import { inArray, inObject } from './literals';
import { resultOfPackageCall, settled } from './package-calls';
import {
  DEEP,
  ITEM,
  type Path,
  type Source,
  SourceTable,
  inItem,
  inParts,
  sourcesAt,
} from './paths';
import { intoRound, mayLead, stepOf } from './typed-paths';

/** Where a value comes from, as far as one call can tell. */
export interface Trace {
  /** Fields, and variables of modules. */
  readonly lasting: readonly Source[];
  readonly given: readonly Given[];
}

export function isHolder(node: ts.Node): boolean {
  return !ts.isExpression(node) && !ts.isFunctionLike(node);
}

/** Takes a value one step back: from an expression or a declaration to those that it gets it from. */
export class Steps {
  readonly table = new SourceTable();
  readonly #index: Index;
  readonly #callers: Callers;
  readonly #held: HeldValues;
  readonly #steps = new Map<Source, readonly Source[]>();
  readonly #summaries = new Map<Source, Trace>();
  readonly #inProgress = new Set<ts.Node>();

  constructor(index: Index, callers: Callers, storedAt: (holder: Source) => Source[]) {
    this.#index = index;
    this.#callers = callers;
    this.#held = new HeldValues(index, callers, storedAt);
  }

  /** Whether it holds a value beyond a call. A plain class's fields are parts of values instead. */
  isLasting(node: ts.Node): boolean {
    if (!isHolder(node)) return false;
    if (ts.isParameter(node) && !ts.isParameterPropertyDeclaration(node, node.parent)) return false;
    return ts.isClassLike(ownerOf(node))
      ? this.#index.targets.isState(node as ts.Declaration)
      : !ts.findAncestor(node, ts.isFunctionLike);
  }

  /** The source must be the table's, as are those that it gives. */
  from(source: Source): readonly Source[] {
    let steps = this.#steps.get(source);
    if (!steps) {
      steps = this.#find(source).map((step) =>
        this.table.get(this.#callers.heirs.carried(source, step)),
      );
      this.#steps.set(source, steps);
    }
    return steps;
  }

  trace(sources: readonly Source[]): Trace {
    const lasting: Source[] = [];
    const given: Given[] = [];
    this.table.search(sources, (source) => {
      const fn = this.#callers.functionGiven(source.node);
      if (this.isLasting(source.node)) lasting.push(source);
      else if (!fn) return this.from(source);
      else {
        given.push({ ...source, fn });
        if (ts.isParameter(source.node))
          return this.#held
            .inDeclaration(source)
            .map((step) => this.#callers.heirs.carried(source, step));
      }
      return [];
    });
    return { lasting, given };
  }

  /** The first lasting holders on each way back, whoever the callers are. */
  lastingFrom(sources: readonly Source[]): Source[] {
    const lasting: Source[] = [];
    this.table.search(sources, (source) => {
      if (!this.isLasting(source.node)) return this.from(source);
      lasting.push(source);
      return [];
    });
    return lasting;
  }

  /** Up to the first that lasts. A class stands for each of its instances while it is being made. */
  holdersOnWayFrom(sources: readonly Source[]): Source[] {
    const holders: Source[] = [];
    this.table.search(sources, (source) => {
      const { node, path } = source;
      if (path.includes(DEEP)) return [];
      const made = !this.#callers.functionGiven(node) && this.#callers.plainClassOf(node);
      if (made || isHolder(node)) holders.push(made ? { node: made, path } : source);
      // What is stored right in a new object is not stored in those that it was made from.
      const isNew =
        !!made ||
        ts.isObjectLiteralExpression(node) ||
        ts.isArrayLiteralExpression(node) ||
        ts.isNewExpression(node);
      return this.isLasting(node) || (isNew && path.length === 1) ? [] : this.from(source);
    });
    return holders;
  }

  #find(source: Source): Source[] {
    const { node, path, self } = source;
    const copies = this.#callers.heirs.forEachHeir(source);
    if (copies) return copies;
    const fn = this.#callers.functionGiven(node);
    const passed = fn ? this.#callers.passedTo({ ...source, fn }) : [];
    if (ts.isFunctionLike(node)) return this.#ofFunction(node, path, self);
    if (ts.isExpression(node)) return fn ? passed : this.#ofExpression(node, path, self);
    return [...passed, ...this.#held.inDeclaration(source)];
  }

  /** A getter is its result, and any other function holds its results. Both are for any caller. */
  #ofFunction(node: ts.SignatureDeclaration, path: Path, self: Class | undefined): Source[] {
    const all = ts.isClassLike(node.parent)
      ? this.#callers.heirs.among(this.#index.targets.withOverrides([node]), self)
      : [node];
    const rest = ts.isAccessor(node) ? path : inItem(path);
    return all.flatMap((one) =>
      isFunction(one)
        ? this.#resultsOf(one, rest)
        : sourcesAt([one === node ? undefined : one], path),
    );
  }

  #resultsOf(fn: FunctionNode, path: Path | undefined): Source[] {
    if (fn.asteriskToken) {
      const yielded: ts.Node[] = [];
      walk(fn.body, (node) => {
        if (ts.isYieldExpression(node) && node.expression) yielded.push(node.expression);
      });
      return sourcesAt(yielded, path && inParts(path));
    }
    const returned = returnedExpressions(fn);
    return hasModifier(fn, ts.ModifierFlags.Async)
      ? settled(returned, inItem(path), this.#index.types)
      : sourcesAt(returned, path);
  }

  /** What a function gives or a class is made with, for one call. A recursive call gets what any call may. */
  #summarised(
    source: Source,
    start: (path: Path) => Source[],
    callee: ts.Node,
    called: ts.Node | undefined,
  ): Source[] {
    const key = this.table.get(source);
    const begin = (): Source[] => this.#callers.heirs.tag(start(key.path), key.self);
    if (this.#inProgress.has(key.node)) return begin();
    let summary = this.#summaries.get(key);
    if (!summary) {
      this.#inProgress.add(key.node);
      this.#summaries.set(
        key,
        (summary = this.trace(
          ts.isClassLike(key.node) ? this.#throughBases(key.node, begin()) : begin(),
        )),
      );
      this.#inProgress.delete(key.node);
    }
    const passed = (one: Given): Source[] =>
      this.#callers.passedBy(callee, one).map(({ node, path }) => ({ node, path }));
    return [
      ...summary.lasting,
      ...summary.given.flatMap((one) => (one.fn === called ? passed(one) : one)),
    ];
  }

  #ofCallTo(fn: FunctionNode, callee: ts.Node, path: Path, self: Class | undefined): Source[] {
    const [source = { node: fn, path }] = this.#callers.heirs.tag([{ node: fn, path }], self);
    return this.#summarised(source, (rest) => this.#resultsOf(fn, rest), callee, fn);
  }

  #ofExpression(expression: ts.Expression, path: Path, self: Class | undefined): Source[] {
    const node = unwrap(expression);
    const { types, codebase } = this.#index;
    if (node !== expression) return [{ node, path }];
    if (ts.isAwaitExpression(node)) return settled([node.expression], path, types);
    if (ts.isSpreadElement(node))
      return sourcesAt([node.expression], intoRound(types.at(node.expression), path));
    if (ts.isConditionalExpression(node)) return sourcesAt([node.whenTrue, node.whenFalse], path);
    if (ts.isArrayLiteralExpression(node)) return inArray(node, path);
    if (ts.isObjectLiteralExpression(node)) return inObject(node, path);
    if (ts.isNewExpression(node)) return this.#ofNew(node, path);
    const made = this.#callers.plainClassOf(node);
    if (made) {
      const run = runAround(this.#index, node);
      const isMaking = !run || (run !== 'late' && ts.isConstructorDeclaration(run));
      return isMaking
        ? this.#callers.heirs.tag(this.#held.inInstance(made, path), self)
        : sourcesAt(this.#callers.creationsOf(made), path);
    }
    if (ts.isLiteralExpression(node)) return [];
    const type = types.at(node);
    // The fields of a service or a component are holders themselves.
    const declared = type?.getSymbol()?.valueDeclaration;
    if (!mayLead(types, type, path) || (declared && this.#index.catalog.isManaged(declared)))
      return [];
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      const isRightAlone =
        kind === ts.SyntaxKind.EqualsToken || kind === ts.SyntaxKind.AmpersandAmpersandToken;
      return sourcesAt([isRightAlone ? undefined : node.left, node.right], path);
    }
    if (ts.isCallExpression(node)) return this.#ofCall(node, path, self);
    if (isMemberAccess(node)) return this.#ofAccess(node, path, self);
    const declaration = ts.isIdentifier(node)
      ? codebase.symbolOf(node)?.valueDeclaration
      : undefined;
    return declaration && !packageOf(declaration) && !ts.isClassLike(declaration)
      ? [{ node: declaration, path }]
      : [];
  }

  #ofNew(node: ts.NewExpression, path: Path): Source[] {
    const { codebase, types, catalog } = this.#index;
    if (path.length === 0) return [];
    const given = node.arguments ?? [];
    const made = codebase.symbolOf(node.expression)?.valueDeclaration;
    if (made && ts.isClassLike(made) && !packageOf(made)) {
      // A package's base class may keep anything that it is given.
      const isAllOwn = !catalog
        .lineageOf(made)
        .at(-1)
        ?.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
      return [
        ...this.#summarised(
          { node: made, path, self: made },
          (rest) => this.#held.inInstance(made, rest),
          node.expression,
          this.#callers.constructorOf(made),
        ),
        ...sourcesAt(isAllOwn ? [] : given, [DEEP]),
      ];
    }
    const type = types.at(node);
    if (types.isSubject(type)) return sourcesAt(given, inItem(path));
    const [executor] = given;
    // A promise or an observable gives what its function passes to the callback or observer that it gets.
    const [outlet] =
      executor && isFunction(executor) && types.isStream(type) ? executor.parameters : [];
    if (outlet)
      return [
        ...sourcesAt([outlet], path),
        ...this.#index.uses
          .inCode(outlet)
          .flatMap((use) => settled(callOf(use)?.arguments ?? [], inItem(path), types)),
      ];
    if (types.isFormParent(type) && path.length === 1 && path[0] === 'controls') return [];
    return sourcesAt(given, type?.getSymbol()?.name === 'Set' ? path : inParts(path));
  }

  /** A base's constructor gets what this class passes to it, whatever other heirs do. */
  #throughBases(made: Class, sources: Source[]): Source[] {
    const constructors = this.#index.catalog
      .lineageOf(made)
      .flatMap(({ members }) =>
        members.filter((one) => ts.isConstructorDeclaration(one) && one.body),
      );
    return constructors.reduceRight((found, base, index) => {
      const heir = constructors[index - 1];
      if (!heir) return found;
      const { lasting, given } = this.trace(found);
      const passed = (one: Given): Source[] =>
        superCallsIn(heir).flatMap((callee) => this.#callers.passedBy(callee, one));
      return [...lasting, ...given.flatMap((one) => (one.fn === base ? passed(one) : one))];
    }, sources);
  }

  #ofAccess(node: ts.AccessExpression, path: Path, self: Class | undefined): Source[] {
    const { targets, types } = this.#index;
    const { heirs } = this.#callers;
    const heir = heirs.classOf(node.expression, self);
    const declarations = heirs.among(targets.of(node), heir);
    const members = declarations.filter((one) => targets.isState(one));
    if (members.length === 0) {
      const getters = declarations.filter(isFunction).filter((one) => ts.isGetAccessor(one));
      const results = getters.flatMap((getter) => this.#ofCallTo(getter, node, path, heir));
      if (getters.length > 0 && declarations.every(ts.isAccessor)) return results;
      const step = stepOf(types, node);
      // A form builds its value anew from those of its controls.
      if (step === 'value' && path.length === 0 && types.isFormParent(types.at(node.expression)))
        return [];
      if (step !== ITEM && types.hidesPaths(types.at(node.expression)))
        return sourcesAt([node.expression], [DEEP]);
      const functions = declarations.filter((one) => ts.isMethodDeclaration(one));
      return [
        ...results,
        ...sourcesAt(functions, path),
        ...sourcesAt([node.expression], [step, ...path]),
      ];
    }
    // Right after an assignment the field holds a value that no view has seen yet.
    const owner = isOnThis(node) ? classOfThis(node) : undefined;
    const last =
      owner &&
      lastAssignmentBefore(node, assignmentsAmong(usesOfMember(owner, accessedName(node) ?? '')));
    const waits = last && /\bawait\b/.test(node.getSourceFile().text.slice(last.end, node.pos));
    const fields = heirs.tag(sourcesAt(members, path), heir);
    if (!last || waits) return fields;
    return [...sourcesAt([last.right], path), ...fields.flatMap(this.#held.storedAt)];
  }

  #ofCall(call: ts.CallExpression, path: Path, self: Class | undefined): Source[] {
    const { targets, types } = this.#index;
    const callee = unwrap(call.expression);
    const { heirs } = this.#callers;
    const heir = isMemberAccess(callee) ? heirs.classOf(callee.expression, self) : self;
    const functions = heirs.among(targets.functionsOf(callee), heir);
    if (functions.length > 0)
      return functions.flatMap((fn) => this.#ofCallTo(fn, callee, path, heir));
    if (types.isSignal(types.at(callee))) return sourcesAt([callee], [ITEM, ...path]);
    const own = targets.of(callee);
    if (own.length === 0) return resultOfPackageCall(call, path, types);
    // A function in a variable, or an interface's method, may also give back what it is given.
    if (own.every(ts.isParameter) && !isMemberAccess(callee))
      return sourcesAt([callee], [ITEM, ...path]);
    const isMethod = own.some(ts.isFunctionLike) && isMemberAccess(callee);
    return [
      ...sourcesAt([callee], [ITEM, ...path]),
      ...sourcesAt([isMethod ? callee.expression : undefined, ...call.arguments], [DEEP]),
    ];
  }
}
