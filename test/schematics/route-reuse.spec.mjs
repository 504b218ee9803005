import { compileErrorsIn, createWorkspace, runSchematic } from '../support/workspace.mjs';

const CONFIG = '/src/app/app.config.ts';
const ROUTES = '/src/app/app.routes.ts';
const STRATEGY = '/src/app/route-reuse.ts';

const withRoute = (rest) => ({
  files: {
    [ROUTES]: `import type { Routes } from '@angular/router';
import { App } from './app';
const data = { title: 'Orders' };
export const common = { data };
export const routes: Routes = [{ path: 'orders/:id', component: App${rest} }];`,
  },
});
const generate = async (options, workspace) =>
  runSchematic('route-reuse', options, await createWorkspace(workspace));

describe('route-reuse', () => {
  it('provides the strategy and marks the route, once', async () => {
    const options = { route: 'orders/:id', max: 3 };
    const { changed, tree } = await generate(options, withRoute(''));
    expect(changed[CONFIG]).toContain('provideRouteReuse()');
    expect(changed[ROUTES]).toContain('data: { reuse: true }');
    expect(changed[STRATEGY]).toContain('MAX_KEPT_PAGES = 3;');
    expect(compileErrorsIn(tree)).toEqual([]);
    expect((await runSchematic('route-reuse', options, tree)).changed).toEqual({});
  });

  it('only marks on a later run, wherever the strategy is', async () => {
    const { tree } = await generate({ path: 'src/app/core', max: 3 }, withRoute(''));
    const later = await runSchematic('route-reuse', { route: 'orders/:id', max: 5 }, tree);
    expect(Object.keys(later.changed)).toEqual([ROUTES]);
    expect(later.log).toContain('--max was not applied');
  });

  it("keeps the route's data, and edits none that is shared", async () => {
    for (const [given, marked] of [
      [', data: { a: 1 }', 'data: { a: 1, reuse: true }'],
      [', data', 'data: { ...data, reuse: true }'],
      [', data: common.data', 'data: { ...common.data, reuse: true }'],
    ]) {
      const { changed } = await generate({ route: 'orders/:id' }, withRoute(given));
      expect(changed[ROUTES]).toContain(marked);
    }
  });

  it('explains when it cannot mark safely', async () => {
    for (const given of [', ...common', ', data: { reuse: false }']) {
      const { changed, log } = await generate({ route: 'orders/:id' }, withRoute(given));
      expect(changed[ROUTES]).toBeUndefined();
      expect(log).toContain('Could not mark /orders/:id');
    }
  });

  it('leaves another strategy in force', async () => {
    const config = `import { RouteReuseStrategy, provideRouter } from '@angular/router';
import { IonicRouteStrategy } from '@ionic/angular';
export const appConfig = { providers: [provideRouter([]), { provide: RouteReuseStrategy, useClass: IonicRouteStrategy }] };`;
    const { changed, log } = await generate({}, { files: { [CONFIG]: config } });
    expect(changed[CONFIG]).toBeUndefined();
    expect(log).toContain('provides another RouteReuseStrategy');
  });

  it('provides it in an NgModule app', async () => {
    const { changed } = await generate({}, { standalone: false });
    expect(changed['/src/app/app-module.ts']).toContain('provideRouteReuse()');
  });

  it("uses the router's own way to destroy a page, where it has one", async () => {
    const call = /^\s*destroyDetachedRouteHandle\(handle\);/m;
    expect((await generate({}, { angular: 22 })).changed[STRATEGY]).toMatch(call);
    expect((await generate({}, { angular: 20 })).changed[STRATEGY]).not.toMatch(call);
  });

  it('refuses bad input', async () => {
    for (const max of [0, -1, 1.5, 101])
      await expectAsync(generate({ max })).toBeRejectedWithError(/--max .* whole number/);
    await expectAsync(generate({ route: 'nowhere' }, withRoute(''))).toBeRejectedWithError(
      /--route "nowhere" is not a route/,
    );
  });
});
