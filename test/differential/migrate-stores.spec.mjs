import { countIn, expectSameBehaviour } from './support/compare.mjs';
import { migration } from './support/migration.mjs';

const WRITES = [
  'this.subject.next([...(this.subject.value ?? []), item]);',
  'this.subject.next((this.subject.getValue() ?? []).concat(item, item));',
  'const all = this.subject.value ?? []; all.push(item); this.subject.next(all);',
  'this.subject.next([item]); this.subject.next([...this.subject.value!, item + 1]);',
  'if (item % 2) this.subject.next([...(this.subject.value ?? []), item]);',
  'this.subject.next([item, item]); if (item % 2) this.subject.next(null);',
];
const STREAMS = [
  'this.subject.asObservable()',
  'this.subject as Observable<number[] | null>',
  'this.subject.pipe(map((all) => all?.length))',
  'this.subject.pipe(map((all) => (all?.length ?? 0) > 1), distinctUntilChanged())',
  "this.subject.pipe(map((all) => all?.join('+')), shareReplay(1))",
  'this.subject.pipe(map((all) => all?.length), map((size) => `${size}!`))',
  'this.subject.pipe(share())',
  'this.subject.pipe(filter(Boolean))',
  "this.subject.pipe(filter((all) => all !== null), map((all) => all.join('-')))",
  'this.subject.pipe(filter((all) => all?.length === 2))',
  'this.subject.pipe(map((all) => { if (!all) return NONE; const seen = new Set<number>(); for (const one of all) seen.add(one); return label([...seen].sort()); }))',
  'combineLatest([this.subject, this.last]).pipe(map(([all, last]) => `${all?.length} to ${last}`))',
  'combineLatest({ all: this.subject, last: this.last }).pipe(map(({ all, last }) => all?.indexOf(last)), distinctUntilChanged())',
  'combineLatest([this.subject, this.subject]).pipe(map(([all, same]) => { const size = all?.length ?? 0; return size + (same?.[0] ?? 0); }))',
  'this.subject.pipe(scan((count) => count + 1, 0))',
];
/** A page's members, and its template. */
const READERS = [
  ['', '{{ store.shown$ | async }}'],
  ['', '@if (store.shown$ | async; as shown) { {{ shown }} } @else { none }'],
  ['', '{{ store.shown$ | async }} and {{ store.shown$ | async }}'],
  [
    '',
    '{{ store.shown$ | async }} @if (((store.subject | async)?.length ?? 0) > 1) { late {{ store.shown$ | async }} }',
  ],
  ['shown$ = this.store.shown$;', '{{ shown$ | async }}'],
  ['shown = toSignal(this.store.subject, { requireSync: true });', '{{ shown() }}'],
  ['', '{{ store.subject | async }} of {{ store.size() }}'],
  ['', '{{ store.subject | async }} is {{ store.subject.getValue() }}'],
  [
    'seen: unknown[] = []; watch = this.store.shown$.subscribe((one) => this.seen.push(`${one} of ${this.store.size()}`));',
    '{{ seen.join() }} {{ store.shown$ | async }}',
  ],
  [
    'count = 0; watch = this.store.subject.subscribe(() => this.count++);',
    '{{ count }} {{ store.shown$ | async }}',
  ],
  [
    'own$ = new BehaviorSubject(0); watch = this.store.subject.subscribe((all) => this.own$.next(this.own$.value + (all?.length ?? 0)));',
    '{{ own$ | async }}',
  ],
  [
    'both$ = combineLatest([this.store.shown$, this.store.last]).pipe(map(([shown, last]) => `${shown} at ${last}`));',
    '{{ both$ | async }}',
  ],
  ['stores = [this.store];', '@for (one of stores; track $index) { {{ one.shown$ | async }} }'],
];

