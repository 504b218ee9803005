import { firstCollection } from '../support/first-release.mjs';
import { MODELS } from '../support/models.mjs';
import { compileErrorsIn, createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';

const TABLE = '/src/app/orders-table/orders-table';
const SHARED = '/src/app/virtual-grid';

async function generate(options, tree) {
  return runSchematic(
    'virtual-table',
    { name: 'orders', ...options },
    tree ?? (await createWorkspace()),
  );
}

describe('virtual-table', () => {
  it("adds the CDK at the workspace's version, and installs it once", async () => {
    const first = await generate({}, await createWorkspace({ angular: 20 }));
    expect(first.tree.readJson('/package.json').dependencies['@angular/cdk']).toBe('^20.0.0');
    expect(first.tasks.length).toBe(1);
    const second = await generate({}, first.tree);
    expect([second.changed, second.tasks]).toEqual([{}, []]);
  });

  it('writes the shared parts for the first table only', async () => {
    const { changed } = await generate(
      { name: 'users-table', skipTests: true },
      (await generate()).tree,
    );
    expect(Object.keys(changed).sort()).toEqual(
      ['user-row.ts', 'users-table.css', 'users-table.html', 'users-table.ts'].map(
        (name) => `/src/app/users-table/${name}`,
      ),
    );
  });

  it('types the row from the columns, and adds an id that is no column', async () => {
    const { changed } = await generate({ columns: ' placedAt:date, note ', idKey: 'uuid' });
    expect(changed['/src/app/orders-table/order-row.ts']).toContain(
      'readonly uuid: string | number;\n  readonly placedAt: Date | string | null;\n  readonly note: string | null;',
    );
    expect(changed[`${TABLE}.ts`]).toContain("heading: 'Placed at'");
  });

  it("follows the workspace's prefix, style language, suffixes and change detection", async () => {
    const tree = await createWorkspace({
      prefix: 'acme',
      style: 'scss',
      fileNameStyleGuide: '2016',
      angular: 21,
    });
    editJson(
      tree,
      '/angular.json',
      ({ projects }) => (projects.shop.schematics['@schematics/angular:component'].style = 'scss'),
    );
    const { changed } = await generate({}, tree);
    expect(changed[`${TABLE}.component.scss`]).toBeDefined();
    expect(changed[`${TABLE}.component.ts`]).toMatch(/acme-orders-table[^]*OnPush/);
    expect(changed[`${TABLE}.component.html`]).toContain('<acme-virtual-table-view');
    expect(changed[`${SHARED}/virtual-table-view.component.html`]).toContain('acmeVirtualGrid');
    expect((await generate()).changed[`${TABLE}.ts`]).not.toContain('OnPush');
  });

  it('leaves no code behind for an option that is off', async () => {
    const { changed } = await generate({ skipTests: true });
    expect(['ts', 'html', 'css'].map((type) => changed[`${TABLE}.${type}`]).join()).not.toMatch(
      /selected|source/i,
    );
  });

  it('gives money its currency, and an id or a year no separators', async () => {
    const { changed } = await generate({ columns: 'id:number,year:number,total:currency:eur' });
    expect(changed[`${TABLE}.ts`]).toContain("heading: 'Year', grouping: false");
    expect(changed[`${TABLE}.ts`]).toContain("heading: 'Total', currency: 'EUR'");
    expect(changed['/src/app/orders-table/order-row.ts']).toContain('total: number | null');
  });

  it("changes none of 0.1.0's shared files, and compiles beside them", async () => {
    let tree = await createWorkspace();
    for (const options of [{ name: 'users' }, { name: 'logs', source: 'paged' }])
      ({ tree } = await runSchematic('virtual-table', options, tree, firstCollection()));
    const first = await generate({ source: 'paged', selection: true }, tree);
    expect(Object.keys(first.changed).filter((path) => tree.exists(path))).toEqual([]);
    expect(first.changed[`${SHARED}/virtual-table-view.html`]).toContain('appVirtualTableGrid');

    const second = await generate({ name: 'notes' }, first.tree);
    expect(Object.keys(second.changed).filter((path) => path.startsWith(SHARED))).toEqual([]);
    expect(compileErrorsIn(second.tree)).toEqual([]);
  });

  describe('--model', () => {
    const BOOKS = '/src/app/books-table/books-table.ts';
    const model = 'src/app/book.ts#Book';
    let tree;

    beforeAll(async () => {
      tree = await createWorkspace();
      for (const [path, text] of Object.entries(MODELS)) tree.create(path, text);
      tree.create('/src/app/subject.ts', 'export interface Subject { uuid: string; name: string }');
    });

    it('has a column for each member that can be shown, and writes no row type', async () => {
      const { changed, log } = await generate({ name: 'books', model }, tree);
      expect(changed[BOOKS]).toContain("import type { Book } from '../book';");
      expect(changed[BOOKS]).toContain("heading: 'Title', namesRow: true");
      expect(changed[BOOKS]).toContain("labels: { CRIME: 'Crime', SCI_FI: 'Science fiction' }");
      expect(changed[BOOKS]).not.toContain('tags');
      expect(log).toContain('tags, author');
      expect(Object.keys(changed).join()).not.toContain('book-row');
    });

    it('shows the members that --columns picks, in its order and types', async () => {
      const { changed } = await generate(
        { name: 'books', model, columns: 'pages:currency,title' },
        tree,
      );
      expect(changed[BOOKS].match(/key: .*?, type: '\w+'/g)).toEqual([
        "key: 'pages', type: 'currency'",
        "key: 'title', type: 'string'",
      ]);
    });

    it('compiles with an optional id, and with a name that the table imports too', async () => {
      const pets = {
        name: 'pets',
        model: 'src/app/api/pet.ts#Pet',
        selection: true,
        source: 'paged',
      };
      const subjects = { name: 'subjects', model: 'src/app/subject.ts#Subject', selection: true };
      const both = await generate(subjects, (await generate(pets, tree)).tree);
      expect(compileErrorsIn(both.tree)).toEqual([]);
    });

    it("asks the store's API service for its pages", async () => {
      const store = await runSchematic(
        'signal-store',
        { name: 'tasks', endpoint: '/v2/tasks' },
        tree,
      );
      const options = { name: 'tasks', model: 'src/app/tasks/task.ts#Task', source: 'paged' };
      const { changed, tree: after } = await generate(options, store.tree);
      const apis = Object.keys(changed).filter((path) => path.endsWith('api.ts'));
      expect(apis).toEqual(['/src/app/tasks/tasks-api.ts']);
      expect(changed[apis[0]]).toContain('page(query: PageQuery)');
      expect(changed['/src/app/tasks-table/tasks-table.spec.ts']).toContain("'/v2/tasks'");
      expect(compileErrorsIn(after)).toEqual([]);
    });

    it('refuses a column that the model lacks, or a type that does not fit it', async () => {
      await expectAsync(generate({ model, columns: 'tags' }, tree)).toBeRejectedWithError(
        /"tags" must be a member of Book that can be shown: id, /,
      );
      await expectAsync(generate({ model, columns: 'inPrint:date' }, tree)).toBeRejectedWithError(
        /"inPrint" cannot be shown as date, only as boolean/,
      );
    });
  });

  const badInput = [
    [{ columns: 'total:currency:euro' }, /"total:currency:euro" must end in a currency code/],
    [{ columns: 'total:number:EUR' }, /"total:number:EUR" must be name:type/],
    [{ columns: 'id:number,total:money' }, /"total:money" has an unknown type/],
    [{ columns: 'a:string,a:number' }, /"a" is listed twice/],
    [{ columns: 'first name:string' }, /"first name:string" must be name:type/],
    [{ columns: '{{a}}:string' }, /"\{\{a\}\}:string" must be name:type/],
    [{ columns: 'constructor' }, /"constructor" must be name:type/],
    [{ columns: 'a,,b' }, /"" must be name:type/],
    [{ columns: 'id:date' }, /"id" is the --id-key/],
    [
      { columns: Array.from({ length: 51 }, (_, index) => `c${index}`).join() },
      /"c50" is past the limit of 50/,
    ],
    [{ idKey: 'a-b' }, /--id-key/],
    [{ rowHeight: 5 }, /--row-height "5"/],
    [{ endpoint: '/api/a' }, /--endpoint needs --source paged/],
    [{ name: 'größe' }, /selector/],
  ];
  for (const [options, message] of badInput) {
    it(`refuses ${JSON.stringify(options).slice(0, 60)}`, async () => {
      await expectAsync(generate(options)).toBeRejectedWithError(message);
    });
  }
});
