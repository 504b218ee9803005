import { createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';

const TABLE = '/src/app/orders-table/orders-table';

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
    expect(changed[`${TABLE}.component.html`]).toContain('acmeVirtualGrid');
    expect((await generate()).changed[`${TABLE}.ts`]).not.toContain('OnPush');
  });

  it('leaves no code behind for an option that is off', async () => {
    const { changed } = await generate({ skipTests: true });
    expect(['ts', 'html', 'css'].map((type) => changed[`${TABLE}.${type}`]).join()).not.toMatch(
      /selected|retry|\.placeholder/i,
    );
  });

  const badInput = [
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
