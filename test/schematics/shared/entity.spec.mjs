import { join } from 'node:path';
import { callRule, chain } from '@angular-devkit/schematics';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing';
import { lastValueFrom } from 'rxjs';
import { ensureApi } from '../../../dist/schematics/shared/entity/api.js';
import { editableMembers, resolveEntity } from '../../../dist/schematics/shared/entity/entity.js';
import { ensureErrors } from '../../../dist/schematics/shared/entity/errors.js';
import { ensureSamples } from '../../../dist/schematics/shared/entity/samples.js';
import { resolveTarget } from '../../../dist/schematics/shared/generation/target.js';
import { MODELS } from '../../support/models.mjs';
import { compileErrorsIn, createWorkspace } from '../../support/workspace.mjs';

/** Reads the entity, and writes the files that a feature shares. */
async function read(options, { methods = ['list'], input } = {}) {
  const runner = new SchematicTestRunner(
    'test',
    join(import.meta.dirname, '../../../collection.json'),
  );
  const result = { log: '' };
  runner.logger.subscribe(({ message }) => (result.log += message));
  const rule = async (tree, context) => {
    const target = await resolveTarget(tree, { name: 'books' });
    const entity = (result.entity = resolveEntity(tree, context, target, options));
    result.api = ensureApi(tree, entity, { methods, endpoint: options.endpoint });
    return chain([
      result.api.rule,
      ensureSamples(tree, entity).rule,
      ensureErrors(tree, target).rule,
    ]);
  };
  const workspace = input ?? (await createWorkspace({ files: MODELS }));
  const schematic = runner.engine.createCollection('test').createSchematic('signal-store');
  const context = runner.engine.createContext(schematic, { logger: runner.logger });
  result.tree = await lastValueFrom(callRule(rule, workspace, context));
  result.member = (name) => result.entity.members.find((member) => member.name === name);
  return result;
}

const summary = ({ members }) =>
  members.map(
    ({ name, kind, format, isOptional, isNullable, isReadonly }) =>
      `${isReadonly ? 'readonly ' : ''}${name}${isOptional ? '?' : ''}: ${format ?? kind}${isNullable ? ' | null' : ''}`,
  );

describe('an entity', () => {
  it('has inherited, optional, nullable and read-only members, and names those left out', async () => {
    const { entity, member, log } = await read({ model: 'src/app/book.ts#Book' });

    expect(summary(entity)).toEqual([
      'readonly id: number',
      'readonly createdAt: date-time',
      'title: text',
      'subtitle?: text',
      'pages: number | null',
      'inPrint: boolean',
      'format: choice',
      'genre: choice',
      'rating?: choice',
      'published: date | null',
    ]);
    expect(member('format').choices.map(({ label }) => label)).toEqual(['Paperback', 'Hard cover']);
    expect(member('genre').choices[1]).toEqual({
      value: 'SCI_FI',
      label: 'Science fiction',
      code: 'Genre.ScienceFiction',
    });
    expect(log).toContain('Left out of Book in book.ts: tags, author.');
  });

  it('reads what OpenAPI generators write, and its files compile', async () => {
    const [book, pet, order, page, fields] = [
      await read({ model: 'src/app/book.ts#Book' }),
      await read({ model: 'src/app/api/index.ts#Pet' }),
      await read({ model: "src/app/api/schema.ts#components['schemas']['Order']" }),
      await read({ model: 'src/app/api/schema.ts#Page', idKey: 'slug' }, { methods: ['page'] }),
      await read({ fields: 'title,pages?:number,state:select(new|in-use),due:date' }),
    ];

    expect(summary(pet.entity)).toEqual([
      'id?: number',
      'name: text',
      'status?: choice',
      'size?: choice',
    ]);
    expect(pet.api.item.name).toBe('SavedPet');
    expect(summary(order.entity)).toEqual([
      'readonly orderId: text',
      'shipDate?: date-time',
      'quantity: number',
    ]);
    expect(page.entity.type.name).toBe('PageItem');
    expect(editableMembers(page.entity).map(({ name }) => name)).toEqual(['heading']);
    expect(compileErrorsIn(...[book, pet, order, page, fields].map(({ tree }) => tree))).toEqual(
      [],
    );
  });

  it('has one API service, which gains what a later generator needs', async () => {
    const options = { model: 'src/app/book.ts#Book' };
    const first = await read({ ...options, endpoint: '/v2/books/' });
    first.tree.rename('/src/app/books/books-api.ts', '/src/app/books/library-api.ts');
    const { api, tree } = await read(options, { methods: ['page', 'get'], input: first.tree });

    expect(api.service).toEqual({ name: 'BooksApi', from: '/src/app/books/library-api.ts' });
    expect(api.endpoint).toBe('/v2/books/');
    expect(tree.readText(api.service.from)).toContain('page(query: PageQuery)');
    expect(tree.exists('/src/app/books/books-api.ts')).toBeFalse();
    expect(compileErrorsIn(tree)).toEqual([]);
  });

  for (const [options, message] of [
    [{ model: 'src/app/nope.ts#Book' }, /--model .* names no TypeScript file/],
    [{ model: '../book.ts#Book' }, /--model .* leads outside the workspace/],
    [{ model: 'src/app/book.ts#Boook' }, /--model .* It exports: .*Book/],
    [{ model: 'src/app/book.ts#Genre' }, /--model .* must be one object type/],
    [{ model: 'src/app/book.ts#Stored' }, /--model .* is generic/],
    [{ model: 'src/app/book.ts#Author' }, /--id-key is needed.*: name\./],
    [
      { model: 'src/app/book.ts#Book', idKey: 'inPrint' },
      /--id-key "inPrint" must name a string or number/,
    ],
    [{ model: 'src/app/book.ts#Book', fields: 'title' }, /--model and --fields/],
    [{ fields: 'state:select' }, /--fields: the field "state:select" must list/],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, async () => {
      await expectAsync(read(options)).toBeRejectedWithError(message);
    });
  }
});
