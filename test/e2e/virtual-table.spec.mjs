import { join } from 'node:path';
import { MODELS } from '../support/models.mjs';
import { violationsIn } from './support/accessibility.mjs';
import { appWithPatterns, refreshPackage } from './support/apps.mjs';
import { launchBrowser, listen, sendJson, staticFiles } from '../../scripts/lib/browser.mts';
import { itBuildsTestsAndLints, unnoticedBreaks } from './support/checks.mjs';

const COLUMNS = 'id:number,customer:string,placed:date,total:currency:EUR,kg:number,paid:boolean';
const TABLES = [
  `orders --columns ${COLUMNS} --selection`,
  `invoices --columns ${COLUMNS} --source paged --selection`,
  'plain',
  'flags --columns class:boolean,due:date --id-key uuid --row-height 32',
  'logs --columns code:string,size:number --id-key code --source paged',
  'books --model src/app/book.ts#Book --source paged',
  'titles --model src/app/book.ts#Book --columns genre,title,pages:currency --selection',
];

const customerOf = (id) => `Customer ${(id * 7919) % 1000}`;
const rowOf = (id) => ({
  id,
  customer: customerOf(id),
  placed: '2024-03-01T12:00Z',
  paid: id % 2 === 0,
});

const PAGE = `import { Component, signal } from '@angular/core';
import { InvoicesTable } from './invoices-table/invoices-table';
import { OrdersTable } from './orders-table/orders-table';

const QUERY = new URLSearchParams(location.search);
const ROWS = Array.from({ length: Number(QUERY.get('rows')) }, (_, index) => ({
  id: index + 1,
  customer: \`Customer \${((index + 1) * 7919) % 1000}\`,
  placed: new Date(2024, 0, 1 + (index % 700)),
  total: index * 617.25,
  kg: index / 4,
  paid: index % 2 === 1,
}));

@Component({
  imports: [InvoicesTable, OrdersTable],
  styleUrl: './ui/look.css',
  template: \`<main style="height: 800px">
      @if (hasRows) {
        <app-orders-table [rows]="rows()" [link]="link" [(selected)]="selected" (rowActivated)="opened.set($event.id)">
          <button tableActions type="button" (click)="removeSelected()">Delete</button>
        </app-orders-table>
      } @else {
        <app-invoices-table [link]="link" />
      }
    </main>
    <output>{{ opened() }}</output>\`,
})
export class ListPage {
  protected readonly hasRows = ROWS.length > 0;
  protected readonly rows = signal(ROWS);
  protected readonly opened = signal(0);
  protected readonly link = QUERY.has('links') ? ({ id }: { id: number }) => ['/orders', id] : undefined;
  protected selected: ReadonlySet<number> = new Set();

  protected removeSelected(): void {
    this.rows.update((rows) => rows.filter(({ id }) => !this.selected.has(id)));
  }
}
`;

const ROUTES = `import type { Routes } from '@angular/router';

export const routes: Routes = [
  { path: '', pathMatch: 'full', loadComponent: () => import('./list-page').then((file) => file.ListPage) },
  { path: 'orders/:id', children: [] },
];
`;

