import { attempt, run } from '../../scripts/lib/commands.mts';
import { newApp, tarball } from '../e2e/support/apps.mjs';
import { firstRelease, itUpdates, writeLeak } from '../e2e/support/update.mjs';
import { RULE, service } from '../support/lint-workspace.mjs';
import { convertToNx } from './nx.mjs';
import { startRegistry } from './registry.mjs';

const ESLINTRC = JSON.stringify({
  root: true,
  overrides: [
    {
      files: ['*.ts'],
      parser: '@typescript-eslint/parser',
      plugins: ['@angular-eslint'],
      rules: { 'no-debugger': 'warn', '@angular-eslint/no-input-rename': 'error' },
    },
  ],
});
const THEIR_COMMENT = '// eslint-disable-next-line @angular-eslint/no-input-rename\ndebugger;\n';
const angularEslint = (...names) => names.map((name) => `@angular-eslint/${name}@20`);

const tryNpm = (app, ...args) => attempt(app.root, 'npm', args);
const editJson = (app, path, edit) => {
  const json = JSON.parse(app.read(path));
  edit(json);
  app.write(path, JSON.stringify(json, null, 2));
};

/** Each of `paths` holds one recorded error. */
async function expectBaselineHolds(app, lint, paths) {
  expect(await lint()).toEqual({ status: 0, output: jasmine.any(String) });
  for (const path of paths) {
    const before = app.read(path);
    app.write(path, service('a', 'b'));
    expect(await lint()).toEqual({ status: 1, output: jasmine.stringContaining(RULE) });
    app.write(path, before);
  }
}

describe('ng update from a registry', () => {
  let app, registry;

  beforeAll(async () => {
    registry = await startRegistry();
    await registry.publish(await firstRelease());
    app = await newApp(20);
    app.write('.npmrc', registry.npmrc);
  });
  afterAll(() => registry?.stop());

  itUpdates(() => app, {
    baseline: false,
    add: () => app.ng('add', '@prep/patterns', '--skip-confirmation'),
    update: async () => {
      await registry.publish(await tarball());
      return app.ng('update', '@prep/patterns');
    },
  });
});

describe('ng add beside an eslintrc set-up, with ESLint 8 and typescript-eslint 7,', () => {
  it('gives a command with a baseline, and leaves ng lint as it was', async () => {
    const app = await newApp(20, ['--ssr']);
    await app.npm(
      'install',
      '--save-dev',
      'eslint@8.57',
      '@typescript-eslint/parser@7',
      '@typescript-eslint/utils@7',
      '@typescript-eslint/types@7',
      ...angularEslint('builder', 'eslint-plugin'),
    );
    app.write('.eslintrc.json', ESLINTRC);
    editJson(app, 'angular.json', ({ projects }) => {
      projects.shop.architect.lint = {
        builder: '@angular-eslint/builder:lint',
        options: { lintFilePatterns: ['src/**/*.ts'] },
      };
    });
    app.write('src/app/old.ts', `${service('a')}${THEIR_COMMENT}`);
    app.write('src/app/wide.ts', 'export const width = window.innerWidth;');
    const before = await app.ng('lint');
    expect(before).toContain('no-debugger');

    await app.ng('add', await tarball(), '--skip-confirmation', '--baseline');
    expect(await app.ng('lint')).toBe(before);
    expect(JSON.parse(app.read('eslint.patterns.suppressions.json'))).toEqual({
      'src/app/old.ts': { [RULE]: { count: 1 } },
      'src/app/wide.ts': { '@prep/patterns/no-unguarded-browser-global': { count: 1 } },
    });
    const lint = (...flags) => tryNpm(app, 'run', 'lint:patterns', '--', ...flags);
    await expectBaselineHolds(app, lint, ['src/app/old.ts']);
    expect(await app.ng('add', '@prep/patterns', '--skip-confirmation', '--baseline')).not.toMatch(
      /CREATE|UPDATE/,
    );

    app.remove('src/app/old.ts');
    await lint('--prune-suppressions');
    expect(app.read('eslint.patterns.suppressions.json')).not.toContain('old.ts');

    // As docs/setup.md has it, their lint must know the plugin to accept a comment that names our rule.
    app.write('src/app/new.ts', `/* eslint-disable ${RULE} */\n${service('a')}`);
    await app.npm('install', '--save-dev', `@prep/eslint-plugin-patterns@file:${await tarball()}`);
    editJson(app, '.eslintrc.json', (json) => (json.plugins = ['@prep/patterns']));
    expect([(await lint()).status, (await app.tryNg('lint')).status]).toEqual([0, 0]);
  });
});