function feature(pick, name) {
  const [members, template] = pick(READERS);
  const isPlain = pick([true, false, false]);
  const provider = isPlain
    ? pick([
        '{ provide: STORE, useFactory: () => new Store() }',
        '{ provide: STORE, useFactory: () => computed(() => new Store())() }',
      ])
    : pick(['', '', 'Store']);
  const store = `inject(${isPlain ? 'STORE' : 'Store'})`;
  return {
    [`src/app/${name}-store.ts`]: `import { Injectable, InjectionToken } from '@angular/core';
import { BehaviorSubject, Observable, combineLatest, distinctUntilChanged, filter, map, scan, share, shareReplay } from 'rxjs';

const NONE = 'none';
const label = (all: number[]) => all.join('/');

export const STORE = new InjectionToken<Store>('store');

${isPlain ? '' : "@Injectable({ providedIn: 'root' })"}
export class Store {
  subject = new BehaviorSubject<number[] | null>(${pick(['null', '[]', '[7]'])});
  last = new BehaviorSubject(0);
  shown$ = ${pick(STREAMS)};
  add(item: number) { ${pick(WRITES)} if (item < 4) this.last.next(item); }
  size() { return this.subject.value?.length ?? 0; }
}
`,
    [`src/app/${name}.ts`]: `import { AsyncPipe } from '@angular/common';
import { Component, computed, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Route } from '@angular/router';
import { BehaviorSubject, combineLatest, map } from 'rxjs';
import { STORE, Store } from './${name}-store';

@Component({ selector: 'app-${name}', imports: [AsyncPipe], template: '${template}' })
export class Page {
  store = ${store};
  ${members}
}

export const ${name}: Route = {
  path: '${name}/:item',
  component: Page,
  providers: [${provider}],
  resolve: {
    size: ({ params }: { params: Record<string, string> }) => {
      ${store}.add(Number(params['item']));
      return ${store}.size();
    },
  },
};
`,
  };
}

const LOOSE_TEMPLATES = JSON.stringify({
  compilerOptions: {
    strict: true,
    experimentalDecorators: true,
    target: 'ES2022',
    lib: ['ES2022'],
    types: [],
  },
  angularCompilerOptions: { strictTemplates: false },
});

function generate(pick, seed) {
  const names = [...'abcdefghijklmnopqrstuvwxyz'].flatMap((letter) => [`${letter}1`, `${letter}2`]);
  const config = `import { provideRouter } from '@angular/router';
${names.map((name) => `import { ${name} } from './${name}';`).join('\n')}

export const appConfig = { providers: [provideRouter([{ path: '', children: [] }, ${names}])] };
`;
  return {
    files: Object.assign(
      { 'src/app/app.config.ts': config },
      seed % 3 === 0 ? { 'tsconfig.json': LOOSE_TEMPLATES } : {},
      ...names.map((name) => feature(pick, name)),
    ),
    urls: names.flatMap((name) => [2, 1, 4, 3].map((item) => `/${name}/${item}`)),
  };
}

describe('migrate-stores, in real Angular', () => {
  it('shows and reads the same values', async () => {
    const runs = await expectSameBehaviour({
      seeds: 3,
      generate,
      rewrite: migration('migrate-stores'),
    });
    const count = (side, pattern) =>
      countIn(
        runs.map((run) => run[side]),
        pattern,
      );
    for (const kind of [
      /subject = new BehaviorSubject/g,
      /own\$ = new/g,
      /shareReplay\(/g,
      /share\(\)/g,
      /filter\(/g,
      /combineLatest\(\[/g,
      /combineLatest\(\{/g,
      /map\(\(all\) => \{/g,
      /\n\nexport class Store \{\n {2}subject = new/g,
      /one\.shown\$/g,
    ])
      expect(count('after', kind)).withContext(kind.source).toBeLessThan(count('before', kind));
    expect(count('after', /toSignal\(this\.subject/g)).toBeGreaterThan(10);
    expect(count('after', /untracked\(\(\) => toSignal/g)).toBeGreaterThan(0);
    expect(count('after', /\| async/g)).toBeLessThan(count('before', /\| async/g) * 0.6);
    for (const event of runs.flatMap(({ events }) => events))
      expect(event).toMatch(/^visit .*: true, .*"size":\d/);
  });
});
