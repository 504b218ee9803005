import ts from 'typescript';
import { enclosingFunction } from '../../../model/flow/callers';
import { MUTATING_METHODS } from '../../../model/syntax/arrays';
import { asCallTo } from '../../../model/syntax/imports';
import { classOfThis } from '../../../model/syntax/members';
import {
  accessedName,
  callOf,
  holderOf,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  walk,
  writtenTarget,
} from '../../../model/syntax/nodes';
import { findDeclaration } from '../../../model/syntax/scope';
import { mutationAt } from '../../../model/values/mutations';
import { isSpec } from '../../shared/migration/codebase';
import type { MaybeType } from '../../shared/migration/types';
import { ANY_KEY, type Access, CONTENTS } from './bindings';
import type { Facts } from './facts';
import { DEEP, type Source } from './flows/paths';
import { FLAG_CHANGE, SILENT_CHANGE, formChangeAt } from './form-state';
import { isMemo } from './memos';
import { runAround } from './runs';
import { isNumberOrSymbol } from './types';
import { addTo } from './uses';

/** A property of some object, or its contents. */
export interface Part {
  readonly name: string;
  readonly type: MaybeType;
  readonly sources: readonly Source[];
}

/** A change in place, by code or by a listener. For a helper's change to what it is given, the helper's call. */
export interface Change {
  readonly at: ts.Node | Access;
  readonly name: string;
  readonly type: MaybeType;
  readonly sources: readonly Source[];
  /** Whether the object was made in an earlier task, so that a view may have it without any field. */
  readonly isDeferred: boolean;
  readonly hasNamelessKey?: boolean;
}

interface Candidate {
  readonly node: ts.Node;
  readonly object: ts.Expression;
}

const MAX_CALLS = 4;
const CHANGING_METHODS = new Set([...MUTATING_METHODS, 'add', 'clear', 'delete', 'set']);

export function isAccess(at: Change['at']): at is Access {
  return 'view' in at;
}

function isOfForm(name: string): boolean {
  return name === SILENT_CHANGE || name === FLAG_CHANGE;
}

function rootOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  return isMemberAccess(node) || ts.isCallExpression(node) ? rootOf(node.expression) : node;
}

/** Every change in place in the workspace, looked at only when a view shows a part of that name. */
export class Changes {
  /** `this[key] = …`, `Object.assign(ref.instance, …)` and the like, which may write any field. */
  readonly ofInstances: Candidate[] = [];
  readonly #facts: Facts;
  readonly #candidates = new Map<string, Candidate[]>();
  readonly #inTemplates = new Map<string, Change[]>();
  readonly #byName = new Map<string, readonly [Change, bigint][]>();