describe('--baseline in Nx', () => {
  const OLD = ['src/app/old.ts', 'projects/admin/src/app/old.ts'];
  const PROJECTS = ['project.json', 'projects/admin/project.json'];
  let app;
  const nx = (...args) => app.npm('exec', '--', 'nx', ...args);
  const lint = () => tryNpm(app, 'exec', '--', 'nx', 'run-many', '-t', 'lint');
  const add = () => nx('g', '@prep/patterns:ng-add', '--baseline', '--no-interactive');

  const git = (...args) => run(app.root, 'git', args);

  beforeAll(async () => {
    app = await newApp(20);
    await app.ng('generate', 'application', 'admin', '--skip-install', '--defaults');
    // The last Nx that has the executor.
    await app.npm(
      'install',
      '--save-dev',
      ...['nx', '@nx/angular', '@nx/eslint'].map((name) => `${name}@23.1.1`),
      'eslint@9',
      '@typescript-eslint/parser@8',
      ...angularEslint('eslint-plugin', 'eslint-plugin-template', 'template-parser'),
      await tarball(),
    );
    convertToNx(app);
    for (const path of OLD) app.write(path, service('a'));
    await git('init');
    await git('add', '.');
  });

  afterEach(async () => {
    await git('checkout', '.');
    await git('clean', '-fd');
  });

  function useExecutor() {
    editJson(app, PROJECTS[0], ({ targets }) => {
      targets.lint = {
        executor: '@nx/eslint:lint',
        options: { lintFilePatterns: ['src'], hasTypeAwareRules: true },
      };
    });
    editJson(app, PROJECTS[1], ({ targets }) => (targets.lint = { executor: '@nx/eslint:lint' }));
    editJson(app, 'nx.json', (json) => {
      json.targetDefaults = { '@nx/eslint:lint': { cache: true, options: { maxWarnings: 5 } } };
    });
  }

  function useFlatConfigs() {
    app.write('eslint.config.mjs', 'export default [];');
    app.write(
      'projects/admin/eslint.config.mjs',
      "import root from '../../eslint.config.mjs';\nexport default [...root, { rules: { 'no-alert': 2 } }];",
    );
    app.write('projects/admin/src/alert.ts', 'alert();');
  }

  async function expectMigrationHolds() {
    writeLeak(app, 'projects/admin/src/app', 'ticker');
    const migration = { package: '@prep/patterns', name: 'record-findings-0.2', version: '0.2.0' };
    app.write('migrations.json', JSON.stringify({ migrations: [migration] }));
    expect((await lint()).status).toBe(1);
    process.env.NX_MIGRATE_USE_LOCAL = process.env.NX_MIGRATE_SKIP_INSTALL = 'true';
    expect(await nx('migrate', '--run-migrations')).toContain('projects/admin/src/app/ticker.ts:7');
    expect((await lint()).status).toBe(0);
  }

  it('holds for inferred targets, also after nx migrate', async () => {
    useFlatConfigs();
    editJson(app, 'nx.json', (json) => (json.plugins = ['@nx/eslint/plugin']));
    const before = PROJECTS.map((path) => app.read(path));
    await add();
    expect(PROJECTS.map((path) => app.read(path))).toEqual(before);
    await expectBaselineHolds(app, lint, OLD);
    expect(await add()).not.toMatch(/CREATE|UPDATE/);
    await expectMigrationHolds();
  });

  it("holds for Nx's executor, whose config and defaults stay, also after nx migrate", async () => {
    useFlatConfigs();
    useExecutor();
    await add();
    expect(app.read('projects/admin/eslint-suppressions.json')).toContain('no-alert');
    const { targets } = JSON.parse(await nx('show', 'project', 'admin', '--json'));
    expect([targets.lint.cache, targets.lint.options.maxWarnings]).toEqual([true, 5]);
    await expectBaselineHolds(app, lint, OLD);
    expect(await add()).not.toMatch(/CREATE|UPDATE/);
    await expectMigrationHolds();
  });

  it('holds beside an eslintrc set-up, which stays as it was', async () => {
    app.write('.eslintrc.json', ESLINTRC);
    app.write('src/app/theirs.ts', THEIR_COMMENT);
    useExecutor();
    const before = PROJECTS.map((path) => app.read(path));
    await add();
    expect(PROJECTS.map((path) => app.read(path))).toEqual(before);
    expect(await lint()).toEqual({ status: 0, output: jasmine.stringContaining('no-debugger') });
    await expectBaselineHolds(app, () => tryNpm(app, 'run', 'lint:patterns'), OLD);
  });
});
