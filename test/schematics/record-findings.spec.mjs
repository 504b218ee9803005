import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { RULE, onDisk, service } from '../support/lint-workspace.mjs';
import { createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';

const MIGRATIONS = resolve('migrations.json');
const SUPPRESSIONS = '/eslint-suppressions.json';
const CONFIG = `import patterns from '@prep/patterns/eslint-plugin';
export default [...patterns.configs.recommended, { rules: { 'no-debugger': 2, 'no-alert': 1 } }];`;
const CLASS_GUARD = `import { Injectable } from '@angular/core';
import { CanActivate } from '@angular/router';
@Injectable() export class Guard implements CanActivate { canActivate() { return true; } }`;

/** `targets` gives each project the options of its lint target, which reads the folder of its name. */
async function workspace(files, { targets = { shop: {} }, eslint = '10.1.0', scripts } = {}) {
  const tree = await createWorkspace({ files: { '/eslint.config.mjs': CONFIG, ...files } });
  editJson(tree, '/package.json', (json) => {
    Object.assign(json.devDependencies, { eslint, 'angular-eslint': '22.0.0' });
    Object.assign(json.scripts, scripts);
  });
  editJson(tree, '/angular.json', ({ projects }) => {
    for (const [name, options] of Object.entries(targets)) {
      projects[name] ??= { root: name, projectType: 'library', architect: {} };
      projects[name].architect.lint = {
        builder: '@angular-eslint/builder:lint',
        options: { lintFilePatterns: [`${name}/**/*.ts`], ...options },
      };
    }
  });
  return tree;
}

const update = (tree) =>
  onDisk(tree, () => runSchematic('record-findings-0.2', {}, tree, MIGRATIONS));
const lintTarget = (tree, name) => tree.readJson('/angular.json').projects[name].architect.lint;
const count = (count) => ({ count });

describe('the update', () => {
  it('is listed for no version later than this one, so that ng update runs it', () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    for (const entry of Object.values(JSON.parse(readFileSync(MIGRATIONS, 'utf8')).schematics))
      expect(entry.version.localeCompare(version, 'en', { numeric: true })).toBeLessThan(1);
  });

  it("prunes and records our rules' entries, and keeps all others", async () => {
    const kept = {
      'shop/broken.ts': { [RULE]: count(1) },
      'unlinted.ts': { [RULE]: count(1) },
    };
    const { tree, log } = await update(
      await workspace({
        '/shop/new.ts': `${service('a')}debugger;`,
        '/shop/more.ts': service('a', 'b'),
        '/shop/fewer.ts': service('a'),
        '/shop/broken.ts': '{{',
        '/unlinted.ts': '',
        [SUPPRESSIONS]: JSON.stringify({
          ...kept,
          'shop/more.ts': { [RULE]: count(1) },
          'shop/fewer.ts': { [RULE]: count(3), 'no-debugger': count(2) },
          'shop/gone.ts': { [RULE]: count(1), 'no-debugger': count(1) },
        }),
      }),
    );
    expect(tree.readJson(SUPPRESSIONS)).toEqual({
      ...kept,
      'shop/new.ts': { [RULE]: count(1) },
      'shop/more.ts': { [RULE]: count(2) },
      'shop/fewer.ts': { [RULE]: count(1), 'no-debugger': count(2) },
      'shop/gone.ts': { 'no-debugger': count(1) },
    });
    expect(log).toContain('no longer occur: 3');
    expect(log).toMatch(/New findings: 2\..*includes 1 /);
    expect(log).toMatch(/shop\/new\.ts:3:\d+ {2}.*`a`.*no-exposed-writable-state/);
    expect(log).not.toContain('fewer.ts');
    expect(log).toContain('other rules, which were not recorded: 1');
    expect(log).toMatch(/cannot be suppressed:\n {2}shop\/broken\.ts:1/);
  });

  it('starts a baseline for the projects that need one, where their target looks', async () => {
    const input = await workspace(
      { '/shop/a.ts': service('a'), '/kit/a.ts': service('a'), '/clean/a.ts': '' },
      { targets: { shop: {}, kit: { suppressionsLocation: 'kit/known.json' }, clean: {} } },
    );
    const { tree } = await update(input);
    expect(tree.readJson(SUPPRESSIONS)).toEqual({ 'shop/a.ts': { [RULE]: count(1) } });
    expect(tree.readJson('/kit/known.json')).toEqual({ 'kit/a.ts': { [RULE]: count(1) } });
    expect(
      ['shop', 'kit', 'clean'].map((name) => lintTarget(tree, name).options.applySuppressions),
    ).toEqual([true, true, undefined]);
  });

  it('switches the builder where ESLint 9 would ignore the suppressions', async () => {
    const input = await workspace({ '/shop/a.ts': service('a') }, { eslint: '9.28.0' });
    const { tree } = await update(input);
    expect(lintTarget(tree, 'shop').builder).toBe('@prep/patterns:lint');
    expect((await update(tree)).changed).toEqual({});
  });

  it('raises a limit that only our warnings exceed', async () => {
    const { tree, log } = await update(
      await workspace(
        { '/shop/a.ts': CLASS_GUARD, '/kit/a.ts': `${CLASS_GUARD}alert();` },
        {
          targets: { shop: { maxWarnings: 0 }, kit: { maxWarnings: 0 } },
          scripts: {
            one: 'ng lint --max-warnings=1 && x',
            all: 'ng lint --max-warnings 0',
            direct: 'eslint . --max-warnings 1',
          },
        },
      ),
    );
    expect(['shop', 'kit'].map((name) => lintTarget(tree, name).options.maxWarnings)).toEqual([
      1, 0,
    ]);
    expect(tree.readJson('/package.json').scripts).toEqual(
      jasmine.objectContaining({
        one: 'ng lint --max-warnings=2 && x',
        all: 'ng lint --max-warnings 0',
        direct: 'eslint . --max-warnings 1',
      }),
    );
    expect(log).toMatch(/raised from 0 to 1.*\n {2}shop\/a\.ts:3/);
    expect(log).toContain('the "direct" script allows only 1');
  });

  it('only lists the findings where ESLint is too old to record them', async () => {
    const input = await workspace({ '/shop/a.ts': service('a') }, { eslint: '9.20.0' });
    const { changed, log } = await update(input);
    expect(changed).toEqual({});
    expect(log).toMatch(/needs ESLint 9\.28.*\n {2}shop\/a\.ts:3/);
  });

  it('changes nothing where the rules are off', async () => {
    const files = { '/shop/a.ts': service('a'), '/shop/a.js': 'debugger;' };
    const off = "export default [{ rules: { 'no-debugger': 2 } }];";
    const flat = await workspace(
      { ...files, '/eslint.config.mjs': off },
      {
        targets: { shop: { lintFilePatterns: ['shop'] } },
      },
    );
    expect((await update(flat)).changed).toEqual({});
    const legacy = await update(
      await workspace({ ...files, '/eslint.config.mjs': null, '/.eslintrc.json': '{}' }),
    );
    expect(legacy.changed).toEqual({});
    expect(legacy.log).toContain('`ng add @prep/patterns` turns them on');
  });

  it('records for the command beside an eslintrc set-up, on ESLint 8 too', async () => {
    const input = await workspace(
      { '/src/a.ts': service('a'), '/eslint.config.mjs': null, '/.eslintrc.json': '{}' },
      { eslint: '8.57.1' },
    );
    const { changed } = await update((await runSchematic('ng-add', {}, input)).tree);
    expect(Object.keys(changed)).toEqual(['/eslint.patterns.suppressions.json']);
  });

  const failures = {
    'ESLint fails on one project': [
      { '/bad.mjs': "throw new Error('no such plugin');" },
      { eslintConfig: 'bad.mjs' },
      /ESLint failed on kit, so nothing was recorded.*no such plugin/s,
    ],
    'the suppressions are broken': [{ [SUPPRESSIONS]: '[1]' }, {}, /not a valid suppressions/],
    'they lie outside the workspace': [{}, { suppressionsLocation: '../a.json' }, /must be a file/],
  };
  for (const [name, [files, kit, reason]] of Object.entries(failures)) {
    it(`stops, and says how to go on, when ${name}`, async () => {
      const input = await workspace(
        { '/shop/a.ts': service('a'), '/kit/a.ts': '', ...files },
        { targets: { shop: {}, kit } },
      );
      const { message } = await update(input).catch((error) => error);
      expect(message).toMatch(reason);
      expect(message).toContain('ng update @prep/patterns --name record-findings-0.2');
    });
  }
});
