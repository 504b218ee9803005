import '@angular/compiler';
import { posix } from 'node:path';
import * as core from '@angular/core';
import * as angularRouter from '@angular/router';
import ts from 'typescript';
import { idsActivatedBy, pickerFrom, randomRoutes, withRouter } from '../support/router.mjs';
import { createWorkspace, runSchematic } from '../support/workspace.mjs';

const ROUTES = '/src/app/app.routes.ts';
const SHAPES = {
  paths: ['', '', 'a', 'a', 'b', 'login', ':id', 'a/b', '**'],
  targets: ['a', 'b', 'a/b', 'login', '/a', '/b', '/a/b', '/login'],
  depth: 1,
};

const AuthSession = new core.InjectionToken('session');
const FEATURE_FLAGS = new core.InjectionToken('flags', { factory: () => ({}) });

/** Runs a file of the tree. The session, the flags and the feature's pages are stand-ins. */
function load(tree, path) {
  const require = (specifier) => {
    if (specifier === '@angular/core') return core;
    if (specifier === '@angular/router') return angularRouter;
    if (specifier.endsWith('auth-session')) return { AuthSession };
    if (specifier.endsWith('feature-flags')) return { FEATURE_FLAGS };
    if (/-(list|detail)$/.test(specifier)) return {};
    const loaded = load(tree, posix.join(path, '..', `${specifier}.ts`));
    if (specifier.endsWith('.routes'))
      for (const page of loaded.default)
        Object.assign(page, { children: [], data: { id: `new ${page.path}` } });
    return loaded;
  };
  const compilerOptions = { module: 'commonjs', target: 'es2022' };
  const { outputText } = ts.transpileModule(tree.readText(path), { compilerOptions });
  const exports = {};
  new Function('exports', 'require', outputText)(exports, require);
  return exports;
}

const appWith = (text) =>
  createWorkspace({ files: { [ROUTES]: `export const routes = ${text};` } });

/** Nothing when the generator refuses an option. */
async function generate(name, options, tree) {
  try {
    return await runSchematic(name, { ...options, skipTests: true }, tree);
  } catch (error) {
    if (/^(--|The sign-in page)/.test(error.message)) return undefined;
    throw error;
  }
}

/** Whether the router is still being redirected after 20 navigations. */
function loops(tree, url, isSignedIn) {
  const session = { whenKnown() {}, isSignedIn: () => isSignedIn, hasAnyRole: () => false };
  const visit = async (router) => {
    let count = 0;
    router.events.subscribe((event) => {
      if (event instanceof angularRouter.NavigationError)
        expect(event.error.message).toMatch(/NG040(02|16)/);
      if (event instanceof angularRouter.NavigationStart && ++count === 20)
        router.resetConfig([{ path: '**', children: [] }]);
    });
    await idsActivatedBy(router, url);
    return count >= 20;
  };
  return withRouter(load(tree, ROUTES).routes, visit, [
    { provide: AuthSession, useValue: session },
    // Or a redirected navigation that fails would reject a promise that nobody holds.
    {
      provide: angularRouter.ROUTER_CONFIGURATION,
      useValue: { resolveNavigationPromiseOnError: true },
    },
  ]);
}

describe('over random routes', () => {
  it('no guard that is accepted makes the router loop', async () => {
    let accepted = 0;
    for (let seed = 1; seed <= 50; seed++) {
      const pick = pickerFrom(seed);
      let tree = await appWith(randomRoutes(pick, SHAPES));
      // Later guards meet the earlier ones.
      for (const name of ['first', 'second', 'third']) {
        const kind = name === 'first' ? pick(['auth', 'role', 'feature-flag']) : 'auth';
        const route = pick(['a', 'a', 'b', 'login', '/']);
        const redirectTo = pick(['/login', '/login', '/b', '/a/b', '/c']);
        const result = await generate('functional-guard', { name, kind, route, redirectTo }, tree);
        if (!result) continue;
        accepted++;
        tree = result.tree;
        // Who is refused by a role or a flag is not known afterwards, so that is only a warning.
        if (result.log.includes('may lead in a circle')) break;
        for (const isSignedIn of [false, true]) {
          expect(await loops(tree, `/${route.replace('/', '')}`, isSignedIn))
            .withContext(
              `seed ${seed}, ${kind} on ${route} to ${redirectTo}: ${tree.readText(ROUTES)}`,
            )
            .toBeFalse();
        }
      }
    }
    expect(accepted).toBeGreaterThan(25);
  });

  for (const parents of [[undefined], ['/', 'a', 'b']]) {
    it(`a route that is added ${parents[0] ? 'under a parent' : 'at the top'} is reached`, async () => {
      let added = 0;
      for (let seed = 1; seed <= 40; seed++) {
        const pick = pickerFrom(seed);
        const before = await appWith(randomRoutes(pick, SHAPES));
        const [parent, route] = [pick(parents), pick(['new', 'a/new', 'b/new'])];
        const options = { name: 'orders', route, ...(parent && { parent }) };
        const result = await generate('feature-routes', options, before);
        if (!result || result.log.includes('Could not add the route')) continue;
        added++;
        const url = posix.join('/', parent ?? '', route);
        await withRouter(load(result.tree, ROUTES).routes, async (router) => {
          const pages = [
            await idsActivatedBy(router, url),
            await idsActivatedBy(router, `${url}/7`),
          ];
          expect(pages.map((ids) => ids?.at(-1)))
            .withContext(`seed ${seed}, ${url} in ${result.tree.readText(ROUTES)}`)
            .toEqual(['new ', 'new :id']);
        });
      }
      expect(added).toBeGreaterThan(parents[0] ? 8 : 35);
    });
  }
});
