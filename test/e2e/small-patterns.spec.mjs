import { join } from 'node:path';
import { WebSocketServer } from 'ws';
import { launchBrowser, listen, sendJson, staticFiles } from '../../scripts/lib/browser.mts';
import { MODELS } from '../support/models.mjs';
import { violationsIn } from './support/accessibility.mjs';
import { appWithPatterns } from './support/apps.mjs';
import { unnoticedBreaks } from './support/checks.mjs';

const COMMANDS = [
  'realtime-stream parts/prices',
  'typeahead parts/users',
  'typed-form parts/sign-up --fields name:text,email:email,password:password,age?:number,news:checkbox',
  'typed-form edit/signal --model src/app/book.ts#Book',
  'typed-form edit/reactive --model src/app/book.ts#Book --api reactive',
  'route-resolver parts/order',
  'ui-directive parts/click-outside',
  'ui-directive parts/shortcut',
  'http-interceptor parts/error',
  'http-interceptor parts/loading',
];

const PAGE = `import { HttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import type { Book } from './book';
import { ReactiveForm } from './edit/reactive-form/reactive-form';
import { SignalForm } from './edit/signal-form/signal-form';
import { ClickOutside } from './parts/click-outside';
import { FailureToasts } from './parts/error/failure-toasts';
import { HttpProgressBar } from './parts/loading/http-progress-bar';
import { PricesStream } from './parts/prices-stream';
import { SignUpForm } from './parts/sign-up-form/sign-up-form';
import { UsersTypeahead } from './parts/users-typeahead/users-typeahead';

@Component({
  selector: 'app-root',
  imports: [ClickOutside, FailureToasts, HttpProgressBar, ReactiveForm, SignalForm, SignUpForm, UsersTypeahead],
  template: \`<main>
    <app-users-typeahead (picked)="picked.set($event.name)" /> <p id="picked">{{ picked() }}</p>
    <app-sign-up-form />
    <p id="price">{{ prices.latest()?.value }}</p> <p id="status">{{ prices.status() }}</p>
    <button id="open" (click)="isOpen.set(true)">Menu</button>
    @if (isOpen()) { <p id="menu" (appClickOutside)="isOpen.set(false)">Items</p> }
    <button id="load" (click)="load()">Load</button>
    <app-failure-toasts /> <app-http-progress-bar />
  </main>
  @if (query.get('api') === 'signal') { <app-signal-form id="book" [item]="book" /> }
  @if (query.get('api') === 'reactive') { <app-reactive-form id="book" [item]="book" /> }\`,
})
export class App {
  protected readonly prices = inject(PricesStream);
  protected readonly picked = signal('');
  protected readonly isOpen = signal(false);
  protected readonly query = new URLSearchParams(location.search);
  protected readonly book = JSON.parse(this.query.get('book') ?? 'null') as Book | null;
  readonly #http = inject(HttpClient);

  protected load() {
    this.#http.get('/api/report').subscribe({ error: () => undefined });
  }
}
`;

