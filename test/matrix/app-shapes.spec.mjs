import { globSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '../../scripts/lib/app.mts';
import { appWithPatterns, newApp, scratchFolder, tarball } from '../e2e/support/apps.mjs';
import { itBuildsTestsAndLints } from '../e2e/support/checks.mjs';
import { itCompilesUnderOtherOptions } from '../e2e/support/compiler-options.mjs';
import { generateEverything } from '../e2e/support/everything.mjs';
import { itFederates } from './federation.mjs';

describe('every generator in an NgModule app', () => {
  let app;

  it('wires itself in', async () => {
    app = await appWithPatterns(22, ['--no-standalone']);
    // angular-eslint objects to what `ng new --no-standalone` itself wrote.
    app.edit(
      'src/app/app.ts',
      (text) => `/* eslint-disable @angular-eslint/prefer-standalone */\n${text}`,
    );
    expect(
      await generateEverything(app, { routes: 'src/app/app-routing-module.ts' }),
    ).not.toContain('Could not');
    expect(app.read('src/app/app-module.ts')).toContain('provideHttpClient(');
  });

  itBuildsTestsAndLints(() => app);
  itFederates(() => app);
});

for (const major of [20, 21]) {
  describe(`micro-frontends on Angular ${major}`, () => {
    let app;

    beforeAll(async () => (app = await appWithPatterns(major)));

    itFederates(() => app);
    itCompilesUnderOtherOptions(() => app);
  });
}

describe('every generator in an ES module workspace with a library, in a folder with spaces,', () => {
  let app;

  it('wires itself into an app, and says what a library cannot wire', async () => {
    app = new App(join(scratchFolder('app'), 'my shop'));
    renameSync((await newApp()).root, app.root);
    app.edit('package.json', (text) => text.replace('{', '{\n  "type": "module",'));
    await app.ng('generate', 'library', 'kit');
    await app.ng('add', await tarball(), '--skip-confirmation', '--preset', 'strict');
    const inProject = (name) => (args) => app.ng('generate', ...args, '--project', name);
    expect(await generateEverything(app, { generate: inProject('shop') })).not.toContain(
      'Could not',
    );
    // A sign-in and sample data need an application.
    const inKit = (args) =>
      args[0] === 'auth' ? '' : inProject('kit')(args.filter((arg) => arg !== '--mock'));
    expect(await generateEverything(app, { routes: null, generate: inKit })).toContain(
      'kit is a library',
    );
    const modules = globSync('**/*.ts', { cwd: join(app.root, 'projects/kit/src') }).filter(
      (path) => path.startsWith('lib') && !path.endsWith('.spec.ts'),
    );
    app.write(
      'projects/kit/src/public-api.ts',
      modules
        .map((path, index) => `export * as m${index} from './${path.slice(0, -3)}';\n`)
        .join(''),
    );
  });

  for (const project of ['shop', 'kit']) {
    it(`builds, tests and lints ${project}`, async () => {
      await app.ng('build', project);
      expect(await app.ng('test', project, '--no-watch')).toMatch(/Tests +\d+ passed/);
      expect(await app.ng('lint', project)).toContain('All files pass linting');
    });
  }

  itFederates(() => app);
});
