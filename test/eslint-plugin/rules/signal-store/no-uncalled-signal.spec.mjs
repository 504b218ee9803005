import { describeRule } from '../../../support/rule-tester.mjs';

const header = `import { Signal, computed, inject, input, model, resource, signal, signal as state, viewChild } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { filter, of } from 'rxjs';
`;
const page = (body, members = '') =>
  `class Page { open = signal(false); count = signal(0); items = signal([1]); ${members} run(other: any) { ${body} } }`;
const files = {
  'session.ts': `import { Signal, signal } from '@angular/core';
    export class Session { #user = signal(''); user = this.#user.asReadonly(); plain = true;
      get name() { return this.user; } has(role: string): Signal<boolean> { return signal(true); } }`,
};

describeRule('no-uncalled-signal', {
  header,
  cases: {
    'a condition': {
      code: page('if («this.open») return;'),
      data: { name: 'this.open' },
      suggestion: page('if (this.open()) return;'),
    },
    'other tests': page(
      `other(!«this.open», «this.open» ? 1 : 2, «this.open» && other, «this.count» ?? 1, Boolean(«this.open»), «this.open» === null);
      while (other && («this.open»)) {}`,
    ),
    'the end of a returned condition': page('return this.count() > 1 && «this.open»;'),
    'a predicate':
      'const rows = [{ done: signal(true) }]; const all: { done: Signal<boolean> }[] = rows; all.filter((row) => «row.done»); const on = signal(true); of(1).pipe(filter(() => «on»));',
    comparisons: page(
      `other(«comparison|this.count» > 1, «comparison|this.count» === 0, «comparison|this.count» !== this.count());
      switch («comparison|this.count») {}`,
    ),
    operands: page(
      "other('' + «operand|this.count», -«operand|this.count», JSON.stringify(«operand|this.items»), { ...«operand|this.items» });",
    ),
    'a template literal': page('return `/users/${«text|this.count»}`;'),
    "a function's members": page(
      'other(«member|this.items».length, «member|this.items»[0], «member|this.count».toString(), «name|this.open».name);',
    ),
    'each kind of signal': page(
      'if («this.a» || «this.b» || «this.c» || «this.d» || «this.e» || «this.f» || «this.g») return;',
      `a = input.required<boolean>(); b = model(0); c = computed(() => 1); d = toSignal(of(1)); e = viewChild('box');
      f = state(1); g: Signal<number>; constructor() { this.g = this.c; }`,
    ),
    'a resource': page(
      'if («this.user.isLoading» || !«this.user.value» || this.user.hasValue()) return;',
      'user = resource({ loader: async () => 1 });',
    ),
    'a service': {
      files,
      code: `import { Session } from './session'; class Page { session = inject(Session); who = this.session.user; admin = this.session.has('admin');
        run() { const { user } = this.session; if («this.session.user» || «this.session.name» || «this.who» || «user» || «this.admin» || this.session.plain) return; } }`,
    },
    'a base class': {
      files,
      code: "import { Session } from './session'; class Page extends Session { run() { return !«this.user»; } }",
    },
    'a signal store': `import { signalStore, withMethods, withState } from '@ngrx/signals';
      const Store = signalStore(withState({ busy: false, user: { name: '' } }), withMethods(() => ({ load() {} })));
      const store = inject(Store); if («store.busy» || store.load) store.user.name(); (key: 'name') => store.user[key]();`,
    'a selection':
      "import { Store } from '@ngrx/store'; const busy = inject(Store).selectSignal((all) => all); if («busy») {}",
    'a signal that may be absent': page(
      'if (this.a || this.b || this.c || this.d || !this.e || this.a === undefined) this.e = this.open;',
      'a?: Signal<number>; b: Signal<number> | null = null; c!: Signal<number>; d = inject<any>(Page); e: Signal<boolean>;',
    ),
    'the length of a signal that may be absent': page(
      'return «member|this.a»?.length;',
      'a?: Signal<number[]>;',
    ),
    'a signal or a value':
      'function read(a: Signal<number> | number, b: Partial<{ c: Signal<number> }>, d: { e: Signal<number> } | { e: number }) { return a || b.c || d.e || 0; }',
    'a parameter or a chain that is asked for and then used': `function a(source: Signal<number>) { if (!source) return 0; return source(); }
      function b(row?: { on: Signal<boolean> }) { if (row?.on) row.on(); }`,
    'a parameter or a chain that is only tested':
      'function a(on: Signal<boolean>, row?: { set: Signal<boolean> }) { if («on» || «row?.set») return; }',
    'a fallback that is a value, and not one that is a signal': page(
      'other(«this.child?.items» ?? []); return this.child?.open ?? signal(false);',
      'child?: Page;',
    ),
    'a test before the read itself': page('return this.open && this.open();'),
    identity: page('return this.open === other || this.open !== this.twin;', 'twin = this.open;'),
    'passing it on': page(
      "other(this.open, other ?? this.open, other ? this.open : this.count, [this.open], typeof this.open, this.open['set']); this.open.set(true); return other || this.open;",
    ),
    'another function of that name':
      'function make() { const signal = (value: number) => value; const a = signal(1); return !a; }',
  },
});
