import { createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';

const CONFIG = '/src/app/app.config.ts';
const run = (name, options, tree) => runSchematic(name, { project: 'shop', ...options }, tree);
const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) =>
        permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]),
      );

describe('the order of interceptors', () => {
  const add = async (tree, kind) =>
    kind === 'trustedOrigins'
      ? (
          await run(
            'http-client',
            { trustedOrigins: 'https://api.example.com', skipTests: true },
            tree,
          )
        ).tree
      : (await run('http-interceptor', { name: kind, kind, skipTests: true }, tree)).tree;
  const orderIn = (tree) =>
    tree
      .readText(CONFIG)
      .split('providers:')[1]
      .match(/\b\w+(?=Interceptor\b)|FromDi/g);
  const withClasses = () =>
    createWorkspace({
      files: {
        [CONFIG]: `import { provideHttpClient, withInterceptors, withInterceptorsFromDi } from '@angular/common/http';
const ownInterceptor = (request, next) => next(request);
export const appConfig = { providers: [provideHttpClient(withInterceptors([ownInterceptor]), withInterceptorsFromDi())] };`,
      },
    });

  it('is the same for every order of generating', async () => {
    const kinds = ['loading', 'error', 'auth', 'cache', 'retry', 'trustedOrigins'];
    // Orders that have come to the same text go on as one.
    const trees = new Map([['', await withClasses()]]);
    const steps = new Map();
    for (const order of permutations(kinds)) {
      let state = '';
      for (const kind of order) {
        const step = `${state}+${kind}`;
        if (!steps.has(step)) {
          const tree = await add(trees.get(state), kind);
          steps.set(step, orderIn(tree).join());
          trees.set(steps.get(step), tree);
        }
        state = steps.get(step);
      }
      expect(state)
        .withContext(order.join())
        .toBe(['own', 'FromDi', ...kinds].join());
    }
  });

  it('holds beside renamed ones', async () => {
    const tree = await add(await add(await withClasses(), 'trustedOrigins'), 'auth');
    tree.visit((path, { content }) => {
      const text = content.toString().replaceAll('trustedOriginsInterceptor', 'apiInterceptor');
      tree.overwrite(path, text.replaceAll('authInterceptor', 'bearerInterceptor'));
    });
    expect(orderIn(await add(await add(tree, 'retry'), 'error')).join()).toBe(
      'own,FromDi,error,bearer,retry,api',
    );
  });
});

describe('an HttpClient of its own', () => {
  it('is named in a route, a lazy module and a component, unless it asks its parent', async () => {
    const head = `import { Component, NgModule } from '@angular/core';
import { HttpClientModule, provideHttpClient, withRequestsMadeViaParent } from '@angular/common/http';\n`;
    const files = {
      '/src/app/lazy.ts': `${head}@NgModule({ imports: [HttpClientModule] }) export class Lazy {}`,
      '/src/app/page.ts': `${head}@Component({ imports: [HttpClientModule] }) export default class Page {}`,
      '/src/app/app.routes.ts': `${head}export const routes = [
{ path: 'a', providers: [provideHttpClient()] },
{ path: 'b', providers: [provideHttpClient(withRequestsMadeViaParent())] },
{ path: 'c', loadChildren: () => import('./lazy').then((m) => m.Lazy) },
{ path: 'd', loadComponent: () => import('./page') }];`,
    };
    const { log } = await run(
      'http-interceptor',
      { name: 'auth' },
      await createWorkspace({ files }),
    );
    expect(log.match(/[\w.]+:\d+(?= makes an HttpClient)/g)).toEqual([
      'app.routes.ts:4',
      'lazy.ts:3',
      'page.ts:3',
    ]);
    expect(log).toContain('Add withRequestsMadeViaParent()');
  });
});

describe('in Nx', () => {
  const files = {
    '/nx.json': JSON.stringify({
      generators: {
        '@nx/angular:component': { type: 'component', style: 'less' },
        '@schematics/angular': { guard: { typeSeparator: '.' } },
      },
    }),
    '/project.json': JSON.stringify({
      generators: { '@nx/angular': { component: { style: 'scss' } } },
    }),
  };

  it("generators follow Nx's defaults, the project's first", async () => {
    const tree = await createWorkspace({ files });
    const written = async (schematic, name) =>
      Object.keys((await run(schematic, { name }, tree)).changed).join();
    expect(await written('typed-form', 'contact')).toContain('contact-form.component.scss');
    expect(await written('functional-guard', 'member')).toContain('member.guard.ts');
  });

  it("the next command is Nx's", async () => {
    expect((await run('mfe-shell', {}, await createWorkspace({ files }))).log).toContain(
      'Next: nx g ',
    );
  });
});

describe('federating an app', () => {
  it('gives a new remote the change detection of its shell', async () => {
    for (const zoneless of [true, false]) {
      const app = await createWorkspace({ zoneless });
      editJson(app, '/package.json', (json) => (json.dependencies['zone.js'] = '~0.16.0'));
      const shell = (await run('mfe-shell', {}, app)).tree;
      const { tree } = await runSchematic('mfe-remote', { name: 'reports', shell: 'shop' }, shell);
      expect(tree.readText(`/projects/reports${CONFIG}`).includes('provideZoneChange')).toBe(
        !zoneless,
      );
    }
  });

  it('names the scripts whose flags stop working', async () => {
    const app = await createWorkspace();
    editJson(app, '/package.json', ({ scripts }) => {
      scripts.lan = 'ng serve --port 80 --host=0.0.0.0 && echo --done';
      scripts.stats = 'ng build shop -c production --stats-json';
    });
    const { log } = await run('mfe-shell', {}, app);
    expect(log.match(/^ {2}\w+: -.*/gm)).toEqual(['  lan: --host', '  stats: --stats-json']);
  });

  it('advises moving only the providers that work on a route', async () => {
    const config = `import { ErrorHandler, provideAppInitializer as start } from '@angular/core';
import { provideRouter } from '@angular/router';
import { routes } from './app.routes';
export const appConfig = { providers: [provideRouter(routes),
{ provide: 'api', useValue: '/api' },
start(() => {}),
{ provide: ErrorHandler, useValue: console }] };`;
    const app = await createWorkspace({ files: { [CONFIG]: config } });
    const { log } = await runSchematic('mfe-remote', { name: 'shop' }, app);
    const [movable, rootOnly] = log.split('These bootstrap providers').slice(1);
    expect(movable.match(/app\.config\.ts:\d+/g).length).toBe(1);
    expect(rootOnly.match(/app\.config\.ts:\d+/g).length).toBe(2);
  });
});
