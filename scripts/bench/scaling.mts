import { createRequire } from 'node:module';
import { Linter } from 'eslint';
import { mediansOf } from '../lib/statistics.mts';
import { cpuMilliseconds } from './cpu.mts';

const { configs } = createRequire(import.meta.url)('@prep/patterns/eslint-plugin') as {
  configs: Record<'recommended' | 'ssr', Linter.Config[]>;
};

const times = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

const component = (
  members: string,
): string => `import { Component, Input, computed, effect, inject, signal } from '@angular/core';
import { Router } from '@angular/router';
import { Subject, Subscription, catchError, interval, map, merge, of, switchMap, takeUntil } from 'rxjs';
@Component({ template: '' }) export class Page {
  @Input() given = [0]; gone = new Subject<void>(); subs: Subscription[] = [];
  ngOnDestroy() { this.gone.next(); this.subs.forEach((sub) => sub.unsubscribe()); }
  ${members}
}`;

const ordinary = (count: number): string =>
  component(
    times(
      count,
      (n) => `a${n} = signal([${n}]); b${n} = computed(() => [...this.a${n}()].sort());
      m${n}() { this.subs.push(interval(1).subscribe()); interval(1).pipe(takeUntil(this.gone)).subscribe(); interval(1).subscribe(); this.a${n}().push(1); this.given.push(1); }`,
    ),
  );

/** Each makes the files to lint, at a size. */
export const SHAPES: Record<string, (size: number) => string[]> = {
  'more files': (size) => Array.from({ length: size / 2 }, () => ordinary(5)),
  'a longer file': (size) => [ordinary(size * 2)],
  'a longer pipe': (size) => [
    component(
      `ngOnInit() { interval(1).pipe(${times(size * 4, () => 'switchMap(() => of(1)), map(String), catchError(() => of(1)),')}).subscribe(); }`,
    ),
  ],
  'deeper references': (size) => [
    component(
      `s0 = interval(1); ${times(size * 2, (n) => `s${n + 1} = this.s${n}.pipe(map(String)); m${n}() { this.s${n + 1}.subscribe(); }`)}`,
    ),
  ],
  'cyclic references': (size) => [
    component(
      `ngOnInit() { this.m0(0); } ${times(size * 2, (n) => `m${n}(x: number): any { this.m${(n + 2) % (size * 2)}(x).subscribe(); return merge(this.m${(n + 1) % (size * 2)}(x), this.m${(n + 2) % (size * 2)}(x)); }`)}`,
    ),
  ],
};

export async function reportScaling(): Promise<void> {
  const config = [...configs.recommended, ...configs.ssr];
  const lint = (files: readonly string[]) => () => {
    const start = cpuMilliseconds();
    for (const code of files) {
      const fatal = new Linter().verify(code, config, 'page.ts').find((message) => message.fatal);
      if (fatal) throw new Error(fatal.message);
    }
    return Promise.resolve(cpuMilliseconds() - start);
  };
  for (const [shape, filesOf] of Object.entries(SHAPES)) {
    const { small, large } = await mediansOf(5, {
      small: lint(filesOf(20)),
      large: lint(filesOf(200)),
    });
    console.log(
      `Ten times the input, as ${shape}: ${(large / small).toFixed(1)} times the CPU time (${small.toFixed(0)} ms, ${large.toFixed(0)} ms)`,
    );
  }
}
