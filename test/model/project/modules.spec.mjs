import { mkdirSync, symlinkSync } from 'node:fs';
import { declarationsAsked, look } from '../../support/project.mjs';
import { scratchWorkspace } from '../../support/scratch.mjs';

const A = 'export const a = 1;';
const askA = (specifier) => `import { a } from '${specifier}'; ask(a);`;
const answers = (files, path) => declarationsAsked(scratchWorkspace(files), path);
const config = (compilerOptions, rest) => JSON.stringify({ compilerOptions, ...rest });
const alias = (target, rest) => config({ paths: { '@x/*': [`${target}/*`] } }, rest);

describe('a relative import', () => {
  const targets = {
    './lib': 'app/lib.ts',
    './lib.js': 'app/lib.ts',
    './lib.mjs': 'app/lib.mts',
    './lib.service': 'app/lib.service.ts',
    './typed': 'app/typed.d.ts',
    './folder': 'app/folder/index.ts',
    './folder/': 'app/folder/index.ts',
    './folder/index.js': 'app/folder/index.ts',
    '../up': 'up.ts',
    '.': 'app/index.ts',
    '..': 'index.ts',
  };
  for (const [specifier, path] of Object.entries(targets)) {
    it(`leads from '${specifier}' to ${path}`, () => {
      const files = { 'app/main.ts': askA(specifier), [path]: A };
      expect(answers(files, 'app/main.ts')).toEqual([`${path}:1`]);
    });
  }

  it('prefers a file to a folder of its name, unless it ends in a slash', () => {
    const main = `${askA('./lib')} import { a as b } from './lib/'; ask(b);`;
    expect(answers({ 'main.ts': main, 'lib.ts': A, 'lib/index.ts': A })).toEqual([
      'lib.ts:1',
      'lib/index.ts:1',
    ]);
  });

  it('finds nothing in a script, or that the file keeps to itself', () => {
    expect(answers({ 'main.ts': askA('./lib'), 'lib.js': A })).toEqual(['unknown']);
    expect(answers({ 'main.ts': askA('./lib'), 'lib.ts': 'const a = 1;' })).toEqual(['unknown']);
  });
});

describe('an alias', () => {
  const configs = {
    paths: { 'tsconfig.json': alias('./libs') },
    'paths below a baseUrl': {
      'tsconfig.json': config({ baseUrl: 'libs', paths: { '@x/*': ['*'] } }),
    },
    'the second target of a path': {
      'tsconfig.json': config({ paths: { '@x/*': ['./none/*', './libs/*'] } }),
    },
    'a config with comments and trailing commas': {
      'tsconfig.json': '// ours\n{ "compilerOptions": { "paths": { "@x/*": ["./libs/*",], }, }, }',
    },
    'a config with a byte-order mark': { 'tsconfig.json': `\uFEFF${alias('./libs')}` },
    'a base config in another folder': {
      'tsconfig.json': '{ "extends": "./config/middle" }',
      'config/middle.json': '{ "extends": "./base.json" }',
      'config/base.json': alias('../libs'),
    },
    'the last of a list of base configs': {
      'tsconfig.json': '{ "extends": ["./one.json", "./two.json"] }',
      'one.json': alias('./other'),
      'two.json': alias('./libs'),
    },
    "a package's base config": {
      'tsconfig.json': config({ baseUrl: '.' }, { extends: '@org/config/base.json' }),
      'node_modules/@org/config/base.json': alias('libs'),
    },
    'a config that overrides its base': {
      'tsconfig.json': alias('./libs', { extends: './base.json' }),
      'base.json': alias('./other'),
    },
  };
  for (const [title, files] of Object.entries(configs)) {
    it(`is followed through ${title}`, () => {
      const sources = { 'src/main.ts': askA('@x/a'), 'libs/a.ts': A, 'other/a.ts': A };
      expect(answers({ ...sources, ...files }, 'src/main.ts')).toEqual(['libs/a.ts:1']);
    });
  }

  it('can be a path from the baseUrl', () => {
    const files = { 'tsconfig.json': config({ baseUrl: 'src' }), 'src/core/a.ts': A };
    expect(answers({ ...files, 'main.ts': askA('core/a') })).toEqual(['src/core/a.ts:1']);
  });

  const layouts = {
    'beside each app': (app) => [
      `${app}/tsconfig.app.json`,
      alias('./src/own', { include: ['src'] }),
    ],
    'all in the root': (app) => [
      `tsconfig.${app}.json`,
      alias(`./${app}/src/own`, { include: [`${app}/src/**/*.ts`] }),
    ],
  };
  for (const [title, configOf] of Object.entries(layouts)) {
    it(`means something else in each app of a solution, with configs ${title}`, () => {
      const apps = ['shop', 'admin'];
      const references = apps.map((app) => ({ path: `./${configOf(app)[0]}` }));
      const root = scratchWorkspace({
        'tsconfig.json': JSON.stringify({ files: [], references }),
        ...Object.fromEntries(
          apps.flatMap((app) => [
            configOf(app),
            [`${app}/src/main.ts`, askA('@x/a')],
            [`${app}/src/own/a.ts`, A],
          ]),
        ),
      });
      const resolver = look();
      expect(
        apps.flatMap((app) => declarationsAsked(root, `${app}/src/main.ts`, resolver)),
      ).toEqual(['shop/src/own/a.ts:1', 'admin/src/own/a.ts:1']);
    });
  }
});

