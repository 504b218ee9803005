import { symlinkSync } from 'node:fs';
import { migrate } from '../support/migration.mjs';
import { scratchRoot, scratchWorkspace } from '../support/scratch.mjs';

const HTTP = "from '@angular/common/http';";
const interceptor = (name, members = '') => `import { HttpHandler, HttpRequest } ${HTTP}
export class ${name} {${members}
  intercept(request: HttpRequest<unknown>, next: HttpHandler) {
    return next.handle(request);
  }
}
`;
const CLASSES = {
  'a.ts': interceptor('First'),
  'b.ts': interceptor('Second'),
  'c.ts': interceptor('Counter', '\n  seen = new Set();'),
  'd.ts': interceptor('Cache', '\n  seen = new Set();'),
};
const IMPORTS =
  "import { First } from './a';\nimport { Second } from './b';\nimport { Counter } from './c';\nimport { Cache } from './d';";
const entry = (name) =>
  /^\w+$/.test(name) ? `{ provide: HTTP_INTERCEPTORS, useClass: ${name}, multi: true }` : name;
const config = (features, names, more = '') =>
  `import { HTTP_INTERCEPTORS, provideHttpClient, withInterceptors, withInterceptorsFromDi } ${HTTP}\n${IMPORTS}\n${more}\nexport const appConfig = { providers: [provideHttpClient(${features}), ${names.map(entry).join(', ')}] };`;
const run = (files) => migrate('migrate-interceptors', { ...CLASSES, ...files });
const DI = 'withInterceptorsFromDi()';

