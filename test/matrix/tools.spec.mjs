import { delimiter, join } from 'node:path';
import { run } from '../../scripts/lib/commands.mts';
import { appWithPatterns, newApp, refreshPackage, tarball } from '../e2e/support/apps.mjs';
import { itBuildsTestsAndLints } from '../e2e/support/checks.mjs';
import { generateEverything } from '../e2e/support/everything.mjs';
import { RULE, service } from '../support/lint-workspace.mjs';
import { itFederates } from './federation.mjs';
import { convertToNx } from './nx.mjs';
import { installTool, startRegistry } from './registry.mjs';

describe('ng add by name, from a registry, with pnpm,', () => {
  let app, registry;

  beforeAll(async () => {
    const tools = await installTool('pnpm@10');
    process.env.PATH = join(tools.root, 'node_modules/.bin') + delimiter + process.env.PATH;
    registry = await startRegistry();
    await registry.publish(await tarball());

    app = await newApp();
    for (const path of ['node_modules', 'package-lock.json']) app.remove(path);
    app.write('.npmrc', registry.npmrc);
    app.edit('package.json', (text) => text.replace(/ *"packageManager".*\n/, ''));
    app.edit('angular.json', (text) => text.replace('"npm"', '"pnpm"'));
    await run(app.root, 'pnpm', ['install']);
  });
  afterAll(() => registry?.stop());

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
    // Nx 24.0 cannot load the builders of Angular 22.3, with or without this package.
    app = await appWithPatterns(21);
    await app.npm('install', '--save-dev', 'nx@24.0.6', '@nx/angular@24.0.6', '@angular/cdk@21');
    refreshPackage(app);
    convertToNx(app);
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

  it('records a baseline through nx g', async () => {
    app.write('src/app/old.ts', service('a'));
    await nx('g', '@prep/patterns:ng-add', '--baseline', '--preset', 'strict', '--no-interactive');
    expect(await nx('run-many', '-t', 'lint')).toContain('Successfully ran target lint');
    app.write('src/app/old.ts', service('a', 'b'));
    await expectAsync(nx('run-many', '-t', 'lint')).toBeRejectedWithError(new RegExp(RULE));
    app.remove('src/app/old.ts');
  });

  itFederates(() => app, nx);
});
