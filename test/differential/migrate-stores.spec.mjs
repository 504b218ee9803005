import { countIn, expectSameBehaviour } from './support/compare.mjs';
import { migration } from './support/migration.mjs';

const WRITES = [
  'this.subject.next([...this.subject.value, item]);',
  'this.subject.next(this.subject.getValue().concat(item, item));',
  'const all = this.subject.value; all.push(item); this.subject.next(all);',
  'this.subject.next([item]); this.subject.next([...this.subject.value, item + 1]);',
  'if (item % 2) this.subject.next([...this.subject.value, item]);',
];
const STREAMS = [
  'this.subject.asObservable()',
  'this.subject.pipe(map((all) => all.length))',
  'this.subject.pipe(map((all) => all.length > 1), distinctUntilChanged())',
  "this.subject.pipe(map((all) => all.join('+')))",
  'this.subject.pipe(scan((count) => count + 1, 0))',
];
/** A page's members, and its template. */
const READERS = [
  ['', '{{ store.shown$ | async }}'],
  ['', '@if (store.shown$ | async; as shown) { {{ shown }} } @else { none }'],
  ['shown$ = this.store.shown$;', '{{ shown$ | async }}'],
  ['shown = toSignal(this.store.shown$, { requireSync: true });', '{{ shown() }}'],
  ['', '{{ store.shown$ | async }} of {{ store.size() }}'],
  [
    'seen: unknown[] = []; watch = this.store.shown$.subscribe((one) => this.seen.push(`${one}`));',
    '{{ seen.join() }}',
  ],
];

function feature(pick, name) {
  const [members, template] = pick(READERS);
  return {
    [`src/app/${name}-store.ts`]: `import { Injectable } from '@angular/core';
import { BehaviorSubject, distinctUntilChanged, map, scan } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class Store {
  private subject = new BehaviorSubject<number[]>(${pick(['[]', '[7]'])});
  shown$ = ${pick(STREAMS)};
  add(item: number) { ${pick(WRITES)} }
  size() { return this.subject.value.length; }
}
`,
    [`src/app/${name}.ts`]: `import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Route } from '@angular/router';
import { Store } from './${name}-store';

@Component({ selector: 'app-${name}', imports: [AsyncPipe], template: '${template}' })
export class Page {
  store = inject(Store);
  ${members}
}

export const ${name}: Route = {
  path: '${name}/:item',
  component: Page,
  providers: [${pick(['', '', 'Store'])}],
  resolve: {
    size: ({ params }: { params: Record<string, string> }) => {
      inject(Store).add(Number(params['item']));
      return inject(Store).size();
    },
  },
};
`,
  };
}

function generate(pick) {
  const names = [...'abcdefgh'];
  const config = `import { provideRouter } from '@angular/router';
${names.map((name) => `import { ${name} } from './${name}';`).join('\n')}

export const appConfig = { providers: [provideRouter([{ path: '', children: [] }, ${names}])] };
`;
  return {
    files: Object.assign(
      { 'src/app/app.config.ts': config },
      ...names.map((name) => feature(pick, name)),
    ),
    urls: names.flatMap((name) => [1, 2, 3].map((item) => `/${name}/${item}`)),
  };
}

describe('migrate-stores, in real Angular', () => {
  it('shows and reads the same values', async () => {
    const runs = await expectSameBehaviour({
      seeds: 3,
      generate,
      rewrite: migration('migrate-stores'),
    });
    const subjects = (side) =>
      countIn(
        runs.map((run) => run[side]),
        /new BehaviorSubject/g,
      );
    expect(subjects('after')).toBeLessThan(subjects('before') * 0.7);
    for (const event of runs.flatMap(({ events }) => events))
      expect(event).toMatch(/^visit .*: true, .*"size":\d/);
  });
});
