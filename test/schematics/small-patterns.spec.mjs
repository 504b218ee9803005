import { compileErrorsIn, createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';

const CONFIG = '/src/app/app.config.ts';
const ROUTES = '/src/app/app.routes.ts';
const routes = (list) => ({
  [ROUTES]: `import type { Routes } from '@angular/router';\nexport const routes: Routes = [${list}];`,
});

/** Runs a generator, and checks on the way that a second run changes nothing. */
async function generate(name, options, workspace = {}) {
  const result = await runSchematic(name, options, await createWorkspace(workspace));
  expect((await runSchematic(name, options, result.tree)).changed)
    .withContext('the second run')
    .toEqual({});
  return result;
}

describe('feature-routes', () => {
  it('goes before the wildcard, and turns on input binding and preloading', async () => {
    const { changed } = await generate(
      'feature-routes',
      { name: 'orders', preload: true },
      { files: routes("{ path: '**', children: [] }") },
    );
    expect(changed[ROUTES]).toMatch(
      /path: 'orders',\s+loadChildren: \(\) => import\('.\/orders\/orders.routes'\),\s+data: \{ preload: true \},\s+\},\s+\{ path: '\*\*'/,
    );
    expect(changed[CONFIG]).toContain(
      'provideRouter(routes, withComponentInputBinding(), withPreloading(SelectivePreloading))',
    );
  });

  it('sets the options of RouterModule.forRoot', async () => {
    const { changed } = await generate(
      'feature-routes',
      { name: 'orders', preload: true },
      { standalone: false },
    );
    expect(changed['/src/app/app-routing-module.ts']).toContain(
      'forRoot(routes, { bindToComponentInputs: true, preloadingStrategy: SelectivePreloading })',
    );
  });

  it('uses rxResource only where it is stable', async () => {
    const detail = async (angular) =>
      (await generate('feature-routes', { name: 'orders' }, { angular })).changed[
        '/src/app/orders/order-detail.ts'
      ];
    expect(await detail(22)).toContain('rxResource({');
    expect(await detail(21)).toContain('loadResource({');
  });

  it('refuses a path that is taken', async () => {
    await expectAsync(
      generate('feature-routes', { name: 'orders' }, { files: routes("{ path: 'orders' }") }),
    ).toBeRejectedWithError(/--route "orders" is taken/);
  });
});

describe('route-resolver', () => {
  it("joins the route's resolvers, and takes its parameter", async () => {
    const files = routes("{ path: 'orders/:number', resolve: { a: () => 1 } }");
    const { changed, log } = await generate(
      'route-resolver',
      { name: 'order', route: 'orders/:number' },
      { files },
    );
    expect(changed[ROUTES]).toContain('resolve: { a: () => 1, order: orderResolver }');
    expect(changed['/src/app/order-resolver.ts']).toContain("get('number')");
    expect(log).toContain('/not-found, and no such route');
  });
});

describe('a component for the root', () => {
  it('goes above the outlet of an external template', async () => {
    const { changed } = await generate(
      'breadcrumbs',
      {},
      { files: { '/src/app/app.html': '<!-- <router-outlet /> -->\r\n  <router-outlet />' } },
    );
    expect(changed['/src/app/app.html']).toBe(
      '<!-- <router-outlet /> -->\r\n  <app-breadcrumbs />\r\n  <router-outlet />',
    );
    expect(changed['/src/app/app.ts']).toContain('imports: [RouterOutlet, Breadcrumbs]');
  });

  it("goes into an inline template, and an NgModule's imports", async () => {
    const { changed } = await generate(
      'online-status',
      {},
      { standalone: false, inlineTemplate: true },
    );
    expect(changed['/src/app/app.ts']).toMatch(/<app-offline-banner \/>\s+<router-outlet/);
    expect(changed['/src/app/app-module.ts']).toMatch(/imports: \[[^\]]*OfflineBanner/);
    expect(changed['/src/app/app.spec.ts']).toMatch(/forRoot\(\[\]\),\s+OfflineBanner\s*\]/);
  });

  it('is imported by each testing module that declares the root and checks its elements', async () => {
    const spec = `import { App } from './app';
const shared = [Other];
TestBed.configureTestingModule({ declarations: [App] });
TestBed.configureTestingModule({ declarations: [App], imports: shared });
TestBed.configureTestingModule({ declarations: [App], schemas: [NO_ERRORS_SCHEMA] });
TestBed.configureTestingModule({ declarations: [Other] });
`;
    const { changed } = await generate(
      'breadcrumbs',
      {},
      { standalone: false, files: { '/src/app/app.spec.ts': spec } },
    );
    expect(changed['/src/app/app.spec.ts'].match(/\(\{.*\}\)/g)).toEqual([
      '({ declarations: [App], imports: [Breadcrumbs] })',
      '({ declarations: [App], imports: [...shared, Breadcrumbs] })',
      '({ declarations: [App], schemas: [NO_ERRORS_SCHEMA] })',
      '({ declarations: [Other] })',
    ]);
  });
});

