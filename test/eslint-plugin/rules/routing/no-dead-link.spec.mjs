import { join } from 'node:path';
import { Linter } from 'eslint';
import { onlyRules } from '../../../support/lint.mjs';
import { describeRule } from '../../../support/rule-tester.mjs';
import { scratchWorkspace, writeFiles } from '../../../support/scratch.mjs';

const IMPORTS = `import { Component, NgModule, inject } from '@angular/core';
import { ActivatedRoute, ROUTES, RedirectCommand, Router, RouterModule, Routes, UrlSerializer, provideRouter } from '@angular/router';
class component {} class NotFound {} declare const id: string, other: any;
`;
const page = (path, more = '') => `{ path: '${path}', component, ${more} }`;
const NOT_FOUND = "{ path: '**', component: NotFound }";
const config = (...routes) => `${IMPORTS} export const providers = [provideRouter([${routes}])];`;
const USUAL = [page('home'), page('users/:id'), page('users/:id/edit')];
const calls = (code) => `const router = inject(Router); ${code}`;
const app = (code, routes = USUAL, files = {}) => ({
  code: calls(code),
  files: { 'config.ts': config(...routes), ...files },
});
const DEAD = "router.navigate(['/gone']);";
const REPORTED = "router.navigate(«['/gone']»);";
const beside = (code) => app(DEAD, USUAL, { 'other.ts': IMPORTS + code });
const routed = (body, more = '') => ({
  code: `@Component({ selector: 'app-user', template: '' }) export class User { router = inject(Router); route = inject(ActivatedRoute); go() { ${body} } }`,
  files: {
    'config.ts': `import { User } from './file'; ${config("{ path: 'users/:id', component: User }", page('users/:id/edit'), page('users'))} ${more}`,
  },
});
const from = (commands) => `this.router.navigate(${commands}, { relativeTo: this.route });`;
const modules = (code, imports) => ({
  code: calls(code),
  files: {
    'lazy.ts': `${IMPORTS} @NgModule({ imports: [RouterModule.forChild([${page('list')}])] }) export class Lazy {}`,
    'eager.ts': `${IMPORTS} @NgModule({ imports: [RouterModule.forChild([${page('eager')}])] }) export class Eager {}`,
    'main.ts': `${IMPORTS} import { Eager } from './eager'; import { LostModule } from './lost';
      @NgModule({ imports: [${imports}, RouterModule.forRoot([{ path: 'lazy', loadChildren: () => import('./lazy').then((m) => m.Lazy) }])] }) class App {}
      other.bootstrapModule(App);`,
  },
});
const inWorkspace = (filename, code, files = {}) => ({
  filename,
  code: calls(code),
  files: {
    'angular.json': JSON.stringify({
      projects: {
        shop: { root: 'shop', projectType: 'application' },
        admin: { root: 'admin', projectType: 'application' },
        ui: { root: 'ui', projectType: 'library' },
      },
    }),
    'shop/config.ts': config(page('cart')),
    'admin/config.ts': config(page('stock')),
    ...files,
  },
});

