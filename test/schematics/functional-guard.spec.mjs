import { compileErrorsIn, createWorkspace, runSchematic } from '../support/workspace.mjs';

const ROUTES = '/src/app/app.routes.ts';
const files = {
  [ROUTES]: `import type { Routes } from '@angular/router';
import { App } from './app';

export const routes: Routes = [
  { path: 'login', component: App },
  { path: 'beta', component: App, title: 'New' },
  { path: 'beta', component: App, title: 'Old' },
  { path: 'admin', children: [{ path: 'users', component: App }] },
  { path: '', component: App },
];
`,
};

async function generate(options, tree) {
  return runSchematic(
    'functional-guard',
    { name: 'auth', ...options },
    tree ?? (await createWorkspace({ files })),
  );
}

describe('functional-guard', () => {
  it('runs with only a name, and says what is left to do', async () => {
    const { changed, log } = await generate({ skipTests: true });
    expect(Object.keys(changed).sort()).toEqual([
      '/src/app/app.config.ts',
      '/src/app/auth-guard.ts',
      '/src/app/auth/auth-session.ts',
      '/src/app/auth/return-url.ts',
      ...['api', 'browser', 'interceptor', 'redirects'].map(
        (it) => `/src/app/auth/session-${it}.ts`,
      ),
    ]);
    expect(log).toContain('add `canActivate: [authGuard]`');
  });

  const attachments = [
    ['auth', 'admin', "{ path: 'admin', canActivate: [myGuard], children"],
    ['role', 'admin/users', "{ path: 'users', component: App, canActivate: [myGuard] }"],
    [
      'feature-flag',
      'beta',
      "title: 'New', canMatch: [myGuard] },\n  { path: 'beta', component: App, title: 'Old' }",
    ],
    ['unsaved-changes', '/', "{ path: '', component: App, canDeactivate: [myGuard] }"],
  ];
  for (const [kind, route, expected] of attachments) {
    it(`attaches ${kind} to ${route}, once`, async () => {
      const { tree } = await generate({ name: 'my', kind, route });
      expect(tree.readText(ROUTES)).toContain(expected);
      expect((await generate({ name: 'my', kind, route }, tree)).changed).toEqual({});
    });
  }

  describe('with a sign-in path', () => {
    const SHARED = '/src/app/auth/return-url.ts';
    const staff = { name: 'staff', kind: 'role' };

    it('shares it with the other guards, in either order', async () => {
      for (const order of [
        [staff, { redirectTo: '/enter' }],
        [{ redirectTo: '/enter' }, staff],
      ]) {
        let tree = await createWorkspace();
        for (const options of [...order, { name: 'member' }])
          ({ tree } = await generate(options, tree));
        expect(tree.readText(SHARED)).toContain("SIGN_IN_PATH = '/enter'");
        for (const name of ['auth', 'staff', 'member'])
          expect(tree.readText(`/src/app/${name}-guard.ts`)).toContain(
            'redirectToSignIn(router, state.url)',
          );
      }
    });

    it('keeps a second one to itself, and says so', async () => {
      const { tree } = await generate({}, await createWorkspace());
      const { changed, log } = await generate({ name: 'admin', redirectTo: '/admin/login' }, tree);
      expect(changed[SHARED]).toBeUndefined();
      expect(changed['/src/app/admin-guard.ts']).toContain("state.url, '/admin/login')");
      expect(log).toContain('an expired session lead to /login');
    });
  });

  for (const [features, expected] of [
    ['', "withRouterConfig({ canceledNavigationResolution: 'computed' })"],
    [
      "withRouterConfig({ urlUpdateStrategy: 'eager' })",
      "'eager', canceledNavigationResolution: 'computed' })",
    ],
    ["withRouterConfig({ canceledNavigationResolution: 'replace' })", "'replace' })"],
  ]) {
    it(`keeps the history when a user stays, given ${features || 'no router options'}`, async () => {
      const config = '/src/app/app.config.ts';
      const text = `import { provideRouter, withRouterConfig } from '@angular/router';\nexport const appConfig = { providers: [provideRouter([], ${features})] };`;
      const { tree, log } = await generate(
        { kind: 'unsaved-changes' },
        await createWorkspace({ files: { [config]: text } }),
      );
      expect(tree.readText(config)).toContain(expected);
      expect(log.includes('loses a history entry')).toBe(features.includes('replace'));
    });
  }

  it('reuses the session service, wherever it has moved', async () => {
    const { tree } = await generate({ skipTests: true });
    tree.rename('/src/app/auth/auth-session.ts', '/src/app/core/auth-session.ts');
    const { changed } = await generate(
      { name: 'admin/staff', kind: 'role', skipTests: true },
      tree,
    );
    expect(Object.keys(changed)).toEqual(['/src/app/admin/staff-guard.ts']);
    expect(changed['/src/app/admin/staff-guard.ts']).toContain("from '../core/auth-session'");
  });

  it('compiles with awkward option text, and with type suffixes', async () => {
    let tree = await createWorkspace({ fileNameStyleGuide: '2016', angular: 20 });
    ({ tree } = await generate({ name: 'class', kind: 'role', roles: "a'b, `${c}`,\\" }, tree));
    ({ tree } = await generate({ name: 'größe', kind: 'feature-flag', redirectTo: "it's" }, tree));
    expect(compileErrorsIn(tree)).toEqual([]);
    expect(tree.readText('/src/app/class.guard.ts')).toContain("['a\\'b', '`${c}`', '\\\\']");
    expect(tree.readText('/src/app/app.config.ts')).toContain('provideHttpClient(');
  });

  it('keeps a guarded route off the server, which has no session', async () => {
    const { tree } = await generate(
      { route: 'admin' },
      await createWorkspace({ files, ssr: true }),
    );
    expect(tree.readText('/src/app/app.routes.server.ts')).toContain(
      "{ path: 'admin/**', renderMode: RenderMode.Client },",
    );
    expect((await generate({ route: 'admin' }, tree)).changed).toEqual({});
  });

  it('warns of routes that only look like its children', async () => {
    const flat = {
      [ROUTES]:
        "export const routes = [{ path: 'a', children: [{ path: 'b' }] }, { path: 'a/:id' }];",
    };
    const { log } = await generate({ route: 'a' }, await createWorkspace({ files: flat }));
    expect(log).toContain('does not guard them: /a/:id.');
  });

  it('warns when refused users have nowhere to go', async () => {
    expect((await generate({ route: 'admin', redirectTo: 'sign-in' })).log).toContain(
      '/sign-in, and no such route',
    );
  });

  it('writes the guard and prints the line when the routes are out of sight', async () => {
    const { changed, log } = await generate(
      { route: 'admin' },
      await createWorkspace({ routing: false }),
    );
    expect(changed['/src/app/auth-guard.ts']).toBeDefined();
    expect(log).toMatch(
      /Could not attach authGuard to \/admin: .*no provideRouter\(\)[^]*canActivate: \[authGuard\]/,
    );
    expect(log).not.toContain('guards /admin');
  });

  const badInput = [
    [{ route: 'admin/user' }, /--route "admin\/user" is not a route of shop[^]*\/admin\/users/],
    [{ route: 'admin', redirectTo: '/admin/users' }, /redirected for ever/],
    [{ route: '', kind: 'role' }, /redirected for ever/],
    [{ route: 'admin', kind: 'unsaved-changes' }, /has no component of its own/],
    [{ redirectTo: '//evil.test' }, /--redirect-to/],
    [{ redirectTo: 'https://evil.test' }, /--redirect-to/],
    [{ roles: 'admin' }, /--roles needs --kind role/],
    [{ kind: 'role', roles: 'a,,b' }, /--roles .* empty role/],
  ];
  for (const [options, message] of badInput) {
    it(`refuses ${JSON.stringify(options)}`, async () => {
      await expectAsync(generate(options)).toBeRejectedWithError(message);
    });
  }
});