describe('runtime-config', () => {
  it('puts its file among the assets, and provides itself', async () => {
    const { changed } = await generate('runtime-config', {});
    expect(JSON.parse(changed['/public/config.json'])).toEqual({ apiUrl: '/api', flags: {} });
    expect(changed[CONFIG]).toContain('provideRuntimeConfig()');
    expect(changed['/angular.json']).toBeUndefined();
  });

  it('is not misled by another target named esbuild', async () => {
    const workspace = await createWorkspace();
    editJson(
      workspace,
      '/angular.json',
      ({ projects }) => (projects.shop.architect.esbuild = { builder: 'other:bundle' }),
    );
    const { changed } = await runSchematic('runtime-config', {}, workspace);
    expect(changed['/public/config.json']).toContain('apiUrl');
    expect(changed['/angular.json']).toBeUndefined();
  });

  const layouts = [
    [['src/favicon.ico'], 'src', '/', 'config.json'],
    [undefined, 'src', '/', 'config.json'],
    [['src/shop/assets'], 'src/shop/assets', '/shop/assets', 'shop/assets/config.json'],
  ];
  for (const [assets, input, output, url] of layouts) {
    it(`has every build copy its file when the assets are ${assets}`, async () => {
      const workspace = await createWorkspace();
      const buildOf = ({ projects }) => projects.shop.architect.build;
      editJson(workspace, '/angular.json', (json) => {
        buildOf(json).options.assets = assets;
        buildOf(json).configurations.production.assets = [];
      });
      const { tree, changed } = await runSchematic('runtime-config', {}, workspace);
      const { options, configurations } = buildOf(tree.readJson('/angular.json'));
      const entry = { glob: 'config.json', input, output };

      expect(changed[`/${input}/config.json`]).toContain('apiUrl');
      expect(changed['/src/app/runtime-config/runtime-config.ts']).toContain(`URL = '${url}'`);
      expect(options.assets).toEqual(input === 'src' ? [...(assets ?? []), entry] : assets);
      expect(configurations.production.assets).toEqual([entry]);
      expect(configurations.development.assets).toBeUndefined();
      expect((await runSchematic('runtime-config', {}, tree)).changed).toEqual({});
    });
  }
});

describe('the small patterns', () => {
  it('compile with only a name, and with awkward options, on Angular 21 and 22', async () => {
    const endpoint = "/a'`${b}</c>";
    const runs = [
      ['realtime-stream', { name: 'größe', url: endpoint }],
      ['typeahead', { name: 'class', endpoint }],
      ['online-status', { heartbeat: endpoint }],
      ['feature-routes', { name: 'Order Lines', endpoint }],
      ['route-resolver', { name: 'class', endpoint }],
      ['typed-form', { name: 'plain' }],
      ['typed-form', { name: 'bare', fields: 'class?:number,if:checkbox', endpoint }],
      ...['has-role', 'shortcut', 'autofocus', 'dismiss'].map((name) => ['ui-directive', { name }]),
    ];
    const trees = [];
    for (const angular of [21, 22]) {
      let tree = await createWorkspace({ angular });
      for (const [name, options] of runs) ({ tree } = await runSchematic(name, options, tree));
      trees.push(tree);
    }
    expect(compileErrorsIn(...trees)).toEqual([]);
  });

  const badInput = [
    ['realtime-stream', { name: 'a', url: 'https://a.test' }, /--url/],
    ['typeahead', { name: 'a', minLength: 0 }, /--min-length/],
    ['online-status', { heartbeat: 'a b' }, /--heartbeat/],
    ['feature-routes', { name: 'a', route: ':id' }, /--route .* fixed path/],
    ['route-resolver', { name: 'a', route: 'orders' }, /has no parameter :id/],
    ['route-resolver', { name: 'a', route: 'orders/:id' }, /is not a route of shop/],
    ['typed-form', { name: 'a', fields: 'a:colour' }, /"a:colour" has an unknown type/],
    ['typed-form', { name: 'a', fields: 'a,a?' }, /"a" is listed twice/],
    ['typed-form', { name: 'a', fields: 'a:number', unique: 'a' }, /--unique/],
    ['typed-form', { name: 'a', fields: 'pin:password,confirmPin' }, /added by --confirm/],
  ];
  for (const [name, options, message] of badInput) {
    it(`refuse ${name} ${JSON.stringify(options)}`, async () => {
      await expectAsync(generate(name, options)).toBeRejectedWithError(message);
    });
  }
});
