// Compares a generated table with a bare CDK table and a plain @for table. Give it the folder that
// an earlier run printed to measure that build again.
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CDPSession, Page } from 'playwright-core';
import { App, pack } from '../lib/app.mts';
import { launchBrowser, listen, staticFiles } from '../lib/browser.mts';
import { mediansOf } from '../lib/statistics.mts';
import {
  filterInTable,
  filterValues,
  firstRender,
  makeRows,
  scroll,
  sortInTable,
  sortKeys,
} from './in-page.mts';

const ROWS = 100_000;
const ROUNDS = 9;
const SCROLL = { frames: 120, step: 120 };

async function buildApp(): Promise<App> {
  const folder = mkdtempSync(join(tmpdir(), 'prep-patterns-bench-'));
  console.log(`Building in ${join(folder, 'shop')}`);
  const app = await App.create(folder, 'shop', 22);
  await app.npm('install', '--save-dev', await pack(folder));
  await app.ng(
    'generate',
    '@prep/patterns:virtual-table',
    'orders',
    '--columns',
    'id:number,customer:string,placed:date,paid:boolean',
  );
  app.write('src/app/app.ts', readFileSync(join(import.meta.dirname, 'app.ts.template'), 'utf8'));
  await app.ng('build');
  return app;
}

const site = await listen(
  staticFiles(join(process.argv[2] ?? (await buildApp()).root, 'dist/shop/browser')),
);
const browser = await launchBrowser();

/** Measures on a fresh page that holds `count` rows and has not shown them yet. */
async function onPage<Result>(
  count: number,
  measure: (page: Page, session: CDPSession) => Promise<Result>,
): Promise<Result> {
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  await page.goto(site.origin);
  await page.evaluate(makeRows, count);
  // Lets the app's own start-up finish.
  await page.waitForTimeout(200);
  await session.send('HeapProfiler.collectGarbage');
  const result = await measure(page, session);
  await page.close();
  return result;
}

async function metric(session: CDPSession, name: string): Promise<number> {
  const { metrics } = await session.send('Performance.getMetrics');
  return metrics.find((entry) => entry.name === name)?.value ?? NaN;
}

const render = (kind: string, count: number) => () =>
  onPage(count, (page) => page.evaluate(firstRender, kind));

/** Work on the main thread, since the time between frames is the display's for any table that keeps up. */
const frameTime = (kind: string) => () =>
  onPage(ROWS, async (page, session) => {
    await page.evaluate(firstRender, kind);
    await page.evaluate(scroll, { ...SCROLL, frames: 20 });
    const before = await metric(session, 'TaskDuration');
    await page.evaluate(scroll, SCROLL);
    return (((await metric(session, 'TaskDuration')) - before) * 1000) / SCROLL.frames;
  });

const actionTime = (act: (text: string) => number, text: string) => () =>
  onPage(ROWS, async (page) => {
    await page.evaluate(firstRender, 'ours');
    await page.evaluate(scroll, { frames: 5, step: 0 });
    return page.evaluate(act, text);
  });

function report(title: string, figures: Record<string, number>, unit = 'ms'): void {
  const entries = Object.entries(figures);
  const ratio = (entries[0]?.[1] ?? NaN) / (entries[1]?.[1] ?? NaN);
  console.log(
    `${title}: ${entries.map(([name, value]) => `${name} ${value.toFixed(2)} ${unit}`).join(', ')}; ratio ${ratio.toFixed(2)}`,
  );
}

report(
  'First render',
  await mediansOf(ROUNDS, {
    '100,000 rows': render('ours', ROWS),
    '1,000 rows': render('ours', 1000),
    'bare CDK': render('cdk', ROWS),
  }),
);
report(
  'First render of @for',
  await mediansOf(1, {
    '100,000 rows': render('plain', ROWS),
    '1,000 rows': render('plain', 1000),
  }),
);
report(
  'Scroll frame',
  await mediansOf(ROUNDS, { ours: frameTime('ours'), 'bare CDK': frameTime('cdk') }),
);
for (const heading of ['ID', 'Customer', 'Placed']) {
  report(
    `Sort by ${heading}`,
    await mediansOf(ROUNDS, {
      ours: actionTime(sortInTable, heading),
      'Array.sort': actionTime(sortKeys, heading),
    }),
  );
}
for (const query of ['zq', '1234']) {
  report(
    `Filter by ${query}`,
    await mediansOf(ROUNDS, {
      ours: actionTime(filterInTable, query),
      'raw values': actionTime(filterValues, query),
    }),
  );
}
const heap = await onPage(ROWS, async (page, session) => {
  const megabytesAfter = async (frames: number): Promise<number> => {
    await page.evaluate(scroll, { frames, step: 2000 });
    await session.send('HeapProfiler.collectGarbage');
    return (await metric(session, 'JSHeapUsedSize')) / 2 ** 20;
  };
  await page.evaluate(firstRender, 'ours');
  const early = await megabytesAfter(300);
  return { 'after 1,500 frames': await megabytesAfter(1200), 'after 300': early };
});
report('Heap', heap, 'MiB');

await Promise.all([browser.close(), site.close()]);
