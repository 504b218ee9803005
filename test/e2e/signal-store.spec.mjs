import { appWithPatterns } from './support/apps.mjs';
import { itBuildsTestsAndLints, unnoticedBreaks } from './support/checks.mjs';

const STORES = [
  'tasks',
  'orders --selection --optimistic --scope component',
  'users --selection --id-key uuid --endpoint https://api.example.test/v1/users/',
  'subscriptions --optimistic --id-key @id',
  'filters --kind state',
  'draft --kind state --scope component',
  'settings --kind state --persist local',
  'wizard --kind state --persist session --scope component',
];

describe('signal stores of every kind and option', () => {
  let app;

  beforeAll(async () => {
    app = await appWithPatterns();
    for (const store of STORES) await app.ng('generate', 'signal-store', ...store.split(' '));
  });

  itBuildsTestsAndLints(() => app);

  it('overwrites a file only with --force', async () => {
    const [path, command] = [
      'src/app/filters/filters-store.ts',
      ['generate', 'signal-store', 'filters', '--kind', 'state'],
    ];
    app.write(path, '// mine');
    expect((await app.tryNg(...command)).output).toContain(`${path} already exists`);
    expect(app.read(path)).toBe('// mine');
    await app.ng(...command, '--force');
    expect(app.read(path)).toContain('class FiltersStore');
  });

  it('has an entity spec that fails when a race is lost', async () => {
    const store = 'orders-store.ts';
    const breaks = [
      [store, 'this.#loading?.unsubscribe();', ''],
      [store, 'last !== write', 'false'],
      [store, 'this.#savedWhileLoading.push(change);', ''],
      [store, 'change !== preview', 'false'],
      [store, 'change !== preview', 'true'],
      [store, '.get(id)?.then(run, run) ?? run()', '.size ? run() : run()'],
      [store, 'present.has(id)', 'true'],
      [store, 'takeUntilDestroyed(this.#destroyRef)', ''],
      ['orders-api.ts', 'encodeURIComponent(id)', 'id'],
    ];
    expect(await unnoticedBreaks(app, 'src/app/orders', breaks)).toEqual([]);
  });

  it('has a state spec that fails when storage is trusted', async () => {
    const storage = 'settings-storage.ts';
    const breaks = [
      [storage, 'isPlatformBrowser(inject(PLATFORM_ID))', 'inject(PLATFORM_ID)'],
      [storage, "stored['version'] !== VERSION ||", ''],
      [storage, '&& fits(value, defaults.get(name))', ''],
      [storage, /catch {\s+return undefined/, 'catch (error) { throw error'],
    ];
    expect(await unnoticedBreaks(app, 'src/app/settings', breaks)).toEqual([]);
  });
});
