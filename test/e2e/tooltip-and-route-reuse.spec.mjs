import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser, listen, staticFiles } from '../../scripts/lib/browser.mts';
import { violationsIn } from './support/accessibility.mjs';
import { appWithPatterns, refreshPackage } from './support/apps.mjs';

const COMPOSING = readFileSync('docs/generators/ui-directive.md', 'utf8').split('## Composing')[1];
const example = (type) => new RegExp(`\`\`\`${type}\\n(.*?)\`\`\``, 's').exec(COMPOSING)[1];

const PAGES = `import { Component, DestroyRef, inject, input, signal } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { Command } from './command';
import { Tooltip } from './tooltip';

@Component({
  imports: [Command, Tooltip],
  template: \`<h1>Home</h1>
    <p style="margin: 5rem">
      <button id="tip" appTooltip="Shows <img src=x> as text">Tip</button>
      ${example('html')} <span id="saves">{{ saves() }}</span>
      <button id="open" (click)="dialog.showModal()">Open</button>
    </p>
    <dialog #dialog aria-label="Details"><button id="inner" appTooltip="In a dialog">Inner</button></dialog>
    <button id="edge" style="position: fixed; top: 0; right: 0" appTooltip="A long text that has to wrap, as it would not fit on the screen of a phone">Edge</button>\`,
})
export class Home {
  protected readonly saves = signal(0);
  protected save() {
    this.saves.update((count) => count + 1);
  }
}

@Component({
  imports: [RouterOutlet, Tooltip],
  template: \`<h1>Order {{ id() }}{{ sort() }}</h1>
    <input aria-label="Note" /> <button id="kept" appTooltip="On a kept page">Kept</button>
    <div id="list" tabindex="0" style="height: 100px; overflow: auto"><p style="height: 900px">Lines</p></div>
    <router-outlet />\`,
})
export class Order {
  readonly id = input<string>();
  readonly sort = input<string>();
  constructor() {
    inject(DestroyRef).onDestroy(() => console.info('destroyed', this.id()));
  }
}

@Component({ template: '<h2>Lines</h2>' })
export class Lines {}

export class OrderService {
  constructor() {
    inject(DestroyRef).onDestroy(() => console.info('destroyed', 'service'));
  }
}
`;

const ROUTES = `import { type Routes } from '@angular/router';
import { inject, provideEnvironmentInitializer } from '@angular/core';
import { Home, Lines, Order, OrderService } from './pages';

const providers = [
  { provide: OrderService, useFactory: () => new OrderService() },
  provideEnvironmentInitializer(() => void inject(OrderService)),
];

export const routes: Routes = [
  { path: '', component: Home },
  { path: 'orders/:id', component: Order, providers, children: [{ path: 'lines', component: Lines }] },
];
`;

const ROOT = `import { Component, inject } from '@angular/core';
import { Router, RouterOutlet } from '@angular/router';

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<main><router-outlet /></main>' })
export class App {
  constructor() {
    Object.assign(window, { router: inject(Router) });
  }
}
`;

