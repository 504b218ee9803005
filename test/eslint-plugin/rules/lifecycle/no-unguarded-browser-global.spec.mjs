import { describeRule } from '../../../support/rule-tester.mjs';

const component = (members) => `@Component({ template: '' }) export class A {
  id = inject(PLATFORM_ID);
  ${members}
}`;
const onInit = (body, members = '') => component(`${members} ngOnInit() { ${body} }`);
const service = (name) => `@Injectable() export class ${name} { width = window.innerWidth; }`;

describeRule('no-unguarded-browser-global', {
  header: `import { isPlatformBrowser, isPlatformServer } from '@angular/common';
import { Component, DOCUMENT, HostBinding, HostListener, Injectable, Input, PLATFORM_ID, ViewChild, afterNextRender, effect, inject, provideAppInitializer } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { ActivatedRoute, type CanActivateFn } from '@angular/router';
import { Subject, filter, fromEvent, map, of } from 'rxjs';
declare function use(value: unknown): void;
`,
  cases: {
    'provider factories and initializers': `import { APP_INITIALIZER, InjectionToken } from '@angular/core';
      function boot() { return () => use(«location».href); }
      function opener() { return () => use(location.href); }
      export const SCREEN = new InjectionToken('', { factory: () => «window».screen });
      export const providers = [
        { provide: APP_INITIALIZER, useFactory: boot, multi: true },
        { provide: APP_INITIALIZER, useFactory: () => () => use(«history».length), multi: true },
        { provide: 'open', useFactory: opener },
        { provide: 'safe', useFactory: () => (typeof window === 'undefined' ? null : window) },
      ];`,
    'a computed that the server reads': `import { computed } from '@angular/core'; ${onInit('use(this.a());', 'a = computed(() => «window».name);\nb = computed(() => window.name);')}`,
    'a resource, unless it may be idle': `import { resource } from '@angular/core'; ${component(
      'a = resource({ params: () => «location».href, loader: async () => 1 });\nb = resource({ loader: async () => «window».name });\nc = resource({ params: () => (isPlatformBrowser(this.id) ? 1 : undefined), loader: async () => window.name });',
    )}`,
    "a signal store's factories and hooks": `import { signalStore, withHooks, withMethods, withState } from '@ngrx/signals'; export const Store = signalStore(
      withState(() => ({ name: «window».name })),
      withMethods(() => ({ print() { window.print(); } })),
      withHooks({ onInit() { use(«location».href); } }));`,
    'fields, constructors and hooks': {
      code: component(
        "a = «window».name; constructor() { use(«localStorage»); } ngAfterViewInit() { new «ResizeObserver»(use); } ngOnDestroy() { «document|document».title = ''; }",
      ),
      data: { name: 'window', entry: 'the construction of `A`' },
    },
    'input setters and host bindings': component(
      "@Input() set a(v: string) { «alert»(v); } @HostBinding('title') get b() { return «location».href; }",
    ),
    'code that runs when the file loads':
      'export const a = «window».name; export class B { static c = «navigator».language; }',
    'guards and initializers':
      'export const a: CanActivateFn = () => !!«sessionStorage».length; export const b = provideAppInitializer(() => use(«history»));',
    'helpers, getters and classes that are reached': `function wide() { return «innerWidth» > 1; } class B { c = «screen».width; } ${onInit('this.a(); use(this.b); new B();', 'a() { wide(); this.a(); } get b() { return «window».name; } unused() { use(history); }')}`,
    'callbacks that the server runs': onInit(
      'setTimeout(() => use(«window»)); effect(() => use(«history»)); this.route.params.pipe(map(() => «screen»)).subscribe(() => use(«location»)); of(1).subscribe(this.a);',
      'route = inject(ActivatedRoute); a = () => use(«navigator»);',
    ),
    'the wrong side of a check': onInit(
      'if (isPlatformServer(this.id)) use(«window»); if (isPlatformBrowser(this.id) || Math.random()) use(«history»); if (isPlatformBrowser(this.id)) use(1); use(«screen»);',
    ),
    'checks that throw themselves': onInit(
      'if («window») use(1);\nuse(typeof «window».name);\nuse(«window»?.name);\nuse(«globalThis.history».length);',
    ),
    'a line once': onInit('use(«window».innerWidth * window.innerHeight);'),
    'a flag that the server raises': component(
      'ready = false; ngAfterViewInit() { if (this.ready) use(«window»); } ngOnInit() { this.ready = true; }',
    ),
    "another file's function, once": {
      files: {
        'screen.ts':
          'export function wide() { return window.innerWidth > 1; } export function maybe(a: boolean) { if (a) alert(1); }',
      },
      code: `import { maybe, wide } from './screen'; ${onInit('«call|wide»(); wide(); maybe(false);')}`,
      data: { name: 'window', place: 'screen.ts:1', entry: '`ngOnInit`' },
    },
    'what the options do not allow': {
      options: [{ allow: ['window'] }],
      code: onInit('use(window); use(«history»);'),
    },
    'a service about clients': '@Injectable() export class ClientService { a = «window».name; }',
    'platform checks': onInit(
      "if (isPlatformBrowser(this.id) && window.name) use(window); use(isPlatformServer(this.id) ? 0 : window); if (this.id === 'browser') use(window); if (!isPlatformBrowser(this.id)) { return; } use(window);",
    ),
    'a check behind a name': onInit(
      'if (this.a) use(window); if (this.b()) use(window); if (this.c) use(window); const d = !this.a; d || use(window);',
      'a = isPlatformBrowser(this.id); b() { return this.a; } c: boolean; constructor() { this.c = isPlatformBrowser(this.id); }',
    ),
    'a flag from elsewhere': `declare const env: { isBrowser: boolean; isServer(): boolean }; ${onInit('if (env.isBrowser) use(window); if (env.isServer()) return; use(window);')}`,
    'typeof and globalThis checks': onInit(
      "if (typeof window !== 'undefined') use(document); if ('function' === typeof matchMedia) matchMedia(''); use(globalThis.localStorage?.length); if (globalThis.window) use(window); if (typeof document === 'undefined') return; use(document);",
    ),
    'a guarded caller': onInit('if (isPlatformBrowser(this.id)) this.a();', 'a() { use(window); }'),
    'render callbacks and event handlers': component(
      "constructor() { afterNextRender(() => this.a()); } a() { use(window); } @HostListener('click') b() { use(window); } c = () => use(window);",
    ),
    'streams that wait for a user or a browser': onInit(
      "new Subject().subscribe(() => use(window)); fromEvent(inject(DOCUMENT), 'click').pipe(map(() => window)).subscribe(); of(1).pipe(filter(() => isPlatformBrowser(this.id))).subscribe(() => use(window));",
    ),
    'a field that only the browser fills': component(
      'frame = 0; start() { this.frame = requestAnimationFrame(use); } ngOnDestroy() { if (this.frame) cancelAnimationFrame(this.frame); }',
    ),
    'a flag that is raised under a condition': component(
      '@Input() open = false; armed = false; ngOnInit() { if (this.open) this.armed = true; } ngAfterViewChecked() { if (this.armed) use(window); }',
    ),
    'code behind a query': component(
      "@ViewChild('a') a?: object; ngAfterViewInit() { if (!this.a) return; use(window); }",
    ),
    'later changes': component(
      'ngOnChanges(changes: any) { if (!changes.a.firstChange) use(window); }',
    ),
    'a failure that is caught': onInit('try { use(localStorage); } catch { use(1); }'),
    'locals, members and types': onInit(
      'const document = inject(DOCUMENT); use(document.location); use({ window: 1 }); let a: typeof window | Worker;',
    ),
    "the browser's own services": `class Base {} ${service('BrowserStorage')} ${service('ClientCookies extends Base')}`,
    "a file named as the browser's": {
      filename: 'app.config.browser.ts',
      code: 'export const a = window.name;',
    },
    'a file that starts the app': 'export const a = window.name; bootstrapApplication(class {});',
    'a file that exports nothing': 'use(window.name);',
    'a method that the server overrides': {
      files: {
        'lang.ts':
          'export class Lang { get() { return navigator.language; } } export class ServerLang extends Lang { override get() { return "en"; } }',
      },
      code: `import { Lang } from './lang'; ${onInit('this.lang.get();', 'lang = inject(Lang);')}`,
    },
  },
});

describe('in a file that names no global', () => {
  describeRule('no-unguarded-browser-global', {
    header: "import { Component, inject } from '@angular/core'; import { Lang } from './lang';\n",
    cases: {
      'a call that a server class in a third file does not replace': {
        files: {
          'lang.ts':
            'export class Lang { get() { return navigator.language; } all() { return navigator.languages; } }',
          'ssr/lang.ts':
            "import { Lang } from '../lang'; export class ServerLang extends Lang { override get() { return 'en'; } }",
        },
        code: "@Component({ template: '' }) export class A { lang = inject(Lang); ngOnInit() { this.lang.get(); «call|this.lang.all»(); } }",
      },
    },
  });
});
