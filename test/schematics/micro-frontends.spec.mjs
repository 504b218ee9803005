import { parse } from 'jsonc-parser';
import { compileErrorsIn, createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';

const FEDERATION = '@angular-architects/native-federation';
const ROUTES = '/src/app/app.routes.ts';
const MANIFEST = '/public/federation.manifest.json';
const EXPOSED = '/projects/orders/src/app/remote.routes.ts';

const jsonOf = (tree, path) => parse(tree.readText(path));
const targetsOf = (tree, name) => jsonOf(tree, '/angular.json').projects[name].architect;
const editShop = (tree, edit) =>
  editJson(tree, '/angular.json', (json) => edit(json.projects.shop));
const makeShell = (tree, options) =>
  runSchematic('mfe-shell', { project: 'shop', ...options }, tree);
const makeRemote = (tree, options) =>
  runSchematic('mfe-remote', { name: 'orders', shell: 'shop', ...options }, tree);
const newShell = async (options) => (await makeShell(await createWorkspace(options))).tree;
const withProject = async (tree, kind, options) =>
  (await runSchematic(kind, options, tree, '@schematics/angular')).tree;

async function workspaceOn(version, devDependencies = {}) {
  const tree = await createWorkspace({ angular: Number.parseInt(version, 10) });
  editJson(tree, '/package.json', (json) =>
    Object.assign(json.devDependencies, { '@angular/build': version, ...devDependencies }),
  );
  return tree;
}

describe('mfe-shell', () => {
  const versions = [
    ['20.3.42', '~20.3.1', 'js', false],
    ['21.2.31', '~21.2.5', 'js', false],
    ['22.1.9', '~22.1.3', 'mjs', false],
    ['22.2.0', '~22.1.3', 'mjs', true],
    ['22.3.1', '~22.1.3', 'mjs', true],
  ];
  for (const [build, federation, extension, needsWorkarounds] of versions) {
    it(`on @angular/build ${build} applies ${needsWorkarounds ? 'and explains' : 'no'} workarounds`, async () => {
      const { tree, log, tasks } = await makeShell(await workspaceOn(build));
      const { devDependencies, overrides } = jsonOf(tree, '/package.json');
      expect(devDependencies[FEDERATION]).toBe(federation);
      expect(devDependencies['@angular/build']).toBe(build);
      expect([
        overrides?.[FEDERATION]['@angular/build'] === '$@angular/build',
        tree.readText(`/federation.config.${extension}`).includes('initializeHash'),
        log.includes('overrides a peer range'),
        log.includes('patches two private parts'),
      ]).toEqual(Array(4).fill(needsWorkarounds));
      expect(log).not.toContain('has not been tried');
      expect(tasks.map(({ name }) => name)).toEqual(['node-package']);
    });
  }

  it('goes by the installed version, and warns of one that is newer than any tried', async () => {
    const tree = await workspaceOn('22.1.0');
    tree.create('/node_modules/@angular/build/package.json', '{ "version": "22.9.0" }');
    expect((await makeShell(tree)).log).toContain('not been tried with @angular/build 22.9.0');
  });

  it('overrides nothing for a package manager that only warns about peers', async () => {
    const tree = await workspaceOn('22.3.1');
    editJson(tree, '/angular.json', (json) => (json.cli = { packageManager: 'pnpm' }));
    expect(jsonOf((await makeShell(tree)).tree, '/package.json').overrides).toBeUndefined();
  });

  const buildOptions = (options) => (tree) =>
    editShop(tree, ({ architect }) => Object.assign(architect.build.options, options));
  const builder = (name) => (tree) =>
    editShop(tree, ({ architect }) => (architect.build.builder = name));
  const packageJson = (edit) => (tree) => editJson(tree, '/package.json', edit);
  const refusals = [
    ['20.2.2', () => undefined, /needs @angular\/build 20\.3 .* has 20\.2\.2/],
    ['22.0.6', () => undefined, /needs @angular\/build 22\.1/],
    [
      '22.3.1',
      packageJson((json) => (json.dependencies[FEDERATION] = '^21.2.5')),
      /needs ~22\.1\.3/,
    ],
    ['22.3.1', buildOptions({ server: 'src/main.server.ts' }), /renders on the server/],
    ['22.3.1', builder('@angular-devkit/build-angular:browser'), /use-application-builder/],
    ['22.3.1', builder(`${FEDERATION}:build`), /another Native Federation set-up/],
    ['22.3.1', (tree) => tree.create('/src/federation.ts', '// mine'), /already exists/],
    ['21.2.31', buildOptions({ browser: 'src/app/app.ts' }), /expects the entry file/],
    ['21.2.31', packageJson((json) => (json.type = 'module')), /must be CommonJS/],
  ];
  for (const [version, spoil, message] of refusals) {
    it(`refuses with ${message}`, async () => {
      const tree = await workspaceOn(version);
      spoil(tree);
      await expectAsync(makeShell(tree)).toBeRejectedWithError(message);
    });
  }

  it('wraps every configuration, and points the other targets at the application builder', async () => {
    const before = await createWorkspace();
    editShop(before, ({ architect }) => {
      architect.build.options.assets = [];
      architect.build.configurations.staging = { polyfills: 'zone.js', assets: ['src/a.txt'] };
      architect.serve.configurations.staging = { buildTarget: '::staging' };
      architect.i18n = { builder: '@angular/build:extract-i18n' };
      architect.lint = {
        builder: '@angular-eslint/builder:lint',
        options: { lintFilePatterns: ['src/**/*.ts'] },
      };
    });
    const targets = targetsOf((await makeShell(before, { port: 4300 })).tree, 'shop');
    const manifest = { glob: 'federation.manifest.json', input: 'public' };
    expect(targets.build.configurations).toEqual({
      production: { target: 'shop:esbuild:production', dev: false },
      development: { target: 'shop:esbuild:development', dev: true },
      staging: { target: 'shop:esbuild:staging', dev: false },
    });
    expect(targets.esbuild.options.assets).toEqual([manifest]);
    expect(targets.esbuild.configurations.staging).toEqual({
      polyfills: ['zone.js', 'es-module-shims'],
      assets: ['src/a.txt', manifest],
    });
    expect(targets['serve-original'].options.port).toBe(4300);
    expect(targets['serve-original'].configurations.staging.buildTarget).toBe(
      'shop:esbuild:staging',
    );
    expect(targets.test.options.buildTarget).toBe('shop:esbuild:development');
    expect(targets.i18n.options.buildTarget).toBe('shop:esbuild');
    expect(targets.lint.options.lintFilePatterns).toEqual(['src/**/*.ts', 'federation.config.mjs']);
  });

  it('moves the start-up code whole, beside a bootstrap.ts that is there', async () => {
    const before = await createWorkspace();
    before.create('/src/bootstrap.ts', before.read('/src/main.ts'));
    before.overwrite('/src/main.ts', "// Mine.\nvoid import('./bootstrap');\n");
    const { changed } = await makeShell(before);
    expect(changed['/src/bootstrap.ts']).toBeUndefined();
    expect(changed['/src/bootstrap-2.ts']).toBe(before.readText('/src/main.ts'));
    expect(changed['/src/main.ts']).toContain("import('./bootstrap-2')");
    expect(changed['/src/app/app.config.ts']).toContain('provideShellBridge()');
  });

  it('says what to add to an app without a router', async () => {
    const { log } = await makeShell(await createWorkspace({ routing: false }));
    expect(log).toContain('providers: [provideRouter(routes), provideShellBridge()]');
  });
});

describe('mfe-remote', () => {
  it('creates an application and joins it to the shell', async () => {
    const files = { [ROUTES]: 'export const routes = [{ path: "**", children: [] }];' };
    const shell = await newShell({ files, prefix: 'acme', style: 'scss' });
    editJson(shell, '/package.json', (json) => (json.devDependencies['angular-eslint'] = '22.0.0'));
    const first = await makeRemote(shell);
    const { tree, log } = await makeRemote(first.tree, { name: 'GiftCards', route: '/my/cards/' });

    expect(jsonOf(tree, MANIFEST)).toEqual({
      orders: 'http://localhost:4201/remoteEntry.json',
      'gift-cards': 'http://localhost:4202/remoteEntry.json',
    });
    expect(tree.readText(ROUTES)).toMatch(
      /"orders".*{ path: "my\/cards", loadChildren: \(\) => remoteRoutes\("gift-cards"\) },\s+{ path: "\*\*"/s,
    );
    expect(tree.readText('/src/app/mfe/shell-bridge.ts')).toContain(
      "{ orders: '/orders', 'gift-cards': '/my/cards' }",
    );
    expect(jsonOf(tree, '/package.json').scripts['serve:mfe:shop']).toBe(
      'concurrently "ng serve shop" "ng serve orders" "ng serve gift-cards"',
    );
    const targets = targetsOf(tree, 'gift-cards');
    expect(targets['serve-original'].options.port).toBe(4202);
    expect(targets.esbuild.options.styles).toEqual(['projects/gift-cards/src/styles.scss']);
    expect(targets.lint.options.lintFilePatterns).toContain(
      'projects/gift-cards/federation.config.mjs',
    );
    expect(tree.readText('/projects/gift-cards/src/app/app.ts')).toContain("'acme-root'");
    expect(log).not.toMatch(/Could not|do not run/);
  });

  it('keeps the comments of angular.json', async () => {
    const before = await createWorkspace();
    const commented = before.readText('/angular.json').replace('"build": {', '// Why.\n$& // How.');
    before.overwrite('/angular.json', commented);
    const { tree } = await makeRemote((await makeShell(before)).tree);
    expect(tree.readText('/angular.json')).toMatch(/\/\/ Why\.\s+"esbuild": {\s+\/\/ How\./);
  });

  it('changes nothing on a second run, even after the user has moved things', async () => {
    const { tree } = await makeRemote(await newShell(), { port: 4300 });
    tree.overwrite(MANIFEST, '{ "orders": "https://cdn.example.test/remoteEntry.json" }');
    tree.overwrite(ROUTES, tree.readText(ROUTES).replace("path: 'orders'", "path: 'sales'"));
    for (const again of [makeShell(tree), makeRemote(tree), makeRemote(tree, { port: 4300 })]) {
      const { changed, tasks } = await again;
      expect([changed, tasks]).toEqual([{}, []]);
    }
  });

  it('prints what a shell elsewhere needs, and joins one later', async () => {
    const { tree, changed, log } = await makeRemote(await newShell(), { shell: undefined });
    expect(log).toContain('"orders": "http://localhost:4201/remoteEntry.json"');
    expect(log).toContain("{ path: 'orders', loadChildren: () => remoteRoutes('orders') }");
    expect(changed[ROUTES]).toBeUndefined();
    expect(Object.keys((await makeRemote(tree)).changed).sort()).toEqual([
      '/package.json',
      MANIFEST,
      ROUTES,
      '/src/app/mfe/shell-bridge.ts',
    ]);
  });

  it('converts an application, keeps its start page, and names the providers left behind', async () => {
    const before = await withProject(await newShell(), 'application', { name: 'orders' });
    const config = '/projects/orders/src/app/app.config.ts';
    before.overwrite(
      config,
      before
        .readText(config)
        .replace('provideRouter(routes)', "$&,\n{ provide: 'a', useValue: 1 }"),
    );
    before.overwrite(
      '/projects/orders/src/app/app.routes.ts',
      "export const routes = [{ path: '', children: [] }];",
    );
    const { tree, changed, log } = await makeRemote(before);
    expect(changed[EXPOSED]).toContain('children: appRoutes');
    expect(changed[config]).toContain("import { routes } from './remote.routes';");
    expect(Object.keys(changed).join()).not.toMatch(
      /orders-page|orders\/src\/app\/app\.(routes\.)?ts/,
    );
    expect(log).toMatch(
      /do not run in a shell.*\n {2}projects\/orders\/src\/app\/app.config.ts:\d+\nRun/,
    );
    // Federation's own packages are not installed here.
    tree.visit((path) => /(federation|main)\.ts$|^\/src\//.test(path) && tree.delete(path));
    expect(compileErrorsIn(tree)).toEqual([]);
  });

  it('exposes only the start page of an NgModule application, and says so', async () => {
    const options = { name: 'orders', standalone: false };
    const { changed, log } = await makeRemote(
      await withProject(await newShell(), 'application', options),
    );
    expect(changed[EXPOSED]).toContain("children: [{ path: '', component: OrdersPage }]");
    expect(changed['/projects/orders/src/app/app-routing-module.ts']).toContain(
      "import('./remote.routes')",
    );
    expect(log).toContain('only the new start page is exposed');
    expect(log).not.toContain('do not run in a shell');
  });

  it('serves through nx in an Nx workspace', async () => {
    const { tree } = await makeRemote(await newShell({ files: { '/nx.json': '{}' } }));
    expect(jsonOf(tree, '/package.json').scripts['serve:mfe:shop']).toBe(
      'concurrently "nx serve shop" "nx serve orders"',
    );
  });

  it('leaves a rewritten serve script alone', async () => {
    const shell = await newShell();
    editJson(shell, '/package.json', (json) => (json.scripts['serve:mfe:shop'] = 'make serve'));
    const { changed, log } = await makeRemote(shell);
    expect(changed['/package.json']).toBeUndefined();
    expect(log).toContain('ng serve orders');
  });

  it('leaves both projects open to the other generators', async () => {
    const { tree } = await makeRemote(await newShell());
    const guard = (project, route) =>
      runSchematic('functional-guard', { name: 'auth', project, route }, tree);
    expect((await guard('shop', 'orders')).changed[ROUTES]).toContain('canActivate: [authGuard]');
    expect((await guard('orders', '/')).changed[EXPOSED]).toContain('canActivate: [authGuard]');
  });

  describe('refuses', () => {
    let tree;

    beforeAll(async () => {
      tree = (await makeRemote(await newShell())).tree;
      tree = await withProject(tree, 'library', { name: 'ui' });
      tree = await withProject(tree, 'application', { name: 'plain' });
      editJson(tree, MANIFEST, (json) => (json.foreign = 'http://localhost:4500/remoteEntry.json'));
      tree.create('/projects/notes/todo.txt', '');
    });

    const cases = [
      [{ port: 4200 }, /--port "4200" is taken by/],
      [{ port: 4201 }, /is taken by orders/],
      [{ port: 4500 }, /is taken by foreign/],
      [{ port: 70000 }, /from 1 to 65535/],
      [{ port: 4300.5 }, /whole number/],
      [{ name: 'orders', port: 4300 }, /differs from 4201/],
      [{ name: 'orders', route: 'sales' }, /differs from \/orders/],
      [{ name: 'shop' }, /belongs to a shell/],
      [{ name: 'ui' }, /is a library/],
      [{ name: 'foreign' }, /taken by another remote/],
      [{ name: 'notes' }, /taken by the folder projects\/notes/],
      [{ name: 'constructor' }, /reserved/],
      [{ name: 'a" && b' }, /only letters, digits and dashes/],
      [{ name: '../up' }, /must start with a letter/],
      [{ name: 'größe' }, /only ASCII/],
      [{ route: 'orders' }, /--route "orders" is taken in shop \(src\/app\/app.routes.ts:\d+\)/],
      ...['/', ':id', '**', "a'b", '../a'].map((route) => [{ route }, /must be a fixed path/]),
      [{ shell: 'nope' }, /--shell "nope" does not exist/],
      [{ shell: 'plain' }, /not a shell yet/],
    ];
    for (const [options, message] of cases) {
      it(JSON.stringify(options), async () => {
        const run = makeRemote(tree, { name: 'billing', ...options });
        await expectAsync(run).toBeRejectedWithError(message);
      });
    }
  });
});
