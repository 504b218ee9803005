import ts from 'typescript';
import { isRootService } from '../components/owners';
import type { Resolver } from '../project/resolver';
import { signalOf } from '../signals/signals';
import { type Argument, type Bound, type Frame, isNothing, within } from '../streams/frames';
import { inputAt } from '../streams/inputs';
import { roleOf } from '../streams/operators';
import { Streams } from '../streams/streams';
import { importOf, isExport } from '../syntax/imports';
import { lastNameOf } from '../syntax/names';
import {
  type FunctionNode,
  hasModifier,
  isFunction,
  isMemberAccess,
  isThis,
  methodCall,
  unwrap,
  walk,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { staysForThePage } from './shared-state';
import { type View, listensTo } from './views';
import { isStore } from './watched';

/**
 * When a stream emits, a promise settles or a signal changes, as one view sees it.
 *
 * - `checked`: at once, or along with something that marks the view.
 * - `microtask`: right after the code that asked for it.
 * - `own`: when the component's own code or one of its own objects says so.
 * - `state`: at once, and then whenever other code changes it.
 * - `event`: whenever other code says so.
 * - `task`: in a task of its own, as for a response or a timer.
 */
export type Arrival = 'checked' | 'microtask' | 'own' | 'unknown' | 'state' | 'event' | 'task';

/** The fields whose emissions come with a mark on the view. */
export interface Marking {
  /** By an `async` pipe or a signal in the template. */
  readonly shown: ReadonlySet<ts.Node>;
  /** By another subscriber, or by the listener that sets them off. */
  readonly answered: ReadonlySet<ts.Node>;
  readonly hasStore: boolean;
}

const ORDER: readonly Arrival[] = [
  'checked',
  'microtask',
  'own',
  'unknown',
  'state',
  'event',
  'task',
];
const MAX_STEPS = 300;
const MAX_DEPTH = 40;

const DELAYING =
  /^(delay(When)?|(debounce|audit)(Time)?|(sample|buffer)Time|(observe|subscribe)On)$/;
const TIMED_SOURCES = ['timer', 'interval', 'animationFrames', 'webSocket', 'ajax', 'fromFetch'];
const JOINING = ['merge', 'concat', 'combineLatest', 'zip', 'race', 'iif', 'forkJoin'];
const PASSING_ON = ['from', 'toObservable', 'toSignal', 'outputToObservable', 'lastValueFrom'];
const HARMLESS_OPERATORS = ['takeUntilDestroyed', 'untilDestroyed', 'select', 'ofType'];
const AFTER_CLOSING = ['afterClosed', 'afterDismissed', 'afterOpened', 'onAction'];

/** By package, class and member. */
const LIBRARY_STREAMS = new Map<string, Arrival>([
  ['@angular/router Router events', 'event'],
  ['@angular/cdk/layout BreakpointObserver observe', 'state'],
  ['@angular/cdk/scrolling ScrollDispatcher scrolled', 'task'],
  ['@angular/cdk/scrolling ViewportRuler change', 'task'],
  ['@angular/service-worker SwUpdate versionUpdates', 'task'],
  ['@angular/service-worker SwPush messages', 'task'],
]);

function latest(arrivals: readonly Arrival[]): Arrival {
  return ORDER.findLast((arrival) => arrivals.includes(arrival)) ?? 'checked';
}

function firstOnly(arrival: Arrival): Arrival {
  return arrival === 'state' ? 'unknown' : arrival;
}

function operatorName(operator: ts.Expression): string | undefined {
  const imported = ts.isCallExpression(operator) ? importOf(operator.expression) : undefined;
  return imported && (imported.module === 'rxjs' || HARMLESS_OPERATORS.includes(imported.name))
    ? imported.name
    : undefined;
}

/** Whether what comes after the operator may run in a later task than what comes before. */
export function startsNewTurn(operator: ts.Expression): boolean {
  const name = operatorName(operator) ?? '';
  return DELAYING.test(name) || roleOf(name) === 'flattens';
}

export class Emissions {
  readonly #resolver: Resolver;
  readonly #view: View;
  readonly #marking: () => Marking;
  readonly #streams: Streams;
  readonly #trail = new Set<ts.Node>();
  #steps = 0;

  constructor(resolver: Resolver, view: View, marking: () => Marking) {
    this.#resolver = resolver;
    this.#view = view;
    this.#marking = marking;
    this.#streams = Streams.for(resolver, { node: view.component, kind: 'component' });
  }

  /** Of a stream in the component's code, after the given operators. */
  ofStream(source: ts.Expression, operators: readonly ts.Expression[]): Arrival {
    const frame = this.#start();
    return within(frame, operators).reduce(
      (arrival, operator) => this.#after(arrival, operator),
      this.#of({ node: unwrap(source), frame }),
    );
  }

  ofPromise(promise: ts.Expression): Arrival {
    return this.#settling({ node: unwrap(promise), frame: this.#start() });
  }

  /** Of the signals that a function reads. */
  ofReads(fn: FunctionNode): Arrival {
    return this.#ofReads(fn, this.#start());
  }

  #start(): Frame {
    this.#steps = 0;
    return this.#streams.frames.instance(this.#view.component, 'owned');
  }

  #guarded(value: Argument, evaluate: (bound: Bound) => Arrival): Arrival {
    if (typeof value === 'function' || this.#trail.has(value.node)) return 'unknown';
    if (this.#steps++ > MAX_STEPS || this.#trail.size > MAX_DEPTH) return 'unknown';
    this.#trail.add(value.node);
    const arrival = evaluate(value);
    this.#trail.delete(value.node);
    return arrival;
  }

  #of(value: Argument): Arrival {
    return this.#guarded(value, (bound) => this.#evaluate(bound));
  }

  #ofEach({ node, frame }: Bound): Arrival {
    const each = (parts: readonly ts.Expression[]): Arrival =>
      latest(within(frame, parts).map((part) => this.#ofEach(part)));
    if (isFunction(node)) return 'checked';
    if (ts.isSpreadElement(node)) return each([node.expression]);
    if (ts.isArrayLiteralExpression(node)) return each(node.elements);
    if (ts.isObjectLiteralExpression(node))
      return each(node.properties.filter(ts.isPropertyAssignment).map((one) => one.initializer));
    const [project] =
      ts.isCallExpression(node) && methodCall(node)?.name === 'map' ? node.arguments : [];
    return project ? this.#ofResults({ node: project, frame }) : this.#of({ node, frame });
  }

  #ofResults(callback: Bound | undefined): Arrival {
    const { frames } = this.#streams;
    const callee = callback && frames.functionOf(callback);
    if (!callee) return 'unknown';
    if (hasModifier(callee.fn, ts.ModifierFlags.Async))
      return this.#ofAsync(callee.fn, callee.frame);
    return latest(frames.results(callee.fn, callee.frame, []).map((result) => this.#of(result)));
  }

  #ofReads(fn: FunctionNode, frame: Frame): Arrival {
    const arrivals: Arrival[] = [];
    walk(fn.body, (node) => {
      if (ts.isCallExpression(node) && node.arguments.length === 0) {
        const signal = { node: unwrap(node.expression), frame };
        if (signalOf(this.#resolver, signal.node)) arrivals.push(this.#of(signal));
      }
      return !isFunction(node);
    });
    return latest(arrivals);
  }

  #ofAsync(fn: FunctionNode, frame: Frame): Arrival {
    const awaited: ts.Expression[] = [];
    walk(fn.body, (node) => {
      if (ts.isAwaitExpression(node)) awaited.push(node.expression);
      return !isFunction(node);
    });
    const returned = this.#streams.frames.results(fn, frame, []);
    return latest([
      'microtask',
      ...within(frame, awaited).map((promise) => this.#settling(promise)),
      ...returned.map((result) => firstOnly(this.#of(result))),
    ]);
  }

  /** A promise that settles within microtasks is in time for the check of the event that made it. */
  #settling(promise: Bound): Arrival {
    const arrival = this.#of(promise);
    if (arrival !== 'unknown') return firstOnly(arrival);
    const { node } = promise;
    const access = ts.isCallExpression(node) ? unwrap(node.expression) : node;
    // A package's promise is nearly always for a request or for the user's answer.
    const type = isMemberAccess(access) && this.#resolver.classNameOf(access.expression);
    const module = type && this.#resolver.isFromPackage(type) && importOf(type)?.module;
    return module && !/^(rxjs|@angular\/(core|router))|transl/.test(module) ? 'task' : 'unknown';
  }

  #after(arrival: Arrival, { node, frame }: Bound): Arrival {
    const name = operatorName(node);
    if (name === undefined || !ts.isCallExpression(node)) return firstOnly(arrival);
    const given = within(frame, node.arguments);
    if (DELAYING.test(name)) return 'task';
    if (name === 'skip' && arrival === 'state') return 'event';
    switch (roleOf(name)) {
      case 'ends':
        return firstOnly(arrival);
      case 'flattens':
        return latest([arrival, this.#ofResults(given[0])]);
      case 'joins':
        return latest([arrival, ...given.map((other) => this.#ofEach(other))]);
      default:
        return arrival;
    }
  }

  #evaluate(bound: Bound): Arrival {
    const { node, frame } = bound;
    const { frames } = this.#streams;
    if (isNothing(node)) return 'checked';
    const method = methodCall(node);
    if (method && ts.isCallExpression(node)) {
      const receiver = (): Arrival => this.#of({ node: method.receiver, frame });
      const given = within(frame, node.arguments);
      if (method.name === 'pipe')
        return given.reduce((arrival, operator) => this.#after(arrival, operator), receiver());
      if (['asObservable', 'asReadonly', 'catch', 'finally'].includes(method.name))
        return receiver();
      if (method.name === 'toPromise') return firstOnly(receiver());
      if (method.name === 'then') return latest([receiver(), this.#ofResults(given[0])]);
      if (isGlobal(method.receiver, 'Promise'))
        return method.name === 'resolve'
          ? 'microtask'
          : latest(given.map((one) => this.#ofEach(one)));
    }
    const made = this.#ofMade(bound) ?? this.#ofLibrary(bound);
    if (made) return made;
    const callee = ts.isCallExpression(node)
      ? frames.functionOf({ node: unwrap(node.expression), frame })
      : undefined;
    if (callee && hasModifier(callee.fn, ts.ModifierFlags.Async))
      return this.#ofAsync(callee.fn, callee.frame);
    const values = frames.follow(bound);
    const arrival = values ? latest(values.map((value) => this.#of(value))) : this.#ofUnseen(bound);
    const field = arrival !== 'checked' && isMemberAccess(node) && frames.declarationOf(bound);
    if (!field) return arrival;
    const { shown, answered } = this.#marking();
    const isShared = arrival === 'state' || arrival === 'event';
    // A service's field for a request may stand for many requests, as a cache in a base class does.
    const isOneStream = isShared || frame.self === this.#view.component;
    const isFine =
      shown.has(field) ||
      (isOneStream && answered.has(field)) ||
      (isShared && staysForThePage(this.#resolver, field));
    return isFine ? 'checked' : arrival;
  }

  /** An input, or what the app's service has from a package's base class, such as a store's. */
  #ofUnseen(bound: Bound): Arrival {
    const { node } = bound;
    if (!isMemberAccess(node)) return 'unknown';
    const service = this.#resolver.classOf(node.expression);
    const isCandidate = isThis(node.expression)
      ? !!inputAt(this.#streams, bound)
      : !!service && isRootService(service);
    return isCandidate && this.#streams.of(bound).kind === 'endless' ? 'state' : 'unknown';
  }

  /** What a known function or constructor makes. */
  #ofMade({ node, frame }: Bound): Arrival | undefined {
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node))
      return isExport(importOf(node), 'rxjs', 'EMPTY', 'NEVER') ? 'checked' : undefined;
    const callee = unwrap(node.expression);
    if (isGlobal(callee, 'fetch') || callee.kind === ts.SyntaxKind.ImportKeyword) return 'task';
    if (/^(window\.)?navigator\./.test(callee.getText())) return 'task';
    if (isGlobal(callee, 'Promise'))
      return /setTimeout|\.on[a-z]+ = |addEventListener/.test(node.getText()) ? 'task' : 'unknown';
    const imported = importOf(
      lastNameOf(callee) === 'required' && isMemberAccess(callee) ? callee.expression : callee,
    );
    if (!imported || !/^(rxjs|@angular\/core)\b/.test(imported.module)) return undefined;

    const { name } = imported;
    const given = within(frame, node.arguments ?? []);
    const [first] = given;
    const held = (arrival: Arrival): Arrival => (frame.scope === 'longer' ? arrival : 'own');
    if (TIMED_SOURCES.includes(name)) return 'task';
    if (JOINING.includes(name)) {
      const arrival = latest(given.slice(name === 'iif' ? 1 : 0).map((one) => this.#ofEach(one)));
      return name === 'forkJoin' ? firstOnly(arrival) : arrival;
    }
    if (first && PASSING_ON.includes(name)) return this.#ofEach(first);
    switch (name) {
      case 'of':
      case 'throwError':
      case 'input':
      case 'model':
        return 'checked';
      case 'firstValueFrom':
        return first && firstOnly(this.#of(first));
      case 'defer':
        return this.#ofResults(first);
      case 'fromEvent':
        return listensTo(this.#view, given[1]?.node) ? 'checked' : 'task';
      case 'computed':
        return first && isFunction(first.node) ? this.#ofReads(first.node, frame) : 'unknown';
      case 'signal':
      case 'BehaviorSubject':
      case 'ReplaySubject':
        return held('state');
      case 'Subject':
      case 'EventEmitter':
        return held('event');
      default:
        return 'unknown';
    }
  }

  #ofLibrary({ node }: Bound): Arrival | undefined {
    const resolver = this.#resolver;
    const access = ts.isCallExpression(node) ? unwrap(node.expression) : node;
    if (!isMemberAccess(access)) return undefined;
    const name = lastNameOf(access) ?? '';
    if (AFTER_CLOSING.includes(name)) return 'task';
    const holder = isThis(access.expression) ? access : access.expression;
    if (isStore(resolver, holder)) {
      if (!['select', 'selectSignal'].includes(name) && holder !== access) return 'unknown';
      return this.#marking().hasStore ? 'checked' : 'state';
    }
    const type = resolver.importedClassOf(holder);
    if (isExport(type, '@angular/common/http', 'HttpClient')) return 'task';
    const known = type && LIBRARY_STREAMS.get(`${type.module} ${type.name} ${name}`);
    // An outlet and an active link mark the view that holds them.
    const followsRouter = /<router-outlet|routerLinkActive/.test(this.#view.text);
    return known && type.name === 'Router' && followsRouter ? 'checked' : known;
  }
}
