import { cpSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { REPOSITORY } from '../../scripts/lib/app.mts';
import { run } from '../../scripts/lib/commands.mts';
import { newApp, scratchFolder, tarball } from './support/apps.mjs';

const FAULT = `import { Service, signal } from '@angular/core';
@Service()
export class Basket { readonly lines = signal([]); }
`;

async function expectWorkingSetUp(app) {
  await app.ng('generate', 'signal-store', 'tasks');
  expect(await app.ng('lint')).toContain('All files pass linting');
  app.write('src/app/basket.ts', FAULT);
  const { status, output } = await app.tryNg('lint');
  expect(status).toBe(1);
  expect(output).toContain('@prep/patterns/no-exposed-writable-state');
}

describe('ng add from the tarball', () => {
  let app;

  beforeAll(async () => {
    app = await newApp();
    app.write('src/app/old-basket.ts', FAULT);
    await app.ng('add', await tarball(), '--skip-confirmation', '--baseline');
  });

  it('records the baseline once ESLint is installed', () => {
    expect(Object.keys(JSON.parse(app.read('eslint-suppressions.json')))).toEqual([
      'src/app/old-basket.ts',
    ]);
  });

  it('gives a working ng generate and ng lint', () => expectWorkingSetUp(app));

  it("leaves component and guard Angular's", async () => {
    expect(await app.ng('generate', 'component', 'card', '--dry-run')).toContain('card.html');
    expect(await app.ng('generate', 'guard', 'open', '--dry-run')).toContain('open-guard.ts');
  });

  it('adds no second copy of the devkit, TypeScript or ESLint', () => {
    const installed = Object.keys(JSON.parse(app.read('package-lock.json')).packages);
    for (const name of [
      '@angular-devkit/core',
      '@angular-devkit/schematics',
      'typescript',
      'eslint',
    ]) {
      expect(installed.filter((path) => path.endsWith(`node_modules/${name}`))).toEqual([
        `node_modules/${name}`,
      ]);
    }
  });

  it('changes nothing the second time', async () => {
    expect(await app.ng('add', '@prep/patterns', '--skip-confirmation')).not.toMatch(
      /CREATE|UPDATE/,
    );
  });
});

describe('ng add after an install from git', () => {
  it('gives a working ng generate and ng lint', async () => {
    // A repository of the working tree, so that what is not yet committed is tested too.
    const repository = scratchFolder('repository');
    cpSync(REPOSITORY, repository, {
      recursive: true,
      filter: (path) => !/[\\/](node_modules|dist|\.git)$/.test(path),
    });
    const git = (...args) =>
      run(repository, 'git', [
        '-c',
        'user.name=test',
        '-c',
        'user.email=test@example.test',
        ...args,
      ]);
    await git('init');
    await git('add', '.');
    await git('commit', '--message', 'test');

    const app = await newApp();
    await app.npm('install', '--save-dev', `git+${pathToFileURL(repository)}`);
    await app.ng('add', '@prep/patterns', '--skip-confirmation');
    await expectWorkingSetUp(app);
  });
});
