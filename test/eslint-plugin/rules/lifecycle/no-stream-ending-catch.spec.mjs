import { describeRule } from '../../../support/rule-tester.mjs';

const header = `import { HttpClient } from '@angular/common/http';
import { Component, Injectable, inject } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { FormControl } from '@angular/forms';
import { ActivatedRoute, Router } from '@angular/router';
import { EMPTY, type Observable, Subject, catchError, catchError as rescue, concatMap, first, forkJoin, interval, map, of, repeat, retry, switchMap, take, throwError } from 'rxjs';
`;
const component = (members) =>
  `@Component({ template: '' }) export class Search { http = inject(HttpClient); terms = new Subject<string>(); ${members} }`;
const REQUEST = "switchMap(() => this.http.get('/hits'))";
const DEBOUNCE = "import { debounceTime } from 'rxjs';";
const CATCH = 'catchError(() => of([]))';
const ENDING = '«catchError»(() => of([]))';
const piped = (operators, members = '') =>
  component(`${members} hits = this.terms.pipe(${operators});`);
const api = (operators) => ({
  'api.ts': `${header}@Injectable({ providedIn: 'root' }) export class Api {
    http = inject(HttpClient); changes = new Subject<void>(); find() { return this.http.get('/hits').pipe(${operators}); } }`,
});
const withApi = (code) => `import { Api } from './api'; ${component(`api = inject(Api); ${code}`)}`;

