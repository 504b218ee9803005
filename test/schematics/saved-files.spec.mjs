import { SHOWCASE, SHOWCASE_ROUTES } from '../../scripts/lib/showcase.mts';
import { compileErrorsIn, createWorkspace, filesOf, runSchematic } from '../support/workspace.mjs';

const ROUTES = '/src/app/app.routes.ts';
const CONFIG = '/src/app/app.config.ts';

/** `name --some-option value --flag`, as a schematic's options. */
function optionsOf(args) {
  const options = args[0]?.startsWith('--') === false ? { name: args[0] } : {};
  args.forEach((arg, index) => {
    if (!arg.startsWith('--')) return;
    const value = args[index + 1]?.startsWith('--') === false ? args[index + 1] : true;
    options[arg.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase())] = value;
  });
  return options;
}

async function afterEverything(save) {
  let tree = await createWorkspace({
    files: {
      '/eslint.config.mjs': 'export default [\n  {},\n];\n',
      '/tsconfig.json':
        '{\n  "compilerOptions": {\n    "paths": { "@shop/*": ["./src/app/*"] }\n  }\n}\n',
      [ROUTES]: `export const routes = ${SHOWCASE_ROUTES};\n`,
    },
  });
  tree.overwrite(
    '/src/main.ts',
    tree.readText('/src/main.ts').replace('./app/app.config', '@shop/app.config'),
  );
  for (const [path, text] of Object.entries(filesOf(tree))) {
    if (/\.(ts|mjs|json)$/.test(path)) tree.overwrite(path, save(text, path));
  }
  for (const [name, ...args] of [['ng-add', '--preset', 'strict'], ...SHOWCASE]) {
    const result = await runSchematic(name, optionsOf(args), tree);
    expect(result.log).not.toContain('Could not');
    ({ tree } = result);
  }
  return filesOf(tree);
}

const NOTE = '// Größe, 大小, 📦\n';
/** What is left when all that the variants change is taken out. */
const essence = (files) =>
  Object.entries(files).map(([path, text]) => [
    path,
    text
      .replaceAll(NOTE, '')
      .replace(/\s/g, '')
      .replace(/,(?=[\]})])/g, ''),
  ]);

describe('a workspace that was saved with', () => {
  let clean;
  beforeAll(async () => (clean = await afterEverything((text) => text)));

  // npm allows neither comments nor trailing commas in package.json.
  const inConfigs = (change) => (text, path) =>
    path.endsWith('package.json') ? text : change(text);
  const variants = {
    'a byte-order mark': [(text) => `\uFEFF${text}`, /^\uFEFF[^\uFEFF]*$/],
    CRLF: [(text) => text.replaceAll('\n', '\r\n'), /^([^\n]*\r\n)*[^\n]*$/],
    tabs: [
      (text) => text.replace(/^( {2})+/gm, (indent) => '\t'.repeat(indent.length / 2)),
      /^(?![^]*^\t* {2})/m,
    ],
    'comments that are not ASCII': [
      inConfigs((text) => text.replace('\n', `\n${NOTE}`)),
      /Größe, 大小, 📦/,
    ],
    'trailing commas': [
      inConfigs((text) => text.replace(/(["\]}])(\n\s*[\]}])/g, '$1,$2')),
      /,\n\s*[\]}]/,
    ],
  };
  for (const [variant, [save, trait]] of Object.entries(variants)) {
    it(`${variant} gets the same result, and keeps it`, async () => {
      const files = await afterEverything(save);
      expect(essence(files)).toEqual(essence(clean));
      for (const path of ['/angular.json', '/eslint.config.mjs', ROUTES, CONFIG])
        expect(files[path]).withContext(path).toMatch(trait);
    });
  }
});

describe('a file that cannot be edited', () => {
  const chain = Array.from({ length: 150 }, (_, index) => [
    `/src/app/link-${index}.ts`,
    `export { appConfig } from './link-${index + 1}';`,
  ]);
  const cases = {
    'is not UTF-8': { [CONFIG]: Buffer.from('// Größe\nexport const appConfig = {};', 'latin1') },
    'is larger than 2 MB': { [CONFIG]: `export const appConfig = {}; //${'x'.repeat(2 ** 21)}` },
    'is more than 100 re-exports deep': {
      [CONFIG]: "export * from './link-0';",
      ...Object.fromEntries(chain),
    },
  };
  for (const [reason, files] of Object.entries(cases)) {
    it(`is named and left unchanged when it ${reason}`, async () => {
      const { changed, log } = await runSchematic(
        'http-interceptor',
        { name: 'retry' },
        await createWorkspace({ files }),
      );
      expect(log).toMatch(new RegExp(`src/app/[\\w.-]+\\.ts(:\\d+)? ${reason}`));
      expect(changed[CONFIG]).toBeUndefined();
    });
  }
});

describe('an awkward name', () => {
  const generators = ['signal-store', 'functional-guard', 'http-interceptor'];

  it('gives code that compiles, also with Windows separators and spaces in the path', async () => {
    const trees = [];
    for (const name of ['class', 'Order Lines', 'größe', 'some\\where']) {
      let tree = await createWorkspace();
      for (const generator of generators)
        ({ tree } = await runSchematic(generator, { name, path: 'src\\app\\my parts' }, tree));
      trees.push(tree);
    }
    expect(compileErrorsIn(...trees)).toEqual([]);
  });

  it('gets a clear error when it cannot', async () => {
    for (const generator of [...generators, 'virtual-table']) {
      await expectAsync(
        runSchematic(generator, { name: '2fa' }, await createWorkspace()),
      ).toBeRejectedWithError(/"2fa" must start with a letter/);
    }
  });
});
