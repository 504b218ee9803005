import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { launchBrowser, listen, sendJson, staticFiles } from '../../scripts/lib/browser.mts';
import { violationsIn } from './support/accessibility.mjs';
import { appWithPatterns } from './support/apps.mjs';

const APIS = ['signal', 'reactive'];
const OPTIONS =
  '--fields name,email:email,street,age?:number,plan?:select:free+pro,password:password --steps name+email,street+age+plan,password --draft --endpoint /api/orders';

const ROUTES = `import type { Routes } from '@angular/router';

export const routes: Routes = [
  { path: 'signal', loadComponent: () => import('./pages').then((pages) => pages.SignalPage) },
  { path: 'reactive', loadComponent: () => import('./pages').then((pages) => pages.ReactivePage) },
  { path: 'both', loadComponent: () => import('./pages').then((pages) => pages.BothPage) },
  { path: '**', children: [] },
];
`;

const PAGES = `import { Component } from '@angular/core';
import { ReactiveForm } from './reactive-form/reactive-form';
import { SignalForm } from './signal-form/signal-form';

const id = new URLSearchParams(location.search).get('id');
const item = id ? { id, name: 'Stored', street: 'Old Road' } : null;

@Component({ selector: 'app-a', imports: [SignalForm], template: '<app-signal-form [item]="item" />' })
export class SignalPage { protected readonly item = item; }

@Component({ selector: 'app-b', imports: [ReactiveForm], template: '<app-reactive-form [item]="item" />' })
export class ReactivePage { protected readonly item = item; }

@Component({ imports: [ReactiveForm, SignalForm], template: '<app-signal-form /><app-reactive-form />' })
export class BothPage {}
`;

const ROOT = `import { Component, inject } from '@angular/core';
import { RouterLink, RouterOutlet } from '@angular/router';
import { AuthSession } from './auth/auth-session';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  template: \`<p id="user">{{ session.user()?.name ?? 'nobody' }}</p>
    <button id="leave" (click)="session.signOut()">Leave</button> <a routerLink="/away">Away</a>
    <main><h1>Order</h1><router-outlet /></main>\`,
})
export class App {
  protected readonly session = inject(AuthSession);

  constructor() {
    void this.session.whenKnown();
  }
}
`;