describeRule('no-stream-ending-catch', {
  header,
  cases: {
    'an async method that may reject': piped(
      `switchMap(() => this.pull()), ${ENDING}`,
      "async pull() { await fetch('/hits'); }",
    ),
    'an async method that catches its own errors': piped(
      `switchMap(() => this.pull()), ${CATCH}`,
      "async pull() { try { await fetch('/hits'); } catch {} }",
    ),
    'pollers that are spread into merge': `import { merge } from 'rxjs'; ${component(`all = merge(...[1, 2].map((n) => interval(n).pipe(${REQUEST}, ${ENDING})));`)}`,
    "a resource's stream": `import { rxResource } from '@angular/core/rxjs-interop'; ${component(`a = rxResource({ stream: () => interval(9).pipe(${REQUEST}, ${ENDING}) });`)}`,
    'a functional effect, unless it takes one action': `import { Actions, createEffect, ofType } from '@ngrx/effects';
      createEffect((all = inject(Actions), http = inject(HttpClient)) => all.pipe(ofType('a'), concatMap(() => http.get('')), ${ENDING}), { functional: true });
      createEffect((all = inject(Actions), http = inject(HttpClient)) => all.pipe(take(1), concatMap(() => http.get('')), ${CATCH}), { functional: true });`,
    'an rxMethod of either form': `import { rxMethod } from '@ngrx/signals/rxjs-interop'; import { pipe } from 'rxjs'; ${component(
      `a = rxMethod(pipe(${REQUEST}, ${ENDING})); b = rxMethod((ids: Observable<number>) => ids.pipe(${REQUEST}, ${ENDING})); c = rxMethod(pipe(${REQUEST}, ${CATCH}, repeat())); d = pipe(${REQUEST}, ${CATCH});`,
    )}`,
    'a debounced search with no catchError': {
      files: api('map((hits) => hits)'),
      code: `${DEBOUNCE} ${withApi(
        'a = this.terms.pipe(debounceTime(9), «uncaught|switchMap»(() => this.api.find())); suggest = (text: Observable<string>) => text.pipe(debounceTime(9), «uncaught|switchMap»((term) => (term ? this.api.find() : of([]))));',
      )}`,
    },
    'a search that is guarded, not debounced, or not known to be a request': {
      files: api(CATCH),
      code: `${DEBOUNCE} import { guard, lookUp } from 'kit'; ${withApi(
        `a = this.terms.pipe(debounceTime(9), switchMap(() => this.api.find())); b = this.terms.pipe(${REQUEST}); c = this.terms.pipe(debounceTime(9), switchMap(lookUp)); d = this.terms.pipe(debounceTime(9), ${REQUEST}, retry()); e = this.terms.pipe(debounceTime(9), ${REQUEST}, guard()); f = this.terms.pipe(debounceTime(9), ${REQUEST}, take(1));`,
      )}`,
    },
    'a catch after the switchMap': {
      code: piped(`${REQUEST}, map(String), ${ENDING}`),
      data: { source: 'this.terms', operator: 'switchMap' },
    },
    'a form control, read as a signal': component(
      `box = new FormControl(''); hits = toSignal(this.box.valueChanges.pipe(${REQUEST}, ${ENDING}));`,
    ),
    'route parameters, and an aliased operator': component(
      `route = inject(ActivatedRoute); ngOnInit() { this.route.params.pipe(concatMap(() => this.http.get('/a'))).pipe(«rescue»(() => EMPTY)).subscribe(); }`,
    ),
    'a stream that is released on destroy': piped(
      `takeUntilDestroyed(), ${REQUEST}, ${ENDING}, takeUntilDestroyed()`,
    ),
    'a pipe that is built in steps': component(
      `ngOnInit() { const found = this.terms.pipe(${REQUEST}); const safe = found.pipe(${ENDING}); safe.subscribe(); }`,
    ),
    'a request that leads to a lasting stream': component(
      `hits = this.http.get('/me').pipe(switchMap(() => this.terms), ${REQUEST}, ${ENDING});`,
    ),
    'polling in a root service': `@Injectable({ providedIn: 'root' }) class Poll { http = inject(HttpClient); hits = interval(9).pipe(${REQUEST}, ${ENDING}); }`,
    'an NgRx effect': `import { Actions, createEffect, ofType } from '@ngrx/effects';
      @Injectable() class Effects { http = inject(HttpClient); actions = inject(Actions);
      load = createEffect(() => this.actions.pipe(ofType('load'), ${REQUEST}, ${ENDING})); }`,
    'a request that is out of sight': piped(
      `switchMap(() => this.find()), ${ENDING}`,
      'find!: () => Observable<string>;',
    ),
    'a limited retry': piped(`${REQUEST}, retry(2), ${ENDING}`),
    'an inner catch that rethrows': piped(
      `switchMap(() => this.http.get('/a').pipe(catchError((error) => throwError(() => error)))), ${ENDING}`,
    ),
    'a second request after a guarded one': piped(
      `switchMap(() => this.http.get('/a').pipe(${CATCH})), ${REQUEST}, ${ENDING}`,
    ),
    'joined requests of which one is unguarded': piped(
      `switchMap(() => forkJoin({ a: of(1), b: this.http.get('/b') })), ${ENDING}`,
    ),
    'only the first of two catches': piped(`${REQUEST}, ${ENDING}, ${CATCH}`),
    'a source in another file': {
      code: withApi(`hits = this.api.changes.pipe(${REQUEST}, ${ENDING});`),
      files: api(''),
    },

    'a catch inside the switchMap': piped(`switchMap(() => this.http.get('/a').pipe(${CATCH}))`),
    'a safety net behind an inner catch': piped(
      `switchMap((term) => term ? this.http.get('/a').pipe(${CATCH}) : of([])), ${CATCH}`,
    ),
    'joined requests that are each guarded': piped(
      `switchMap((term) => forkJoin([this.http.get('/a').pipe(${CATCH}), term ? of(1) : EMPTY])), ${CATCH}`,
    ),
    'a service that catches for itself': {
      code: withApi(`hits = this.terms.pipe(switchMap(() => this.api.find()), ${CATCH});`),
      files: api(CATCH),
    },
    'a source that ends': component(`hits = this.http.get('/me').pipe(${REQUEST}, ${CATCH});`),
    'a source that is out of sight': component(
      `ngOnInit(terms: Observable<string>) { terms.pipe(${REQUEST}, ${CATCH}).subscribe(); }`,
    ),
    'one value taken before': piped(`take(1), ${REQUEST}, ${CATCH}`),
    'one value taken after': piped(`${REQUEST}, ${CATCH}, first()`),
    'one value taken by a custom operator': `const once = () => (source: Observable<unknown>) => source.pipe(take(1)); ${piped(`${REQUEST}, once(), ${CATCH}`)}`,
    'one value taken by the caller': component(
      `find() { return this.terms.pipe(${REQUEST}, ${CATCH}); } ngOnInit() { this.find().pipe(take(1)).subscribe(); }`,
    ),
    'a stream whose consumer is out of sight': component(
      `canActivate() { return this.terms.pipe(${REQUEST}, ${CATCH}); }`,
    ),
    'a handler that rethrows': piped(
      `${REQUEST}, catchError((error) => this.fail(error))`,
      'fail(error: unknown) { return throwError(() => error); }',
    ),
    'a handler that throws': piped(`${REQUEST}, catchError((error) => { throw error; })`),
    'a handler that subscribes again': piped(`${REQUEST}, catchError((_, caught) => caught)`),
    'a lasting fallback': piped(`${REQUEST}, catchError(() => interval(9))`),
    'a repeat after the catch': piped(`${REQUEST}, ${CATCH}, repeat()`),
    'a retry without limit': piped(`${REQUEST}, retry({ delay: 9 }), ${CATCH}`),
    'a handler that leaves the page': piped(
      `${REQUEST}, catchError(() => { this.leave(); return EMPTY; })`,
      `router = inject(Router); leave() { this.router.navigate(['/']); }`,
    ),
    'a handler that starts over': component(
      `listen() { this.terms.pipe(${REQUEST}, catchError(() => { this.listen(); return EMPTY; })).subscribe(); }`,
    ),
  },
});