describe('in a browser,', () => {
  let browser, site, page, destroyed, errors;

  const go = (url) => page.evaluate((to) => window.router.navigateByUrl(to), url);
  const heading = (name) => page.getByRole('heading', { name, exact: true }).waitFor();
  const bubble = () => page.getByRole('tooltip');
  const closes = () => bubble().waitFor({ state: 'detached' });
  const note = () => page.getByLabel('Note');

  beforeAll(async () => {
    const app = await appWithPatterns();
    app.write('src/app/pages.ts', PAGES);
    app.write('src/app/command.ts', example('ts'));
    app.write('src/app/app.routes.ts', ROUTES);
    app.write('src/app/app.ts', ROOT);
    app.edit('src/app/app.config.ts', (text) =>
      text
        .replace('{ provideRouter', '$&, withAutoCleanupInjectors, withComponentInputBinding')
        .replace('(routes)', '(routes, withAutoCleanupInjectors(), withComponentInputBinding())'),
    );
    await app.ng('generate', 'ui-directive', 'tooltip');
    refreshPackage(app);
    await app.ng('generate', 'ui-directive', 'shortcut');
    await app.ng('generate', 'route-reuse', '--route', 'orders/:id', '--max', '2');
    await app.ng('build', '--configuration', 'development');
    site = await listen(staticFiles(join(app.root, 'dist/shop/browser')));
    browser = await launchBrowser();
  });

  beforeEach(async () => {
    [destroyed, errors] = [[], []];
    page = await browser.newPage({ hasTouch: true, viewport: { width: 400, height: 600 } });
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (message) => {
      const [word, id] = message.text().split(' ');
      if (word === 'destroyed') destroyed.push(id);
      if (message.type() === 'error') errors.push(message.text());
    });
    await page.goto(site.origin);
    await heading('Home');
  });
  afterEach(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  describe('a tooltip', () => {
    it('shows text on hover, can be hovered, and has nothing for axe-core', async () => {
      await page.hover('#tip');
      expect(await bubble().textContent()).toBe('Shows <img src=x> as text');
      await bubble().hover();
      await page.waitForTimeout(400);
      expect(await bubble().isVisible()).toBe(true);
      expect(await violationsIn(page, 'html')).toEqual([]);
      await page.mouse.move(0, 500);
      await closes();
    });

    it('does not stay for the focus that a click brings', async () => {
      await page.click('#tip');
      await bubble().waitFor();
      await page.mouse.move(0, 500);
      await closes();
    });

    it('describes its host, shows on focus and closes on Escape', async () => {
      const description = await page.$eval(
        '#tip',
        (host) => document.getElementById(host.getAttribute('aria-describedby')).textContent,
      );
      expect(description).toBe('Shows <img src=x> as text');
      await page.keyboard.press('Tab');
      await bubble().waitFor();
      await page.keyboard.press('Escape');
      await closes();
      expect(await page.evaluate(() => document.activeElement.id)).toBe('tip');
    });

    it('shows on a tap, within the screen, until a touch elsewhere', async () => {
      await page.tap('#edge');
      await page.waitForTimeout(400);
      const { x, y, width } = await bubble().boundingBox();
      expect(Math.min(x, y)).toBeGreaterThanOrEqual(0);
      expect(x + width).toBeLessThanOrEqual(400);
      await page.touchscreen.tap(10, 500);
      await closes();
    });

    it('can be hovered in a modal dialog, which outlasts the first Escape', async () => {
      await page.click('#open');
      await bubble().hover();
      await page.keyboard.press('Escape');
      await closes();
      expect(await page.isVisible('#inner')).toBe(true);
      await page.keyboard.press('Escape');
      await page.locator('#inner').waitFor({ state: 'hidden' });
    });

    it('goes with its host, destroyed or kept', async () => {
      for (const [host, next] of [
        ['#tip', '/orders/1'],
        ['#kept', '/'],
      ]) {
        await page.hover(host);
        await bubble().waitFor();
        await go(next);
        await closes();
      }
      expect(destroyed).toEqual([]);
    });

    it("composes with a shortcut, as its page's example says", async () => {
      await page.getByRole('button', { name: 'Save' }).focus();
      expect(await bubble().textContent()).toBe('Saves the draft (Alt+S)');
      await page.keyboard.press('Alt+s');
      await page.locator('#saves', { hasText: '1' }).waitFor();
    });
  });

  describe('a marked route', () => {
    it('has its input, scroll position and focus back, for each parameter', async () => {
      await go('/orders/1');
      await note().fill('first');
      await page.$eval('#list', (list) => (list.scrollTop = 300));
      await go('/orders/2');
      await heading('Order 2');
      expect(await note().inputValue()).toBe('');
      await page.goBack();
      await heading('Order 1');
      expect(await note().inputValue()).toBe('first');
      await page.waitForFunction(() => document.querySelector('#list').scrollTop === 300);
      expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Note');
      expect(await violationsIn(page, 'html')).toEqual([]);
    });

    it('gets a new query, and shows its children again', async () => {
      await go('/orders/1/lines');
      await note().fill('first');
      await go('/');
      await go('/orders/1/lines?sort=a');
      await heading('Order 1a');
      await heading('Lines');
      expect(await note().inputValue()).toBe('first');
    });

    it('is destroyed beyond the bound, oldest first', async () => {
      for (const url of ['/orders/1', '/orders/2', '/orders/3', '/orders/1', '/']) await go(url);
      await heading('Home');
      expect(destroyed).toEqual(['2']);
    });

    it('is forgotten at sign-out, with the page on screen and its providers', async () => {
      await go('/orders/1');
      await go('/orders/2');
      await note().fill('private');
      await page.evaluate(() => document.dispatchEvent(new Event('session:reset')));
      await go('/');
      await go('/orders/2');
      expect(await note().inputValue()).toBe('');
      expect(destroyed).toEqual(['1', '2', 'service']);
    });
  });
});