describe('migrate-interceptors', () => {
  it('puts the functions where the classes ran, and drops what is no longer needed', async () => {
    const { changed } = await run({
      'app.config.ts': config(`withInterceptors([]), ${DI}, withInterceptors([])`, [
        'Second',
        'First',
      ]),
    });
    expect(changed['app.config.ts']).toContain(
      '[provideHttpClient(withInterceptors([]), withInterceptors([second, first]), withInterceptors([]))] }',
    );
    expect(changed['app.config.ts']).not.toMatch(/FromDi|HTTP_INTERCEPTORS|First/);
    expect(changed['a.ts']).toBe(`import { HttpHandlerFn, HttpInterceptorFn, HttpRequest } ${HTTP}
export const first: HttpInterceptorFn = (request: HttpRequest<unknown>, next: HttpHandlerFn) => {
  return next(request);
};
`);
  });

  it('gives a stateful class a function that calls its one instance', async () => {
    const { changed, log } = await run({
      'app.config.ts': config(DI, ['First', 'Counter', 'Second']),
    });
    expect(changed['app.config.ts']).toContain(
      '[provideHttpClient(withInterceptors([first, counter, second])), Counter]',
    );
    expect(changed['c.ts']).toContain(
      CLASSES['c.ts'].slice(CLASSES['c.ts'].indexOf('export class')),
    );
    expect(changed['c.ts']).toContain('inject(Counter).intercept(request, { handle: next })');
    expect(log).toContain('Counter → called by counter: it holds state in `seen`');
  });

  it('leaves in its place a class that has a second instance', async () => {
    const { changed } = await run({
      'app.config.ts': config(DI, ['First', 'Counter', 'Second'], 'new Counter();'),
    });
    expect(changed['app.config.ts']).toContain(
      `provideHttpClient(withInterceptors([first]), ${DI}, withInterceptors([second])), ${entry('Counter')}]`,
    );
  });

  it('keeps a class that passes `next` on', async () => {
    const passing = interceptor('First').replace('return', 'console.info(next); return');
    const { log } = await run({ 'app.config.ts': config(DI, ['First']), 'a.ts': passing });
    expect(log).toContain('First → called by first: it passes `next` to other code');
  });

  it('drops the type parameter of intercept', async () => {
    const generic = interceptor('First').replace(
      'intercept(request: HttpRequest<unknown>',
      'intercept<T>(request: HttpRequest<T>',
    );
    const { changed } = await run({ 'app.config.ts': config(DI, ['First']), 'a.ts': generic });
    expect(changed['a.ts']).toContain('= (request: HttpRequest<unknown>, next: HttpHandlerFn) =>');
  });

  it('keeps the runner for a package that may register its own', async () => {
    const { changed } = await run({
      'app.config.ts': config(
        DI,
        ['provideAuth()', 'First'],
        "import { provideAuth } from 'not-installed';",
      ),
    });
    expect(changed['app.config.ts']).toContain(
      `provideHttpClient(${DI}, withInterceptors([first]))`,
    );
  });

  const obstacles = {
    'runs between interceptors that stay classes': {
      'app.config.ts': config(DI, ['Counter', 'First', 'Cache'], 'new Counter(), new Cache();'),
    },
    'registered twice': { 'app.config.ts': config(DI, ['First', 'First']) },
    'does not run now': { 'app.config.ts': config('', ['First']) },
    'registered under a condition': {
      'app.config.ts': config(DI, [`Math.random() ? [${entry('First')}] : []`]),
    },
    'outside the root providers reads': {
      'app.config.ts': config(DI, ['First']),
      'lazy.ts': `import { provideHttpClient, withInterceptorsFromDi } ${HTTP}\nexport const providers = [provideHttpClient(${DI})];`,
    },
    'registered only in Old, which the root providers do not reach': {
      'app.config.ts': config(DI, []),
      'old.ts': `import { HTTP_INTERCEPTORS } ${HTTP}\nimport { NgModule } from '@angular/core';\n${IMPORTS}\n@NgModule({ providers: [${entry('First')}] }) export class Old {}`,
    },
    'a package may set up HttpClient too': {
      'app.config.ts': config(DI, ['First'], "import { provideKit } from 'not-installed';").replace(
        'providers: [',
        '$&provideKit(), ',
      ),
    },
    'reads the class interceptors too .src/app/lazy.ts:1': {
      'app.config.ts': config(DI, ['First']),
      'lazy.ts': "export const route = { path: 'a', loadChildren: () => import('not-installed') };",
    },
    'also registered outside': {
      'app.config.ts': config(DI, ['First']),
      'server.ts': `import { HTTP_INTERCEPTORS } ${HTTP}\n${IMPORTS}\nexport const providers = [${entry('First')}];`,
    },
  };
  for (const [reason, files] of Object.entries(obstacles)) {
    it(`changes nothing where: ${reason}`, async () => {
      const { changed, log } = await run(files);
      expect(changed).toEqual({});
      expect(log).toMatch(new RegExp(`First: .*${reason}`));
    });
  }

  describe("with a page that imports a package's module", () => {
    const start = process.cwd();
    afterEach(() => process.chdir(start));
    const runWith = (code, name = 'kit') => {
      const folder = scratchWorkspace({
        'node_modules/kit/package.json': '{}',
        'node_modules/kit/index.js': code,
        'node_modules/kit/index.d.ts': 'export declare class KitModule {}',
      });
      symlinkSync(
        `${scratchRoot()}/node_modules/@angular`,
        `${folder}/node_modules/@angular`,
        'junction',
      );
      process.chdir(folder);
      return run({
        'app.config.ts': config(DI, ['First']),
        '/tsconfig.json': JSON.stringify({
          compilerOptions: { paths: { alias: ['./node_modules/kit'] } },
        }),
        'page.ts': `import { Component } from '@angular/core';\nimport { KitModule } from '${name}';\n@Component({ imports: [KitModule], template: '' }) export class Page {}`,
      });
    };

    it('changes nothing when that module brings its own HttpClient', async () => {
      const { changed, log } = await runWith(`import { HttpClientModule, HttpClient } ${HTTP}`);
      expect(changed).toEqual({});
      expect(log).toContain(
        'First: code outside the root providers reads the class interceptors too (src/app/page.ts:3)',
      );
    });

    it('finds a package that `paths` gives another name', async () => {
      expect((await runWith('', 'alias')).log).toContain('First → first');
      const { changed } = await runWith(`import { HttpClientModule } ${HTTP}`, 'alias');
      expect(changed).toEqual({});
    });

    it('converts when the package only names HttpClientModule in a message', async () => {
      const { log } = await runWith("throw new Error('Add HttpClientModule to your imports.');");
      expect(log).toContain('First → first');
    });
  });

  it("follows into a spec's TestBed, and removes a list that is left empty", async () => {
    const { changed } = await run({
      'a.ts': `import { HTTP_INTERCEPTORS } ${HTTP}\n${interceptor('First')}\nexport const firstProviders = [${entry('First')}];\n`,
      'app.config.ts': config(DI, ['...firstProviders'], "import { firstProviders } from './a';"),
      'a.spec.ts': config(DI, ['First']),
    });
    expect(changed['a.ts']).not.toContain('firstProviders');
    for (const path of ['app.config.ts', 'a.spec.ts'])
      expect(changed[path]).toContain('[provideHttpClient(withInterceptors([first]))]');
  });

  it('converts a class together with the spec that calls it', async () => {
    const { changed } = await run({
      'a.ts': `${interceptor('First')}\n`,
      'app.config.ts': config(DI, ['First']),
      'a.spec.ts': `import { HttpHandler, HttpRequest } ${HTTP}
import { TestBed } from '@angular/core/testing';
import { First } from './a';
declare const handler: HttpHandler;
it('passes on', () => {
  const interceptor = TestBed.inject(First);
  interceptor.intercept(new HttpRequest('GET', '/'), handler).subscribe();
});`,
    });
    expect(changed['a.spec.ts']).toContain("import { first } from './a';");
    expect(changed['a.spec.ts']).toContain(`() => {
  TestBed.runInInjectionContext(() => first(new HttpRequest('GET', '/'), (sent) => handler.handle(sent))).subscribe();`);
  });

  it('replaces HttpClientModule in an NgModule app', async () => {
    const { changed } = await run({
      '/src/main.ts':
        "import { platformBrowser } from '@angular/platform-browser';\nimport { AppModule } from './app/app.module';\nplatformBrowser().bootstrapModule(AppModule);",
      'app.module.ts': `import { HTTP_INTERCEPTORS, HttpClientModule } ${HTTP}\nimport { NgModule } from '@angular/core';\n${IMPORTS}
new Counter();
@NgModule({
  imports: [HttpClientModule],
  providers: [
    ${entry('First')},
    ${entry('Counter')},
  ],
})
export class AppModule {}`,
    });
    expect(changed['app.module.ts']).toContain(`  imports: [],
  providers: [
    provideHttpClient(withInterceptors([first]), ${DI}, withXhr()),
    ${entry('Counter')},
  ],`);
  });
});
