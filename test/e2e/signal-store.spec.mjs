import { join } from 'node:path';
import { launchBrowser, listen, sendJson, staticFiles } from '../../scripts/lib/browser.mts';
import { violationsIn } from './support/accessibility.mjs';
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
  'layout --kind state --sync-tabs --persist local',
  'search --kind state --sync-tabs',
];

const TABS_PAGE = `import { Component, inject } from '@angular/core';
import { LayoutStore } from './layout/layout-store';
import { SearchStore } from './search/search-store';

@Component({
  selector: 'app-tabs-page',
  template: \`
    <div id="stores">
      @for (store of stores; track store) {
        <label>
          Query {{ $index }}
          <input #box [value]="store.query()" (input)="store.patch({ query: box.value })" />
        </label>
        <output>{{ store.query() }}</output>
      }
    </div>
  \`,
})
export class TabsPage {
  protected readonly stores = [inject(LayoutStore), inject(SearchStore)];
}
`;

const ROUTES = `= [
  { path: 'tabs', loadComponent: () => import('./tabs-page').then((m) => m.TabsPage) },
]`;

/** Counts what a tab sends, and holds it back for as long as `held` is a list. */
function watchChannels() {
  const post = BroadcastChannel.prototype.postMessage;
  window.sent = 0;
  BroadcastChannel.prototype.postMessage = function (message) {
    window.sent++;
    if (window.held) window.held.push(() => post.call(this, message));
    else post.call(this, message);
  };
}

describe('signal stores of every kind and option', () => {
  let app;

  beforeAll(async () => {
    app = await appWithPatterns();
    for (const store of STORES) await app.ng('generate', 'signal-store', ...store.split(' '));
    app.write('src/app/tabs-page.ts', TABS_PAGE);
    app.edit('src/app/app.routes.ts', (text) => text.replace('= []', ROUTES));
    await app.ng('generate', 'auth');
  });

  itBuildsTestsAndLints(() => app);

  describe('in several tabs', () => {
    let browser, context, site, user;

    async function openTab(path = '/tabs') {
      const page = await context.newPage();
      await page.goto(site.origin + path);
      return page;
    }

    async function type(page, text) {
      for (const index of [0, 1]) await page.getByLabel(`Query ${index}`).fill(text);
    }

    /** Waits until both stores hold the text, and gives what they hold. */
    async function queries(page, text) {
      const isShown = (wanted) =>
        [0, 1].every(
          (index) => document.querySelectorAll('#stores output')[index]?.value === wanted,
        );
      await page.waitForFunction(isShown, text).catch(() => undefined);
      return page.locator('#stores output').allTextContents();
    }

    const release = (page) =>
      page.evaluate(() => {
        for (const send of window.held) send();
        window.held = undefined;
      });

    beforeAll(async () => {
      if (!app.has('dist/shop/browser/index.html'))
        await app.ng('build', '--configuration', 'development');
      const files = staticFiles(join(app.root, 'dist/shop/browser'));
      site = await listen((request, response) => {
        if (request.url !== '/api/session') return files(request, response);
        if (request.method !== 'GET') user = request.method === 'POST' ? 'bob' : null;
        sendJson(response, user || request.method === 'DELETE' ? 200 : 401, { name: user });
      });
      browser = await launchBrowser();
    });

    beforeEach(async () => {
      user = null;
      context = await browser.newContext();
      context.setDefaultTimeout(15_000);
      await context.addInitScript(watchChannels);
    });

    afterEach(() => context.close());

    afterAll(async () => {
      await browser?.close();
      await site?.close();
    });

    it('catches up late, and follows with no echo', async () => {
      const first = await openTab();
      await type(first, 'lamp');
      const late = await openTab();
      expect(await queries(late, 'lamp')).toEqual(['lamp', 'lamp']);

      await first.evaluate(() => (window.sent = 0));
      await type(late, 'desk');
      expect(await queries(first, 'desk')).toEqual(['desk', 'desk']);
      expect(await first.evaluate(() => window.sent)).toBe(0);
      expect(await violationsIn(first, '#stores')).toEqual([]);
    });

    it('has one winner for writes that cross', async () => {
      const tabs = [await openTab(), await openTab()];
      for (const [index, page] of tabs.entries()) {
        await page.evaluate(() => (window.held = []));
        await type(page, `tab ${index}`);
      }
      for (const page of tabs) await release(page);
      for (const page of tabs) expect(await queries(page, 'tab 1')).toEqual(['tab 1', 'tab 1']);
    });

    it("opens 0.1.0's stored state", async () => {
      const page = await openTab();
      await page.evaluate(() =>
        localStorage.setItem('shop:layout', '{"version":1,"state":{"query":"old","pageSize":50}}'),
      );
      await page.reload();
      await page.locator('output', { hasText: 'old' }).waitFor();
      expect(await page.getByLabel('Query 0').inputValue()).toBe('old');
    });

    it("carries nothing of one user's to the next", async () => {
      user = 'ada';
      const [first, second] = [await openTab(), await openTab()];
      for (const page of [first, second])
        await page.getByRole('button', { name: 'Sign out' }).waitFor();
      await type(first, 'secret');
      expect(await queries(second, 'secret')).toEqual(['secret', 'secret']);
      await second.evaluate(() => (window.held = []));
      await type(second, 'late secret');

      await first.getByRole('button', { name: 'Sign out' }).click();
      await first.locator('input[autocomplete=username]').fill('bob');
      await first.locator('input[type=password]').fill('password');
      await first.keyboard.press('Enter');
      await second.getByRole('button', { name: 'Sign out' }).waitFor();
      await second.getByText('bob').waitFor();
      await release(second);

      const third = await openTab();
      await third.getByText('bob').waitFor();
      expect(await queries(third, '')).toEqual(['', '']);
      expect(await third.evaluate(() => JSON.stringify(localStorage))).not.toContain('secret');
      await type(third, 'his');
      expect(await queries(await openTab(), 'his')).toEqual(['his', 'his']);
    });
  });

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
