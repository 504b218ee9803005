import { describeRule } from '../../../support/rule-tester.mjs';

const guard = (body) =>
  `export const g: CanActivateFn = (route, state) => { const router = inject(Router); ${body} };`;
const inClass = (members) =>
  `@Injectable() export class A { constructor(private router: Router) {} ${members} }`;
const fixed = (wrap, before, after) => ({ code: wrap(before), output: wrap(after) });
const REFUSE = "«router.navigate(['/in'])»; return false;";
const TREE = "return router.createUrlTree(['/in']);";
const around = (wrap) => fixed(wrap, REFUSE, TREE);

describeRule('no-navigate-in-guard', {
  header: `import { Component, Injectable, Injector, inject } from '@angular/core';
import { ActivatedRouteSnapshot, CanActivateFn, CanMatchFn, ResolveFn, Router, Routes, UrlTree } from '@angular/router';
import { Observable, catchError, map, of, tap } from 'rxjs';
declare const ok: boolean; declare const ok$: Observable<boolean>;
`,
  cases: {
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
    'a class whose type admits a tree': around((plain) =>
      inClass(
        `canActivate(route: ActivatedRouteSnapshot): boolean | UrlTree { const router = this.router; ${plain} }`,
      ),
    ),
    'a guard with an inferred type, whose callers may expect a boolean': {
      code: `export function authGuard() { const router = inject(Router); ${REFUSE} }`,
      suggestion: `export function authGuard() { const router = inject(Router); ${TREE} }`,
    },
    'without a fix, a type that has no room for a tree': `export const a: CanActivateFn = (): boolean => { const router = inject(Router); ${REFUSE} };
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
