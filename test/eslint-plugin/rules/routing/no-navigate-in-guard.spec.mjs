import { describeRule } from '../../../support/rule-tester.mjs';

const guard = (body) =>
  `export const g: CanActivateFn = (route, state) => { const router = inject(Router); ${body} };`;
const inClass = (members) =>
  `@Injectable() export class A { constructor(private router: Router) {} ${members} }`;
const fixed = (wrap, before, after) => ({ code: wrap(before), output: wrap(after) });
const REFUSE = "«router.navigate(['/in'])»; return false;";
const WIDEN = REFUSE.replace('«', '«navigateAndWiden|');
const TREE = "return router.createUrlTree(['/in']);";
const classGuard = (plain) =>
  inClass(
    `canActivate(route: ActivatedRouteSnapshot): boolean | UrlTree { const router = this.router; ${plain} }`,
  );
const user = (code) => ({
  'user.ts': `import { inject } from '@angular/core'; import { CanActivateFn, Router, Routes, mapToCanActivate } from '@angular/router'; ${code}`,
});
const around = (wrap) => fixed(wrap, REFUSE, TREE);

describeRule('no-navigate-in-guard', {
  header: `import { Component, Injectable, Injector, inject } from '@angular/core';
import { ActivatedRouteSnapshot, CanActivateFn, CanMatchFn, ResolveFn, Router, Routes, UrlTree } from '@angular/router';
import { Observable, catchError, map, of, tap } from 'rxjs';
declare const ok: boolean; declare const ok$: Observable<boolean>;
`,
  cases: {
    'a type that must be widened': {
      code: `export const a: CanActivateFn = (): Observable<boolean> | boolean => { const router = inject(Router); ${WIDEN} };`,
      data: {
        type: 'Observable<boolean> | boolean',
        wider: 'Observable<GuardResult> | GuardResult',
      },
    },
    'the plain case': around((plain) => guard(`if (!ok) { ${plain} } return true;`)),
    'URL options, keeping comments': fixed(
      guard,
      "/* a */ void «router.navigate(['/in' /* b */], { queryParams: { to: state.url } })»; return false; /* c */",
      "/* a */ return router.createUrlTree(['/in' /* b */], { queryParams: { to: state.url } }); /* c */",
    ),
    'a URL as text': fixed(
      guard,
      "«router.navigateByUrl('https://a')»; return false;",
      "return router.parseUrl('https://a');",
    ),
    'the last map of the stream': around((plain) =>
      guard(`return ok$.pipe(map((yes) => { if (yes) return true; ${plain} }));`),
    ),
    'a refusal as a stream': fixed(
      (plain) => guard(`return ok$.pipe(catchError(() => { ${plain} }));`),
      "«router.navigate(['/in'])»; return of(false);",
      "return of(router.createUrlTree(['/in']));",
    ),
    'a promise callback': around((plain) =>
      guard(`return Promise.resolve(ok).then((yes) => { if (yes) return true; ${plain} });`),
    ),
    'a factory': around(
      (plain) =>
        `function role(): CanMatchFn { return async () => { const router = inject(Router); ${plain} }; }`,
    ),
    'a guard written in its route': around(
      (plain) =>
        `const routes: Routes = [{ path: '', canMatch: [() => { const router = inject(Router); ${plain} }] }];`,
    ),
    'a class whose type admits a tree': around(classGuard),
    'a guard with an inferred type that only a route lists': {
      ...around(
        (plain) => `export function authGuard() { const router = inject(Router); ${plain} }`,
      ),
      files: user(
        "import { authGuard } from './file'; export const routes: Routes = [{ path: '', canActivate: [authGuard, () => true] }];",
      ),
    },
    'a guard whose answer another passes on, through a barrel and a shared list': {
      ...around(guard),
      files: {
        'index.ts': "export { g as member } from './file';",
        ...user(
          "import { member } from '.'; const both: CanActivateFn = (a, b) => member(a, b); const list = [both]; export const routes: Routes = [{ path: '', canActivate: [...list] }];",
        ),
      },
    },
    'a class that routes list and a module provides': {
      ...around(classGuard),
      files: user(
        "import { A } from './file'; const module = { providers: [A] }; export const routes: Routes = [{ path: 'a', canActivate: [A] }, { path: 'b', canActivate: mapToCanActivate([A]) }];",
      ),
    },
    'without a fix, a guard that another file tests': {
      code: guard(REFUSE),
      files: user(
        "import { g } from './file'; export const h: CanActivateFn = (a, b) => g(a, b) && false;",
      ),
      suggestion: undefined,
    },
    'without a fix, a class that another file asks': {
      code: classGuard(REFUSE),
      files: user(
        "import { A } from './file'; class B { a = inject(A); canActivate() { return this.a.canActivate(null!) !== false; } }",
      ),
      suggestion: undefined,
    },
    "without a fix, a factory's guard that is tested behind one that passes it on": {
      code: `export const role = (): CanActivateFn => () => { const router = inject(Router); ${REFUSE} };`,
      files: user(
        "import { role } from './file'; const on: CanActivateFn = (a, b) => role()(a, b); const h: CanActivateFn = (a, b) => !!on(a, b);",
      ),
      suggestion: undefined,
    },
    ...Object.fromEntries(
      Object.entries({
        'a spec uses': { 'file.spec.ts': "import { g } from './file'; g(null!, null!);" },
        'a helper composes': user(
          "import { g } from './file'; const routes: Routes = [{ path: '', canActivate: [all(g)] }];",
        ),
        'route data holds': user(
          "import { g } from './file'; const routes: Routes = [{ path: '', data: { guards: [g] } }];",
        ),
        'follows another': user(
          "import { g } from './file'; const routes: Routes = [{ path: '', canActivate: [() => false, g] }];",
        ),
        'precedes one that navigates': user(
          "import { g } from './file'; const routes: Routes = [{ path: '', canActivate: [g, () => inject(Router).navigate([])] }];",
        ),
        'a library publishes': { 'ng-package.json': '{}' },
        'a broken file imports': { 'broken.ts': "import { g } from './file'; const = ;" },
      }).map(([title, files]) => [
        `with only a suggestion, a guard that ${title}`,
        { files, code: guard(REFUSE), suggestion: guard(TREE) },
      ]),
    ),
    'without a fix, a type that has no room for a tree': `export const a: CanActivateFn = (): boolean => { const router = inject(Router); ${WIDEN} };
      export const b: CanActivateFn = (): UrlTree | Observable<boolean> => { const router = inject(Router); return ok$.pipe(map(() => { ${REFUSE} })); };`,
    'without a fix, a guard whose result is tested': `${guard(REFUSE)} const h: CanActivateFn = (a, b) => (g(a, b) ? ok : false);`,
    'without a fix, a result that goes through another operator': guard(
      `return ok$.pipe(map(() => { ${REFUSE} }), map((yes) => !yes));`,
    ),
    'without a fix, options that a tree cannot carry': guard(
      "«router.navigate(['/in'], { replaceUrl: true })»; return false;",
    ),
    'without a fix, a comment that would be lost': guard(
      "«router.navigate(['/in'])»; /* why */ return false;",
    ),
    'without a fix, a tree given as the URL': guard(
      "«router.navigateByUrl(router.parseUrl('/'))»; return false;",
    ),
    'taps and observers': guard(
      'return ok$.pipe(tap(() => «router.navigate([])»), tap({ error() { «router.navigate([])»; } }));',
    ),
    'a subscription that settles the answer': guard(
      'return new Promise<boolean>((done) => { ok$.subscribe(() => { «router.navigate([])»; done(false); }); });',
    ),
    'a helper that only the guard calls': inClass(
      'canActivate(route: ActivatedRouteSnapshot) { return ok || this.refuse(); } refuse() { «this.router.navigate([])»; return false; }',
    ),
    'other ways to get the router':
      'const a: CanActivateFn = (r, s, router = inject(Router)) => «router.navigate([])»; const b: CanActivateFn = () => «inject(Injector).get(Router).navigate([])»;',
    'a helper that other code calls too': inClass(
      'canActivate(route: ActivatedRouteSnapshot) { this.leave(); return ok; } logOut() { this.leave(); } leave() { this.router.navigate([]); }',
    ),
    'callbacks that outlive the answer': guard(
      'ok$.subscribe(() => router.navigate([])); setTimeout(() => router.navigate([])); const toast = { click: () => router.navigate([]) }; return true;',
    ),
    'a resolver':
      'export const userGuard: ResolveFn<void> = () => { inject(Router).navigate([]); return undefined; };',
    "a component's canDeactivate":
      "@Component({ template: '' }) class GuardPage { router = inject(Router); canDeactivate() { this.router.navigate([]); return true; } }",
    'something else that navigates': guard(
      'const wizard = { navigate() {} }; wizard.navigate(); return false;',
    ),
  },
});