describe('a barrel', () => {
  const through = (index, main = askA('./index'), others) =>
    answers({
      'main.ts': main,
      'index.ts': index,
      'lib.ts': `${A}\nexport const b = 2;\nexport default class C {}`,
      ...others,
    });

  it('passes a name on, or renames it', () => {
    expect(through("export { a } from './lib';")).toEqual(['lib.ts:1']);
    expect(through("export { b as a } from './lib';")).toEqual(['lib.ts:2']);
    expect(through("import { b as c } from './lib'; export { c as a };")).toEqual(['lib.ts:2']);
  });

  it('passes everything on, through several barrels', () => {
    const middle = { 'middle.ts': "export * from './gone'; export * from './lib';" };
    expect(through("export * from './middle';", undefined, middle)).toEqual(['lib.ts:1']);
  });

  it('hides what it passes on with a name of its own', () => {
    expect(through(`export * from './lib';\n\n${A}`)).toEqual(['index.ts:3']);
  });

  it('makes a namespace', () => {
    const main =
      "import { all } from './index'; import * as top from './index'; ask(all.b); ask(top.all.a);";
    expect(through("export * as all from './lib';", main)).toEqual(['lib.ts:2', 'lib.ts:1']);
  });

  it('passes a default export on only by name', () => {
    const main = "import C from './index'; ask(C);";
    expect(through("export { default as a } from './lib';")).toEqual(['lib.ts:3']);
    expect(through("export { default } from './lib';", main)).toEqual(['lib.ts:3']);
    expect(through("import { b } from './lib'; export default b;", main)).toEqual(['lib.ts:2']);
    expect(through("export * from './lib';", main)).toEqual(['unknown']);
  });

  it('may be part of a circle', () => {
    const circle = (more) => ({ 'back.ts': `export * from './index'; ${more}` });
    const index = "export * from './back';";
    expect(through(index, undefined, circle("export * from './lib';"))).toEqual(['lib.ts:1']);
    expect(through(index, undefined, circle(''))).toEqual(['unknown']);
    expect(through(index, undefined, circle("export { a } from './index';"))).toEqual(['unknown']);
  });

  it('has only the file with the name parsed', () => {
    const root = scratchWorkspace({
      'main.ts': askA('./index').replace(/\ba\b/g, 'wanted'),
      'index.ts': "export * from './other'; export * from './lib';",
      'other.ts': A,
      'lib.ts': 'export const wanted = 1;',
    });
    const resolver = look();
    expect(declarationsAsked(root, 'main.ts', resolver)).toEqual(['lib.ts:1']);
    expect(resolver.modules.files.cache.trees.has(`${root}/other.ts`)).toBeFalse();
  });
});

describe('a package', () => {
  const manifests = {
    types: { types: 'out/api.d.ts' },
    exports: { exports: { '.': { types: './out/api.d.ts', default: './out/api.js' } } },
  };
  for (const [field, manifest] of Object.entries(manifests)) {
    it(`is read from the declarations that its \`${field}\` names`, () => {
      expect(
        answers({
          'main.ts': "import { Client } from 'kit'; ask(new Client().session().id);",
          'node_modules/kit/package.json': JSON.stringify(manifest),
          'node_modules/kit/out/api.d.ts':
            'interface Session {\nid: string }\ndeclare class Client { session(): Session }\nexport { Client };',
        }),
      ).toEqual(['node_modules/kit/out/api.d.ts:2']);
    });
  }

  it("is the user's own code when it is linked from the workspace", () => {
    const root = scratchWorkspace({
      'main.ts': askA('kit'),
      'packages/kit/package.json': '{ "exports": "./src/index.ts" }',
      'packages/kit/src/index.ts': A,
    });
    mkdirSync(`${root}/node_modules`);
    symlinkSync(`${root}/packages/kit`, `${root}/node_modules/kit`, 'junction');
    expect(declarationsAsked(root)).toEqual(['packages/kit/src/index.ts:1']);
    expect(look().modules.isPackage('kit', `${root}/main.ts`)).toBeFalse();
  });

  it('is not opened when the model knows it by name', () => {
    expect(answers({ 'main.ts': "import { of } from 'rxjs'; ask(of);" })).toEqual(['unknown']);
  });
});
