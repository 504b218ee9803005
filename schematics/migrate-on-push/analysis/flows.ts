// Follows values backwards to the fields and variables that hold them. Two expressions can be the
// same object only if they share such a holder.
import ts from 'typescript';
import { callTaking } from '../../../model/flow/callers';
import { lastAssignmentBefore } from '../../../model/flow/last-assignment';
import { injectedTokenOf } from '../../../model/injection/tokens';
import { COPYING_METHODS } from '../../../model/syntax/arrays';
import { keyOf } from '../../../model/syntax/declarations';
import { importOf } from '../../../model/syntax/imports';
import { classOfThis, usesOfMember } from '../../../model/syntax/members';
import { memoize } from '../../../model/syntax/memoize';
import { lastNameOf } from '../../../model/syntax/names';
import {
  type FunctionNode,
  accessOn,
  accessedName,
  assignmentsAmong,
  callOf,
  callReceiving,
  declaredName,
  holderOf,
  isAssignment,
  isFunction,
  isMemberAccess,
  isThis,
  methodCall,
  returnedExpressions,
  unwrap,
  withWrappers,
} from '../../../model/syntax/nodes';
import { STORING_METHODS } from '../../../model/values/storage';
import { type Access, type Source, partsOf } from './bindings';
import { ownerOf } from './catalog';
import { Closures } from './closures';
import type { Tools } from './expression-reader';
import type { Targets } from './targets';
import { isPrimitive, packageOf } from './types';
import { type Uses, isOnThis } from './uses';

/** A function's parameter, or its `this`. */
export interface Given extends Source {
  readonly fn: FunctionNode;
}

/** Where a value comes from, as far as one call can tell. */
export interface Trace {
  /** Fields, and variables of modules. */
  readonly lasting: readonly Source[];
  readonly given: readonly Given[];
}

const STORING = new Set([...STORING_METHODS, 'splice', 'next', 'emit', 'update']);
const SHALLOW_COPIES = new Set([
  ...COPYING_METHODS,
  'map',
  'flatMap',
  'concat',
  'keys',
  'values',
  'entries',
  'from',
  'clone',
  'toArray',
]);
const DEEP_COPIES = /^(structuredClone|cloneDeep|parse)$/;
const REPLACING_OPERATORS = /^(map|(switch|merge|concat|exhaust)Map)$/;

function sourcesOf(nodes: readonly (ts.Node | undefined)[], isPart: boolean): Source[] {
  return nodes.flatMap((node) => (node ? { node, isPart } : []));
}

/** What `use.a.b = value` or `use.a.push(value)` puts inside. */
function storedThrough(use: ts.Node): readonly ts.Node[] {
  for (let access = accessOn(use); access; access = accessOn(callOf(access) ?? access)) {
    const { parent } = withWrappers(access);
    if (isAssignment(parent) && unwrap(parent.left) === access) return [parent.right];
    if (STORING.has(accessedName(access) ?? '')) return callOf(access)?.arguments ?? [];
  }
  return [];
}

/** One answer for a value, and one for its parts. */
class Answers<Answer> {
  readonly #known = [new Map<ts.Node, Answer>(), new Map<ts.Node, Answer>()] as const;

  /** `meanwhile` is the answer to a question that leads back to itself. */
  get({ node, isPart }: Source, meanwhile: Answer, compute: () => Answer): Answer {
    const known = this.#known[isPart ? 1 : 0];
    if (!known.has(node)) known.set(node, meanwhile).set(node, compute());
    return known.get(node) ?? meanwhile;
  }
}

/** Visits each source once. `next` gives those that it leads to. */
function search(start: readonly Source[], next: (source: Source) => readonly Source[]): void {
  const seen = [new Set<ts.Node>(), new Set<ts.Node>()] as const;
  const queue = [...start];
  for (let source = queue.pop(); source; source = queue.pop()) {
    const visited = seen[source.isPart ? 1 : 0];
    if (visited.has(source.node)) continue;
    visited.add(source.node);
    queue.push(...next(source));
  }
}

function isHolder(node: ts.Node): boolean {
  return !ts.isExpression(node) && !ts.isFunctionLike(node);
}

/** Whether a holder keeps its value beyond a call. */
function isLasting(holder: ts.Node): boolean {
  return ts.isClassLike(ownerOf(holder)) || !ts.findAncestor(holder, ts.isFunctionLike);
}

