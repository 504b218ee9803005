import { compileErrorsIn, createWorkspace, runSchematic } from '../support/workspace.mjs';

const MODELS = `export interface Book { id: number; title: string; published: Date }
export interface Subject { code?: string; name?: string | null }
export interface Seat { id: number; isFree: boolean }
`;
const BOOK = { name: 'books', model: 'src/app/models.ts#Book' };
const API = '/src/app/books/books-api.ts';

const workspace = () => createWorkspace({ files: { '/src/app/models.ts': MODELS } });

describe('typeahead --model', () => {
  it('compiles for dates, optional members, a name in use and a model without text', async () => {
    let tree = await workspace();
    for (const options of [
      BOOK,
      { name: 'subjects', model: 'src/app/models.ts#Subject', idKey: 'code' },
      { name: 'seats', model: 'src/app/models.ts#Seat' },
    ])
      ({ tree } = await runSchematic('typeahead', options, tree));

    expect(tree.readText('/src/app/books-typeahead/books-typeahead.ts')).toContain(
      'output<Book>()',
    );
    expect(tree.exists('/src/app/books-typeahead/books-search.ts')).toBeFalse();
    expect(compileErrorsIn(tree)).toEqual([]);
  });

  it("adds search to the feature's service, once", async () => {
    const { tree: store } = await runSchematic(
      'signal-store',
      { name: 'tasks' },
      await workspace(),
    );
    const options = { name: 'chores', model: 'src/app/tasks/task.ts#Task' };
    const { tree } = await runSchematic('typeahead', options, store);

    expect(tree.readText('/src/app/tasks/tasks-api.ts')).toContain('search(query: string)');
    expect(tree.exists('/src/app/chores/chores-api.ts')).toBeFalse();
    expect(compileErrorsIn(tree)).toEqual([]);
    expect((await runSchematic('typeahead', options, tree)).changed).toEqual({});
  });

  it('asks a paged service for its first page', async () => {
    const { tree: first } = await runSchematic('typeahead', BOOK, await workspace());
    first.overwrite(API, first.readText(API).replace('search(', 'page('));
    const { tree } = await runSchematic('typeahead', { ...BOOK, name: 'titles' }, first);

    expect(tree.readText(API)).toContain('filter: query');
    expect(tree.readText('/src/app/titles-typeahead/titles-typeahead.spec.ts')).toContain('total:');
  });

  it('is needed for --id-key', async () => {
    await expectAsync(
      runSchematic('typeahead', { name: 'books', idKey: 'isbn' }, await workspace()),
    ).toBeRejectedWithError('--id-key needs --model.');
  });
});