  constructor(facts: Facts) {
    this.#facts = facts;
    for (const file of facts.codebase.files.filter((one) => !isSpec(one)))
      walk(file, (node) => {
        this.#consider(node);
      });
    for (const access of [...facts.views.values()].flatMap(({ accesses }) => accesses)) {
      const { name, receiver, write, given, isOwn, declarations } = access;
      const isChange =
        write ??
        (given && CHANGING_METHODS.has(name) && facts.types.mayBeCollection(receiver.type));
      if (!isChange || isOwn || declarations.some((one) => facts.targets.isState(one))) continue;
      addTo(this.#inTemplates, write ? name : CONTENTS, {
        ...receiver,
        name: write ? name : CONTENTS,
        type: receiver.type,
        at: access,
        isDeferred: false,
        hasNamelessKey: access.hasNamelessKey,
      });
    }
  }

  /** Those that may change this part of this object, apart from the known ones. */
  of(part: Part, known: ReadonlySet<Change>): Change[] {
    const { flows } = this.#facts;
    const { name, type, sources } = part;
    if (sources.length === 0) return [];
    // Code writes to a dictionary by computed keys, and to a record by the names that it declares.
    const isRecord = name === ANY_KEY && !type?.getStringIndexType() && !type?.getNumberIndexType();
    const declared = isRecord ? type?.getProperties().map((one) => one.name) : [];
    const names = new Set([
      name,
      ...(isOfForm(name) ? [] : [ANY_KEY]),
      ...(name === ANY_KEY ? [CONTENTS] : []),
      ...(declared ?? [...this.#candidates.keys()].filter((one) => !isOfForm(one))),
    ]);
    const lists = [...names].map((one) => this.#named(one)).filter(({ length }) => length > 0);
    const holders = lists.length > 0 ? flows.placesOf(sources) : 0n;
    const found: Change[] = [];
    for (const list of holders === 0n ? [] : lists) {
      for (const [change, bits] of list)
        if (!known.has(change) && (bits & holders) !== 0n && this.#mayHit(change, part))
          found.push(change);
    }
    return found;
  }

  /** Sharing a holder is not enough, as a holder has many objects inside. */
  #mayHit(change: Change, part: Part): boolean {
    const { types } = this.#facts;
    const isNamed = part.name !== ANY_KEY && part.name !== CONTENTS;
    if (isNamed && change.hasNamelessKey && !/^\d/.test(part.name)) return false;
    const isIndexed = !!(change.type?.getStringIndexType() ?? change.type?.getNumberIndexType());
    if (
      change.name === ANY_KEY &&
      isNamed &&
      isIndexed &&
      (types.isList(change.type) || types.declarationsOf(part.type, part.name).length > 0)
    )
      return false;
    // An array fits the type of a dictionary, but is not used as one.
    if (types.isList(change.type) && part.type?.getStringIndexType() && !types.isList(part.type))
      return false;
    return types.mayOverlap(part.type, change.type);
  }

  #consider(node: ts.Node): void {
    const moved = asCallTo(node, '@angular/cdk/drag-drop', 'transferArrayItem', 'copyArrayItem');
    for (const object of moved?.arguments.slice(0, 2) ?? [])
      addTo(this.#candidates, CONTENTS, { node, object });
    const control = methodCall(node)?.receiver;
    for (const name of formChangeAt(this.#facts.types, node) ?? [])
      if (control) addTo(this.#candidates, name, { node, object: control });
    const mutation = mutationAt(node);
    if (!mutation) return;
    const { object } = mutation;
    const target = writtenTarget(node);
    const key = target && isMemberAccess(target) ? accessedName(target) : undefined;
    const isKeyed = target ? key === undefined : mutation.kinds.includes('record');
    const { catalog, uses } = this.#facts;
    const owner = isThis(object) ? classOfThis(object) : undefined;
    const isManaged = !!owner && catalog.isManaged(owner);
    if (isKeyed && (owner ? isManaged : uses.mayBeInstance(object)))
      this.ofInstances.push({ node, object });
    if (isManaged) return;
    const name = isKeyed ? ANY_KEY : key === undefined || key === 'length' ? CONTENTS : key;
    addTo(this.#candidates, name, { node, object });
  }

  /** Each with the holders by which a view could have the object. */
  #named(name: string): readonly [Change, bigint][] {
    const { flows } = this.#facts;
    let named = this.#byName.get(name);
    if (named) return named;
    const inCode = (this.#candidates.get(name) ?? []).flatMap((one) =>
      (isOfForm(name)
        ? this.#lifted(one.node, undefined, [{ node: one.object, path: [DEEP] }], 0)
        : this.#changesBy(one)
      ).map((change) => ({ ...change, name })),
    );
    named = [...inCode, ...(this.#inTemplates.get(name) ?? [])]
      .map((change): [Change, bigint] => [
        change,
        flows.placesMeeting(change.sources, !change.isDeferred),
      ])
      .filter(([, holders]) => holders !== 0n);
    this.#byName.set(name, named);
    return named;
  }

  #changesBy({ node, object }: Candidate): Omit<Change, 'name'>[] {
    const { types, targets } = this.#facts;
    const type = types.at(object);
    const target = writtenTarget(node);
    if (target && targets.of(target).some((one) => targets.isState(one))) return [];
    if (isMemo(this.#facts, object)) return [];
    // A service, a signal or `HttpParams` has such methods too.
    const isMethod = ts.isCallExpression(node) && !node.arguments.includes(object);
    if (isMethod && !types.mayBeCollection(type)) return [];
    const hasNamelessKey =
      !!target &&
      ts.isElementAccessExpression(target) &&
      isNumberOrSymbol(types.at(target.argumentExpression));
    const changes = this.#lifted(node, type, [{ node: object, path: [] }], 0);
    return changes.map((change) => ({ ...change, hasNamelessKey }));
  }

  #lifted(
    at: ts.Node,
    type: MaybeType,
    sources: readonly Source[],
    depth: number,
  ): Omit<Change, 'name'>[] {
    const { flows, uses, catalog, types } = this.#facts;
    const isDeferred = sources.some(
      ({ node }) => ts.isExpression(node) && this.#isFromEarlierTask(node, at),
    );
    const fn = runAround(this.#facts, at);
    const isInView = catalog.hasView(classOfThis(at) ?? at);
    if (isDeferred || isInView || !fn || fn === 'late' || depth === MAX_CALLS)
      return [{ at, type, sources, isDeferred }];

    const trace = flows.trace(sources);
    const kept = [...trace.lasting, ...trace.given.filter((one) => one.fn !== fn)];
    const given = trace.given.filter((one) => one.fn === fn);
    const calls = given.length > 0 ? flows.callers.usesOf(fn) : [];
    const listeners = given.length > 0 ? uses.inTemplates(holderOf(fn)) : [];
    return [
      ...(kept.length > 0 ? [{ at, type, sources: kept, isDeferred }] : []),
      ...calls.flatMap((use) => {
        const passed = given.flatMap((one) => flows.callers.passedBy(use, one));
        // A helper that takes anything changes what this call gives it.
        const [only, ...others] = passed;
        const own =
          only?.path.length === 0 && others.length === 0 ? types.at(only.node) : undefined;
        return this.#lifted(callOf(use) ?? use, type ?? own, passed, depth + 1);
      }),
      ...listeners.map((access) => ({
        at: access,
        type,
        sources: given.flatMap((one) => flows.callers.shownBy(access, one)),
        isDeferred,
      })),
    ];
  }

  #isFromEarlierTask(object: ts.Expression, at: ts.Node): boolean {
    const root = rootOf(object);
    if (this.#facts.flows.callers.plainClassOf(root)) {
      const run = runAround(this.#facts, at);
      return !!run && (run === 'late' || !ts.isClassElement(run));
    }
    const declaration = ts.isIdentifier(root) ? findDeclaration(root) : undefined;
    const home = declaration && enclosingFunction(declaration);
    if (!declaration || !home) return false;
    const fn = runAround(this.#facts, at);
    if (fn !== 'late') return fn !== runAround(this.#facts, declaration);
    return /\bawait\b/.test(at.getSourceFile().text.slice(declaration.end, at.end));
  }
}
