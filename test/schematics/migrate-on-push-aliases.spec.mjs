import { migrate } from '../support/migration.mjs';

/** Ways to get to `row`, which a view shows, and to `edit` it. */
const WAYS = [
  'edit([row].filter(Boolean).slice().sort()[0]);',
  'edit([row].map((one) => ({ one })).find(Boolean)!.one);',
  'edit([[row]].flat()[0]);',
  'edit([1].flatMap(() => [row]).at(0)!);',
  'edit(([] as Row[]).concat(row).pop()!);',
  'edit([row].reduce((first) => first));',
  "edit([row].reduce((all, one) => ({ ...all, [one.name]: one }), {} as Record<string, Row>)['a']);",
  "const all = [row].reduce((table, one) => { table[one.name] = one; return table; }, {} as Record<string, Row>); edit(all['a']);",
  'const [, ...rest] = [row, row]; rest.forEach(edit);',
  'const { a, ...rest } = { a: 1, b: row }; edit(rest.b);',
  'const { a = row } = {} as { a?: Row }; edit(a);',
  'for (const one of Object.values({ row })) edit(one);',
  'for (const [, one] of Object.entries({ row })) edit(one);',
  "edit(Object.fromEntries([['a', row]])['a']);",
  'edit(Object.assign({}, { row }).row);',
  'const copy: { row?: Row } = {}; Object.assign(copy, { row }); edit(copy.row!);',
  'const copy: any = {}; for (const [key, value] of Object.entries({ row })) copy[key] = value; edit(copy.row);',
  "const all = new Map<string, Row>(); all.set('a', row); all.forEach((one) => edit(one));",
  "const all = new Map<string, Row>(); all.set('a', row); for (const [, one] of all) edit(one);",
  "const all = new Map<string, Row>(); all.set('a', row); edit([...all][0][1]);",
  "const all = new Map<string, Row[]>(); all.set('a', []); all.get('a')!.push(row); edit([...all.values()][0][0]);",
  'edit([...new Set([row])][0]);',
  'edit(Array.from(new Set<Row>().add(row))[0]);',
  'const all: Record<number, Row> = { 1: row }; edit(all[1]);',
  'const all: any = [row]; edit(all[0]);',
  'const all: any = []; all[0] = row; for (const one of all) edit(one);',
  'const all: any = { a: [row] }; all.a.forEach((one: any) => edit(one));',
  'const all: Row[] = []; all.push(...[row]); edit(all[0]);',
  'const fill = (all: Row[]) => all.push(row); const all: Row[] = []; fill(all); edit(all[0]);',
  'const second = (...all: Row[]) => all[1]; edit(second(row, row));',
  'const get = () => () => row; edit(get()());',
  'const tools = { get: () => row }; edit(tools.get());',
  'const tools = { get row() { return row; } }; edit(tools.row);',
  'const tools = { run(one: Row) { edit(one); } }; tools.run(row);',
  'const tools = { run: (one: Row) => edit(one) }; tools.run(row);',
  'const twice = (how: (one: Row) => void) => how(row); twice((one) => edit(one));',
  'const last = (all: Row[]): Row => (all.length > 1 ? last(all.slice(1)) : all[0]); edit(last([row]));',
  'edit(await Promise.resolve(row).then((one) => ({ one })).then(({ one }) => one));',
  'edit((await Promise.all([Promise.resolve(row)]))[0]);',
  'edit(await new Promise<Row>((resolve) => resolve(row)));',
  'edit(await firstValueFrom(from([row])));',
  'from([1]).pipe(switchMap(async () => row)).subscribe(edit);',
  'from([1]).pipe(switchMap(() => [row])).subscribe({ next: (one) => edit(one) });',
  'forkJoin({ a: of(row) }).subscribe(({ a }) => edit(a));',
  'of(1).pipe(withLatestFrom(of(row))).subscribe(([, one]) => edit(one));',
  'of(row).pipe(scan((all, one) => [...all, one], [] as Row[])).subscribe((all) => edit(all[0]));',
  'of(row).pipe(pairwise(), tap(([one]) => edit(one))).subscribe();',
  'of(row).pipe((all) => all.pipe(map((one) => ({ one })))).subscribe(({ one }) => edit(one));',
  'new Observable<Row>((observer) => observer.next(row)).subscribe(edit);',
  'const all = new Subject<Row>(); all.asObservable().subscribe(edit); of(row).subscribe(all);',
  'const held = new BehaviorSubject({ row }); edit(held.getValue().row);',
  'const held = signal<Row[]>([]); held.update((all) => [...all, row]); edit(computed(() => held()[0])());',
  'function* each() { yield row; } for (const one of each()) edit(one);',
  'let kept: Row | undefined; [kept] = [row]; edit(kept);',
  'let kept: Row | undefined; ({ kept } = { kept: row }); edit(kept);',
  'edit.call(undefined, row);',
  'setTimeout(edit.bind(undefined, row));',
  'const how = edit; how(row);',
  'const how: (one: Row) => void = row.name ? (one) => edit(one) : () => {}; how(row);',
  'of([row]).pipe(switchMap((all) => all), map((one) => [one])).subscribe(([one]) => edit(one));',
  'of(1).pipe(map(() => row), map(wrap)).subscribe(({ one }) => edit(one)); function wrap(one: Row) { return { one }; }',
  'of(row).subscribe(edit, () => {});',
  'edit(new Box(row).inner);',
  'const box = new Box(undefined!); box.inner = row; edit(box.inner);',
  'const box = new Box(undefined!); box.put(row); edit(box.take());',
  'const box = new Box(row); box.visit(edit);',
  'for (const one of new Box(row)) edit(one);',
];

const source = (
  name,
  code,
) => `import { ChangeDetectionStrategy, Component, Injectable, computed, inject, signal } from '@angular/core';
import { BehaviorSubject, Observable, Subject, firstValueFrom, forkJoin, from, map, of, pairwise, scan, switchMap, tap, withLatestFrom } from 'rxjs';
interface Row { name: string }
function edit(row: Row) { row.name = 'x'; }
class Box {
  constructor(private kept: Row) {}
  get inner() { return this.kept; }
  set inner(row: Row) { this.kept = row; }
  put(row: Row) { this.kept = row; }
  take() { return this.kept; }
  visit(how: (row: Row) => void) { how(this.kept); }
  *[Symbol.iterator]() { yield this.kept; }
}
@Injectable({ providedIn: 'root' })
export class Source {
  readonly row = { name: '' };
  async run() { const { row } = this; ${code} }
}
@Component({ template: '{{ source.row.name }}', changeDetection: ChangeDetectionStrategy.Eager })
export class ${name} { source = inject(Source); }
`;

describe('migrate-on-push follows an object', () => {
  let log;
  beforeAll(async () => {
    const files = WAYS.map((code, index) => [`way${index}.ts`, source(`Way${index}`, code)]);
    ({ log } = await migrate('migrate-on-push', {
      ...Object.fromEntries(files),
      'copied.ts': source('Copied', 'edit({ ...row });'),
    }));
  });

  for (const [index, code] of WAYS.entries())
    it(`through ${code}`, () => {
      expect(new RegExp(` Way${index}\\b.*`).exec(log)[0]).toContain('may change in place');
    });

  it('but not into a copy', () => {
    expect(log).toContain('Copied → OnPush');
  });
});
