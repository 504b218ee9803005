import { join } from 'node:path';
import { violationsIn } from './support/accessibility.mjs';
import { appWithPatterns, refreshPackage } from './support/apps.mjs';
import { launchBrowser, listen, sendJson, staticFiles } from '../../scripts/lib/browser.mts';
import { itBuildsTestsAndLints, unnoticedBreaks } from './support/checks.mjs';

const COLUMNS = 'id:number,customer:string,placed:date,paid:boolean';
const TABLES = [
  `orders --columns ${COLUMNS} --selection`,
  `invoices --columns ${COLUMNS} --source paged --selection`,
  'plain',
  'flags --columns class:boolean,due:date --id-key uuid --row-height 32',
  'logs --columns code:string,size:number --id-key code --source paged',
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

@Component({
  selector: 'app-root',
  imports: [InvoicesTable, OrdersTable],
  template: \`<h1>Hello, shop</h1>
    <main style="height: 800px">
      @if (rows.length) { <app-orders-table [rows]="rows" (rowActivated)="opened.set($event.id)" /> } @else { <app-invoices-table /> }
    </main>
    <output>{{ opened() }}</output>\`,
})
export class App {
  protected readonly opened = signal(0);
  protected readonly rows = Array.from({ length: Number(new URLSearchParams(location.search).get('rows')) }, (_, index) => ({
    id: index + 1, customer: \`Customer \${((index + 1) * 7919) % 1000}\`, placed: new Date(2024, 0, 1 + (index % 700)), paid: index % 2 === 1,
  }));
}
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
    for (const table of TABLES) {
      await app.ng('generate', 'virtual-table', ...table.split(' '));
      refreshPackage(app);
    }
    app.write('src/app/app.ts', PAGE);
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

  async function open(rows) {
    await page.goto(`${site.origin}/?rows=${rows}`);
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
    await page.getByRole('searchbox').fill('customer 999');
    await frames();
    expect(await grid().getAttribute('aria-rowcount')).toBe('101');
    expect((await rendered())[0]).toEqual([1, 321, 'Customer 999']);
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
    await page.getByRole('searchbox').fill('nothing like it');
    await frames();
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
    await press('Tab', 'Tab', 'Enter');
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
    ];
    const table = [
      ['orders-table.ts', 'this.rowActivated.emit(item);', ''],
      ['orders-table.ts', 'this.filter().trim().toLowerCase()', 'this.filter()'],
      ['orders-table.html', '"index + 2"', '"index + 1"'],
    ];
    expect(await unnoticedBreaks(app, 'src/app/virtual-grid', shared)).toEqual([]);
    expect(await unnoticedBreaks(app, 'src/app/orders-table', table)).toEqual([]);
  });
});
