import { firstCollection } from '../support/first-release.mjs';
import {
  compileErrorsIn,
  createWorkspace,
  editJson,
  filesOf,
  runSchematic,
} from '../support/workspace.mjs';
import { applyUpgradePage } from '../support/upgrade-page.mjs';
import { APP_SHAPES } from './shared/apps.mjs';

const CONFIG = '/src/app/app.config.ts';
const ROUTES = '/src/app/app.routes.ts';
const BEARER = { mode: 'bearer', backend: 'django' };

const auth = async (options, tree) =>
  runSchematic('auth', options, tree ?? (await createWorkspace()));
const routed = (list, files) =>
  createWorkspace({
    files: {
      [ROUTES]: `import type { Routes } from '@angular/router';\nexport const routes: Routes = [${list}];\n`,
      ...files,
    },
  });
const chainOf = (tree) =>
  [
    ...tree.readText(CONFIG).matchAll(/withInterceptors\(\[(.*?)\]|withInterceptors(FromDi)\(/gs),
  ].flatMap(([, list, classes]) => classes ?? list.match(/\w+/g));

async function runAll(steps, tree, collection) {
  for (const [name, options] of steps)
    ({ tree } = await runSchematic(name, options, tree, collection));
  return tree;
}

describe('auth', () => {
  it('runs with no option, and once', async () => {
    const { tree, log } = await auth({});
    expect(chainOf(tree)).toEqual(['sessionInterceptor', 'trustedOriginsInterceptor']);
    expect(tree.readText(ROUTES)).toMatch(/path: 'login'.*m\.SignInPage/s);
    expect(log).toContain('add `canActivate: [authGuard]`');
    expect((await auth({}, tree)).changed).toEqual({});
  });

  it('writes the same files before and after its parts', async () => {
    const parts = [
      ['http-interceptor', { name: 'auth' }],
      ['runtime-config', {}],
      ['http-client', { backend: 'django' }],
      ['functional-guard', { name: 'auth/auth', route: 'account' }],
      ['signal-store', { name: 'tasks' }],
    ];
    const results = [];
    for (const steps of [
      [...parts, ['auth', BEARER]],
      [['auth', BEARER], ...parts.toReversed()],
    ]) {
      const tree = await runAll(steps, await routed("{ path: 'account', children: [] }"));
      expect(chainOf(tree)).toEqual(
        ['session', 'apiUrl', 'auth', 'trustedOrigins'].map((it) => `${it}Interceptor`),
      );
      expect(
        tree.readText(CONFIG).match(/provide: TOKEN_HOLDER|provideSessionRedirects\(\)/g).length,
      ).toBe(2);
      results.push({ ...filesOf(tree), [CONFIG]: '' });
    }
    expect(results[0]).toEqual(results[1]);
  });

  it("writes no second holder for the session's token", async () => {
    const { changed, log } = await runSchematic(
      'http-interceptor',
      { name: 'jwt' },
      (await auth(BEARER)).tree,
    );
    expect([changed, log]).toEqual([{}, jasmine.stringContaining('is sent already')]);
  });

  it('wires every shape of app, in code that compiles', async () => {
    const trees = [];
    for (const [shape, { files, compiles }] of Object.entries(APP_SHAPES)) {
      const { tree, changed, log } = await auth(
        { ...BEARER, skipTests: true },
        await createWorkspace({ files }),
      );
      expect(log)
        .withContext(shape)
        .not.toMatch(/Could not (register|configure|connect)/);
      expect(Object.values(changed).join())
        .withContext(shape)
        .toMatch(/\[\s*sessionInterceptor\b/);
      if (compiles !== false) trees.push(tree);
    }
    expect(compileErrorsIn(...trees)).toEqual([]);
  });

  it("sees a 401 only after the app's own interceptors have tried a refresh", async () => {
    const config = `import { provideHttpClient, withInterceptors, withInterceptorsFromDi } from '@angular/common/http';
import { own } from './own';
export const appConfig = { providers: [provideHttpClient(withInterceptorsFromDi(), withInterceptors([own]))] };`;
    const { tree } = await auth({}, await createWorkspace({ files: { [CONFIG]: config } }));
    expect(chainOf(tree)).toEqual([
      'sessionInterceptor',
      'FromDi',
      'own',
      'trustedOriginsInterceptor',
    ]);
  });

  it('keeps the sign-in page outside a guarded layout, and before its wildcard', async () => {
    const { tree } = await auth(
      { route: '/' },
      await routed("{ path: '', children: [{ path: '**', children: [] }] }"),
    );
    expect(tree.readText(ROUTES)).toMatch(
      /path: 'login'.*\{ path: '', canActivate: \[authGuard\]/s,
    );
  });

  it("leaves an app's own guard and sign-in route, and says so", async () => {
    const own = { '/src/app/auth/auth-guard.ts': 'export const authGuard = () => true;' };
    const { changed, log } = await auth({}, await routed("{ path: 'login', children: [] }", own));
    expect(Object.keys(changed)).toContain('/src/app/auth/signed-in-guard.ts');
    expect([changed[ROUTES], changed['/src/app/auth/auth-guard.ts']]).toEqual([
      undefined,
      undefined,
    ]);
    expect(log).toMatch(
      /Could not show the sign-in page at \/login: the route at .* has that path/,
    );
  });

  it('replaces the welcome page, unless it was edited', async () => {
    const page = '/src/app/app.html';
    const tree = await createWorkspace();
    const { changed } = await auth({}, tree);
    expect(changed[page]).toMatch(
      /^<header.*<app-user-menu \/>\n<\/header>\n<main>\n {2}<router-outlet/s,
    );
    expect(changed['/src/app/app.spec.ts']).toContain(
      "querySelector('header')?.textContent).toContain('shop')",
    );

    tree.overwrite(page, tree.readText(page).replace('Congratulations', 'Welcome'));
    expect((await auth({}, tree)).changed[page]).toMatch(
      /Welcome.*<app-user-menu \/>\n<router-outlet/s,
    );
  });

  it('refuses an unknown route and a library', async () => {
    await expectAsync(auth({ route: 'nowhere' })).toBeRejectedWithError(
      /^--route "nowhere" is not a route/,
    );
    const tree = await createWorkspace();
    editJson(tree, '/angular.json', (json) => (json.projects.shop.projectType = 'library'));
    await expectAsync(auth({}, tree)).toBeRejectedWithError(/is a library/);
  });

  describe('beside the files of 0.1.0', () => {
    let earlier;

    beforeAll(async () => {
      const steps = [
        ['functional-guard', { name: 'auth' }],
        ['http-interceptor', { name: 'auth' }],
        ['http-client', { backend: 'rails', trustedOrigins: 'https://api.test' }],
        ['signal-store', { name: 'tasks' }],
        ['runtime-config', {}],
      ];
      earlier = await runAll(steps, await createWorkspace(), firstCollection());
    });

    it('changes none of them, reloads for their sake, and names their faults', async () => {
      const { tree, changed, log } = await auth({ mode: 'bearer' }, earlier);
      const edited = Object.keys(changed).filter((path) => earlier.exists(path));
      expect(edited.filter((path) => !/^\/src\/(app\/app\.|styles)/.test(path))).toEqual([]);
      expect(changed[CONFIG]).toContain('provideSessionRedirects({ reload: true })');
      expect(log).toMatch(/reload when a user leaves.*tasks-store\.ts/);
      expect(log).toMatch(/trusted-origins-interceptor\.ts can send the XSRF token/);
      expect(compileErrorsIn(tree)).toEqual([]);
    });

    it('has an upgrade page whose lines fit them, and compile', async () => {
      const { tree } = await auth({}, earlier);
      const paths = [
        '/src/app/xsrf/trusted-origins-interceptor.ts',
        '/src/app/auth/access-token.ts',
      ];
      for (const path of paths) tree.overwrite(path, applyUpgradePage(tree.readText(path)));
      expect(tree.readText(paths[0]).match(/\bisOwn\b/g).length).toBe(3);
      expect(tree.readText(paths[0])).not.toMatch(/leaks|headers\.has/);
      expect(tree.readText(paths[1])).toContain('timeout(10_000)');
      expect(compileErrorsIn(tree)).toEqual([]);
      expect((await auth({}, tree)).log).not.toContain('These need the lines');
    });

    it('has ng update point to the upgrade page for them, and not for new files', async () => {
      const update = async (tree) =>
        (await runSchematic('point-to-token-fixes', {}, tree, `${process.cwd()}/migrations.json`))
          .log;
      const log = await update(earlier);
      for (const name of [
        'access-token.ts',
        'trusted-origins-interceptor.ts',
        'meta-token-extractor.ts',
        'upgrading-generated-code.md',
      ])
        expect(log).toContain(name);
      expect(await update((await auth({ mode: 'bearer', backend: 'rails' })).tree)).toBe('');
    });
  });
});