describe('the small patterns in a browser', () => {
  let app, browser, site, sockets, page, api;

  async function startSite(port) {
    const files = staticFiles(join(app.root, 'dist/shop/browser'));
    site = await listen(
      (request, response) =>
        request.url.startsWith('/api/') ? api(request, response) : files(request, response),
      port,
    );
    sockets = new WebSocketServer({ server: site.server });
  }

  function stopSite() {
    sockets.clients.forEach((client) => client.terminate());
    return site.close();
  }

  const shows = (selector, text) =>
    page.locator(selector, { hasText: new RegExp(`^\\s*${text}\\s*$`) }).waitFor();
  const broadcast = (text) => sockets.clients.forEach((client) => client.send(text));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  beforeAll(async () => {
    app = await appWithPatterns();
    app.write('src/app/book.ts', MODELS['/src/app/book.ts']);
    for (const command of COMMANDS) await app.ng('generate', ...command.split(' '));
    app.write('src/app/app.ts', PAGE);
    app.remove('src/app/app.spec.ts');
    await app.ng('build');
    await startSite();
    browser = await launchBrowser();
  });

  beforeEach(async () => {
    page = await browser.newPage();
    await page.goto(site.origin);
    await shows('#status', 'open');
  });
  afterEach(() => page.close());
  afterAll(() => Promise.all([browser?.close(), site && stopSite()]));

  it('sample 1,000 messages a second, end on the last, and recover from a restart', async () => {
    await page.evaluate(() => {
      window.updates = [];
      new MutationObserver(() => window.updates.push(performance.now())).observe(
        document.querySelector('#price'),
        { characterData: true, subtree: true },
      );
    });
    const start = performance.now();
    for (let sent = 0; sent < 3000; await new Promise((resolve) => setTimeout(resolve, 2))) {
      while (sent < Math.min(3000, performance.now() - start))
        broadcast(++sent % 500 === 250 ? '{"broken' : JSON.stringify({ value: sent }));
    }
    await shows('#price', '3000');
    const updates = await page.evaluate(() => window.updates);
    const busiestSecond = Math.max(
      ...updates.map((from) => updates.filter((time) => time >= from && time < from + 1000).length),
    );
    expect(updates.length).toBeGreaterThan(1);
    expect(busiestSecond).toBeLessThanOrEqual(20);

    await stopSite();
    await shows('#status', 'reconnecting');
    expect(await page.textContent('#price')).toBe('3000');
    await startSite(site.port);
    await shows('#status', 'open');
    broadcast('{"value":1}');
    await shows('#price', '1');
  });

  it('search, retry and pick by keyboard, with nothing for axe-core', async () => {
    api = (_request, response) => sendJson(response, 500, {});
    await press('Tab', 'a', 'd');
    await page.getByRole('button', { name: 'Retry' }).waitFor();
    expect(await page.getByRole('button', { name: 'Dismiss' }).count()).toBe(0);
    expect(await violationsIn(page, 'main')).toEqual([]);

    api = (_request, response) =>
      sendJson(
        response,
        200,
        Array.from({ length: 30 }, (_, id) => ({ id, name: `Ada ${id}` })),
      );
    await press('Tab', 'Enter');
    await page.getByRole('listbox').waitFor();
    await press('ArrowDown', 'ArrowDown');
    await page.getByRole('option', { name: 'Ada 1', exact: true, selected: true }).waitFor();
    expect(await violationsIn(page, 'main')).toEqual([]);
    await press('Enter');
    await shows('#picked', 'Ada 1');
  });

  it('keep the options while typing, and pick with the left button only', async () => {
    api = (_request, response) => sendJson(response, 200, [{ id: 1, name: 'Ada' }]);
    await press('Tab', 'a', 'd');
    const option = page.getByRole('option');
    await option.waitFor();
    api = () => undefined;
    await press('a');
    await page.getByText('Searching').waitFor();
    await option.click({ button: 'right' });
    expect(await page.getByRole('combobox').inputValue()).toBe('ada');
    await option.click();
    await shows('#picked', 'Ada');
  });

  it('show a bar for a slow request and a message for its failure, light and dark', async () => {
    const held = [];
    api = (_request, response) => held.push(response);
    const bar = page.getByRole('progressbar');
    const animations = () => bar.evaluate((element) => element.getAnimations().length);
    await page.setViewportSize({ width: 400, height: 800 });
    await page.addStyleTag({ content: ':root { color-scheme: light dark; background: Canvas }' });
    await page.dblclick('#load');
    await bar.waitFor();
    expect(await animations()).toBe(1);
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect(await animations()).toBe(0);

    api = (_request, response) => sendJson(response, 500, { title: 'The disk is full.' });
    held.forEach((response) => api(undefined, response));
    await bar.waitFor({ state: 'detached' });
    expect(await page.getByRole('alert').getByText('The disk is full.').count()).toBe(1);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      expect(await violationsIn(page, 'app-users-typeahead, app-failure-toasts')).toEqual([]);
    }
    await press('Tab', 'Enter');
    await page.getByText('The disk is full.').waitFor({ state: 'detached' });
    expect(await page.evaluate(() => document.activeElement.id)).toBe('load');
  });

  it('fill in and send the form by keyboard, with nothing for axe-core', async () => {
    const posted = [];
    api = (request, response) => sendJson(response, 200, false);
    page.on(
      'request',
      (request) => request.method() === 'POST' && posted.push(request.postDataJSON()),
    );
    await press('Tab', 'Tab', 'Enter');
    await page.getByText('Fill in this field.').first().waitFor();
    expect(await violationsIn(page, 'main')).toEqual([]);

    for (const text of ['Ada', 'ada@example.test', 'secret', 'secret', '36']) {
      await page.keyboard.type(text);
      await press('Tab');
    }
    await press('Space', 'Tab', 'Enter');
    await page.getByText('Saved.').waitFor();
    expect(posted).toEqual([
      { name: 'Ada', email: 'ada@example.test', password: 'secret', age: 36, news: true },
    ]);
  });

  for (const formApi of ['signal', 'reactive']) {
    describe(`with a ${formApi} form of a model`, () => {
      let sent, errors;
      const form = () => page.locator('#book');
      const field = (label) => form().getByLabel(new RegExp(`^${label}`));
      const save = () => form().getByRole('button', { name: 'Save' }).click();
      const says = (text, state) => form().getByText(text).first().waitFor({ state });
      const refusedAt = (label) =>
        field(label).and(page.locator('[aria-invalid=true]:focus')).waitFor();

      async function open(book = null) {
        [sent, errors] = [[], []];
        page.on('pageerror', (error) => errors.push(error));
        page.on('request', (request) => {
          const { pathname } = new URL(request.url());
          if (request.postData()) sent.push([request.method(), pathname, request.postDataJSON()]);
        });
        api = (_request, response) => sendJson(response, 200, { id: 7 });
        const query = new URLSearchParams({ api: formApi, book: JSON.stringify(book) });
        await page.goto(`${site.origin}/?${query}`);
        await form().waitFor();
      }

      afterEach(() => expect(errors).toEqual([]));

      it('refuse blank and malformed input, then create once and go on editing', async () => {
        await open();
        await field('Title').fill('  ');
        await field('Format').selectOption('Hard cover');
        await field('Genre').selectOption('Crime');
        await field('Rating').selectOption('2');
        await field('Pages').pressSequentially('1e');
        await field('Published').pressSequentially('03');
        await save();
        await refusedAt('Title');
        await page.keyboard.type('Emma');
        await save();
        await refusedAt('Pages');
        await field('Pages').fill('1.5');
        await save();
        await refusedAt('Published');
        await field('Published').fill('2024-03-01');
        await field('Title').fill('Emma');
        await save();
        await says('Saved.');
        await save();
        await field('Title').fill('Emma II');
        await says('Saved.', 'detached');
        await save();
        await says('Saved.');

        const book = {
          title: 'Emma',
          pages: 1.5,
          inPrint: false,
          format: 'hard-cover',
          genre: 'CRIME',
          rating: 2,
          published: '2024-03-01',
        };
        expect(sent).toEqual([
          ['POST', '/api/books', book],
          ['PATCH', '/api/books/7', { ...book, title: 'Emma II' }],
        ]);
      });

      it("edit an item and show the server's errors, with nothing for axe-core", async () => {
        const book = {
          title: 'Emma',
          subtitle: 'A novel',
          pages: null,
          inPrint: true,
          format: 'paperback',
          genre: 'SCI_FI',
          published: '1815-12-23T10:00:00Z',
        };
        await open({ ...book, id: 3 });
        expect(await field('Genre').inputValue()).toBe('SCI_FI');
        api = (_request, response) =>
          sendJson(response, 422, { errors: { Genre: ['<b>Not</b> this.'], shelf: ['Full.'] } });
        await field('Subtitle').clear();
        await save();
        await refusedAt('Genre');
        await says('<b>Not</b> this.');
        await says('shelf: Full.');
        expect(await violationsIn(page, '#book')).toEqual([]);
        expect(sent).toEqual([['PATCH', '/api/books/3', { ...book, subtitle: null }]]);

        await field('Genre').selectOption('Crime');
        await says('<b>Not</b> this.', 'detached');
      });
    });
  }

  it('keep a menu open on the click that opened it, and close it on the next', async () => {
    await page.click('#open');
    await page.click('#menu');
    expect(await page.isVisible('#menu')).toBe(true);
    await page.click('#status');
    await page.locator('#menu').waitFor({ state: 'detached' });
  });

  it('have specs that fail when a behaviour is broken', async () => {
    const [form, typeahead] = [
      'sign-up-form/sign-up-form.ts',
      'users-typeahead/users-typeahead.ts',
    ];
    const breaks = [
      ['prices-stream.ts', 'catchError(() => EMPTY),', ''],
      ['prices-stream.ts', 'takeUntilDestroyed(destroyRef),', ''],
      [typeahead, 'query.length < MIN_LENGTH', 'query.length < 0'],
      [typeahead, 'timer(TYPING_PAUSE_MS)', 'of(0)'],
      [form, 'requiredText(path.name)', 'required(path.name)'],
      [form, 'value() === valueOf(path.password)', 'value() !== valueOf(path.name)'],
      [form, 'catchError(() => of(false))', 'catchError(() => of(true))'],
      [form, 'existing?.id', 'undefined'],
      [typeahead, 'items: this.search().items', 'items: []'],
      ['loading/http-progress-bar.ts', 'SHOW_AFTER_MS = 200', 'SHOW_AFTER_MS = 0'],
      ['error/failure-messages.ts', "'session:reset'", "'never'"],
      ['order-resolver.ts', '&& error.status === 404', ''],
      ['click-outside.ts', '(pressedOutside || event.detail === 0)', 'true'],
      ['shortcut.ts', '!event.repeat &&', ''],
    ];
    expect(await unnoticedBreaks(app, 'src/app/parts', breaks)).toEqual([]);
  });
});
