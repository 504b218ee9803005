import { describeRule } from '../../../support/rule-tester.mjs';

const inClass = (members) => `@Component({ template: '' }) class A {
  injector = inject(Injector); ref = inject(DestroyRef); http = inject(HttpClient);
  ${members}
}`;

const NGRX =
  "import { signalStore, withComputed, withHooks, withMethods, withState } from '@ngrx/signals'; import { rxMethod } from '@ngrx/signals/rxjs-interop'; import { pipe } from 'rxjs';";

describeRule('no-inject-outside-context', {
  header: `import { Component, DestroyRef, HostListener, InjectionToken, Injector, Input, effect, inject, inject as get, runInInjectionContext, untracked } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { HttpClient, HttpInterceptorFn, httpResource } from '@angular/common/http';
import { CanActivateFn } from '@angular/router';
import { Observable, catchError, map, of, take } from 'rxjs';
class S {} declare const n$: Observable<number>; declare const flag: boolean; declare function wrap(fn: () => unknown): unknown;
`,
  cases: {
    "the rest of Angular's functions": `import { debounced, injectAsync, output, signal, viewChild } from '@angular/core'; import { pendingUntilEvent } from '@angular/core/rxjs-interop'; import { form } from '@angular/forms/signals'; ${inClass(
      "ngOnInit() { «injectAsync(async () => S)»; «declareField|output()»; «declareField|viewChild.required('a')»; «passInjector|debounced(signal(1), 5)»; «passBareInjector|pendingUntilEvent()»; «passInjector|form(signal(1), () => {})»; debounced(signal(1), 5, { injector: this.injector }); pendingUntilEvent(this.injector); form(signal(1), () => {}, { injector: this.injector }); }",
    )}`,
    "a resource's callbacks": `import { resource } from '@angular/core'; import { rxResource } from '@angular/core/rxjs-interop'; ${inClass(
      'a = resource({ params: () => «inject(S)», async loader() { return «inject(S)»; }, defaultValue: inject(S) }); b = rxResource({ stream: () => of(«inject(S)») }); c = httpResource.text(() => String(«inject(S)»));',
    )}`,
    "a signal store's late parts": `${NGRX} const Store = signalStore(
      withComputed((_, s = inject(S)) => ({ a: () => «inject(S)» })),
      withMethods(() => ({ load: rxMethod(pipe(map(() => «inject(S)»))), make() { inject(S); } })),
      withHooks(() => { inject(S); return { onInit: () => inject(S), onDestroy: () => «inject(S)» }; }));`,
    'a reactive method that follows something with no injector': {
      files: {
        'package.json': '{ "dependencies": { "@ngrx/signals": "22" } }',
        'store.ts': `${NGRX} export const Store = signalStore(withState({ page: 1 }), withMethods(() => ({ load: rxMethod(pipe()), plain(n: unknown) {} })));`,
      },
      code: `import { Store } from './store'; ${inClass(
        'store = inject(Store); constructor() { this.store.load(n$); } ngOnInit() { «follows|this.store.load(n$)»; «follows|this.store.load(this.store.page)»; this.store.load(this.store.page()); this.store.load(n$, { injector: this.injector }); this.store.plain(n$); }',
      )}`,
    },
    "a class's own reactive method, which ends with it": `${NGRX} ${inClass('load = rxMethod(pipe()); ngOnInit() { this.load(n$); }')}`,
    "a functional effect's operators": `import { createEffect } from '@ngrx/effects'; const e = createEffect((s = inject(S)) => n$.pipe(map(() => «inject(S)»)), { functional: true });`,
    'a lifecycle hook': {
      code: inClass('ngOnInit() { «get(S)»; }'),
      data: { name: 'inject', where: 'in `ngOnInit`' },
    },
    'functions that inject': inClass(
      "ngAfterViewInit() { «passInjector|effect(() => {})»; «passInjector|toSignal(n$, { initialValue: 0 })»; «passInjector|httpResource.text(() => '')»; n$.pipe(«passDestroyRef|takeUntilDestroyed()»); }",
    ),
    'listeners and input setters': inClass(
      "@HostListener('click') a() { «inject(S)»; } @Input() set b(n: number) { «inject(S)»; }",
    ),
    "a template's handler, unless the constructor calls it": inClass(
      'constructor() { this.onStart(); } onStart() { inject(S); } onSave() { «inject(S)»; }',
    ),
    'later callbacks': inClass(
      'constructor() { window.setTimeout(() => «inject(S)»); Promise.resolve().then(() => «inject(S)»); effect(() => untracked(() => «inject(S)»)); n$.subscribe({ next: () => «inject(S)» }); }',
    ),
    'the first value of a request': inClass(
      "a = this.http.get('').pipe(take(1), map(() => «inject(S)»));",
    ),
    'the stream of a guard or an interceptor':
      'const g: CanActivateFn = () => n$.pipe(take(1), map(() => !«inject(S)»)); const i: HttpInterceptorFn = (r, next) => next(r).pipe(catchError(() => { throw «inject(S)»; }));',
    'code after an await':
      'async function a() { if (flag) await inject(S); «inject(S)»; } async function b() { try { await 1; return; } catch { «inject(S)»; } } async function c() { for await (const n of []) «inject(S)»; }',
    'a helper that only hooks call': inClass(
      'ngOnInit() { this.a(); } a() { this.b(); } b() { [1].forEach(() => «inject(S)»); }',
    ),
    'the one wrong call of a helper': inClass(
      'constructor() { this.a(); } ngOnInit() { «this.a()»; } a() { inject(S); }',
    ),
    "another file's helper": {
      files: {
        'user.ts':
          "import { Injector, inject } from '@angular/core'; export const injectUser = () => inject(Injector);",
      },
      code: `import { injectUser } from './user'; ${inClass('user = injectUser(); ngOnInit() { «injectUser()»; }')}`,
    },
    'code that runs on import': '«inject(S)»; class B { static s = «inject(S)»; }',
    'an injector that is passed': inClass(
      'ngOnInit() { const options = { injector: this.injector }; effect(() => {}, options); effect(() => {}, { ...options }); toSignal(n$, { manualCleanup: true }); takeUntilDestroyed(this.ref); }',
    ),
    'a restored context': inClass(
      'async ngOnInit() { await 1; runInInjectionContext(this.injector, () => this.a()); wrap(() => inject(S)); } a() { inject(S); }',
    ),
    'construction and its helpers': inClass(
      'constructor(s = inject(S)) { this.a(); [1].map(() => inject(S)); } a() { inject(S); this.a(); }',
    ),
    'factories and store hooks':
      "export const injectS = () => inject(S); const role = (): CanActivateFn => () => !inject(S); new InjectionToken('', { factory: () => inject(S) }); const hooks = { onInit() { inject(S); } };",
    'a provider made in a hook': inClass(
      'ngOnInit() { Injector.create({ providers: [{ provide: S, useFactory: () => inject(S) }] }); }',
    ),
    'a stream that may be over at once': inClass(
      'constructor() { of(1).subscribe(() => inject(S)); n$.pipe(take(1)).subscribe(() => inject(S)); }',
    ),
    'an await on another path':
      'async function a() { if (flag) { await 1; return; } if (flag) await 1; else inject(S); } async function b() { await Promise.all([inject(S), inject(S)]); }',
    'a helper that can take an injector': inClass(
      'ngOnInit() { this.a(this.injector); } a(injector?: Injector) { return injector ?? inject(Injector); }',
    ),
    'a helper that has its value by then': inClass(
      's?: S; constructor() { this.a(); } ngOnInit() { this.a(); } a() { if (this.s) return; this.s = inject(S); }',
    ),
    'a method with no caller in sight': inClass('a() { inject(S); }'),
    'a look-alike': inClass('ngOnInit() { const inject = (n: number) => n; inject(1); }'),
  },
});

describe('in a file that does not import inject', () => {
  describeRule('no-inject-outside-context', {
    header:
      "import { Component } from '@angular/core'; import { Base } from './base'; import { currentZone, injectZone, plain } from './index';\n",
    cases: Object.fromEntries(
      Object.entries({
        'a helper from a barrel': 'class A { ngOnInit() { «injectZone()»; plain(); } }',
        'helpers under any name':
          'class A extends Base { ngOnInit() { «currentZone()»; «this.zone()»; } }',
        'an inherited helper': 'class A extends Base { ngOnInit() { «this.useZone()»; } }',
        'both during construction':
          'class A extends Base { a = injectZone(); b = this.useZone(); }',
      }).map(([title, code]) => [
        title,
        {
          code: `@Component({ template: '' }) ${code}`,
          files: {
            'index.ts': "export * from './zone';",
            'zone.ts':
              "import { NgZone, inject } from '@angular/core'; export const injectZone = () => inject(NgZone); export const currentZone = () => inject(NgZone); export const plain = () => 1;",
            'base.ts':
              "import { NgZone, inject } from '@angular/core'; export class Base { useZone() { return inject(NgZone); } zone() { return inject(NgZone); } }",
          },
        },
      ]),
    ),
  });
});
