import { schema } from '@angular-devkit/core';
import { placeRoute } from '../../dist/schematics/shared/wiring/route-parent.js';
import { readProject } from '../../dist/schematics/shared/workspace/project.js';
import { createWorkspace, runSchematic } from '../support/workspace.mjs';

const ROUTES = '/src/app/app.routes.ts';
const PAGES = '/src/app/pages.ts';
const LIST = "[{ path: 'home' }, { path: '**' }]";
const ADDED = /\{ path: 'home' \},\s*\{\s*path: 'invoices',[^]*\},\s*\{ path: '\*\*' \}/;
const layout = (path, children = `children: ${LIST}`) =>
  `{ path: '${path}', canActivate: [() => false], ${children} }`;

const appWith = (routes, pages = '', options = {}) =>
  createWorkspace({
    ...options,
    files: {
      [ROUTES]: `import { pages } from './pages';\nexport const routes = [\n${routes.join(',\n')}];`,
      [PAGES]: pages,
    },
  });
const feature = async (tree, options) =>
  runSchematic('feature-routes', { name: 'invoices', ...options }, await tree);

describe('--parent', () => {
  const lazy = "loadChildren: () => import('./pages').then((m) => m.pages)";
  const shapes = {
    'inline children': [`children: ${LIST}`, '', ROUTES],
    'a constant': ['children: pages', `export const pages = ${LIST};`, PAGES],
    'a lazy list': [lazy, `export const pages = ${LIST};`, PAGES],
    'a lazy layout': [
      lazy,
      `export const pages = [{ path: '', component: Layout, children: ${LIST} }];`,
      PAGES,
    ],
    'a lazy module': [
      lazy,
      `import { NgModule } from '@angular/core'; import { RouterModule } from '@angular/router';
@NgModule({ imports: [RouterModule.forChild(${LIST})] }) export class pages {}`,
      PAGES,
    ],
  };
  for (const [shape, [children, pages, file]] of Object.entries(shapes)) {
    it(`adds the route to ${shape}, once`, async () => {
      const { tree, log } = await feature(appWith([layout('', children)], pages), { parent: '/' });
      expect(tree.readText(file)).toMatch(ADDED);
      expect(log).not.toMatch(/outside|Could not|share/);
      expect((await feature(tree, { parent: '/' })).changed).toEqual({});
    });
  }

  it('gives the server the full path', async () => {
    const app = appWith([layout('org/:org')], '', { ssr: true });
    const { changed } = await feature(app, { parent: 'org/:org' });
    expect(changed[ROUTES]).toMatch(ADDED);
    expect(changed['/src/app/app.routes.server.ts']).toContain("'org/:org/invoices/**'");
  });

  it('means the guarded one of two layouts, and takes a place for the other', async () => {
    const app = await appWith(["{ path: '', children: [{ path: 'login' }] }", layout('')]);
    expect((await feature(app, { parent: '/' })).changed[ROUTES]).toMatch(ADDED);
    expect((await feature(app, { parent: 'src/app/app.routes.ts:3' })).changed[ROUTES]).toMatch(
      /'login' \},\s*\{\s*path: 'invoices'/,
    );
  });

  it('warns when another route shares the children', async () => {
    const routes = [layout('a', 'children: pages'), "{ path: 'b', children: pages }"];
    const { log } = await feature(appWith(routes, `export const pages = ${LIST};`), {
      parent: 'a',
    });
    expect(log).toMatch(/opens under each: \/a .*, \/b /);
  });

  it('adds no route that an earlier one would hide', async () => {
    const { changed, log } = await feature(appWith(["{ path: ':a/:b' }", layout('a')]), {
      parent: 'a',
    });
    expect(log).toContain('app.routes.ts:3 would hide it');
    expect(changed[ROUTES]).toBeUndefined();
  });

  const refusals = [
    [
      [layout('a')],
      { parent: 'b' },
      /--parent "b" is no route of shop that can take children[^]*\/a at/,
    ],
    [[layout('a')], { parent: 'a/home' }, /can take children/],
    [[layout('a', "pathMatch: 'full', children: []")], { parent: 'a' }, /can take children/],
    [[layout(''), layout('')], { parent: '/' }, /fits several routes[^]*ts:3[^]*ts:4/],
    [[layout('a')], { parent: 'a', route: 'home' }, /"a\/home" is taken/],
  ];
  for (const [routes, options, message] of refusals) {
    it(`is refused with ${message}, for ${JSON.stringify(options)}`, async () => {
      await expectAsync(feature(appWith(routes), options)).toBeRejectedWithError(message);
    });
  }

  it("puts a remote under the shell's layout, with the full path for intents", async () => {
    const { tree } = await runSchematic(
      'mfe-shell',
      { skipInstall: true },
      await appWith([layout('app')]),
    );
    const remote = (options, input = tree) =>
      runSchematic(
        'mfe-remote',
        { name: 'invoices', shell: 'shop', skipInstall: true, ...options },
        input,
      );
    const inside = await remote({ parent: 'app' });
    expect(inside.changed[ROUTES]).toMatch(ADDED);
    expect(Object.values(inside.changed).join()).toContain("invoices: '/app/invoices'");
    expect((await remote({ parent: 'app' }, inside.tree)).changed).toEqual({});
    expect((await remote({})).log).toContain('/invoices is outside the guarded route');
    await expectAsync(remote({ parent: 'app', shell: undefined })).toBeRejectedWithError(
      /needs --shell/,
    );
  });
});

describe('without --parent', () => {
  const warnings = [
    [[layout(''), "{ path: 'login' }"], {}, '--parent /.'],
    [[layout('app'), "{ path: 'login' }"], {}, '--parent app.'],
    [[layout('a', 'children: []')], { route: 'a/invoices' }, '--parent a --route invoices.'],
    [[layout(''), layout('')], {}, '--parent src/app/app.routes.ts:'],
  ];
  for (const [routes, options, advice] of warnings) {
    it(`a guarded layout brings the advice ${advice}`, async () => {
      const { log } = await feature(appWith(routes), options);
      expect(log).toMatch(
        /invoices is outside the guarded route at .*routes.ts:\d+, so anyone can open it/,
      );
      expect(log).toContain(advice);
    });
  }

  it('a guarded section, a guarded start page and an open layout bring none', async () => {
    const open = `{ path: '', children: ${LIST} }`;
    const { log } = await feature(
      appWith([layout('admin'), layout('', "children: [{ path: '' }]"), open]),
    );
    expect(log).not.toContain('outside');
  });

  it('a terminal is asked', async () => {
    const tree = await appWith([layout('app')]);
    const registry = new schema.CoreSchemaRegistry();
    registry.usePromptProvider(async ([{ id, items }]) => ({ [id]: items[0].value }));
    const context = { interactive: true, engine: { workflow: { registry } } };
    expect(
      await placeRoute(tree, await readProject(tree, 'shop'), 'invoices', undefined, context),
    ).toEqual(jasmine.objectContaining({ parent: 'app', fullPath: 'app/invoices' }));
  });
});
