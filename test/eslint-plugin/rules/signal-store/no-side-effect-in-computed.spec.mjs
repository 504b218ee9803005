import { describeRule } from '../../../support/rule-tester.mjs';

const inClass = (members) => `class A {
  n = signal(0); events = new Subject<void>(); changed = output(); router = inject(Router); last = 0;
  ${members}
}`;

describeRule('no-side-effect-in-computed', {
  header: `import { computed, computed as derive, effect, inject, linkedSignal, output, signal, untracked } from '@angular/core';
import { Router } from '@angular/router';
import { Subject, map } from 'rxjs';
`,
  cases: {
    "a resource's request, and not its loader": `import { resource } from '@angular/core'; import { httpResource } from '@angular/common/http'; ${inClass(
      "a = resource({ params: () => «this.n.set(1)», loader: async () => this.n.set(2) }); b = httpResource(() => { «this.events.next()»; return ''; });",
    )}`,
    "a signal store's computations": `import { patchState, signalStore, withComputed, withMethods } from '@ngrx/signals'; import { rxMethod } from '@ngrx/signals/rxjs-interop';
      signalStore(withMethods((store) => ({ reset() { patchState(store, {}); }, size: () => 1, load: rxMethod(map(String)) })),
        withComputed((store) => ({ a: () => «patchState(store, {})», b: computed(() => { «store.reset()»; «store.load(1)»; return store.size(); }) })));`,
    'signal writes': {
      code: inClass('a = derive(() => { «this.n.set(1)»; «this.n.update((n) => n)»; });'),
      data: { action: 'writes a signal' },
    },
    'emissions, subscriptions and navigation': inClass(
      'a = computed(() => { «this.events.next()»; «this.changed.emit()»; «this.events.subscribe()»; «this.router.navigate([])»; «effect(() => {})»; });',
    ),
    'timers, requests, storage and fields': inClass(
      "a = computed(() => { «setTimeout(() => {})»; «fetch('')»; «localStorage.setItem('a', '')»; «this.last++»; });",
    ),
    'array callbacks': inClass('a = computed(() => [1].forEach((n) => «this.n.set(n)»));'),
    'helpers, even recursive ones': inClass(
      'a = computed(() => «this.b()»); b(): void { this.c(); } c() { this.b(); this.n.set(1); }',
    ),
    'both forms of linkedSignal': inClass(
      'a = linkedSignal(() => «this.n.set(1)»); b = linkedSignal({ source: this.n, computation: () => «this.n.set(1)» });',
    ),
    "a write inside another file's service": {
      files: {
        'store.ts':
          "import { signal } from '@angular/core'; export class Store { #n = signal(0); load() { this.#n.set(1); } }",
      },
      code: "import { Store } from './store'; const store = inject(Store); computed(() => «store.load()»);",
    },
    'local changes': inClass(
      'a = computed(() => { const m = new Map(); m.set(1, 1); let n = 0; n++; [1][Symbol.iterator]().next(); return m; });',
    ),
    'callbacks for later': inClass(
      'a = computed(() => ({ click: () => this.n.set(1), stream: this.events.pipe(map(() => this.n.set(1))) }));',
    ),
    'a deliberate untracked write': inClass('a = computed(() => untracked(() => this.n.set(1)));'),
    'a helper that fills a cache': inClass(
      'a = computed(() => this.b()); b() { return (this.last ||= 1); }',
    ),
    'a look-alike':
      'function f(computed: (fn: () => void) => void) { const n = signal(0); computed(() => n.set(1)); }',
  },
});
