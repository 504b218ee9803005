import { SourceEdit } from '../../../dist/schematics/shared/edits/source-edit.js';
import { readSource } from '../../../dist/schematics/shared/workspace/source-file.js';
import { createWorkspace, editJson, runSchematic } from '../../support/workspace.mjs';

const INDEX = '/libs/books/src/index.ts';

async function monorepo() {
  const paths = { '@shop/books': [`.${INDEX}`], '@shop/ui/*': ['./libs/ui/src/lib/*'] };
  const tree = await createWorkspace({
    files: {
      '/tsconfig.json': JSON.stringify({ compilerOptions: { paths } }),
      '/src/app/app.routes.ts':
        "export const routes = [{ path: 'books', loadChildren: () => import('@shop/books').then((m) => m.books) }];",
      [INDEX]: "export * from './parts';\nexport const books = [{ path: ':id', children: [] }];",
      '/libs/books/src/parts.ts': 'export const shown = 1;',
      '/libs/books/src/inner.ts': 'export const hidden = 1;',
      '/libs/ui/src/lib/forms/field.ts': 'export const field = 1;',
      '/apps/admin/src/main.ts': "import 'zone.js';",
    },
  });
  editJson(tree, '/angular.json', ({ projects }) => {
    projects.books = { projectType: 'library', root: 'libs/books' };
    projects.ui = { projectType: 'library', root: 'libs/ui' };
    projects.admin = { projectType: 'application', root: 'apps/admin' };
  });
  return tree;
}

async function importInto(path, name, from) {
  const tree = await monorepo();
  const edit = new SourceEdit(readSource(tree, path));
  edit.use({ name, from });
  edit.apply(tree);
  return new RegExp(`\\{ ${name} \\} from '(.*)'`).exec(tree.readText(path))[1];
}

describe('an import across projects', () => {
  const specifiers = [
    ['/src/main.ts', 'shown', '/libs/books/src/parts.ts', '@shop/books'],
    ['/src/main.ts', 'hidden', '/libs/books/src/inner.ts', '../libs/books/src/inner'],
    ['/src/main.ts', 'field', '/libs/ui/src/lib/forms/field.ts', '@shop/ui/forms/field'],
    [INDEX, 'field', '/libs/ui/src/lib/forms/field.ts', '@shop/ui/forms/field'],
    [INDEX, 'shown', '/libs/books/src/parts.ts', './parts'],
  ];
  for (const [path, name, from, specifier] of specifiers) {
    it(`of ${name} into ${path} is from ${specifier}`, async () => {
      expect(await importInto(path, name, from)).toBe(specifier);
    });
  }

  for (const path of [INDEX, '/apps/admin/src/main.ts']) {
    it(`from an application is never written into ${path}`, async () => {
      await expectAsync(importInto(path, 'App', '/src/app/app.ts')).toBeRejectedWithError(
        /must not import from the application shop/,
      );
    });
  }

  const refusals = [
    [
      'functional-guard',
      { route: 'books/:id' },
      /library books.*--route books, or .*--project books/,
    ],
    [
      'route-resolver',
      { route: 'books/:id' },
      /library books.*into the library with --project books/,
    ],
    ['feature-routes', { parent: 'books' }, /--parent "books" has its children in another project/],
    ['functional-guard', { path: 'libs/books/src' }, /library books.*--project books/],
  ];
  for (const [schematic, options, message] of refusals) {
    it(`stops ${schematic} with ${JSON.stringify(options)}`, async () => {
      await expectAsync(
        runSchematic(schematic, { name: 'member', project: 'shop', ...options }, await monorepo()),
      ).toBeRejectedWithError(message);
    });
  }
});