describe('virtual tables', () => {
  let app, browser, site, page;
  /** Answers a request for a page of invoices. Each spec may replace it. */
  let answer;

  const respond = ({ searchParams }, response) => {
    const [start, size] = [searchParams.get('page') * 100, Number(searchParams.get('size'))];
    const idAt = (index) => (searchParams.get('order') === 'desc' ? 100_000 - index : index + 1);
    sendJson(response, 200, {
      total: 100_000,
      items: Array.from({ length: size }, (_, index) => rowOf(idAt(start + index))),
    });
  };

  const grid = () => page.getByRole('grid');
  const row = (number) => page.locator(`[aria-rowindex="${number + 1}"]`);
  const loaded = (number) => row(number).getByText('Customer').waitFor();
  const frames = () =>
    page.evaluate(
      () =>
        new Promise((done) =>
          requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done))),
        ),
    );
  const scrollTo = (top) =>
    grid()
      .evaluate((element, to) => (element.scrollTop = to), top)
      .then(frames);
  const sortBy = (heading) =>
    page.getByRole('button', { name: heading, exact: true }).click().then(frames);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key).then(frames);
  };
  /** Each rendered row as `[its number, id, customer]`. */
  const rendered = () =>
    page
      .locator('[role=rowgroup] [role=row]')
      .evaluateAll((rows) =>
        rows.map((element) => [
          element.ariaRowIndex - 1,
          Number(element.children[1].textContent),
          element.children[2].textContent,
        ]),
      );
  const filterBy = (text) => page.getByRole('searchbox').fill(text).then(frames);
  const status = () => page.locator('[role=status]').innerText();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const cell = (number, column) => row(number).getByRole('gridcell').nth(column);
  const scrollTop = () => grid().evaluate((element) => element.scrollTop);
  const activeCell = () =>
    page.evaluate(() => {
      const cell = document.getElementById(
        document.activeElement.getAttribute('aria-activedescendant'),
      );
      const [box, view] = [cell, document.activeElement].map((element) =>
        element.getBoundingClientRect(),
      );
      return {
        row: cell.parentElement.ariaRowIndex - 1,
        text: cell.textContent.trim(),
        inView: box.top >= view.top - 1 && box.bottom <= view.bottom + 1,
      };
    });

  beforeAll(async () => {
    app = await appWithPatterns();
    app.write('src/app/book.ts', MODELS['/src/app/book.ts']);
    for (const table of TABLES) {
      await app.ng('generate', 'virtual-table', ...table.split(' '));
      refreshPackage(app);
    }
    app.write('src/app/list-page.ts', PAGE);
    app.write('src/app/app.routes.ts', ROUTES);
    app.write('src/app/app.html', '<h1>{{ title() }}</h1><router-outlet />');
    app.remove('src/app/app.spec.ts');
    const files = staticFiles(join(app.root, 'dist/shop/browser'));
    site = await listen((request, response) => {
      const url = new URL(request.url, site.origin);
      return url.pathname === '/api/invoices' ? answer(url, response) : files(request, response);
    });
    browser = await launchBrowser();
  });

  beforeEach(async () => {
    answer = respond;
    page = await browser.newPage({ viewport: { width: 1100, height: 1000 } });
  });
  afterEach(() => page.close());
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  itBuildsTestsAndLints(() => app);

  async function open(rows, more = '') {
    await page.goto(`${site.origin}/?rows=${rows}${more}`);
    await loaded(1);
  }

  it('show the right rows, and few, after fast scrolling, sorting and filtering', async () => {
    await open(100_000);
    const headerBoxes = () =>
      page
        .getByRole('columnheader')
        .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().toJSON()));
    const header = await headerBoxes();
    for (const top of [4_000_000, 17, 1_234_567, 1_234_900, 9e9]) {
      await scrollTo(top);
      const rows = await rendered();
      expect(rows.length).toBeLessThanOrEqual(60);
      expect(rows).toEqual(rows.map(([number]) => [number, number, customerOf(number)]));
      expect(await headerBoxes()).toEqual(header);
    }
    expect((await rendered()).at(-1)[0]).toBe(100_000);

    await sortBy('Customer');
    expect((await rendered()).slice(0, 2)).toEqual([
      [1, 1000, 'Customer 0'],
      [2, 2000, 'Customer 0'],
    ]);
    await scrollTo(9e9);
    await filterBy('€197,520.00');
    expect(await grid().getAttribute('aria-rowcount')).toBe('2');
    expect(await rendered()).toEqual([[1, 321, 'Customer 999']]);
  });

  it('filter by the words on screen, and say when nothing matches', async () => {
    await open(40);
    await filterBy('yes  FÉB cüstomer');
    expect((await rendered()).map(([, id]) => id)).toEqual([32, 34, 36, 38, 40]);

    await filterBy('true');
    await page.getByText('Nothing matches “true”.').waitFor();
    await button('Clear filter').click().then(frames);
    expect(await status()).toBe('40 rows');
    expect(await page.evaluate(() => document.activeElement.type)).toBe('search');
  });

  it('line up money and decimals', async () => {
    await open(3);
    const texts = (column) =>
      Promise.all([1, 2, 3].map((number) => cell(number, column).innerText()));
    expect(await texts(4)).toEqual(['€0.00', '€617.25', '€1,234.50']);
    expect(await texts(5)).toEqual(['0.00', '0.25', '0.50']);
    expect(await cell(1, 5).evaluate((element) => getComputedStyle(element).textAlign)).toBe('end');
  });

  it('select ranges and all, tell of hidden rows, and drop those that are gone', async () => {
    await open(40);
    const checkbox = (id) =>
      page.getByRole('checkbox', { name: `Select ${customerOf(id)}`, exact: true });
    const all = page.getByRole('checkbox', { name: 'Select all rows' });
    await checkbox(2).check();
    await checkbox(5)
      .click({ modifiers: ['Shift'] })
      .then(frames);
    expect(await status()).toContain('4 selected');
    expect(await all.evaluate(({ indeterminate }) => indeterminate)).toBe(true);

    await filterBy('yes');
    await page.getByText('2 of the selected rows are hidden.').waitFor();
    expect(await violationsIn(page, 'main')).toEqual([]);
    await button('Deselect hidden').click();
    await button('Delete').click().then(frames);
    expect(await status()).toBe('18 rows');

    await all.check();
    await filterBy('');
    expect(await status()).toMatch(/38 rows\s*18 selected/);
    await all.check();
    await button('Delete').click();
    await page.getByText('No orders yet.').waitFor();
    expect(await violationsIn(page, 'main')).toEqual([]);
  });

  it('resize a column by pointer and by keyboard, without sorting', async () => {
    await open(40);
    const header = page.getByRole('columnheader', { name: 'Customer', exact: true });
    const handle = header.getByRole('separator');
    const widths = () =>
      Promise.all(
        [header, cell(1, 2)].map(async (one) => Math.round((await one.boundingBox()).width)),
      );
    const [width] = await widths();
    const { x, y } = await handle.boundingBox();
    await page.mouse.move(x + 4, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 104, y + 10, { steps: 4 });
    await page.mouse.up().then(frames);
    expect(await widths()).toEqual([width + 100, width + 100]);

    await grid().focus();
    await press('ArrowRight', 'ArrowRight', 'Shift+ArrowLeft', 'Shift+ArrowLeft');
    expect(await widths()).toEqual([width + 68, width + 68]);
    expect(await handle.getAttribute('aria-valuenow')).toBe(String(width + 68));
    expect(await header.getAttribute('aria-sort')).toBe('none');

    await handle.dblclick().then(frames);
    expect(await widths()).toEqual([width, width]);
  });

  it('open a linked row by a click or Enter, but not by selecting its text', async () => {
    await open(40, '&links');
    expect(await row(3).getByRole('link').getAttribute('href')).toBe('/orders/3');
    expect(await violationsIn(page, 'main')).toEqual([]);
    for (const column of [2, 3]) {
      const { x, y } = await cell(3, column).boundingBox();
      await page.mouse.move(x + 14, y + 24);
      await page.mouse.down();
      await page.mouse.move(x + 70, y + 24, { steps: 4 });
      await page.mouse.up().then(frames);
      expect(await page.evaluate(() => String(getSelection()))).not.toBe('');
      expect(await page.locator('output').textContent()).toBe('0');
    }

    const [tab] = await Promise.all([
      page.context().waitForEvent('page'),
      cell(5, 3).click({ modifiers: ['ControlOrMeta'] }),
    ]);
    await tab.waitForURL('**/orders/5');
    await tab.close();
    await press('ArrowDown', 'Enter');
    await page.waitForURL('**/orders/6');
  });

  for (const [source, rows] of Object.entries({ 'an input': 100_000, 'a server': 0 })) {
    it(`come back after Back with their sort, scroll position and focus, with rows from ${source}`, async () => {
      await open(rows, '&links');
      await sortBy('ID');
      await sortBy('ID');
      await scrollTo(5000 * 48);
      await row(5004).getByRole('link').click();
      await page.waitForURL('**/orders/94997');

      await page.goBack();
      await loaded(5004);
      await frames();
      expect(await scrollTop()).toBe(5000 * 48);
      expect(await activeCell()).toEqual({ row: 5004, text: customerOf(94_997), inView: true });
    });
  }

  it('reload the rows in view, and keep the selection', async () => {
    await open(0);
    await scrollTo(5000 * 48);
    await row(5004).getByRole('checkbox').check();
    answer = ({ searchParams }, response) => {
      const items = Array.from({ length: 100 }, (_, index) =>
        rowOf(searchParams.get('page') * 100 + index + 1),
      );
      sendJson(response, 200, { total: 100_000, items: items.map((item) => ({ ...item, kg: 7 })) });
    };
    await button('Reload').click();
    await cell(5004, 5).getByText('7').waitFor();
    expect(await row(5004).getAttribute('aria-selected')).toBe('true');
  });

  it('reach the last of a million rows, also on a dense screen', async () => {
    await page.close();
    page = await browser.newPage({ viewport: { width: 1100, height: 1000 }, deviceScaleFactor: 3 });
    await open(1_000_000);
    await scrollTo(9e9);
    const [last, view] = [await row(1_000_000).boundingBox(), await grid().boundingBox()];
    expect(Math.abs(last.y + last.height - view.y - view.height)).toBeLessThan(2);

    await grid().focus();
    await press('Control+End', 'PageUp', 'ArrowUp');
    expect(await activeCell()).toEqual(jasmine.objectContaining({ row: 999_985, inView: true }));
  });

  it('work by keyboard alone, and keep focus and selection while rows are recycled', async () => {
    await open(100_000);
    await press('Tab', 'Tab', 'ArrowRight', 'Enter', 'Enter', 'ArrowDown', 'ArrowDown', 'Space');
    expect(await activeCell()).toEqual({ row: 2, text: '99999', inView: true });

    await scrollTo(2_000_000);
    expect(await page.locator('[aria-selected=true]').count()).toBe(0);
    await press('ArrowDown', 'Enter');
    expect(await activeCell()).toEqual({ row: 3, text: '99998', inView: true });
    expect(await page.locator('output').textContent()).toBe('99998');

    await press('Control+Home', 'ArrowRight', 'Enter', 'Control+End');
    expect(await activeCell()).toEqual({ row: 100_000, text: 'Yes', inView: true });
    expect(await page.locator('[aria-selected=true]').getAttribute('aria-rowindex')).toBe('100000');
  });

  it('give axe-core nothing to report, in light and dark', async () => {
    await open(100_000);
    await row(2).getByRole('checkbox').click();
    for (const scheme of ['light', 'dark']) {
      await page.addStyleTag({ content: `:root { color-scheme: ${scheme} }` });
      expect(await violationsIn(page, 'main')).toEqual([]);
    }
    await scrollTo(2_000_000);
    expect(await violationsIn(page, 'main')).toEqual([]);
    await filterBy('nothing like it');
    expect(await violationsIn(page, 'main')).toEqual([]);
  });

  it('cancel a slow page that is scrolled past, and put out-of-order pages in their places', async () => {
    await open(0);
    const waiting = new Map();
    const arrived = (...pages) =>
      page.waitForRequest((request) =>
        pages.some((number) => request.url().includes(`page=${number}&`)),
      );
    answer = (url, response) =>
      waiting.set(Number(url.searchParams.get('page')), { url, response });

    await Promise.all([arrived(50), scrollTo(5050 * 48)]);
    expect(await page.locator('.placeholder').count()).toBeGreaterThan(0);
    expect(await violationsIn(page, 'main')).toEqual([]);
    const cancelled = page.waitForEvent('requestfailed');
    await scrollTo(7095 * 48);
    expect((await cancelled).url()).toContain('page=50&');

    while (!waiting.has(70) || !waiting.has(71)) await frames();
    for (const [number, shown] of [
      [71, 7101],
      [70, 7100],
    ]) {
      respond(waiting.get(number).url, waiting.get(number).response);
      await loaded(shown);
    }
    const rows = await rendered();
    expect(rows).toEqual(rows.map(([number]) => [number, number, customerOf(number)]));
  });

  it('drop a late answer to an old sort', async () => {
    await open(0);
    let late;
    answer = (url, response) =>
      url.searchParams.get('order') === 'asc'
        ? (late = () => respond(url, response))
        : respond(url, response);
    await sortBy('ID');
    while (!late) await frames();
    await sortBy('ID');
    await loaded(1);
    late();
    await frames();
    expect((await rendered())[0][1]).toBe(100_000);
  });

  it('retry a failed page by keyboard', async () => {
    await open(0);
    answer = (_url, response) => sendJson(response, 503, {});
    await scrollTo(9e9);
    await page.getByRole('alert').waitFor();
    expect(await violationsIn(page, 'main')).toEqual([]);

    answer = respond;
    await press('Tab', 'Tab', 'Tab', 'Enter');
    await loaded(100_000);
    expect(await page.getByRole('alert').count()).toBe(0);
    expect(await page.evaluate(() => document.activeElement.role)).toBe('grid');
  });

  it('have specs that fail when a behaviour is broken', async () => {
    const shared = [
      ['paged-rows.ts', 'this.#requests.get(page)?.unsubscribe();', ''],
      ['paged-rows.ts', 'farthest.includes(page)', 'false'],
      ['sort-rows.ts', '.concat(empty)', ''],
      ['sort-rows.ts', '{ numeric: true }', '{}'],
      ['row-scroll-strategy.ts', 'position * scaleOf(geometry)', 'position'],
      ['row-filter.ts', 'searches.every(', 'searches.some('],
      ['row-selection.ts', 'this.#keepOnly(ids);', ''],
      ['table-memory.ts', "event.navigationTrigger !== 'imperative'", 'true'],
    ];
    const table = [
      ['orders-table.html', '(rowActivated)="rowActivated.emit($event)"', ''],
      ['orders-table.html', '[(filter)]="filter"', ''],
    ];
    expect(await unnoticedBreaks(app, 'src/app/virtual-grid', shared)).toEqual([]);
    expect(await unnoticedBreaks(app, 'src/app/orders-table', table)).toEqual([]);
  });
});
