import { HostTree } from '@angular-devkit/schematics';
import { Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import { plugin } from '../support/lint.mjs';
import { VIRTUAL_ROOT } from '../support/program.mjs';
import { createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';

const IMPORT = "import patterns from '@prep/patterns/eslint-plugin';";
const REQUIRE = "const patterns = require('@prep/patterns/eslint-plugin');";

/** Runs ng-add, and checks on the way that a second run changes nothing. */
async function ngAdd(tree, options = {}) {
  const result = await runSchematic('ng-add', options, tree);
  expect((await runSchematic('ng-add', options, result.tree)).changed).toEqual({});
  return result;
}

async function editedConfig(name, text, options) {
  const { tree } = await ngAdd(await createWorkspace({ files: { [`/${name}`]: text } }), options);
  return tree.read(`/${name}`).toString();
}

async function withLibrary() {
  return (
    await runSchematic('library', { name: 'kit' }, await createWorkspace(), '@schematics/angular')
  ).tree;
}

describe('ng-add', () => {
  describe('without ESLint', () => {
    it("installs angular-eslint at the workspace's major, then goes on", async () => {
      const { tree, tasks } = await runSchematic(
        'ng-add',
        { preset: 'strict' },
        await createWorkspace({ angular: 21 }),
      );
      expect(tree.readJson('/package.json').devDependencies['angular-eslint']).toBe('^21.0.0');
      expect(tasks.map(({ name }) => name)).toEqual(['node-package', 'run-schematic']);
      expect(tasks[1].options.name).toBe('ng-add-eslint');
      expect(tasks[1].options.options.preset).toBe('strict');
    });

    it('sets up every project, and keeps what angular.json holds', async () => {
      const input = await withLibrary();
      input.overwrite(
        '/angular.json',
        `\uFEFF${input
          .readText('/angular.json')
          .replace('{', '{\n  // ours')
          .replace(/\s*}\s*$/, ',\n}')}`,
      );
      const { tree, changed } = await runSchematic('ng-add-eslint', {}, input);

      expect(changed['/angular.json']).toMatch(/^\uFEFF{\n {2}\/\/ ours/);
      const { cli, projects } = tree.readJson('/angular.json');
      expect(cli.schematicCollections).toEqual(['@schematics/angular', '@prep/patterns']);
      expect(projects.kit.architect.lint.options.eslintConfig).toBe(
        'projects/kit/eslint.config.js',
      );
      expect(projects.shop.architect.lint.builder).toBe('@angular-eslint/builder:lint');
      expect(changed['/eslint.config.js']).toContain('...patterns.configs.recommended');
      expect(changed['/projects/kit/eslint.config.js']).not.toContain('patterns');
      expect((await ngAdd(tree)).changed).toEqual({});
    });

    it("turns the rules on in --project's own config alone", async () => {
      const { changed } = await runSchematic(
        'ng-add-eslint',
        { project: 'kit' },
        await withLibrary(),
      );
      expect(changed['/eslint.config.js']).not.toContain('patterns');
      expect(changed['/projects/kit/eslint.config.js']).toContain(
        '...patterns.configs.recommended',
      );
    });
  });

  describe('with a flat config', () => {
    const shapes = {
      'a plain array': [
        'eslint.config.mjs',
        "import a from 'a';\n\nexport default [\n  a, // why\n];\n",
        `import a from 'a';\n${IMPORT}\n\nexport default [\n  a, // why\n  ...patterns.configs.recommended,\n  ...patterns.configs.templateRecommended,\n];\n`,
      ],
      'an empty array': [
        'eslint.config.js',
        'export default [];',
        `${IMPORT}\n\nexport default [...patterns.configs.recommended, ...patterns.configs.templateRecommended];`,
      ],
      'tseslint.config': [
        'eslint.config.cjs',
        "const ts = require('typescript-eslint');\nmodule.exports = ts.config(\n  {} // why\n);",
        `const ts = require('typescript-eslint');\n${REQUIRE}\nmodule.exports = ts.config(\n  {}, // why\n  ...patterns.configs.recommended,\n  ...patterns.configs.templateRecommended\n);`,
      ],
      'a renamed defineConfig behind a variable': [
        'eslint.config.ts',
        "import { defineConfig as d } from 'eslint/config';\nconst all = d([{}]) satisfies object;\nexport default all;",
        `import { defineConfig as d } from 'eslint/config';\n${IMPORT}\nconst all = d([{}, ...patterns.configs.recommended, ...patterns.configs.templateRecommended]) satisfies object;\nexport default all;`,
      ],
      'a byte-order mark, CRLF, tabs, double quotes, no semicolons and a name in use': [
        'eslint.config.js',
        '\uFEFFconst patterns = require("größe")\r\nmodule.exports = [\r\n\tpatterns,\r\n]\r\n',
        '\uFEFFconst patterns = require("größe")\r\nconst patterns2 = require("@prep/patterns/eslint-plugin")\r\nmodule.exports = [\r\n\tpatterns,\r\n\t...patterns2.configs.recommended,\r\n\t...patterns2.configs.templateRecommended,\r\n]\r\n',
      ],
    };
    for (const [shape, [name, before, after]] of Object.entries(shapes)) {
      it(`edits ${shape}`, async () => {
        expect(await editedConfig(name, before)).toBe(after);
      });
    }

    it('gives a typed preset its types, for the sources alone', async () => {
      expect(
        await editedConfig('eslint.config.mjs', 'export default [\n  {},\n];', {
          preset: 'strict',
        }),
      ).toBe(`${IMPORT}
import { defineConfig } from 'eslint/config';

export default [
  {},
  ...defineConfig({
    files: ['**/src/**/*.ts'],
    extends: [patterns.configs.strict],
    languageOptions: { parserOptions: { projectService: true } },
  }),
  ...patterns.configs.templateStrict,
  ...patterns.configs.federation,
];`);
    });

    it('leaves types alone where they are set up', async () => {
      const before = 'export default [{ languageOptions: { parserOptions: { project: true } } }];';
      const after = await editedConfig('eslint.config.mjs', before, { preset: 'type-checked' });
      expect(after).toContain('patterns.configs.recommendedTypeChecked');
      expect(after).not.toContain('projectService');
    });

    it('keeps the preset that is there, and says so', async () => {
      const files = {
        '/eslint.config.mjs': `${IMPORT}\nexport default [...patterns.configs.strict];`,
      };
      const { tree, log } = await ngAdd(await createWorkspace({ files }));
      expect(tree.readText('/eslint.config.mjs')).not.toContain('configs.recommended');
      expect(log).toContain('already uses the "strict" config');
    });

    it('adds one project after another to a shared config', async () => {
      const input = await withLibrary();
      input.create('/eslint.config.mjs', 'export default [];');
      const { tree } = await ngAdd((await ngAdd(input, { project: 'kit' })).tree, {
        project: 'shop',
      });
      expect(tree.readText('/eslint.config.mjs')).toContain("files: ['projects/kit/**/*.ts']");
      expect(tree.readText('/eslint.config.mjs')).toContain("files: ['src/**/*.ts']");
    });

    it("adds a missing lint target, and the collection after Angular's", async () => {
      const { tree, tasks } = await ngAdd(
        await createWorkspace({ files: { '/eslint.config.mjs': 'export default [];' } }),
      );
      const { cli, projects } = tree.readJson('/angular.json');
      expect(cli.schematicCollections).toEqual(['@schematics/angular', '@prep/patterns']);
      expect(projects.shop.architect.lint.options.lintFilePatterns).toContain('src/**/*.ts');
      expect(tree.readJson('/package.json').devDependencies['angular-eslint']).toBe('^22.0.0');
      expect(tasks.length).toBe(1);
    });

    it("declares angular-eslint's peer, in step with the workspace's parser", async () => {
      const input = await createWorkspace({
        files: { '/eslint.config.mjs': 'export default [];' },
      });
      editJson(
        input,
        '/package.json',
        (json) => (json.devDependencies['@typescript-eslint/parser'] = '~8.46.2'),
      );
      const { devDependencies } = (await ngAdd(input)).tree.readJson('/package.json');
      expect(devDependencies['typescript-eslint']).toBe('~8.46.2');
    });

    for (const entry of ['@nx/eslint/plugin', { plugin: '@nx/eslint/plugin' }]) {
      it(`leaves the projects alone where Nx infers their lint target from a plugin ${typeof entry}`, async () => {
        const files = {
          '/eslint.config.mjs': 'export default [];',
          '/nx.json': JSON.stringify({ plugins: [entry] }),
        };
        const { changed } = await ngAdd(await createWorkspace({ files }));
        expect(Object.keys(changed).sort()).toEqual(['/eslint.config.mjs', '/package.json']);
      });
    }

    it('warns of versions with which linting would crash or miss files', async () => {
      const logWith = async (eslint, minimatch) => {
        const files = { '/eslint.config.mjs': 'export default [];' };
        for (const [name, version] of Object.entries({ eslint, minimatch }))
          files[`/node_modules/${name}/package.json`] = JSON.stringify({ version });
        return (await ngAdd(await createWorkspace({ files }))).log;
      };
      expect(await logWith('9.14.0', '3.1.4')).toMatch(/need ESLint 9\.15.*npm update minimatch/s);
      expect(await logWith('9.15.0', '3.1.5')).not.toMatch(/9\.15|minimatch/);
    });

    it('has federation configs linted, and no other webpack config', async () => {
      const files = {
        '/eslint.config.mjs': 'export default [];',
        '/federation.config.mjs': 'export default withNativeFederation({});',
        '/webpack.config.js': 'module.exports = {};',
      };
      const input = await createWorkspace({ files });
      editJson(input, '/angular.json', ({ projects }) => {
        projects.shop.architect.lint = {
          builder: '@angular-eslint/builder:lint',
          options: { lintFilePatterns: ['src'] },
        };
      });
      const { projects } = (await ngAdd(input)).tree.readJson('/angular.json');
      expect(projects.shop.architect.lint.options.lintFilePatterns).toEqual([
        'src',
        'federation.config.mjs',
      ]);
    });

    it("joins a project's own list of collections", async () => {
      const input = await createWorkspace({
        files: { '/eslint.config.mjs': 'export default [];' },
      });
      editJson(
        input,
        '/angular.json',
        ({ projects }) => (projects.shop.cli = { schematicCollections: ['other'] }),
      );
      const { projects } = (await ngAdd(input)).tree.readJson('/angular.json');
      expect(projects.shop.cli.schematicCollections).toEqual(['other', '@prep/patterns']);
    });
  });

  describe('with server rendering', () => {
    const CONFIG = '/eslint.config.mjs';

    /** `shop` at the root and `admin` beside it, neither with a server yet. */
    async function twoApps(files = {}) {
      const input = await createWorkspace({ files: { [CONFIG]: 'export default [];', ...files } });
      return (await runSchematic('application', { name: 'admin' }, input, '@schematics/angular'))
        .tree;
    }

    function addServer(tree, name) {
      editJson(tree, '/angular.json', ({ projects: { [name]: project } }) =>
        Object.assign(project.architect.build.options, {
          server: `${project.sourceRoot}/main.server.ts`,
          ssr: { entry: `${project.sourceRoot}/server.ts` },
        }),
      );
      return tree;
    }

    /** Runs the root config on the code, as the file at `path`. */
    function isReported(
      tree,
      path,
      { code = 'export const a = window.name;', cwd = VIRTUAL_ROOT } = {},
    ) {
      const body = tree
        .readText(CONFIG)
        .replace(/^import .*$/gm, '')
        .replace('export default', 'return')
        .replaceAll('import.meta.dirname', JSON.stringify(VIRTUAL_ROOT));
      const config = new Function('patterns', 'defineConfig', body)(plugin, defineConfig);
      return new Linter({ cwd })
        .verify(code, config, `${VIRTUAL_ROOT}/${path}`)
        .some(({ ruleId }) => ruleId === '@prep/patterns/no-unguarded-browser-global');
    }

    it('turns ssr on for each project as it gets a server, and for no other', async () => {
      const reached = (tree) =>
        ['src/a.ts', 'projects/admin/src/a.ts'].map((path) => isReported(tree, path));
      const none = await ngAdd(await twoApps());
      expect(reached(none.tree)).toEqual([false, false]);
      const one = await ngAdd(addServer(none.tree, 'admin'));
      expect(reached(one.tree)).toEqual([false, true]);
      const both = await ngAdd(addServer(one.tree, 'shop'));
      expect(reached(both.tree)).toEqual([true, true]);
      expect(both.tree.readText(CONFIG).match(/configs\.recommended/g).length).toBe(1);
    });

    it('keeps to --project', async () => {
      const { tree } = await ngAdd(addServer(await twoApps(), 'shop'), { project: 'admin' });
      expect(tree.readText(CONFIG)).not.toContain('configs.ssr');
    });

    it("uses a project's own config, even one that extends the root's", async () => {
      const own = '/projects/admin/eslint.config.mjs';
      const input = await twoApps({
        [own]: "import root from '../../eslint.config.mjs';\nexport default [...root];",
      });
      const { changed } = await ngAdd(addServer(input, 'admin'));
      expect(changed[own]).toContain('[...root, ...patterns.configs.ssr]');
      expect(changed[CONFIG]).not.toContain('configs.ssr');
    });

    it("does not reach another project's src when ESLint 10 starts from there", async () => {
      const input = addServer(await twoApps(), 'shop');
      editJson(input, '/package.json', (json) => (json.devDependencies.eslint = '^10.0.0'));
      const { tree } = await ngAdd(input);
      expect(isReported(tree, 'src/a.ts')).toBeTrue();
      expect(
        isReported(tree, 'projects/admin/src/a.ts', { cwd: `${VIRTUAL_ROOT}/projects/admin` }),
      ).toBeFalse();
    });

    it('allows the globals that the server defines', async () => {
      const server =
        "global['window'] = {}; (globalThis as any).history = {}; Object.defineProperty(global, 'navigator', {}); global.other = 1;";
      const { tree } = await ngAdd(addServer(await twoApps({ '/src/server.ts': server }), 'shop'));
      const code = 'export const a = document.title;';
      expect(tree.readText(CONFIG)).toContain("allow: ['window', 'history', 'navigator']");
      expect(isReported(tree, 'src/a.ts')).toBeFalse();
      expect(isReported(tree, 'src/a.ts', { code })).toBeTrue();
      expect(isReported(tree, 'src/a.spec.ts', { code })).toBeFalse();
    });
  });

  describe('with an eslintrc set-up', () => {
    const CONFIG = '/eslint.patterns.mjs';
    const scriptOf = (tree) => tree.readJson('/package.json').scripts['lint:patterns'];

    async function legacy(versions = {}, path = '/.eslintrc.json') {
      const tree = await withLibrary();
      tree.create(path, '{}');
      editJson(tree, '/package.json', (json) =>
        Object.assign(json.devDependencies, {
          eslint: '^9.30.0',
          '@typescript-eslint/parser': '^8.0.0',
          '@angular-eslint/template-parser': '^20.0.0',
          '@angular-eslint/eslint-plugin-template': '^20.0.0',
          ...versions,
        }),
      );
      return tree;
    }

    for (const path of ['/.eslintrc.json', '/projects/kit/.eslintrc.json']) {
      it(`leaves ${path} and the targets alone, and adds a command beside them`, async () => {
        const input = await legacy({}, path);
        const { tree, changed, log, tasks } = await ngAdd(input);
        expect(Object.keys(changed).sort()).toEqual(['/angular.json', CONFIG, '/package.json']);
        expect(tree.readJson('/angular.json').projects).toEqual(
          input.readJson('/angular.json').projects,
        );
        expect(scriptOf(tree)).toBe('prep-patterns-lint src projects');
        expect(log).toContain('npm run lint:patterns');
        expect(tasks).toEqual([]);
      });
    }

    it('adds one project after another to the command', async () => {
      const { tree } = await ngAdd(await legacy(), { project: 'kit' });
      expect(scriptOf(tree)).toBe('prep-patterns-lint projects/kit');
      expect(scriptOf((await ngAdd(tree, { project: 'shop' })).tree)).toBe(
        'prep-patterns-lint projects/kit src',
      );
    });

    it('installs what ESLint 8 and a set-up without templates lack', async () => {
      const input = await legacy({
        eslint: '^8.57.0',
        '@angular-eslint/eslint-plugin-template': undefined,
      });
      const { tree, tasks } = await ngAdd(input, { preset: 'strict' });
      expect(tree.readText(CONFIG)).toContain("{ defineConfig } from '@eslint/config-helpers'");
      expect(tree.readJson('/package.json').devDependencies).toEqual(
        jasmine.objectContaining({
          eslint: '^8.57.0',
          '@eslint/config-helpers': '^0.4.0',
          '@angular-eslint/eslint-plugin-template': '^20.0.0',
        }),
      );
      expect(tasks.length).toBe(1);
    });

    it('uses the flat config where there is one too, as ESLint does', async () => {
      const input = await legacy();
      input.create('/eslint.config.mjs', 'export default [];');
      const { tree, changed } = await ngAdd(input);
      expect(changed['/eslint.config.mjs']).toContain('patterns.configs.recommended');
      expect([tree.exists(CONFIG), scriptOf(tree)]).toEqual([false, undefined]);
    });

    it('refuses tools that are too old, and a script name that is taken', async () => {
      await expectAsync(ngAdd(await legacy({ eslint: '8.50.0' }))).toBeRejectedWithError(/8\.57/);
      await expectAsync(
        ngAdd(await legacy({ '@typescript-eslint/parser': '7.18.0' }), { preset: 'strict' }),
      ).toBeRejectedWithError(/needs typescript-eslint 8/);
      const input = await legacy();
      editJson(input, '/package.json', ({ scripts }) => (scripts['lint:patterns'] = 'other'));
      await expectAsync(ngAdd(input)).toBeRejectedWithError(/another script/);
    });
  });

  describe('with a config that it cannot edit', () => {
    const configs = [
      [
        '/eslint.config.js',
        'module.exports = build();',
        'eslint.config.js:1 exports something other',
      ],
      ['/eslint.config.mjs', 'export default [\n{;', 'eslint.config.mjs:2 has a syntax error'],
      ['/eslint.config.cjs', Buffer.from('module.exports = [];', 'utf16le'), 'not UTF-8'],
    ];
    for (const [path, text, reason] of configs) {
      it(`leaves ${path} alone, and prints the lines`, async () => {
        const { changed, log } = await ngAdd(await createWorkspace({ files: { [path]: text } }));
        expect(changed[path]).toBeUndefined();
        expect(changed['/angular.json']).toContain('@prep/patterns');
        expect(log).toContain(reason);
        expect(log).toContain('...patterns.configs.recommended');
      });
    }
  });

  it('refuses an unsupported Angular', async () => {
    for (const angular of [19, 23]) {
      await expectAsync(
        runSchematic('ng-add', {}, await createWorkspace({ angular })),
      ).toBeRejectedWithError(
        new RegExp(`supports Angular 20 to 22, and this workspace uses Angular ${angular}`),
      );
    }
  });

  it('refuses a folder that is no workspace', async () => {
    await expectAsync(runSchematic('ng-add', {}, new HostTree())).toBeRejectedWithError(
      /no angular\.json/,
    );
  });
});
