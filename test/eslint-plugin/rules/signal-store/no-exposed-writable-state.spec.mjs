import { describeRule } from '../../../support/rule-tester.mjs';

const service = (body) => `@Injectable() export class Cart {\n  ${body}\n}`;
const user = (code) => ({
  'user.ts': `import { combineLatest } from 'rxjs'; import { Cart } from './file'; declare const cart: Cart; ${code}`,
});
const COUNT = service('«subject|n$» = new BehaviorSubject(0);');

describeRule('no-exposed-writable-state', {
  header: `import * as core from '@angular/core';
import { Component, Injectable, Service, type Signal, type WritableSignal, computed, inject, linkedSignal, signal, signal as sig } from '@angular/core';
import { BehaviorSubject, type Observable, ReplaySubject, Subject } from 'rxjs';
`,
  cases: {
    "an alias of another service's read-only cast": `class Feed { #news = new Subject<string>(); news = this.#news as Observable<string>; open = this.#news as Subject<string>; }
      ${service('news = inject(Feed).news; «subject|open» = inject(Feed).open;')}`,
    'a field that the service never fills': service(
      'a: Subject<void> | null = null; «subject|b»: Subject<void> | null = null; start() { this.b = new Subject(); }',
    ),
    'an EventEmitter': service(
      '«subject|a» = new core.EventEmitter<void>(); «subject|b»!: core.EventEmitter<void>;',
    ),
    'a member that an interface or a base class wants writable':
      'interface Counted { a: WritableSignal<number> } declare class Texts { b: Subject<void> } @Injectable() class Cart extends Texts implements Counted { a = signal(0); override b = new Subject<void>(); }',
    "NgRx's signal state and store properties": `import { signalState, signalStore, withProps } from '@ngrx/signals'; ${service('«state|a» = signalState({}); #b = signalState({});')}
      signalStore(withProps(() => ({ «storeProperty|open»: signal(false), _busy: signal(false), one: computed(() => 1) })));`,
    'signals under any import name': service(
      '«a» = signal(0); «b» = sig(0); «c» = core.linkedSignal(() => 1);',
    ),
    'every kind of Subject': service(
      '«subject|a» = new Subject(); «subject|b» = new BehaviorSubject(0); public «subject|c» = new ReplaySubject(1);',
    ),
    'a field of a @Service()': '@Service() class Cart { «a» = signal(0); }',
    'a writable annotation': service(
      '«a»!: WritableSignal<number>; «subject|b»?: Subject<void> | null;',
    ),
    'a field that the constructor fills': service('«a»; constructor() { this.a = signal(0); }'),
    'an alias, getter or method that hands out the private field': service(
      '#a = signal(0); private b = new Subject(); «alias» = this.#a; get «a»() { return this.#a; } «subject|getB»(): Subject<unknown> { return this.b; }',
    ),
    "another service's writable signal": {
      files: {
        'other.ts': "import { signal } from '@angular/core'; export class Other { a = signal(0); }",
      },
      code: `import { Other } from './other'; ${service('«a» = inject(Other).a;')}`,
    },
    'private and protected fields': service(
      '#a = signal(0); private b = signal(0); protected c = new Subject();',
    ),
    'read-only views': service(
      '#a = signal(0); #b = new Subject(); a = this.#a.asReadonly(); b = this.#b.asObservable(); c = computed(() => 1);',
    ),
    'read-only annotations and casts': service(
      '#a = new Subject(); a: Observable<unknown> = this.#a; b: Signal<number> = signal(0); c = signal(0) as Signal<number>; d(): Observable<unknown> { return this.#a; } e() { return this.#a as Observable<unknown>; }',
    ),
    'a method that makes a Subject for its caller': service(
      'open() { const done = new Subject(); return done; }',
    ),
    'components and plain classes':
      "@Component({ template: '' }) class A { a = signal(0); } class B { b = signal(0); }",
    'look-alikes': `function f() { const signal = (n: number) => n; class Subject {} @Injectable() class A { a = signal(0); b = new Subject(); } }`,
    'a signal, suggesting a #private field': {
      files: { 'view.html': '{{ cart.lines() }}' },
      code: service(
        '/** Doc. */\n  «lines» = signal<string[]>([]); // why\n  size = computed(() => this.lines().length);\n  clear() { this.lines.set([]); }',
      ),
      suggestion: service(
        '/** Doc. */\n  readonly #lines = signal<string[]>([]); // why\n  readonly lines = this.#lines.asReadonly();\n  size = computed(() => this.lines().length);\n  clear() { this.#lines.set([]); }',
      ),
    },
    "a Subject, suggesting the class's own style": {
      files: user(
        'cart.n$.subscribe(); combineLatest([cart.n$]); ({ n$: { value: 1 } }).n$.value;',
      ),
      code: service(
        'private n = 0\n  public «subject|n$»: BehaviorSubject<number> = new BehaviorSubject(this.n)\n  add() { this.n$.next(this.n$.value + 1); this.n$.subscribe() }',
      ),
      suggestion: service(
        'private n = 0\n  private readonly _n$: BehaviorSubject<number> = new BehaviorSubject(this.n)\n  public readonly n$ = this._n$.asObservable()\n  add() { this._n$.next(this._n$.value + 1); this.n$.subscribe() }',
      ),
    },
    'a field that nothing outside uses, suggesting private': {
      code: service('public readonly «a» = signal(0);'),
      suggestionId: 'hide',
      suggestion: service('private readonly a = signal(0);'),
    },
    'a field that is named as private, suggesting private': {
      files: user('cart.a(); class Other { _a = 1; b = this._a; }'),
      code: service('«_a» = signal(0); a = this._a.asReadonly();'),
      suggestionId: 'hide',
      suggestion: service('private _a = signal(0); a = this._a.asReadonly();'),
    },
    ...Object.fromEntries(
      Object.entries({
        'writes to it': user('cart.n$.next(1);'),
        'reads its value': user('cart.n$.value;'),
        'keeps it under another name': user('const kept = cart.n$; kept.getValue();'),
        'destructures it': user('const { n$ } = cart;'),
        'extends the class': user('class Big extends Cart { n = this.n$.getValue(); }'),
        'is a template': { 'view.html': '{{ cart.n$.value }}' },
        'is its spec': { 'file.spec.ts': "declare const cart: any; cart['n$'].value;" },
      }).map(([title, files]) => [
        `with no suggestion, a Subject whose user ${title}`,
        { files, code: COUNT, suggestion: undefined },
      ]),
    ),
    'a field that an interface asks less of, with no suggestion': {
      code: 'interface Counted { a: Signal<number> } @Injectable() class Cart implements Counted { «a» = signal(0); }',
      suggestion: undefined,
    },
    'reassigned, static and clashing fields, with no suggestion': {
      files: user('cart.c();'),
      code: service(
        '«a» = signal(0); static «b» = signal(0); «c» = signal(0); #c = 1; reset() { this.a = signal(1); }',
      ),
      suggestion: undefined,
    },
  },
});