describe('a wizard with a draft in a browser', () => {
  let browser, site, page, user, errors, saves, answer;

  const input = (name) => page.locator(`[aria-invalid][id$="-${name}"]:visible`);
  const button = (name) => page.getByRole('button', { name });
  const atStep = (step) => page.getByRole('heading', { name: `Step ${step} of 3` }).waitFor();
  const hasFocus = (selector) => page.locator(`${selector}:focus`).waitFor();
  const urlHas = (step) => page.waitForURL((url) => url.searchParams.get('step') === `${step}`);
  const drafts = () =>
    page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.includes('draft')));
  const storageHas = (text) =>
    page.waitForFunction((part) => Object.values(localStorage).join().includes(part), text);

  async function open(path) {
    await page.goto(`${site.origin}/${path}`);
    await page.locator('#user', { hasText: user ?? 'nobody' }).waitFor();
    if (path !== 'away') await atStep(1);
  }

  async function fillAll() {
    await input('name').fill('Ada');
    await input('email').fill('ada@example.test');
    await button('Next').click();
    await input('street').fill('High Street');
    await input('age').fill('36');
    await input('plan').selectOption('pro');
    await input('street').press('Enter');
    await input('password').fill('a long secret');
  }

  async function api(request, response) {
    if (request.url.includes('/taken')) return sendJson(response, 200, /used/.test(request.url));
    if (request.url === '/api/session') {
      if (request.method === 'DELETE') user = undefined;
      return sendJson(response, user || request.method === 'DELETE' ? 200 : 401, { name: user });
    }
    saves.push(await json(request));
    return sendJson(response, ...(await answer()));
  }

  beforeAll(async () => {
    const app = await appWithPatterns();
    await app.ng('generate', 'auth');
    for (const name of APIS)
      await app.ng('generate', 'typed-form', name, '--api', name, ...OPTIONS.split(' '));
    app.write('src/app/app.routes.ts', ROUTES);
    app.write('src/app/pages.ts', PAGES);
    app.write('src/app/app.ts', ROOT);
    await app.ng('build', '--configuration', 'development');
    const files = staticFiles(join(app.root, 'dist/shop/browser'));
    site = await listen((request, response) =>
      (request.url.startsWith('/api/') ? api : files)(request, response),
    );
    browser = await launchBrowser();
  });

  beforeEach(async () => {
    [user, errors, saves, answer] = ['ada', [], [], () => [201, { id: 7 }]];
    page = await browser.newPage();
    page.setDefaultTimeout(10_000);
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'console',
      (message) => /^ERROR|NG0\d/.test(message.text()) && errors.push(message.text()),
    );
  });
  afterEach(async () => {
    expect(errors).toEqual([]);
    await page.close();
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  for (const form of APIS) {
    describe(`with ${form} forms`, () => {
      it('checks each step, follows the history, and cannot be skipped through', async () => {
        await open(`${form}?step=3&from=mail`);
        await urlHas(1);
        expect(page.url()).toContain('from=mail');
        await button('Next').click();
        await hasFocus('[id$="-name"]');
        expect(await violationsIn(page, 'main')).toEqual([]);

        await input('name').fill('Ada');
        await input('email').fill('used@example.test');
        await button('Next').click();
        await page.getByText('This is already in use.').waitFor();
        await hasFocus('[id$="-email"]');
        await input('email').fill('ada@example.test');
        await button('Next').click();
        await urlHas(2);
        await hasFocus('h2[id$="-step-2"]');
        expect(await input('street').getAttribute('aria-invalid')).toBe('false');
        expect(await violationsIn(page, 'main')).toEqual([]);

        await page.goBack();
        await hasFocus('h2[id$="-step-1"]');
        expect(await input('name').inputValue()).toBe('Ada');
        await page.goForward();
        await atStep(2);
        await button('Back').click();
        await urlHas(1);
        await input('name').fill('');
        await page.goBack();
        await urlHas(1);
        await atStep(1);
        expect(saves).toEqual([]);
      });

      it("leads to the step of a server's error, and drops the draft once it is saved", async () => {
        answer = () => [422, { errors: { street: ['No such street.'] } }];
        await open(form);
        await fillAll();
        await button('Save').click();
        await hasFocus('[id$="-street"]');
        await urlHas(2);
        await page.getByText('No such street.').waitFor();
        expect((await drafts()).length).toBe(1);

        answer = () => [201, { id: 7 }];
        await input('street').fill('Low Street');
        await button('Next').click();
        await atStep(3);
        await button('Save').click();
        await page.getByText('Saved.', { exact: true }).waitFor();
        expect(saves.at(-1)).toEqual(jasmine.objectContaining({ name: 'Ada', age: 36 }));
        expect(await drafts()).toEqual([]);
      });

      it('restores all but the password, for the same item only', async () => {
        await open(form);
        await fillAll();
        expect(JSON.stringify(await drafts())).not.toContain('secret');
        await open(`${form}?id=1`);
        expect(await button('Restore').count()).toBe(0);
        await input('name').fill('Edited');
        await storageHas('Edited');
        await open(`${form}?id=2`);
        expect(await button('Restore').count()).toBe(0);
        await open(`${form}?id=1`);
        await button('Discard').click();
        expect(await input('name').inputValue()).toBe('Stored');
        expect((await drafts()).length).toBe(1);

        await open(form);
        expect(await violationsIn(page, 'main')).toEqual([]);
        await button('Restore').click();
        await hasFocus('[id$="-name"]');
        await button('Next').click();
        expect(await input('age').inputValue()).toBe('36');
        expect(await input('plan').inputValue()).toBe('pro');
        await button('Next').click();
        expect(await input('password').inputValue()).toBe('');
      });

      it('drops the draft at sign-out, with the form open or never loaded', async () => {
        for (const path of ['away', form]) {
          user = 'ada';
          await open(form);
          await input('name').fill('Private');
          await storageHas('Private');
          await open(path);
          await page.click('#leave');
          await page.locator('#user', { hasText: 'nobody' }).waitFor();
          expect(await drafts()).toEqual([]);
          expect(await button('Restore').count()).toBe(0);
        }
      });
    });
  }

  it('offers nothing to the next user', async () => {
    await open('signal');
    await input('name').fill('Private');
    await storageHas('Private');
    user = 'bob';
    await open('signal');
    expect(await button('Restore').count()).toBe(0);
    expect(await drafts()).toEqual([]);
  });

  it('drops the draft of a save that ends after the form has closed', async () => {
    const held = Promise.withResolvers();
    answer = () => held.promise;
    await open('signal');
    await fillAll();
    await button('Save').click();
    await page.getByRole('link', { name: 'Away' }).click();
    await page.waitForURL('**/away');
    held.resolve([201, { id: 7 }]);
    await page.waitForFunction(() => !Object.keys(localStorage).join().includes('draft'));
    expect(page.url()).toBe(`${site.origin}/away`);
  });

  it('survives corrupt, outdated and full storage', async () => {
    await open('signal');
    await input('name').fill('Ada');
    await storageHas('Ada');
    const [[key, text]] = await drafts();
    const { state } = JSON.parse(text);
    const unfit = { name: 5, age: 'old', plan: 'gone', password: 'planted', extra: 1 };
    const entries = [
      null,
      { version: 0, state },
      { version: 1, state: { ...state, savedAt: 0 } },
      { version: 1, state: { ...state, fields: unfit } },
    ];
    for (const bad of ['{"version":', ...entries.map((entry) => JSON.stringify(entry))]) {
      await page.evaluate((entry) => localStorage.setItem(...entry), [key, bad]);
      await open('signal');
      expect(await button('Restore').count())
        .withContext(bad)
        .toBe(0);
    }

    await page.evaluate(() => {
      localStorage.clear();
      for (let size = 2 ** 23, count = 0; size >= 1;) {
        try {
          localStorage.setItem(String(count++), 'x'.repeat(size));
        } catch {
          size /= 2;
        }
      }
    });
    await fillAll();
    await page.getByText('cannot keep a draft').waitFor();
    await button('Save').click();
    await page.getByText('Saved.', { exact: true }).waitFor();
  });

  it('keeps two wizards on a page apart', async () => {
    await page.goto(`${site.origin}/both`);
    await input('name').last().fill('Ada');
    await input('email').last().fill('ada@example.test');
    await button('Next').last().click();
    await page.waitForURL('**/both?step2=2');
    await atStep(1);
    await atStep(2);
    expect(await violationsIn(page, 'main')).toEqual([]);
  });
});
