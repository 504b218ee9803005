import { firstCollection } from '../support/first-release.mjs';
import { compileErrorsIn, createWorkspace, editJson, runSchematic } from '../support/workspace.mjs';

const STORE = '/src/app/tasks/tasks-store.ts';
const API = '/src/app/tasks/tasks-api.ts';

async function generate(options, tree) {
  return runSchematic(
    'signal-store',
    { name: 'tasks', ...options },
    tree ?? (await createWorkspace()),
  );
}

describe('signal-store', () => {
  it('writes a model, an API service, the store and its spec', async () => {
    const { changed } = await generate();
    expect(Object.keys(changed).sort()).toEqual(
      ['task', 'tasks-api', 'tasks-error', 'tasks-store.spec', 'tasks-store']
        .map((name) => `/src/app/tasks/${name}.ts`)
        .concat('/src/app/errors/request-errors.ts', '/src/app/errors/request-errors.spec.ts')
        .sort(),
    );
  });

  it('takes --path, --flat, --skip-tests and folders in the name as the CLI does', async () => {
    const options = {
      kind: 'state',
      name: 'ui/PrefsStore',
      path: 'src\\app\\core',
      flat: true,
      skipTests: true,
    };
    const { changed } = await generate(options);
    expect(Object.keys(changed)).toEqual(['/src/app/core/ui/prefs-store.ts']);
  });

  it('leaves no code behind for an option that is off', async () => {
    const entity = await generate();
    const state = await generate({ kind: 'state' });
    expect(entity.changed[STORE]).not.toMatch(/select|unsaved|preview|destroyRef/i);
    expect(state.changed[STORE]).not.toMatch(/storage/i);
  });

  it("uses the decorator of the workspace's Angular", async () => {
    const old = await generate({}, await createWorkspace({ angular: 21 }));
    expect(old.changed[STORE]).toContain("@Injectable({ providedIn: 'root' })");
    expect((await generate()).changed[STORE]).toContain('@Service()');
  });

  it("follows the workspace's file-name suffixes", async () => {
    const { changed } = await generate(
      { skipTests: true },
      await createWorkspace({ fileNameStyleGuide: '2016' }),
    );
    expect(Object.keys(changed)).toEqual(
      jasmine.arrayContaining(
        ['task.model', 'tasks-api.service', 'tasks.store'].map(
          (name) => `/src/app/tasks/${name}.ts`,
        ),
      ),
    );
  });

  it("imports Vitest's functions only where they are not globals", async () => {
    const spec = '/src/app/tasks/tasks-store.spec.ts';
    const files = { '/tsconfig.spec.json': '{ "compilerOptions": { "types": ["node"] } }' };
    const { changed } = await generate({}, await createWorkspace({ files }));
    expect(changed[spec]).toContain(
      "import { afterEach, beforeEach, describe, expect, it } from 'vitest';",
    );
    expect(changed[spec]).toMatch(/^afterEach.*\s+TestBed.resetTestingModule/m);
    expect((await generate()).changed[spec]).not.toMatch(/vitest|resetTestingModule/);
  });

  it('keeps a trailing slash on item URLs', async () => {
    expect((await generate({ endpoint: '/api/tasks/' })).changed[API]).toContain(
      '`${ENDPOINT}${encodeURIComponent(id)}/`',
    );
  });

  it('compiles with awkward names, keys and endpoints', async () => {
    let tree = await createWorkspace();
    const names = [
      'subscriptions',
      'services',
      'maps',
      'changes',
      'statuses',
      'class',
      'Order Lines',
      'größe',
      'news',
      's',
    ];
    for (const name of names) ({ tree } = await generate({ name, selection: true }, tree));
    ({ tree } = await generate(
      { idKey: "@i'd", endpoint: "/a'`${b}\\</c>", optimistic: true },
      tree,
    ));
    ({ tree } = await generate({ name: 'tags', idKey: 'name', scope: 'component' }, tree));

    expect(compileErrorsIn(tree)).toEqual([]);
    expect(tree.readText(API)).toContain("'/a\\'`${b}\\\\</c>'");
  });

  const badInput = [
    [{ name: '2fa' }, /name "2fa" must start with a letter/],
    [{ name: '' }, /name "" must start with a letter/],
    [{ name: '../../../out' }, /outside the workspace/],
    [{ path: '../elsewhere' }, /--path .* outside the workspace/],
    [{ project: 'nope' }, /--project "nope" does not exist.*shop/],
    [{ idKey: '__proto__' }, /--id-key/],
    [{ endpoint: '/api?x=1' }, /--endpoint .* no query/],
    [{ endpoint: 'ftp://host/a' }, /--endpoint .* http/],
    [{ syncTabs: true }, /--sync-tabs needs --kind state/],
    [{ persist: 'local' }, /--persist needs --kind state/],
    [{ kind: 'state', optimistic: true }, /--optimistic needs --kind entity/],
  ];
  for (const [options, message] of badInput) {
    it(`refuses ${JSON.stringify(options)}`, async () => {
      await expectAsync(generate(options)).toBeRejectedWithError(message);
    });
  }

  describe('--sync-tabs', () => {
    it('adds the tabs file and its spec, and compiles with any storage and scope', async () => {
      const synced = { kind: 'state', syncTabs: true };
      let { tree, changed } = await generate(synced);
      expect(Object.keys(changed).sort()).toEqual(
        ['store.spec', 'store', 'tabs.spec', 'tabs'].map((end) => `/src/app/tasks/tasks-${end}.ts`),
      );
      ({ tree } = await generate({ ...synced, name: 'layout', persist: 'local' }, tree));
      ({ tree } = await generate(
        { ...synced, name: 'step', persist: 'session', scope: 'component' },
        tree,
      ));
      expect(compileErrorsIn(tree)).toEqual([]);
    });

    it("is not taken by auth for a store that keeps a user's data", async () => {
      const { tree } = await generate({ kind: 'state', syncTabs: true });
      const { changed } = await runSchematic('auth', {}, tree);
      expect(changed['/src/app/app.config.ts']).toContain('provideSessionRedirects()');
    });

    it("keeps 0.1.0's storage file, and with it the key and the format", async () => {
      const options = { name: 'tasks', kind: 'state', persist: 'local' };
      const storage = '/src/app/tasks/tasks-storage.ts';
      const first = await runSchematic(
        'signal-store',
        options,
        await createWorkspace(),
        firstCollection(),
      );
      const { changed } = await generate({ ...options, syncTabs: true });
      expect(changed[storage]).toContain('localStorage');
      expect(changed[storage]).toBe(first.changed[storage]);
      expect(changed[STORE]).toContain('this.#storage.restore(INITIAL_STATE)');
    });
  });

  it('does not overwrite a file', async () => {
    const tree = await createWorkspace({ files: { [API]: '// mine' } });
    await expectAsync(generate({}, tree)).toBeRejectedWithError(/tasks-api\.ts/);
  });

  it('puts the files of a library under lib', async () => {
    const tree = await createWorkspace();
    editJson(
      tree,
      '/angular.json',
      ({ projects }) => (projects.kit = { projectType: 'library', root: 'projects/kit' }),
    );
    const { changed } = await generate({ project: 'kit', kind: 'state', skipTests: true }, tree);
    expect(Object.keys(changed)).toEqual(['/projects/kit/src/lib/tasks/tasks-store.ts']);
  });
});
