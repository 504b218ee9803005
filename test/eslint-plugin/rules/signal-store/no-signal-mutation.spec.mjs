import { describeRule } from '../../../support/rule-tester.mjs';

const method = (body) => `class A {
  items = signal<Item[]>([]);
  user = signal({ name: '', tags: [''] });
  map = signal(new Map<string, number>());
  ids = signal<Set<string> | null>(null);
  day = signal(new Date());
  run() { ${body} }
}`;

describeRule('no-signal-mutation', {
  header: `import { HttpParams } from '@angular/common/http';
import { type ElementRef, type Signal, computed, inject, input, model, signal, viewChild } from '@angular/core';
import { FormGroup } from '@angular/forms';
interface Item { done: boolean; tags: string[] }
declare const item: Item;
`,
  cases: {
    "a signal store's state": {
      files: {
        'store.ts':
          "import { signalStore, signalStoreFeature, withState } from '@ngrx/signals'; const start: { ids: Set<number> } = { ids: new Set() }; const withIds = () => signalStoreFeature(withState(start)); export class Picks extends signalStore(withIds()) {}",
      },
      code: `import { patchState, signalStore, withMethods, withState } from '@ngrx/signals'; import { Picks } from './store';
        signalStore(withState({ user: { name: '' } }), withMethods((store) => ({ a() { «storeMutation|store.user().name = ''»; patchState(store, (state) => { «storeMutation|state.user.name = ''»; return state; }); } })), withMethods(({ user }) => ({ b() { «storeMutation|user().name = ''»; } })));
        class A { picks = inject(Picks); run() { «storeMutation|this.picks.ids().add(1)»; } }`,
    },
    "a resource's value": `import { httpResource } from '@angular/common/http'; class A { all = httpResource<Item[]>(() => ''); run() { «this.all.value()!.push(item)»; } }`,
    'a change that is then published as a copy': method(
      "this.map.update((map) => new Map(map.set('a', 1))); const all = this.items(); all.push(item); this.items.set([...all]);",
    ),
    'a change below what is copied': method(
      'this.items.update((all) => { «all[0].done = true»; return [...all]; });',
    ),
    'array methods': method(
      '«this.items().push(item)»; «this.items()?.splice(0, 1)»; «this.user().tags.pop()»;',
    ),
    'sorting and reversing': method(
      '«reordering|this.items().sort()»; «reordering|this.items().reverse()»;',
    ),
    'Map, Set and Date methods': method(
      "«this.map().set('a', 1)»; «this.ids()!.add('a')»; «this.day().setHours(0)»;",
    ),
    'writes to members': method(
      "«this.user().name = 'a'»; «this.items()[0] = item»; «this.items().length--»; «delete this.items()[0]»; «Object.assign(this.user(), {})»;",
    ),
    'the parameter of update': method(
      'this.items.update((items) => { «items.push(item)»; return items; });',
    ),
    'aliases and destructuring': method(
      'const a = this.items(); const b = a; «b.push(item)»; const { tags: t } = this.user(); «t.pop()»; const c = this.items() ?? []; «c.pop()»;',
    ),
    'elements, also of a copy': method(
      'for (const i of this.items()) «i.done = true»; this.items().filter(Boolean).forEach((i) => («i.done = true»)); const f = this.items().find(Boolean); if (f) «f.done = true»;',
    ),
    'models, computed signals and parameters':
      'class A { a = model.required<Item>(); b = computed(() => [1]); run(c: Signal<Item[]>) { «this.a().done = true»; «derivedMutation|this.b().pop()»; «c().pop()»; } }',
    'an input, which is left to no-input-mutation':
      'class A { a = input.required<Item>(); run() { this.a().done = true; } }',
    "an input's transformed value":
      'class A { a = input([], { transform: (all: Item[]) => [...all] }); run() { «this.a().pop()»; } }',
    'a model from a relative import': {
      files: { 'user.ts': 'export interface User { name: string; roles: string[] }' },
      code: "import type { User } from './user'; const user = signal<User | null>(null); «user()!.name = ''»; «user()!.roles.push('')»;",
    },
    "another file's store": {
      files: {
        'store.ts':
          "import { signal } from '@angular/core'; export class Store { items = signal([1]).asReadonly(); }",
      },
      code: "import { Store } from './store'; class A { store = inject(Store); run() { «this.store.items().push(1)»; } }",
    },
    copies: method(
      '[...this.items()].sort(); this.items().slice().reverse(); this.items().filter(Boolean).pop(); const m = new Map(this.map()); m.clear(); const { ...rest } = this.user(); rest.name = "";',
    ),
    'an element that was replaced in a copy': method(
      'const next = [...this.items()]; next[0] = { ...item }; next[0].done = true;',
    ),
    'a variable that is given a copy': method(
      'let a = this.items(); a = [...a]; a.push(item); this.items.update((b) => { b = b.slice(); b.pop(); return b; });',
    ),
    'DOM nodes': `class A {
      box = viewChild.required<ElementRef<HTMLElement>>('box');
      node = signal<HTMLElement | null>(null);
      host = computed(() => this.box().nativeElement);
      state = signal<{ node: HTMLElement }>(null!);
      run() { this.box().nativeElement.title = ''; this.node()!.dataset['a'] = ''; this.node()!.classList.add('a'); this.host().scrollTop = 0; this.state().node.title = ''; }
    }`,
    "a library's objects": `const params = signal(new HttpParams()); params().set('a', 1); const form = signal(new FormGroup({})); form().validator = null;`,
    'a signal inside a signal':
      'const row = signal({ open: signal(false) }); row().open.set(true);',
    'a signal that never counts as equal':
      'const a = signal([1], { equal: () => false }); a.update((list) => { list.push(1); return list; });',
    'functions that are not signals':
      'class A { items() { return [1]; } run() { this.items().push(1); } }',
    'names defined in terms of each other':
      'class A { a: any = this.b; get b(): any { return this.a; } run() { const c: any = c.d; c.push(); this.a().push(); } }',
  },
});

describe('in a file that imports no signal', () => {
  describeRule('no-signal-mutation', {
    header: "import { store } from './store';\n",
    cases: Object.fromEntries(
      [
        '«store.rows().pop()»;',
        '«store.rows?.()!.length = 0»;',
        '«store.rows()[0].n += 1»;',
        '«store.rows()[0].n++»;',
        'const rows = store.rows()\n«rows.pop()»',
        'const [row] = store.rows(); «row.n = 1»;',
        'for (const row of store.rows()) «row.n = 1»;',
        '[...store.rows()].forEach((row) => («row.n = 1»));',
        '«(store.rows() ?? []).pop()»;',
        '«Object.assign(store.rows(), [])»;',
        'store.rows.update((rows) => { «rows.pop()»; return rows; });',
        'const picked = store.pick(1); «picked().n = 1»;',
        'store.copy().pop();',
      ].map((code) => [
        code,
        {
          code,
          files: {
            'store.ts': `import { type Signal, signal } from '@angular/core';
  interface Row { n: number }
  class Store { rows = signal<Row[]>([]); copy() { return [...this.rows()]; } pick(id: number): Signal<Row> { throw id; } }
  export const store = new Store();`,
          },
        },
      ]),
    ),
  });
});
