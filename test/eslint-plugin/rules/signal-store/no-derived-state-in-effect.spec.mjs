import { describeRule } from '../../../support/rule-tester.mjs';

const inClass = (statements, members = '') => `class A {
  a = signal(1); list = input([1]); b = signal(0); c = signal(0); value = model(0);
  api = inject(Api); box = viewChild.required<ElementRef>('box');
  constructor() { ${statements} }
  ${members}
}`;

describeRule('no-derived-state-in-effect', {
  header: `import { type ElementRef, effect, inject, input, model, signal, untracked, viewChild } from '@angular/core';
declare class Api { shared: ReturnType<typeof signal<number>>; load(id: number): number }
`,
  cases: {
    "a store's derived state, and not a running total": `import { patchState, signalStore, withHooks, withState } from '@ngrx/signals';
      signalStore(withState({ n: 1, twice: 2 }), withHooks({ onInit(store) { «useStoreFeature|effect(() => patchState(store, { twice: store.n() * 2 }))»; effect(() => patchState(store, { twice: store.twice() + store.n() })); effect(() => patchState(store, { n: 0 })); } }));`,
    'a plain copy': {
      code: inClass('«effect(() => this.b.set(this.a() * 2))»;'),
      data: { name: 'b' },
    },
    'locals, array methods and several targets': inClass(
      '«effect(() => { const big = this.list().filter((n) => n > 1); this.b.set(big.length); this.c.set(Math.max(...big)); })»;',
    ),
    'both branches of an if': inClass(
      '«effect(() => { if (this.a()) this.b.set(1); else this.b.set(2); })»;',
    ),
    'a write inside untracked': inClass(
      '«effect(() => { const a = this.a(); untracked(() => this.b.set(a)); })»;',
    ),
    'a pure helper': inClass(
      '«effect(() => this.b.set(this.twice(this.a())))»;',
      'twice(n: number) { return n * 2; }',
    ),
    'a target that is also written elsewhere': inClass(
      '«useLinkedSignal|effect(() => this.b.set(this.a()))»;',
      'reset() { this.b.set(0); }',
    ),
    'local signals':
      'function f() { const a = signal(1); const b = signal(0); «effect(() => b.set(a()))»; }',
    'an effect that does more': inClass(
      'effect(() => { this.b.set(this.a()); console.info(1); }); effect(() => { const r = this.api.load(this.a()); this.b.set(this.a()); });',
    ),
    'a write that keeps the old value otherwise': inClass(
      'effect(() => { if (this.a()) this.b.set(this.a()); });',
    ),
    'an accumulator': inClass(
      'effect(() => this.b.update((b) => b + this.a())); effect(() => this.c.set(this.c() + this.a()));',
    ),
    'a reset': inClass('effect(() => { const a = this.a(); this.b.set(0); });'),
    'values from the DOM, the clock or a service': inClass(`
      effect(() => this.b.set(this.box().nativeElement.offsetHeight));
      effect(() => this.b.set(this.a() + Date.now()));
      effect(() => this.b.set(this.a() * Math.random()));
      effect(() => this.b.set(this.a() + window.innerWidth));
      effect(() => this.b.set(this.api.load(this.a())));`),
    'targets that cannot be declared computed': inClass(
      'effect(() => this.value.set(this.a())); effect(() => this.api.shared.set(this.a()));',
    ),
  },
});
