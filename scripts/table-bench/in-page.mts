// These run in the page, so each stands alone.

interface Row {
  readonly id: number;
  readonly customer: string;
  readonly placed: Date;
  readonly paid: boolean;
}

declare global {
  interface Window {
    rows: Row[];
    show: (kind: string, rows: Row[]) => void;
    render: () => void;
  }
}

/** Shuffled by a fixed rule, so that every run sorts the same input. */
export function makeRows(count: number): void {
  let seed = 1234567;
  const random = (): number => (seed = (seed * 48271) % 2147483647);
  window.rows = Array.from({ length: count }, () => ({
    id: random(),
    customer: `Customer ${random().toString(36)}`,
    placed: new Date(1.6e12 + random() * 50),
    paid: random() % 2 === 0,
  }));
}

/** Milliseconds from handing over the rows until the first of them is laid out. */
export async function firstRender(kind: string): Promise<number> {
  const start = performance.now();
  window.show(kind, window.rows);
  const channel = new MessageChannel();
  while (!document.querySelector('td, [role=gridcell]')?.getBoundingClientRect().height) {
    await new Promise((resolve) => {
      channel.port1.onmessage = resolve;
      channel.port2.postMessage(null);
    });
  }
  return performance.now() - start;
}

export async function scroll({ frames, step }: { frames: number; step: number }): Promise<void> {
  const scroller =
    document.querySelector('.cdk-virtual-scrollable') ?? document.querySelector('main');
  for (let frame = 0; scroller && frame < frames; frame++) {
    scroller.scrollTop += step;
    await new Promise(requestAnimationFrame);
  }
}

/** Milliseconds from a click on the heading until the sorted rows are in the DOM. */
export function sortInTable(heading: string): number {
  const button = [...document.querySelectorAll('button')].find(
    ({ textContent }) => textContent.trim() === heading,
  );
  const firstRow = (): string | undefined =>
    document.querySelector('[aria-rowindex="2"]')?.textContent;
  const before = firstRow();
  const start = performance.now();
  button?.click();
  window.render();
  const time = performance.now() - start;
  if (firstRow() === before) throw new Error(`Sorting by ${heading} changed nothing.`);
  return time;
}

/** Milliseconds for `Array.sort` on the keys alone, with the same comparison. */
export function sortKeys(heading: string): number {
  const texts = window.rows.map(({ customer }) => customer);
  const numbers = window.rows.map(({ id, placed }) => (heading === 'ID' ? id : placed.getTime()));
  const collator = new Intl.Collator('en-US', { numeric: true });
  const start = performance.now();
  if (heading === 'Customer') texts.sort((a, b) => collator.compare(a, b));
  else numbers.sort((a, b) => a - b);
  return performance.now() - start;
}

/** Milliseconds from the first text in the filter box until the matching rows are in the DOM. */
export function filterInTable(query: string): number {
  const box = document.querySelector<HTMLInputElement>('[type=search]');
  if (!box) throw new Error('The table has no filter box.');
  const start = performance.now();
  box.value = query;
  box.dispatchEvent(new Event('input'));
  window.render();
  const time = performance.now() - start;
  const count = Number(document.querySelector('[role=grid]')?.ariaRowCount) - 1;
  if (count === window.rows.length) throw new Error(`Filtering by ${query} changed nothing.`);
  return time;
}

/** Milliseconds for a search of the values as they are, with no formats, accents or words. */
export function filterValues(query: string): number {
  const start = performance.now();
  window.rows = window.rows.filter(({ id, customer }) =>
    [id, customer].join('\n').toLowerCase().includes(query),
  );
  return performance.now() - start;
}