describeRule('no-dead-link', {
  header: IMPORTS,
  cases: {
    'each way to navigate': app(`router.navigate(«['/gone']»); router.navigate(«['gone']»);
      router.navigateByUrl(«'/gone?a=b'»); const a = () => router.createUrlTree(«['/gone']»);
      function b() { const tree = router.parseUrl(«'gone'»); return new RedirectCommand(tree); }`),
    'paths that arrive':
      app(`router.navigate(['/']); router.navigate([]); router.navigate(['users', 1, 'edit']);
      router.navigate(['/users/', id, { tab: 1 }, 'edit']); router.navigateByUrl('/home?a=/b#c'); router.navigate(['/', 'home']);`),
    'a wrong part after an id': {
      ...app(
        "router.navigate(«['/users', id, 'edti']»); router.navigateByUrl(«`/users/${id}/edti`»);",
      ),
      data: { url: '/users/…/edti', origin: '' },
    },
    'a wrong part before an unknown rest': app(
      "router.navigate(«['/user', other]»); router.navigateByUrl(«'/user/' + other»); router.navigate(«['/user', ...other]»);",
    ),
    'unknown parts that may make it right':
      app(`router.navigate(['/users', other, 'edti']); router.navigate(['/home', other]);
      router.navigate([other, 'x']); router.navigate([id, 'x', 'y']); router.navigateByUrl('/ho' + other); router.navigate(['/users', ...other]);
      const commands = ['/users']; commands.push(id); router.navigate(commands); let url = '/users'; url += '/1'; router.navigateByUrl(url);`),
    'an id that may name a later route': app("router.navigate(['/a', id, 'c']);", [
      `{ path: 'a/x', children: [${NOT_FOUND}] }`,
      page('a/y/c'),
    ]),
    'a slash in a later command': {
      ...app("router.navigate(«['/', 'users/1']»);"),
      data: { url: '/users%2F1', origin: '' },
    },
    'constants and helpers': app(
      "import { Paths, userUrl } from './paths'; router.navigate(«[Paths.Old]»); router.navigateByUrl(«userUrl(id, 'edti')»); router.navigateByUrl(userUrl(id, 'edit'));",
      USUAL,
      {
        'paths.ts':
          "export enum Paths { Old = '/old' } export const userUrl = (userId: string, tab: string) => `/users/${userId}/${tab}`;",
      },
    ),
    'one branch': app("router.navigateByUrl(other ? '/home' : «'/gone'»);"),
    'a tree that is not followed': app(
      "const { queryParams } = router.parseUrl('/gone?a=b'); window.open(router.serializeUrl(router.createUrlTree(['/api/file'])));",
    ),
    "another object's navigate": app("other.navigate(['/gone']);"),
    'a not-found page': app("router.navigate(«wildcard|['/gone']»);", [...USUAL, NOT_FOUND]),
    'a wildcard that redirects': app("router.navigate(«wildcard|['/gone']»);", [
      ...USUAL,
      "{ path: '**', redirectTo: '/home' }",
    ]),
    'deliberate visits to the not-found page': app(
      "router.navigate(['/404']); router.navigateByUrl('/not-found'); router.navigate(['/x'], { skipLocationChange: true });",
      [NOT_FOUND],
    ),
    'wildcards that are meant to get the path': app(
      "router.navigate(['/files/a/b']); router.navigate(['/settings']); router.navigate(['/legacy/a']);",
      [
        `{ path: 'files', children: [${page('**')}] }`,
        `{ path: 'settings', children: [${page('a')}, { path: '**', redirectTo: 'a' }] }`,
        "{ path: 'legacy', children: [{ path: '**', canActivate: [other], component: NotFound }] }",
      ],
    ),
    'a guard that may add the language': app("router.navigate(['/shop/cart']);", [
      `{ path: ':lang', canMatch: [other], children: [${page('shop/cart')}] }`,
    ]),
    'a matcher': app(DEAD, ['{ matcher: other, component }']),
    'routes made at run time': app(DEAD, ['...other.map((path) => ({ path, component }))']),
    'a path beside children that cannot be read': app(
      `router.navigate(['/remote/a']); ${REPORTED}`,
      ["{ path: 'remote', loadChildren: () => other('remote') }"],
    ),
    'named outlets': app(
      "router.navigate([{ outlets: { side: ['a'] } }]); router.navigate(['/home', { outlets: { side: ['a'] } }]); router.navigateByUrl('/home(side:a)');",
    ),
    resetConfig: beside('inject(Router).resetConfig([]);'),
    "a change to the router's config": beside(
      'const router = inject(Router); router.config.push(other);',
    ),
    'a change to an imported list': beside(
      "import { appRoutes } from './list'; appRoutes.push(other);",
    ),
    'children that are assigned': beside('other.children = [];'),
    'a serializer': beside('const provider = { provide: UrlSerializer, useClass: other };'),
    'provided routes': beside(
      'const provider = { provide: ROUTES, useFactory: other, multi: true };',
    ),
    'a router whose routes are handed in': {
      code: calls(DEAD),
      files: {
        'core.ts': `${IMPORTS} export const core = (more = []) => provideRouter([${page('a')}, ...more]);`,
      },
    },
    'no router in sight': calls(DEAD),
    'a path that no module has': modules(
      "router.navigate(['/eager']); router.navigate(['/lazy/list']); router.navigate(«['/list']»);",
      'Eager',
    ),
    'a module that cannot be read': modules(DEAD, 'Eager, LostModule'),
    "another app's path": inWorkspace(
      'shop/a.ts',
      "router.navigate(['/cart']); router.navigate(«['/stock']»);",
    ),
    "a library's path that no app has": inWorkspace(
      'ui/a.ts',
      `router.navigate(['/cart']); ${REPORTED}`,
    ),
    'a published library': inWorkspace('ui/a.ts', DEAD, { 'ui/ng-package.json': '{}' }),
    'a remote': inWorkspace('shop/a.ts', DEAD, {
      'shop/federation.config.mjs': 'export default { exposes: {} };',
    }),
    "a path from the component's route": routed(
      ["['edit']", "['..']", "['../', id, 'edit']", "['.']", "«['edti']»", "«['../../edit']»"]
        .map(from)
        .join(''),
    ),
    'a relative path in a component that a dialog shows too': routed(
      from("['edti']"),
      'other.open(User);',
    ),
    'a relative path in a component that a template shows too': routed(
      from("['edti']"),
      "@Component({ imports: [User], template: '<app-user />' }) class Host {}",
    ),
    'a path from another route': routed(
      "this.router.navigate(['edti'], { relativeTo: this.route.parent }); this.router.navigate(['edti'], other);",
    ),
  },
});

describe('no-dead-link in an editor', () => {
  it('sees a route that was added, saved or not', () => {
    const folder = scratchWorkspace({ 'config.ts': config(page('home')) });
    const count = (name, code) =>
      new Linter({ cwd: folder }).verify(code, [onlyRules('no-dead-link')], join(folder, name))
        .length;
    expect(count('page.ts', IMPORTS + calls(DEAD))).toBe(1);
    expect(count('config.ts', config(page('gone')) + calls(DEAD))).toBe(0);
    expect(count('page.ts', IMPORTS + calls(DEAD))).toBe(1);
    writeFiles({ 'config.ts': config(page('gone')) }, folder);
    expect(count('page.ts', IMPORTS + calls(DEAD))).toBe(0);
  });
});
