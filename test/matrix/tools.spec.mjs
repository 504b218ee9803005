import { spawn } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { App } from '../../scripts/lib/app.mts';
import { listen } from '../../scripts/lib/browser.mts';
import { run } from '../../scripts/lib/commands.mts';
import {
  appWithPatterns,
  newApp,
  refreshPackage,
  scratchFolder,
  tarball,
} from '../e2e/support/apps.mjs';
import { itBuildsTestsAndLints } from '../e2e/support/checks.mjs';
import { generateEverything } from '../e2e/support/everything.mjs';
import { itFederates } from './federation.mjs';

async function installTool(spec) {
  const folder = new App(scratchFolder('tool'));
  folder.write('package.json', '{}');
  await folder.npm('install', spec);
  return folder;
}

describe('ng add by name, from a registry, with pnpm,', () => {
  let app, registry;

  beforeAll(async () => {
    const tools = await installTool('verdaccio@6.10.4');
    await tools.npm('install', 'pnpm@10');
    process.env.PATH = join(tools.root, 'node_modules/.bin') + delimiter + process.env.PATH;
    const { port, origin, close } = await listen(() => undefined);
    await close();
    tools.write(
      'config.yaml',
      "storage: ./storage\npackages:\n  '**': { access: $all, publish: $all }\n",
    );
    registry = spawn(
      process.execPath,
      [
        'node_modules/verdaccio/bin/verdaccio',
        '--config',
        'config.yaml',
        '--listen',
        `127.0.0.1:${port}`,
      ],
      { cwd: tools.root, stdio: 'ignore' },
    );
    for (
      let tries = 0;
      tries < 120 && !(await fetch(`${origin}/-/ping`).catch(() => false));
      tries++
    )
      await pause(500);
    const npmrc = `@prep:registry=${origin}/\n//127.0.0.1:${port}/:_authToken=test\n`;
    tools.write('.npmrc', npmrc);
    await tools.npm('publish', await tarball());

    app = await newApp();
    for (const path of ['node_modules', 'package-lock.json']) app.remove(path);
    app.write('.npmrc', npmrc);
    app.edit('package.json', (text) => text.replace(/ *"packageManager".*\n/, ''));
    app.edit('angular.json', (text) => text.replace('"npm"', '"pnpm"'));
    await run(app.root, 'pnpm', ['install']);
  });
  afterAll(() => registry?.kill());

  it('sets up, with one devkit, and runs every generator', async () => {
    await app.ng('add', '@prep/patterns', '--skip-confirmation', '--preset', 'strict');
    expect(app.has('node_modules/@angular-devkit/schematics')).toBe(false);
    expect(
      new Set(app.read('pnpm-lock.yaml').match(/@angular-devkit\/schematics@[\d.]+/g)).size,
    ).toBe(1);
    expect(await generateEverything(app)).not.toContain('Could not');
  });

  itBuildsTestsAndLints(() => app);
  itFederates(() => app);
});

describe('every generator in an Nx workspace', () => {
  let app;
  const nx = (...args) => app.npm('exec', '--', 'nx', ...args);

  beforeAll(async () => {
    process.env.NX_DAEMON = 'false';
    // Nx 24.0 cannot load the builders of Angular 22.3, with or without this package.
    app = await appWithPatterns(21);
    await app.npm('install', '--save-dev', 'nx@24.0.6', '@nx/angular@24.0.6', '@angular/cdk@21');
    refreshPackage(app);
    const { architect, ...project } = JSON.parse(app.read('angular.json')).projects.shop;
    const targets = Object.fromEntries(
      Object.entries(architect).map(([name, { builder, ...rest }]) => [
        name,
        { executor: builder, ...rest },
      ]),
    );
    app.write('project.json', JSON.stringify({ ...project, name: 'shop', targets }));
    app.write('nx.json', '{ "neverConnectToCloud": true, "analytics": false }');
    app.remove('angular.json');
  });

  it('wires itself in through nx g', async () => {
    // Nx has no --force.
    const generate = ([name, ...args]) =>
      args.includes('--force')
        ? ''
        : nx('g', `@prep/patterns:${name}`, ...args, '--project', 'shop', '--no-interactive');
    expect(await generateEverything(app, { generate })).not.toContain('Could not');
    expect(app.read('src/app/app.routes.ts')).toContain('authGuard');
    await app.npm('exec', '--', 'prettier', '--check', 'src/app/*/**');
  });

  it('builds, tests and lints', async () => {
    expect(await nx('build', 'shop')).toContain('Application bundle generation complete');
    expect(await nx('test', 'shop', '--no-watch')).toMatch(/Tests +\d+ passed/);
    expect(await nx('lint', 'shop')).toContain('All files pass linting');
  });

  itFederates(() => app, nx);
});
