import { compileErrorsIn, editJson, filesOf, runSchematic } from '../../support/workspace.mjs';
import { APP_SHAPES } from './apps.mjs';
import { intercept, workspaceWith } from './support.mjs';

const CONFIG = '/src/app/app.config.ts';
const filesMatching = (tree, pattern) =>
  Object.entries(filesOf(tree)).flatMap(([path, text]) =>
    (text.match(pattern) ?? []).map(() => path),
  );

describe('wiring an interceptor', () => {
  for (const [shape, { files, home }] of Object.entries(APP_SHAPES)) {
    it(`gives ${shape} one provideHttpClient, once`, async () => {
      const tree = await workspaceWith(files);
      await intercept(tree);
      expect(filesMatching(tree, /provideHttpClient\(/g)).toEqual([home]);
      expect(tree.readText(home)).toMatch(/withInterceptors\(\[(\.\.\.own, )?mine\]\)/);

      const once = filesOf(tree);
      await intercept(tree);
      expect(filesOf(tree)).toEqual(once);
    });
  }

  it('leaves every shape compiling', async () => {
    const shapes = Object.values(APP_SHAPES).filter(({ compiles }) => compiles !== false);
    const trees = await Promise.all(shapes.map(({ files }) => workspaceWith(files)));
    for (const tree of trees) await intercept(tree);
    expect(compileErrorsIn(...trees)).toEqual([]);
  });

  it('replaces HttpClientModule with what it provided', async () => {
    const { files, home } = APP_SHAPES['an NgModule app with HttpClientModule'];
    for (const [angular, features] of [
      [21, 'withInterceptorsFromDi()'],
      [22, 'withInterceptorsFromDi(), withXhr()'],
    ]) {
      const tree = await workspaceWith(files, { angular });
      await intercept(tree);
      expect(tree.readText(home)).not.toContain('HttpClientModule');
      expect(tree.readText(home)).toContain(
        `provideHttpClient(${features}, withInterceptors([mine]))`,
      );
    }
  });

  it('gives a server-rendered app fetch, where that is not the default', async () => {
    const tree = await workspaceWith({}, { angular: 21, ssr: true });
    await intercept(tree);
    expect(tree.readText(CONFIG)).toContain(
      'provideHttpClient(withFetch(), withInterceptors([mine]))',
    );
  });

  it('goes before the interceptor that it is asked to', async () => {
    const tree = await workspaceWith({
      [CONFIG]: `import { provideHttpClient, withInterceptors } from '@angular/common/http';
const first = 1, last = 2;
export const appConfig = { providers: [provideHttpClient(withInterceptors([first, last]))] };`,
    });
    await intercept(tree, (declaration) => declaration.name.text === 'last');
    expect(tree.readText(CONFIG)).toContain('[first, mine, last]');
  });

  it('follows an entry file of any name, and adds a config where there is none', async () => {
    const tree = await workspaceWith({
      '/src/start.ts':
        "import { bootstrapApplication as go } from '@angular/platform-browser';\ngo(App);",
    });
    editJson(
      tree,
      '/angular.json',
      ({ projects }) => (projects.shop.architect.build.options.browser = 'src/start.ts'),
    );
    await intercept(tree);
    expect(tree.readText('/src/start.ts')).toContain(
      'go(App, { providers: [provideHttpClient(withInterceptors([mine]))] });',
    );
  });

  it('edits the server too only when it has a client of its own', async () => {
    const shared = await workspaceWith({}, { ssr: true });
    await intercept(shared);
    expect(filesMatching(shared, /\[mine\]/g)).toEqual([CONFIG]);

    const server = '/src/app/app.config.server.ts';
    const own =
      "import { provideHttpClient } from '@angular/common/http';\nexport const config = { providers: [provideHttpClient()] };";
    const separate = await workspaceWith({ [server]: own }, { ssr: true });
    await intercept(separate);
    expect(filesMatching(separate, /\[mine\]/g).sort()).toEqual([server, CONFIG]);
  });

  it('leaves the other projects alone', async () => {
    const { tree } = await runSchematic(
      'application',
      { name: 'admin' },
      await workspaceWith({}),
      '@schematics/angular',
    );
    await intercept(tree);
    expect(filesMatching(tree, /provideHttpClient\(/g)).toEqual([CONFIG]);
  });

  const obstacles = [
    [
      { [CONFIG]: "export { appConfig } from 'some-package';" },
      /config that src\/main\.ts:\d+ starts the app with is not written out/,
    ],
    [
      { [CONFIG]: 'export const appConfig = Math.random() ? {} : {};' },
      /chooses its config at run time/,
    ],
    [
      { [CONFIG]: 'export const appConfig = { providers: [ };' },
      /app\.config\.ts:1 has a syntax error/,
    ],
    [{ [CONFIG]: "export * from './app.config';" }, /not written out/],
    [{ '/src/main.ts': "import './main';" }, /neither src\/main\.ts nor/],
  ];
  for (const [files, reason] of obstacles) {
    it(`says why it cannot follow ${Object.values(files)[0]}`, async () => {
      await expectAsync(intercept(await workspaceWith(files))).toBeRejectedWithError(reason);
    });
  }
});

describe('an entity store', () => {
  it('gets an HttpClient on Angular 20, which has none by default', async () => {
    const generate = async (angular) =>
      runSchematic('signal-store', { name: 'tasks' }, await workspaceWith({}, { angular }));
    expect((await generate(20)).changed[CONFIG]).toContain('provideHttpClient()');
    expect((await generate(21)).changed[CONFIG]).toBeUndefined();
  });
});
