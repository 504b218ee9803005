import { firstCollection } from '../support/first-release.mjs';
import { MODELS } from '../support/models.mjs';
import {
  compileErrorsIn,
  createWorkspace,
  editJson,
  filesOf,
  runSchematic,
} from '../support/workspace.mjs';

const model = 'src/app/book.ts#Book';
const ROUTES = '/src/app/app.routes.ts';
const routesWith = (list) =>
  `import type { Routes } from '@angular/router';\nexport const routes: Routes = ${list};`;

/** Runs `[name, options, collection]` steps in turn, and gives the last result with the whole log. */
async function run(steps, options = {}) {
  let result = {
    tree: await createWorkspace({ ...options, files: { ...MODELS, ...options.files } }),
  };
  let log = '';
  for (const [name, given, collection] of steps) {
    result = await runSchematic(name, { project: 'shop', ...given }, result.tree, collection);
    log += result.log;
  }
  return { ...result, log, read: (path) => result.tree.readText(path) };
}

const spelling = (tree, text) =>
  Object.entries(filesOf(tree))
    .filter(([path, code]) => /(?<!\.spec)\.ts$/.test(path) && code.includes(text))
    .map(([path]) => path);

describe('crud', () => {
  const crud = ['crud', { name: 'books', model }];

  it('runs with only a name, and a second time changes nothing', async () => {
    const step = ['crud', { name: 'notes', mock: true }];
    const { changed, log, read } = await run([step, step]);

    expect(changed).toEqual({});
    expect(log).not.toMatch(/Could not|Once you have/);
    expect(read(ROUTES)).toContain("redirectTo: 'notes'");
    expect(read('/src/app/app.html')).toMatch(/<app-main-menu \/>[^]*<app-breadcrumbs \/>/);
  });

  it('is guarded and mocked alike before auth and after it', async () => {
    const mocked = ['crud', { ...crud[1], mock: true }];
    for (const steps of [
      [['auth'], mocked],
      [mocked, ['auth']],
    ]) {
      const { read } = await run(steps);
      expect(read(ROUTES)).toMatch(/path: 'books',[^]*canActivate: \[authGuard\]/);
      expect(read('/src/app/mock/mock-api.development.ts')).toContain('[booksMock, mockSession]');
      expect(read('/src/app/app.html')).toMatch(/<app-main-menu \/>\s*<app-user-menu \/>/);
      expect(read('/src/app/app.config.ts')).toMatch(
        /sessionInterceptor,[^\]]*mockApiInterceptor,?\s*\]/,
      );
    }
  });

  it("goes under a guarded layout, and leaves the app's own frame alone", async () => {
    const files = {
      '/src/app/app.html': '<router-outlet />',
      [ROUTES]: routesWith("[{ path: 'admin', children: [] }]"),
    };
    const { read, changed } = await run(
      [
        ['auth', { route: 'admin' }],
        ['crud', { ...crud[1], parent: 'admin' }],
      ],
      { files },
    );

    expect(read(ROUTES).match(/canActivate/g).length).toBe(1);
    expect(read(ROUTES)).not.toMatch(/redirectTo|menu/);
    expect(changed['/src/app/app.html']).toBeUndefined();
    expect(read('/src/app/books/books-layout.ts')).toContain('<app-breadcrumbs />');
  });

  it('fits an NgModule app that renders on the server', async () => {
    const { read, log } = await run([crud], { standalone: false, ssr: true });

    expect(log).not.toContain('Could not');
    expect(read('/src/app/app-routing-module.ts')).toContain("import('./books/books.routes')");
    expect(read('/src/app/app.routes.server.ts')).toMatch(
      /'books\/\*\*',\s*renderMode: RenderMode.Client/,
    );
  });

  it('keeps sample data out of a configuration that ng build uses too', async () => {
    const workspace = await createWorkspace();
    editJson(
      workspace,
      '/angular.json',
      (json) => (json.projects.shop.architect.build.defaultConfiguration = 'development'),
    );
    const { tree, log } = await runSchematic('crud', { name: 'notes', mock: true }, workspace);

    expect(tree.readText('/angular.json')).not.toContain('fileReplacements');
    expect(log).toContain('Could not turn the sample data on');
    expect(log).toContain('Once you have added the lines above: The feature is at /notes.');
  });

  it('shares one service and one store with the single generators, in any order', async () => {
    const options = { model: 'src/app/book.ts#Author', idKey: 'name' };
    const singles = [
      ['signal-store', { name: 'books', model, selection: true, optimistic: true }],
      ['virtual-table', { name: 'shelf', model, source: 'paged' }],
      ['typed-form', { name: 'quick-add', model }],
      ['route-resolver', { name: 'book', model }],
    ];
    const first = await run([...singles, crud]);
    const second = await run([
      crud,
      ...singles.slice(1),
      ['signal-store', { name: 'authors', ...options }],
      ['feature-routes', { name: 'authors', model: options.model }],
    ]);

    for (const { tree } of [first, second]) {
      expect(spelling(tree, '/api/books')).toEqual(['/src/app/books/books-api.ts']);
      expect(spelling(tree, 'function describeError').length).toBe(1);
    }
    expect(first.read('/src/app/books/books-store.ts')).toContain('setSelection');
    expect(second.read('/src/app/authors/author-list.ts')).toContain('track item.name');
    expect(compileErrorsIn(first.tree, second.tree)).toEqual([]);
  });

  it("goes on beside 0.1.0's files, and has its detail page use a resolver's item", async () => {
    const old = (name, options) => [name, options, firstCollection()];
    const { tree, read, log } = await run([
      old('signal-store', { name: 'tasks' }),
      old('virtual-table', { name: 'invoices' }),
      old('typed-form', { name: 'contact' }),
      old('feature-routes', { name: 'orders' }),
      old('breadcrumbs'),
      ['crud', { name: 'chores', model: 'src/app/tasks/task.ts#Task' }],
      ['route-resolver', { name: 'order', route: 'orders/:id', redirectTo: '/orders' }],
    ]);

    expect(log).not.toContain('Could not');
    expect(spelling(tree, '/api/tasks')).toEqual(['/src/app/tasks/tasks-api.ts']);
    expect(read('/src/app/orders/order-detail.ts')).toContain(
      'resolved ? of(resolved) : this.#source.get(id)',
    );
    expect(compileErrorsIn(tree)).toEqual([]);
  });

  it('compiles for items that are called as something its code needs', async () => {
    const files = { '/src/app/place.ts': 'export interface Location { id: string; name: string }' };
    const steps = [
      ['crud', { name: 'events', paged: true }],
      ['crud', { name: 'locations', model: 'src/app/place.ts#Location' }],
      ['signal-store', { name: 'pages' }],
    ];
    const { tree, read } = await run(steps, { files });

    expect(read('/src/app/pages/page.ts')).toContain('interface Page {');
    expect(compileErrorsIn(tree)).toEqual([]);
  });

  it("imports the type of a resolver's item as a type", async () => {
    const { tree, read } = await run([
      ['feature-routes', { name: 'orders' }],
      ['route-resolver', { name: 'order', route: 'orders/:id', redirectTo: '/orders' }],
    ]);
    expect(read('/src/app/orders/order-detail.ts')).toContain('import type { OrderEntry }');
    expect(compileErrorsIn(tree)).toEqual([]);
  });

  it('leaves a detail page alone when the resolver loads something else', async () => {
    const { changed } = await run([
      ['feature-routes', { name: 'orders' }],
      ['route-resolver', { name: 'invoice', route: 'orders/:id', redirectTo: '/orders' }],
    ]);
    expect(changed['/src/app/orders/order-detail.ts']).toBeUndefined();
  });

  for (const [options, message] of [
    [{ fields: 'id:number' }, /nothing for a form to edit/],
    [{ fields: 'title:colour' }, /--fields: the field "title:colour"/],
    [{ endpoint: '/api/books?all' }, /--endpoint/],
    [{ parent: 'admin' }, /--parent "admin"/],
    [{ route: ':id' }, /--route ":id"/],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, async () => {
      await expectAsync(run([['crud', { name: 'books', ...options }]])).toBeRejectedWithError(
        message,
      );
    });
  }
});
