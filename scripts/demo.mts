import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, pack } from './lib/app.mts';
import { BOOK_SHOP, SHOWCASE, SHOWCASE_ROUTES } from './lib/showcase.mts';

const MICRO_FRONTENDS = [['mfe-shell'], ['mfe-remote', 'billing', '--shell', 'shop']];

const FAULT_PATH = 'src/app/basket.ts';
const FAULT = `import { Service, signal } from '@angular/core';

@Service()
export class Basket {
  readonly lines = signal<string[]>([]);

  add(line: string): void {
    this.lines().push(line);
  }
}
`;

async function step<Result>(title: string, action: () => Promise<Result>): Promise<Result> {
  console.log(`\n▸ ${title}`);
  const result = await action();
  if (typeof result === 'string') console.log(result.trim().replace(/^/gm, '  '));
  return result;
}

const folder = mkdtempSync(join(tmpdir(), 'prep-patterns-demo-'));
const tarball = await step('npm pack', () => pack(folder));
const app = await step('ng new shop (about a minute)', () => App.create(folder, 'shop', 22));
await step('ng add @prep/patterns', () => app.ng('add', tarball, '--skip-confirmation'));
const books = new App(join(folder, 'book-shop'));
cpSync(app.root, books.root, { recursive: true, verbatimSymlinks: true });

app.edit('src/app/app.routes.ts', (text) => text.replace('[]', SHOWCASE_ROUTES));
for (const args of [...SHOWCASE, ...MICRO_FRONTENDS]) {
  await step(`ng generate ${args.join(' ')}`, () => app.ng('generate', ...args));
}
await step('ng build', () => app.ng('build'));
await step('ng test', () => app.ng('test', '--no-watch'));
await step('ng lint', () => app.ng('lint'));

await step(`ng lint, with this in ${FAULT_PATH}:\n\n${FAULT.replace(/^/gm, '    ')}`, async () => {
  app.write(FAULT_PATH, FAULT);
  const { status, output } = await app.tryNg('lint');
  app.remove(FAULT_PATH);
  if (status === 0 || !output.includes('@prep/patterns/')) {
    throw new Error(`The rules missed the fault:\n${output}`);
  }
  return output;
});

console.log(`\nThat app, without the fault, is in ${app.root}`);

console.log('\nNow a second new app, without a hand-written line.');
for (const args of BOOK_SHOP) {
  await step(`ng generate ${args.join(' ')}`, () => books.ng('generate', ...args));
}
await step('ng build', () => books.ng('build'));

// This Node is one that the app's CLI can run on. The shell's may not be.
const serve = `"${process.execPath}" node_modules/@angular/cli/bin/ng.js serve --open`;
console.log('\nIt needs no server, and any username and password sign in. To see it, run:');
console.log(`\n  cd "${books.root}" && ${serve}\n`);
