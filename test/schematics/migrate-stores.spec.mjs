import { migrate } from '../support/migration.mjs';

const IMPORTS = `import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, Injectable, Input, Pipe, computed, effect, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { BehaviorSubject, Observable, Subject, combineLatest, debounceTime, distinctUntilChanged, filter, map, share, shareReplay, skip } from 'rxjs';
`;

const CART = `import { Injectable } from '@angular/core';
import { BehaviorSubject, Observable, map } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class Cart {
  // What is in it.
  private readonly itemsSubject = new BehaviorSubject<string[]>([]);
  readonly items$: Observable<string[]> = this.itemsSubject.asObservable();
  readonly count$ = this.items$.pipe(map((items) => items.length));
  readonly label$ = this.items$.pipe(map((items) => (items.length > 0 ? items.join() : 'none')));

  add(item: string): void {
    this.itemsSubject.next([...this.itemsSubject.value, /* last */ item]);
  }
}
`;

describe('migrate-stores', () => {
  describe('converts', () => {
    let changed, log;
    beforeAll(async () => {
      ({ changed, log } = await migrate('migrate-stores', {
        'cart.ts': CART,
        'cart.spec.ts': "import { Cart } from './cart';\nit('adds', () => new Cart().add('a'));",
        'basket.ts': `import { AsyncPipe, NgIf } from '@angular/common';
import { Component, inject } from '@angular/core';
import { Cart } from './cart';
@Component({ imports: [AsyncPipe, NgIf], templateUrl: './basket.html' })
export class Basket {
  readonly cart = inject(Cart);
  readonly items$ = this.cart.items$;
  show = String;
}
@Component({ imports: [AsyncPipe], template: '{{ (items$ | async)!.length }} {{ other$ | async }}' })
export class Heir extends Basket { other$ = Promise.resolve(1); }
@Component({ imports: [AsyncPipe], template: '{{ items$ | async }}' })
export class Stranger { items$ = Promise.resolve(1); }`,
        'basket.html': [
          '\uFEFF@if (items$ | async; as items) { {{ items }} {{ (items$ | async)?.length }} }',
          '<p *ngIf="cart.count$ | async as count" [title]="show(cart.label$|async)">&amp; {{ count }}</p>',
          '@for (item of (items$ | async); track item) {} @if (cart.count$ | async) {}',
          '<!-- items$ | async --><b (click)="cart.add(\'a\')">items$ | async</b>',
        ].join('\r\n'),
        'more.ts': `${IMPORTS}
@Injectable() export class Mutating {
  readonly #list = new BehaviorSubject({ rows: [1] });
  get rows$() { return this.#list.pipe(map((list) => list.rows)); }
  readonly steady$ = this.#list.pipe(distinctUntilChanged());
  push() { this.#list.value.rows.push(1); this.#list.next(this.#list.getValue()); }
}
@Injectable() export class Pages {
  private fresh = new BehaviorSubject([0]);
  private reused = new BehaviorSubject([0]);
  fresh$ = this.fresh.asObservable();
  reused$ = this.reused.asObservable();
  async load() {
    const all = [1];
    for (const page of [2, 3]) { const one = [page]; all.push(await page); this.fresh.next(one); this.reused.next(all); }
  }
}
@Injectable() export class Busy {
  private busy$: BehaviorSubject<boolean>;
  error = '';
  constructor() { this.busy$ = new BehaviorSubject(false); }
  watch(): Observable<boolean> { return this.busy$; }
  fail() { this.error = 'no'; this.busy$.next(false); }
}
@Component({ imports: [AsyncPipe], template: '@let busy = busy$ | async; {{ busy }} {{ service.watch() | async }}' })
export class Spinner {
  service = inject(Busy);
  busy$!: Observable<boolean>;
  ngOnInit() { this.busy$ = this.service.watch(); }
}
@Injectable() export class Session {
  private user = new BehaviorSubject<{ name: string } | null>(null);
  readonly current = toSignal(this.user, { requireSync: true });
  get name() { return this.user.value ? this.user.value.name : ''; }
  isKnown() { return this.user.getValue() !== null; }
  leave() { this.user.next(null); }
}
export class Logger {
  session = inject(Session);
  log = effect(() => { if (this.known()) this.session.leave(); });
  known() { return this.session.isKnown(); }
}`,
      }));
    });

    it('a subject and its views, keeping comments', () => {
      expect(changed['cart.ts'])
        .toBe(`import { computed, Injectable, Signal, signal } from '@angular/core';

@Injectable({ providedIn: 'root' })
export class Cart {
  // What is in it.
  private readonly itemsState = signal<string[]>([]);
  readonly items: Signal<string[]> = this.itemsState.asReadonly();
  readonly count = computed(() => this.items().length);
  readonly label = computed(() => {
    const items = this.items();
    return items.length > 0 ? items.join() : 'none';
  });

  add(item: string): void {
    this.itemsState.set([...this.itemsState(), /* last */ item]);
  }
}
`);
      expect(log).toContain('cart.ts:7 Cart.itemsSubject → itemsState, items, count, label');
      expect(log).toContain('Skipped: 0');
    });

    it('the pipes of a template, and nothing that only looks like one', () => {
      expect(changed['basket.html'].split('\r\n')).toEqual([
        '\uFEFF@if (items(); as items) { {{ items }} {{ this.items()?.length }} }',
        '<p *ngIf="cart.count() as count" [title]="show(cart.label())">&amp; {{ count }}</p>',
        '@for (item of items(); track item) {} @if (cart.count()) {}',
        '<!-- items$ | async --><b (click)="cart.add(\'a\')">items$ | async</b>',
      ]);
    });

    it("an heir's template, and drops AsyncPipe only where it is no longer used", () => {
      expect(changed['basket.ts']).toContain('imports: [NgIf], templateUrl');
      expect(changed['basket.ts']).toContain('readonly items = this.cart.items;');
      expect(changed['basket.ts']).toContain(
        "[AsyncPipe], template: '{{ items()!.length }} {{ other$ | async }}'",
      );
      expect(changed['basket.ts']).toContain("[AsyncPipe], template: '{{ items$ | async }}'");
    });

    it('a value that is set again after a change in place, so that it still notifies', () => {
      expect(changed['more.ts']).toContain(
        '#list = signal({ rows: [1] }, { equal: () => false });',
      );
      expect(changed['more.ts']).toContain(
        'computed(() => this.#list().rows, { equal: () => false })',
      );
      expect(changed['more.ts']).toContain('fresh = signal([0]);');
      expect(changed['more.ts']).toContain('reused = signal([0], { equal: () => false });');
      expect(changed['more.ts']).toContain('steady = computed(() => this.#list());');
      expect(changed['more.ts']).toContain('this.busy = signal(false, { equal: () => false });');
    });

    it('methods, and fields that are set in ngOnInit', () => {
      expect(changed['more.ts']).toContain(
        'watch(): Signal<boolean> { return this.busy.asReadonly(); }',
      );
      expect(changed['more.ts']).toContain(
        '@let busy = this.busy(); {{ busy }} {{ service.watch()() }}',
      );
      expect(changed['more.ts']).toContain('busy!: Signal<boolean>;');
    });

    it('reads, without losing their type or giving an effect a dependency', () => {
      expect(changed['more.ts']).toContain("return this.user() ? this.user()!.name : '';");
      expect(changed['more.ts']).toContain('return untracked(this.user) !== null;');
      expect(changed['more.ts']).toContain('current = this.user.asReadonly();');
    });
  });

  describe('also converts', () => {
    let changed, log;
    beforeAll(async () => {
      ({ changed, log } = await migrate('migrate-stores', {
        'open.ts': `${IMPORTS}
@Injectable() export class Panel {
  open$ = new BehaviorSubject(false);
  private user = new BehaviorSubject<{ name: string } | null>(null);
  get label$() { return this.open$.pipe(distinctUntilChanged(), map((open) => { return String(open); }), shareReplay(1)); }
  name$ = this.user.pipe(filter((user) => user !== null), map((user) => user.name), share());
  signIn(name: string) { this.user.next({ name }); }
}
@Component({ imports: [AsyncPipe], template: \`<b (click)="panel.open$.next(!panel.open$.value)">{{ panel.open$ | async }} {{ panel.label$ | async }} {{ panel.name$ | async }} {{ busy$ | async }}</b>\` })
export class Page {
  panel = inject(Panel);
  busy$ = new BehaviorSubject(false);
  ngOnDestroy() { this.panel.open$.next(false); this.busy$.complete(); }
}`,
        'late.ts': `${IMPORTS}
@Component({ template: '{{ size }} {{ load() }}' })
export class Late {
  private size$ = new BehaviorSubject(0);
  sizes = this.size$ as Observable<number>;
  get size() { return this.size$.value; }
  set size(size) { this.size$.next(size); }
  async load() { const size = await 1; this.size$.next(size); }
}`,
        'cart.ts': CART,
        'cart.spec.ts': `import { firstValueFrom, take } from 'rxjs';
import { Cart } from './cart';
const cart = new Cart();
it('counts', async () => {
  cart['itemsSubject'].next(['a']);
  expect(await firstValueFrom(cart.count$)).toBe((cart as any).itemsSubject.value.length);
  cart.label$.pipe(take(1)).subscribe((label) => expect(label).toBe('a'));
  cart.add('b');
  cart.items$.subscribe((items) => {
    expect(items.length).toBe(2);
    expect(items[1]).toBe('b');
  });
});`,
      }));
    });

    it('public subjects, also where a template reads and writes them', () => {
      expect(changed['open.ts']).toContain('open = signal(false);');
      expect(changed['open.ts']).toContain(
        '<b (click)="panel.open.set(!panel.open())">{{ panel.open() }} {{ panel.label() }} {{ panel.name() }} {{ busy() }}</b>',
      );
      expect(changed['open.ts']).toContain('@Component({ template:');
      expect(log).toContain('Converted: 5');
    });

    it('a shared stream, and a filter that waits for the first value', () => {
      expect(changed['open.ts']).toContain('return computed(() => String(this.open()));');
      expect(changed['open.ts']).toContain('return user !== null ? user.name : null;');
    });

    it("a component's subject, which no longer needs completing", () => {
      expect(changed['open.ts']).toContain('ngOnDestroy() { this.panel.open.set(false); }');
    });

    it('a write in a setter or after an `await`, which no template runs', () => {
      expect(changed['late.ts']).toContain('set size(size) { this.sizeState.set(size); }');
      expect(changed['late.ts']).toContain('sizes = this.sizeState.asReadonly();');
    });

    it('a spec that writes it and looks at the current value', () => {
      expect(changed['cart.spec.ts']).toBe(`import { Cart } from './cart';
const cart = new Cart();
it('counts', async () => {
  cart['itemsState'].set(['a']);
  expect(cart.count()).toBe((cart as any).itemsState().length);
  const label = cart.label();
  expect(label).toBe('a');
  cart.add('b');
  const items = cart.items();
  expect(items.length).toBe(2);
  expect(items[1]).toBe('b');
});`);
    });
  });

  describe('where code needs the stream', () => {
    let changed, log;
    beforeAll(async () => {
      ({ changed, log } = await migrate('migrate-stores', {
        'cart.ts': CART,
        'basket.ts': `${IMPORTS}import { Cart } from './cart';
@Component({ imports: [AsyncPipe], template: '{{ cart.items$ | async }} {{ cart.count$ | async }} {{ slow$ | async }}' })
export class Basket {
  cart = inject(Cart);
  slow$ = this.cart.count$.pipe(debounceTime(1));
}`,
        'more.ts': `${IMPORTS}
@Injectable() export class Bus {
  saved = new Subject<string>();
  tick = new BehaviorSubject<void>(undefined);
  picked = new BehaviorSubject(0);
  later = this.picked.pipe(skip(1)).subscribe();
}
@Injectable() export class Theme {
  dark$ = new BehaviorSubject(false);
  toggle() { this.dark$.next(!this.dark$.value); }
}
@Component({ imports: [AsyncPipe], template: '{{ theme.dark$ | async }}' })
export class Mocked { theme = inject(Theme); }
@Injectable() export class Clock { now$ = new BehaviorSubject(0); }
@Component({ imports: [AsyncPipe], template: '{{ clock.now$ | async }}' })
export class Face { clock = inject(Clock); }
@Component({ template: '{{ seen }}', changeDetection: ChangeDetectionStrategy.OnPush })
export class Above { seen = 0; watch = inject(Clock).now$.subscribe((now) => (this.seen = now)); }`,
        'more.spec.ts': `import { Mocked, Theme } from './more';
export const setUp = [Mocked, { provide: Theme, useValue: {} }];`,
      }));
    });

    it('keeps the subject, and moves templates and plain reads to a view of it', () => {
      expect(changed['cart.ts'])
        .toContain(`  private readonly itemsSubject = new BehaviorSubject<string[]>([]);
  readonly items = toSignal(this.itemsSubject, { requireSync: true, equal: () => false });
  readonly items$: Observable<string[]> = this.itemsSubject.asObservable();
  readonly count$ = this.items$.pipe(map((items) => items.length));
  readonly count = computed(() => this.items().length, { equal: () => false });
  readonly label$ =`);
      expect(changed['cart.ts']).toContain(
        'this.itemsSubject.next([...this.items(), /* last */ item]);',
      );
      expect(changed['basket.ts']).toContain(
        '{{ cart.items() }} {{ cart.count() }} {{ slow$ | async }}',
      );
      expect(log).toMatch(
        /Given a signal view: 2\n.*Cart.itemsSubject → items, count: it is piped through `debounceTime`/,
      );
    });

    it('leaves the readers that may be given a mock', () => {
      expect(changed['more.ts']).toContain('this.dark$.next(!this.dark());');
      expect(changed['more.ts']).toContain('{{ theme.dark$ | async }}');
    });

    it('leaves a pipe that may be what refreshes another component', () => {
      expect(changed['more.ts']).toContain('{{ clock.now$ | async }}');
      expect(log).toMatch(/Clock.now\$: .*another component's `\| async`/);
    });

    it('counts event streams apart', () => {
      expect(log).toMatch(
        /Left as event streams: 3\n.*Bus.saved.*\n.*Bus.tick.*\n.*Bus.picked.*\nSkipped: 1/,
      );
    });
  });

  it('declares a view that is set with its subject, without a new error where the old field has one', async () => {
    const { changed } = await migrate('migrate-stores', {
      'page.ts': `${IMPORTS}@Component({ imports: [AsyncPipe], template: '{{ early$ | async }} {{ late$ | async }}' })
export class Page {
  early$: BehaviorSubject<number>;
  late$: BehaviorSubject<number>;
  constructor() { this.early$ = new BehaviorSubject(1); }
  ngOnInit() { this.late$ = new BehaviorSubject(2); this.early$.subscribe(); this.late$.subscribe(); }
}`,
    });
    expect(changed['page.ts']).toContain('readonly early: Signal<number>;');
    expect(changed['page.ts']).toContain('  late!: Signal<number>;');
  });

  it('gives a view to untracked reads only where the class offers its state', async () => {
    const service = (name, visibility) => `${IMPORTS}@Injectable() export class ${name} {
  private idSubject = new BehaviorSubject(0);
  ${visibility} id$ = this.idSubject.asObservable();
  watch = this.id$.subscribe();
  log = effect(() => this.idSubject.value);
}`;
    const { changed } = await migrate('migrate-stores', {
      'open.ts': service('Open', 'public'),
      'shut.ts': service('Shut', 'private'),
    });
    expect(Object.keys(changed)).toEqual(['open.ts']);
    expect(changed['open.ts']).toContain('public readonly id = toSignal(');
    expect(changed['open.ts']).toContain('effect(() => untracked(this.id))');
  });

  describe('in a plain class', () => {
    const model = (name, body = '') => `export class ${name} {
  private open$ = new BehaviorSubject(false);
  get changes(): Observable<boolean> { return this.open$; }
  toggle() { this.open$.next(!this.open$.value); }
  ${body}
}`;
    const kept = {
      Cloned: ['copied', 'structuredClone({ rows: [new Cloned()] });'],
      Saved: [
        'copied',
        'const save = (value: unknown) => JSON.stringify(value); save(new Saved());',
      ],
      Listed: ['copied', 'Object.keys(new Listed());'],
      Compared: ['copied', 'new Compared();'],
      Tagged: [
        'a decorator',
        'const tag = (...all: unknown[]) => {}; new Tagged();',
        '@tag id = 1;',
      ],
      Unmade: ['never makes', ''],
      PanelStub: ['test double', 'new PanelStub();'],
    };
    let changed, log;
    beforeAll(async () => {
      ({ changed, log } = await migrate('migrate-stores', {
        'tree.ts': `${IMPORTS}${model('Leaf')}
${model('Watched')}
${model('Lazy')}
${model('Fetched')}
${model('Source', 'connect() { return this.open$.asObservable(); }')}
@Component({ imports: [AsyncPipe], templateUrl: './tree.html' })
export class Tree {
  leaves$ = Promise.resolve([new Leaf()]);
  watched = new Watched();
  lazy = computed(() => new Lazy());
  fetched = (JSON.parse('{}') as Fetched) ?? new Fetched();
  source = new Source();
  ngOnInit() { this.watched.changes.subscribe(); this.lazy().changes.subscribe(); JSON.stringify({ id: 1 }); }
}`,
        'tree.html': [
          '@if (leaves$ | async; as all) { @for (leaf of all; track leaf) { {{ leaf.changes | async }} } }',
          '<p *ngFor="let one of leaves$ | async" [id]="one.changes | async"></p>',
          '{{ watched.changes | async }} {{ lazy().changes | async }} {{ fetched.changes | async }}',
        ].join('\n'),
        ...Object.fromEntries(
          Object.entries(kept).map(([name, [, code, body]]) => [
            `${name}.ts`,
            `${IMPORTS}${code}\n${model(name, body)}`,
          ]),
        ),
        'Compared.spec.ts':
          "import { Compared } from './Compared';\nit('', () => expect(new Compared()).toEqual(new Compared()));",
      }));
    });

    it("converts a subject, also where a template's variables reach it", () => {
      expect(log).toMatch(/^Converted: 1\n.*Leaf.open\$ → open, changes$/m);
      expect(changed['tree.html']).toContain('{ {{ leaf.changes() }} }');
      expect(changed['tree.html']).toContain('[id]="one.changes()"');
    });

    it('gives a view that needs no injection context, and is made outside any reactive one', () => {
      const view =
        'toSignal(this.open$, { requireSync: true, manualCleanup: true, equal: () => false })';
      expect(changed['tree.ts']).toContain(`class Watched {
  private open$ = new BehaviorSubject(false);
  readonly open = ${view};`);
      expect(changed['tree.ts']).toContain(`class Lazy {
  private open$ = new BehaviorSubject(false);
  readonly open = untracked(() => ${view});`);
      expect(changed['tree.html']).toContain('{{ watched.open() }} {{ lazy().open() }}');
    });

    it('leaves the pipe on what may only be data of its type', () => {
      expect(changed['tree.html']).toContain('{{ fetched.changes | async }}');
    });

    it('keeps the stream of a method that only a library can call', () => {
      expect(changed['tree.ts']).toContain('connect() { return this.open$.asObservable(); }');
    });

    for (const [name, [reason]] of Object.entries(kept)) {
      it(`leaves ${name}`, () => {
        expect(log).toMatch(new RegExp(`${name}.open\\$: .*${reason}`));
        expect(changed[`${name}.ts`]).toBeUndefined();
      });
    }
  });

  describe('with `combineLatest`', () => {
    const pair = (name, body, template = '{{ sum$ | async }}') => `${IMPORTS}
@Component({ imports: [AsyncPipe], template: '${template}' })
export class ${name} {
  a$ = new BehaviorSubject(1);
  b$ = new BehaviorSubject(2);
  sum$ = combineLatest([this.a$, this.b$]).pipe(map(([a, b]) => a + b));
  ${body}
}`;
    const kept = {
      Foreign: pair('Foreign', '').replace('new BehaviorSubject(2)', 'new Subject<number>()'),
      Failing: pair('Failing', "fail() { this.b$.error('no'); }"),
      Unshown: pair('Unshown', 'watch = this.sum$.subscribe();', ''),
      Waiting: pair('Waiting', 'late$ = this.b$.pipe(filter(Boolean));').replace(
        'this.b$]',
        'this.b$.pipe(filter(Boolean))]',
      ),
      Whole: pair('Whole', '').replace('([a, b]) => a + b', '(both) => both[0]'),
    };
    let changed, log;
    beforeAll(async () => {
      ({ changed, log } = await migrate('migrate-stores', {
        'todos.ts': `import { Injectable } from '@angular/core';
import { BehaviorSubject, combineLatest, map } from 'rxjs';

const LIMIT = 10;
const matches = (todo: string, text: string) => todo.includes(text);

@Injectable({ providedIn: 'root' })
export class Todos {
  private readonly all$ = new BehaviorSubject<string[]>([]);
  readonly text$ = new BehaviorSubject('');
  readonly found$ = combineLatest([this.all$, this.text$]).pipe(
    map(([all, text]) => {
      // Short texts match too much.
      if (text.length < 2) {
        return [];
      }

      return all.filter((todo) => matches(todo, text)).sort().slice(0, LIMIT);
    }),
  );
}
`,
        'list.ts': `${IMPORTS}import { Todos } from './todos';
@Component({ imports: [AsyncPipe], template: '@if (vm$ | async; as vm) { {{ vm.found }} {{ vm.page }} }' })
export class List {
  todos = inject(Todos);
  page$ = new BehaviorSubject(0);
  vm$ = combineLatest({ found: this.todos.found$, page: this.page$.asObservable() });
  last = toSignal(combineLatest(this.page$, this.todos.text$).pipe(map(([page, text]: [number, string]) => text + page)), { requireSync: true });
}`,
        'half.ts': pair('Half', 'watch = this.b$.subscribe();'),
        'both.ts': pair('Both', 'watch = this.sum$.subscribe();'),
        ...Object.fromEntries(Object.entries(kept).map(([name, text]) => [`${name}.ts`, text])),
      }));
    });

    it('makes one `computed` of several subjects, with the statements of its `map`', () => {
      expect(changed['todos.ts']).toContain(`  private readonly all = signal<string[]>([]);
  readonly text = signal('');
  readonly found = computed(() => {
    const all = this.all();
    const text = this.text();
    // Short texts match too much.
    if (text.length < 2) {
      return [];
    }

    return all.filter((todo) => matches(todo, text)).sort().slice(0, LIMIT);
  });
`);
    });

    it('follows one into the next, across classes', () => {
      expect(changed['list.ts']).toContain(
        'vm = computed(() => ({ found: this.todos.found(), page: this.page() }));',
      );
      expect(changed['list.ts']).toContain('@if (vm(); as vm)');
      expect(changed['list.ts']).toContain('const text: string = this.todos.text();');
    });

    it('reads the view of a subject that has to stay', () => {
      expect(changed['half.ts']).toContain('a = signal(1);');
      expect(changed['half.ts']).toContain('b = toSignal(this.b$,');
      expect(changed['half.ts']).not.toContain('combineLatest([');
    });

    it('keeps the stream beside the `computed` for a subscriber', () => {
      expect(changed['both.ts']).toMatch(/sum\$ = combineLatest.*\n {2}readonly sum = computed/);
      expect(changed['both.ts']).toContain('{{ sum() }}');
    });

    it('converts nothing of it when `--path` leaves an input out', async () => {
      const outside = await migrate(
        'migrate-stores',
        {
          'cart.ts': CART,
          'in/sum.ts': `${pair('Sum', '').replace('a$ = new BehaviorSubject(1)', 'a$ = inject(Cart).count$')}\nimport { Cart } from '../cart';`,
        },
        { path: 'src/app/in' },
      );
      expect(outside.changed).toEqual({});
      expect(outside.log).toContain('a stream that gets no signal');
    });

    for (const name of Object.keys(kept)) {
      it(`leaves ${name}`, () => {
        expect(log).toMatch(new RegExp(`${name}.a\\$: `));
        expect(changed[`${name}.ts`]).toBeUndefined();
      });
    }
  });

  it('converts despite what only looks like an obstacle', async () => {
    const { changed, log } = await migrate('migrate-stores', {
      'menu.ts': `${IMPORTS}
const isFunction = (value: unknown): value is Function => typeof value === 'function' || value instanceof Function;
function now<T>(work: () => T) { return work(); }
@Injectable() export class Menu {
  openUI$ = new BehaviorSubject(false);
  check() { isFunction(() => this.openUI$.next(true)); now(() => this.openUI$.next(true)); }
  translate() { this.openUI$.next(false); }
}
@Component({ template: '', host: { 'animate.check': 'fade' } }) export class Fading {}
@Pipe({ name: 'text' }) export class Text {
  transform(value: any) { return isFunction(value) ? now(() => 1) : value.translate('en'); }
}`,
      // More unknown names than TypeScript suggests a spelling for.
      'menu.spec.ts': `import { Menu } from './menu';
const It = 1, menu = new Menu();
${'it(It);'.repeat(12)}
spyOn(menu.openUI$, 'next');
expect(menu.openUI$.next).toHaveBeenCalledWith(true);`,
    });
    expect(log).toContain('Converted: 1');
    expect(changed['menu.spec.ts']).toContain(
      "spyOn(menu.openUI, 'set');\nexpect(menu.openUI.set).",
    );
  });

  describe('skips', () => {
    const view = (template, body = '') =>
      `@Component({ template: \`${template}\` }) export class ViewN { store = inject(StoreN); ${body} }`;
    // `N` becomes the case's number, so that no case's names reach another's.
    const cases = {
      'a subscriber': [
        'code subscribes',
        { code: 'inject(StoreN).vN$.pipe(debounceTime(1)).subscribe();' },
      ],
      'an operator': [
        'piped through `debounceTime`',
        { body: 'slow$ = this.sN.pipe(debounceTime(1));' },
      ],
      'an impure map': [
        '`map` uses more',
        { body: 'k = 1; m$ = this.sN.pipe(map((n) => n * this.k));' },
      ],
      'a map that calls an impure function': [
        '`map` uses more',
        {
          body: 'm$ = this.sN.pipe(map((n) => count(n)));',
          code: 'let sum = 0; function count(n: number) { return (sum += n); }',
        },
      ],
      'a map that reads a shared object': [
        '`map` uses more',
        { body: 'm$ = this.sN.pipe(map((n) => SEEN[n]));', code: 'const SEEN = [1];' },
      ],
      'a map that sorts its value in place': [
        '`map` uses more',
        {
          body: 'm$ = this.sN.pipe(map((n) => [n]), map((all) => { const same = all; return same.sort(); }));',
        },
      ],
      'a class that is provided for another': [
        'stands in for another',
        {
          code: 'class RealN { vN$ = new Subject<number>(); } export const p = { provide: RealN, useClass: StoreN };',
        },
      ],
      'a write in a callback that a computed value is given': [
        'a computed value \\(.*throws',
        {
          code: view(
            '{{ go() }}',
            'keepN(work: () => void) { this.go = computed(() => work()); } go = () => {}; ngOnInit() { this.keepN(() => this.store.setN()); }',
          ),
        },
      ],
      'a late inject': [
        'evaluate `inject',
        { code: view('', 'm$ = inject(StoreN).vN$.pipe(map((n) => -n));') },
      ],
      'a wider toSignal': ['a signal view already', { body: 'now = toSignal(this.vN$);' }],
      completion: ['no `complete`', { body: 'end() { this.sN.complete(); }' }],
      'an escape': ['needs an Observable', { code: 'console.log(inject(StoreN).vN$);' }],
      'a use through any': ['through `any`', { code: 'export const f = (x: any) => x.vN$;' }],
      'an interface': [
        'another type',
        { code: 'export const f = (x: { vN$: Observable<number> }) => x.vN$;' },
      ],
      destructuring: ['destructured', { code: 'export const { vN$ } = inject(StoreN);' }],
      'an override': [
        'also declared',
        { code: 'export class Heir extends StoreN { override vN$ = new Subject<number>(); }' },
      ],
      'a second value': [
        'assigned again',
        { body: 'reset() { this.sN = new BehaviorSubject(1); }' },
      ],
      'an input': ['a decorator uses', { code: view('', '@Input() inN$ = this.store.vN$;') }],
      'a conditional copy': [
        'needs an Observable',
        {
          code: view(
            '',
            'cN$!: Observable<number>; ngOnInit() { if (!window.name) return; this.cN$ = this.store.vN$; }',
          ),
        },
      ],
      'a write in computed': [
        'a computed value \\(.*throws',
        { code: 'const go = () => inject(StoreN).setN(); computed(() => [1].map(go));' },
      ],
      'a write in a template': [
        'a template \\(.*throws',
        { code: view('{{ shown }}', 'get shown() { return this.store.setN(); }') },
      ],
      'a write in each check': [
        'each check',
        { code: view('', 'ngAfterViewChecked() { this.store.setN(); }') },
      ],
      'a write by a template that borrows it': [
        'handed out, and a template',
        {
          body: 'lend(to: { lent: Subject<number> }) { to.lent = this.sN; }',
          code: view(
            '{{ poke() }} {{ store.vN$ | async }}',
            'lent!: Subject<number>; poke() { this.lent.next(2); }',
          ),
        },
      ],
      'a filter that may reject a later value': [
        '`filter` may reject',
        {
          body: 'odd$ = this.sN.pipe(filter((n) => n % 2 > 0));',
          code: view('{{ store.odd$ | async }}'),
        },
      ],
      'a share with two readers': [
        'a second reader waits',
        {
          body: 'hotN$ = this.sN.pipe(share());',
          code: view('{{ store.hotN$ | async }} {{ store.hotN$ | async }}'),
        },
      ],
      'a share in a loop': [
        'a second reader waits',
        {
          body: 'hotN$ = this.sN.pipe(share());',
          code: view('@for (n of [1, 2]; track n) { {{ store.hotN$ | async }} }'),
        },
      ],
      'a spec that collects values': [
        'code subscribes',
        {
          spec: "it('', () => { const store = new StoreN(); store.vN$.subscribe((n) => console.log(n)); store.setN(); });",
        },
      ],
      'a write in a pipe': [
        'a template \\(.*throws',
        {
          code: "@Pipe({ name: 'p' }) export class P { s = inject(StoreN); transform() { this.s.setN(); } }",
        },
      ],
      'a write in a host binding': [
        'a template \\(.*throws',
        {
          code: "@Component({ template: '', host: { '[id]': 's.setN()' } }) export class H { s = inject(StoreN); }",
        },
      ],
      'a write that an emission causes': [
        'a computed value \\(.*throws',
        {
          body: 'tick = new Subject<void>(); sub = this.tick.subscribe(() => this.setN()); c = computed(() => this.tick.next());',
        },
      ],
      'a read that is both shown and in an effect': [
        'needs to track',
        {
          body: 'get nowN() { return this.sN.value; } e = effect(() => this.nowN);',
          code: view('{{ store.nowN }} {{ store.vN$ | async }}'),
        },
      ],
      'a stream bound to an input': [
        'without `\\| async` \\(src/app/case\\d+.ts:\\d+',
        { code: view('<x-y [in]="store.vN$" />') },
      ],
      'a template variable': [
        'may or may not',
        { code: view('@for (s of [store]; track s) { {{ s.vN$ | async }} }') },
      ],
      'an optional receiver': ['may be missing', { code: view('{{ store?.vN$ | async }}') }],
      'a translated message': [
        '`i18n` message',
        { code: view('<p i18n>Has <b>{{ store.vN$ | async }}</b></p>') },
      ],
      'a computed template': ['a template \\(.*may run', { code: view('${"<p></p>"}') }],
      escapes: ['escapes', { code: view('\\t{{ store.vN$ | async }}') }],
      'a provided stand-in': [
        'stand in',
        {
          code: view('{{ store.vN$ | async }}'),
          spec: 'export const p = { provide: StoreN, useValue: {} };',
        },
      ],
      'a spy': ['a spec names', { spec: "Reflect.get(new StoreN(), 'vN$');" }],
    };
    let result;
    beforeAll(async () => {
      const files = Object.values(cases).flatMap(([, { body = '', code = '', spec }], index) =>
        [
          [
            `case${index}.ts`,
            `${IMPORTS}@Injectable() export class StoreN {
  private sN = new BehaviorSubject(0);
  vN$ = this.sN.asObservable();
  setN() { this.sN.next(1); }
  ${body}
}\n${code}`,
          ],
          [`case${index}.spec.ts`, `import { StoreN } from './case${index}';\n${spec ?? ''}`],
        ].map(([path, text]) => [path, text.replace(/(?<=[a-z])N\b/g, index)]),
      );
      result = await migrate('migrate-stores', Object.fromEntries(files));
    });

    Object.entries(cases).forEach(([title, [reason]], index) => {
      it(title, () => {
        expect(result.log).toMatch(new RegExp(`Store${index}\\.s${index}: .*${reason}`));
        expect(result.changed[`case${index}.ts`]).toBeUndefined();
      });
    });
  });

  const withOptions = (angularCompilerOptions, template) =>
    migrate('migrate-stores', {
      '/tsconfig.json': JSON.stringify({ angularCompilerOptions }),
      'cart.ts': CART.replace(/add\(item[^]*/, '}'),
      'view.ts': `import { Component, inject } from '@angular/core';
import { Cart } from './cart';
@Component({ templateUrl: './view.html' })
export class View { cart = inject(Cart); }`,
      'view.html': template,
    });

  it('hides a type that only the pipe hid, in an app without strictTemplates', async () => {
    const lines = [
      ['{{ (cart.items$ | async)?.length }}', '{{ cart.items()?.length }}'],
      ['{{ (cart.items$ | async)?.size }}', '{{ $any(cart.items())?.size }}'],
      [
        '@if ((cart.count$ | async) > 0) { {{ (cart.count$ | async).x }} }',
        '@if (cart.count() > 0) { {{ cart.count().x }} }',
      ],
      [
        `<p [hidden]="(cart.count$ | async) === '0'"></p>`,
        `<p [hidden]="$any(cart.count()) === '0'"></p>`,
      ],
      [
        '@for (one of cart.items$ | async; track one.length) {}',
        '@for (one of cart.items(); track one.length) {}',
      ],
      [
        '@for (one of cart.items$ | async; track one.id) {}',
        '@for (one of $any(cart.items()); track one.id) {}',
      ],
      [
        '<p *ngFor="let one of cart.items$ | async"></p>',
        '<p *ngFor="let one of cart.items()"></p>',
      ],
    ];
    const { changed } = await withOptions(
      { strictTemplates: false },
      lines.map(([before]) => before).join('\n'),
    );
    expect(changed['view.html'].split('\n')).toEqual(lines.map(([, after]) => after));
  });

  it('leaves a template in which a needless `?.` would be an error', async () => {
    const { changed, log } = await withOptions(
      { extendedDiagnostics: { defaultCategory: 'error' } },
      '{{ (cart.items$ | async)?.length }}',
    );
    expect(log).toContain('`extendedDiagnostics`');
    expect(changed).toEqual({});
  });
});