export class Flows {
  readonly #tools: Tools;
  readonly #uses: Uses;
  readonly #targets: Targets;
  readonly #steps = new Answers<readonly Source[]>();
  readonly #results = new Answers<Trace>();
  readonly #sources = new Answers<Source>();
  readonly #bits = new Map<ts.Node, bigint>();
  readonly #holders = new Closures<Source>(
    (source) => this.#stepsFrom(source).map((step) => this.#canonical(step)),
    ({ node }) => (isHolder(node) ? this.bitOf(node) : 0n),
  );
  #lasting = 0n;

  constructor(tools: Tools, uses: Uses, targets: Targets) {
    this.#tools = tools;
    this.#uses = uses;
    this.#targets = targets;
  }

  /** Every field and variable that the value may have been in, a bit for each. */
  holdersOf(sources: readonly Source[]): bigint {
    return sources.reduce((bits, source) => bits | this.#holders.of(this.#canonical(source)), 0n);
  }

  /** Those among the holders that keep their values beyond a call. */
  lastingAmong(holders: bigint): bigint {
    return holders & this.#lasting;
  }

  bitOf(holder: ts.Node): bigint {
    let bit = this.#bits.get(holder);
    if (bit === undefined) {
      this.#bits.set(holder, (bit = 1n << BigInt(this.#bits.size)));
      if (isLasting(holder)) this.#lasting |= bit;
    }
    return bit;
  }

  #canonical(source: Source): Source {
    return this.#sources.get(source, source, () => source);
  }

  /** The holders of the very object, and the keys that it was taken from. Nothing, if it may be any item or emission. */
  readonly identitiesOf = memoize(
    (sources: readonly Source[]): Set<ts.Node | string> | undefined => {
      const found = new Set<ts.Node | string>();
      let isOpen = false as boolean;
      const wholes = (steps: readonly Source[]): Source[] =>
        steps.filter(({ isPart, key }) => {
          if (isPart && key !== undefined) found.add(key);
          else isOpen ||= isPart;
          return !isPart && !isOpen;
        });
      search(wholes(sources), (source) => {
        if (isHolder(source.node)) found.add(source.node);
        return wholes(this.#stepsFrom(source));
      });
      return isOpen ? undefined : found;
    },
  );

  trace(sources: readonly Source[]): Trace {
    const lasting: Source[] = [];
    const given: Given[] = [];
    search(sources, (source) => {
      const fn = this.#functionGiven(source.node);
      if (isHolder(source.node) && isLasting(source.node)) lasting.push(source);
      else if (fn) given.push({ ...source, fn });
      else return this.#stepsFrom(source);
      return [];
    });
    return { lasting, given };
  }

  /** What one use of a function passes for a parameter, or for `this`. */
  passedBy(callee: ts.Node, { fn, node, isPart }: Given): Source[] {
    if (!ts.isParameter(node))
      return isMemberAccess(callee) ? [{ node: callee.expression, isPart }] : [];
    const { parent } = withWrappers(callee);
    if (isAssignment(parent) && unwrap(parent.left) === callee)
      return [{ node: parent.right, isPart }];
    const call = callOf(callee) ?? (ts.isNewExpression(parent) ? parent : undefined);
    if (!call) return this.#handedTo(callee);
    const rest = call.arguments?.slice(fn.parameters.indexOf(node)) ?? [];
    return sourcesOf(node.dotDotDotToken ? rest : [rest[0]], isPart);
  }

  /** The same for a use in a template. */
  shownBy({ receiver, given, write }: Access, { fn, node, isPart }: Given): readonly Source[] {
    const value = ts.isParameter(node)
      ? (given?.[fn.parameters.indexOf(node)] ?? write?.value)
      : receiver;
    return isPart ? partsOf(value?.sources ?? []) : (value?.sources ?? []);
  }

  /** The named function whose caller decides what a parameter, or a plain class's `this`, is. */
  #functionGiven(node: ts.Node): FunctionNode | undefined {
    if (ts.isParameter(node)) {
      const fn = node.parent;
      const isNamed =
        isFunction(fn) &&
        !callTaking(fn) &&
        (ts.isConstructorDeclaration(fn) || declaredName(holderOf(fn)));
      return isNamed ? fn : undefined;
    }
    const owner = node.kind === ts.SyntaxKind.ThisKeyword ? classOfThis(node) : undefined;
    if (!owner || this.#tools.catalog.isManaged(owner)) return undefined;
    const member = ts.findAncestor(node, ({ parent }) => parent === owner);
    return member && isFunction(member) && !ts.isConstructorDeclaration(member)
      ? member
      : undefined;
  }

  #stepsFrom(source: Source): readonly Source[] {
    return this.#steps.get(source, [], () => {
      const { node, isPart } = source;
      const fn = this.#functionGiven(node);
      const passed = fn ? this.#passedTo({ ...source, fn }) : [];
      if (isFunction(node)) return this.#resultsOf(node, isPart).lasting;
      return [
        ...passed,
        ...(ts.isExpression(node)
          ? this.#ofExpression(node, isPart)
          : this.#ofDeclaration(node, isPart)),
      ];
    });
  }

  #passedTo(given: Given): Source[] {
    const { fn, isPart } = given;
    const callee = ts.isConstructorDeclaration(fn) ? fn.parent : holderOf(fn);
    const uses = this.#tools.catalog.isManaged(callee) ? [] : this.#uses.inCode(callee);
    const halves =
      ts.isSetAccessor(fn) && ts.isClassLike(fn.parent)
        ? fn.parent.members.filter((one) => declaredName(one) === declaredName(fn))
        : [];
    const bound = halves
      .flatMap((half) => this.#uses.boundTo(half))
      .flatMap(({ value }) => value.sources);
    return [
      ...uses.flatMap((use) => this.passedBy(use, given)),
      ...this.#uses.inTemplates(callee).flatMap((access) => this.shownBy(access, given)),
      ...(isPart ? partsOf(bound) : bound),
    ];
  }

  #resultsOf(fn: FunctionNode, isPart: boolean): Trace {
    return this.#results.get({ node: fn, isPart }, { lasting: [], given: [] }, () =>
      this.trace(sourcesOf(returnedExpressions(fn), isPart)),
    );
  }

  /** A callback gets what its stream, array or promise holds. */
  #handedTo(callback: ts.Node): Source[] {
    const call = callTaking(callback);
    if (!call) return [];
    const pipe = methodCall(call) ? undefined : callReceiving(call);
    const stream = pipe && methodCall(pipe);
    if (pipe && stream?.name === 'pipe')
      return this.#ofPipe(
        stream.receiver,
        pipe.arguments.filter(({ end }) => end <= call.pos),
      );
    const others = call.arguments.filter(
      (one) => !isFunction(one) && !ts.isObjectLiteralExpression(one),
    );
    const [method, isOwn] = [methodCall(call), this.#targets.of(call.expression).length > 0];
    return sourcesOf([isOwn ? call : method?.receiver, ...others], true);
  }

  #ofPipe(stream: ts.Expression, operators: readonly ts.Expression[]): Source[] {
    const last = operators.findLastIndex(
      (one) =>
        ts.isCallExpression(one) &&
        REPLACING_OPERATORS.test(importOf(one.expression)?.name ?? '') &&
        one.arguments.some(isFunction),
    );
    return sourcesOf(last < 0 ? [stream, ...operators] : operators.slice(last), true);
  }

  #ofDeclaration(node: ts.Node, isPart: boolean): Source[] {
    if (ts.isBindingElement(node)) {
      const { types } = this.#tools;
      const key = ts.isObjectBindingPattern(node.parent) ? keyOf(node) : undefined;
      const members =
        key === undefined
          ? []
          : types
              .declarationsOf(types.at(node.parent), key)
              .filter((one) => this.#targets.isState(one));
      return members.length > 0
        ? sourcesOf(members, isPart)
        : [{ node: node.parent.parent, isPart: true, key }];
    }
    if (!ts.isVariableDeclaration(node) && !ts.isPropertyDeclaration(node) && !ts.isParameter(node))
      return [];
    const token = injectedTokenOf(node);
    if (token && this.#tools.catalog.isManaged(ownerOf(node))) return this.#ofInjected(node, token);
    const uses = this.#uses.inCode(node);
    const assigned = assignmentsAmong(uses.filter(ts.isExpression)).map(({ right }) => right);
    const bound = [
      ...this.#uses.boundTo(node).map(({ value }) => value),
      ...this.#uses.inTemplates(node).flatMap(({ write }) => write?.value ?? []),
    ].flatMap(({ sources }) => sources);
    const loop = node.parent.parent;
    return [
      ...sourcesOf(
        [node.initializer, ...assigned, ...(isPart ? uses.flatMap(storedThrough) : [])],
        isPart,
      ),
      ...(isPart ? partsOf(bound) : bound),
      ...(ts.isVariableDeclaration(node) && ts.isForOfStatement(loop)
        ? sourcesOf([loop.expression], true)
        : []),
      ...(ts.isParameter(node) && !this.#functionGiven(node) ? this.#handedTo(node.parent) : []),
    ];
  }

  /** All who inject a token share its value. A dialog's data is what comes with its class. */
  #ofInjected(field: ts.Node, token: ts.Node): Source[] {
    const owner = ownerOf(field);
    const shared = this.#tools.codebase.symbolOf(token)?.valueDeclaration;
    const isData = !!shared && !ts.isClassLike(shared) && ts.isClassDeclaration(owner);
    const openings = isData
      ? this.#uses.inCode(owner).flatMap((use) => callReceiving(use)?.arguments ?? [])
      : [];
    return sourcesOf(openings.length > 0 ? openings : [shared], true);
  }

  #ofExpression(expression: ts.Expression, isPart: boolean): Source[] {
    const node = unwrap(expression);
    const { types, codebase } = this.#tools;
    if (node !== expression) return [{ node, isPart }];
    if (ts.isAwaitExpression(node) || ts.isSpreadElement(node))
      return [{ node: node.expression, isPart }];
    if (ts.isConditionalExpression(node)) return sourcesOf([node.whenTrue, node.whenFalse], isPart);
    if (ts.isArrayLiteralExpression(node)) return isPart ? sourcesOf(node.elements, true) : [];
    if (ts.isObjectLiteralExpression(node)) {
      const valueOf = (entry: ts.ObjectLiteralElementLike): ts.Node | undefined =>
        ts.isPropertyAssignment(entry)
          ? entry.initializer
          : ts.isSpreadAssignment(entry)
            ? entry.expression
            : entry.name;
      return isPart ? sourcesOf(node.properties.map(valueOf), true) : [];
    }
    if (ts.isNewExpression(node)) return isPart ? sourcesOf(node.arguments ?? [], true) : [];
    if (isThis(node) || ts.isLiteralExpression(node) || isPrimitive(types.at(node))) return [];
    if (ts.isBinaryExpression(node))
      return sourcesOf(
        [node.operatorToken.kind === ts.SyntaxKind.EqualsToken ? undefined : node.left, node.right],
        isPart,
      );
    if (ts.isCallExpression(node)) return this.#ofCall(node, isPart);
    if (isMemberAccess(node)) return this.#ofAccess(node, isPart);
    const declaration = ts.isIdentifier(node)
      ? codebase.symbolOf(node)?.valueDeclaration
      : undefined;
    return declaration && !packageOf(declaration) && !ts.isClassLike(declaration)
      ? [{ node: declaration, isPart }]
      : [];
  }

  #ofAccess(node: ts.AccessExpression, isPart: boolean): Source[] {
    const members = this.#targets.of(node).filter((one) => this.#targets.isState(one));
    if (members.length === 0)
      return [{ node: node.expression, isPart: true, key: accessedName(node) }];
    // Right after an assignment the field holds a value that no view has seen yet.
    const owner = isOnThis(node) ? classOfThis(node) : undefined;
    const last =
      owner &&
      lastAssignmentBefore(node, assignmentsAmong(usesOfMember(owner, accessedName(node) ?? '')));
    const waits = last && /\bawait\b/.test(node.getSourceFile().text.slice(last.end, node.pos));
    return sourcesOf(last && !waits ? [last.right] : members, isPart);
  }

  #ofCall(call: ts.CallExpression, isPart: boolean): Source[] {
    const callee = unwrap(call.expression);
    const functions = this.#targets.functionsOf(callee);
    if (functions.length > 0) {
      return functions.flatMap((fn) => {
        const { lasting, given } = this.#resultsOf(fn, isPart);
        return [
          ...lasting,
          ...given.flatMap((one) => (one.fn === fn ? this.passedBy(callee, one) : one)),
        ];
      });
    }
    const method = methodCall(call);
    const name = lastNameOf(call) ?? '';
    const isRequest =
      method && this.#tools.types.at(method.receiver)?.getSymbol()?.name === 'HttpClient';
    if (isRequest || DEEP_COPIES.test(name) || (!isPart && SHALLOW_COPIES.has(name))) return [];
    if (method?.name === 'pipe') return this.#ofPipe(method.receiver, call.arguments);
    if (name === 'assign' && !isPart) return sourcesOf([call.arguments[0]], false);
    if (method && !isPart && ['sort', 'reverse'].includes(name))
      return sourcesOf([method.receiver], false);
    return sourcesOf([callee, ...call.arguments], true);
  }
}
