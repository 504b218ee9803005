import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser, listen, staticFiles } from '../../scripts/lib/browser.mts';
import { attempt } from '../../scripts/lib/commands.mts';
import { MODELS } from '../support/models.mjs';
import { violationsIn } from './support/accessibility.mjs';
import { appWithPatterns, refreshPackage } from './support/apps.mjs';
import { serveBooks } from './support/books-server.mjs';
import { unnoticedBreaks } from './support/checks.mjs';

const COMMANDS = [
  'auth',
  'crud books --model src/app/book.ts#Book --mock',
  'crud pets --model src/app/api/index.ts#Pet --paged --mock',
  'crud reviews --fields text --parent books/:id --mock',
  'route-reuse',
  'route-resolver pet --route pets/:id --redirect-to /pets',
];

describe('crud, after auth in a new app,', () => {
  let app, browser, site, page, errors, questions, agrees;

  const built = (name) => join(app.root, 'dist', name, 'browser');
  const path = () => page.url().replace(/^.*?\/\/[^/]+/, '');
  const heading = (name) => page.getByRole('heading', { name, exact: true }).waitFor();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const follow = (name) => page.getByRole('link', { name, exact: true }).first().click();
  const shows = (text) => page.getByText(text, { exact: true }).first().waitFor();
  const expectAxeClean = async () =>
    expect(await violationsIn(page, 'html'))
      .withContext(path())
      .toEqual([]);

  async function signIn(url) {
    await page.goto(url);
    await page.getByLabel('Username').fill('ada');
    await page.getByLabel('Password').fill('secret');
    await press('Sign in');
  }

  async function createBook(title) {
    await follow('New book');
    await page.getByLabel('Title', { exact: true }).fill(title);
    await page.getByLabel('Format').selectOption({ label: 'Hard cover' });
    await page.getByLabel('Genre').selectOption({ label: 'Science fiction' });
    await press('Save');
  }

  beforeAll(async () => {
    app = await appWithPatterns();
    for (const [file, text] of Object.entries(MODELS)) app.write(file, text);
    for (const command of COMMANDS) {
      expect(await app.ng('generate', ...command.split(' '))).not.toContain('Could not');
      refreshPackage(app);
    }
    app.edit('src/app/app.routes.ts', (text) => text.replace("menu: 'Pets'", '$&, reuse: true'));
    app.edit('src/app/books/books.routes.ts', (text) =>
      text.replace("path: 'reviews'", '$&, data: { reuse: true }'),
    );
    for (const name of ['production', 'development'])
      await app.ng('build', '--configuration', name, '--output-path', `dist/${name}`);
    browser = await launchBrowser();
  });

  afterAll(() => browser?.close());

  describe('in Chromium', () => {
    beforeEach(async () => {
      site = await serveBooks(built('production'));
      page = await (await browser.newContext()).newPage();
      [errors, questions, agrees] = [[], [], true];
      page.on('pageerror', ({ message }) => errors.push(message));
      // Chromium itself logs each answer of 400 or more.
      page.on('console', (message) => {
        if (message.type() === 'error' && !/status of (401|404|422)/.test(message.text()))
          errors.push(message.text());
      });
      page.on('dialog', (dialog) => {
        questions.push(dialog.message());
        return agrees ? dialog.accept() : dialog.dismiss();
      });
    });

    afterEach(async () => {
      await page.context().close();
      await site.close();
      expect(errors).toEqual([]);
    });

    it('signs in, lists, filters, creates, is refused, edits, goes Back and deletes', async () => {
      await signIn(site.origin);
      await shows('300 rows');
      expect([path(), await page.title()]).toEqual(['/books', 'Books']);
      await expectAxeClean();

      await page.getByRole('searchbox').pressSequentially('anos cien');
      await shows('1 row');
      await page.waitForURL(/filter=anos%20cien/);

      await createBook('Book 1');
      await shows('That title is taken.');
      await page.locator('input[aria-invalid=true]:focus').waitFor();
      await expectAxeClean();
      await page.getByLabel('Title', { exact: true }).fill('Dune');
      await press('Save');
      await heading('Dune');
      await shows('Science fiction');
      expect([path(), await page.title()]).toEqual(['/books/1300', 'Dune']);
      await expectAxeClean();

      await follow('Edit');
      await page.getByLabel('Title', { exact: true }).fill('Dune Messiah');
      agrees = false;
      await follow('Cancel');
      agrees = true;
      await press('Save');
      await heading('Dune Messiah');
      expect(await page.getByLabel('Breadcrumb').getByRole('link').allTextContents()).toEqual([
        'Books',
        'Dune Messiah',
      ]);

      await page.goBack();
      await shows('1 row');
      expect(await page.getByRole('searchbox').inputValue()).toBe('anos cien');

      await follow('Cien años de soledad');
      await press('Delete');
      await shows('300 rows');
      expect(site.collections.books.some(({ id }) => id === 7)).toBeFalse();
      expect(questions).toEqual([
        jasmine.stringContaining('unsaved'),
        'Delete “Cien años de soledad”?',
      ]);
    });

    it('returns to the same order, scroll position and focus', async () => {
      await signIn(`${site.origin}/books`);
      await shows('300 rows');
      await press('Pages');
      await press('Pages');
      await page.waitForURL(/sort=pages&order=desc/);
      const grid = page.getByRole('grid');
      await grid.evaluate((element) => (element.scrollTop = 4800));
      await follow('Book 197');
      await heading('Book 197');
      await page.locator('h1:focus').waitFor();

      await page.goBack();
      await page.locator('[role=grid]:focus').waitFor();
      expect(await grid.evaluate((element) => element.scrollTop)).toBe(4800);
      await shows('Book 197');
    });

    it('says what is not found, at the URL that was asked for', async () => {
      await signIn(`${site.origin}/books/9999`);
      await heading('Book not found');
      await expectAxeClean();
      for (const url of ['/books/9999/edit', '/books/seven', '/books/1/2/3']) {
        await page.goto(site.origin + url);
        await heading('Book not found');
        expect(path()).toBe(url);
      }
      await follow('All books');
      await shows('300 rows');
    });

    it('pages on the server, and steps back when the last page is emptied', async () => {
      await signIn(`${site.origin}/pets?page=2`);
      await shows('Page 2 of 3');
      await expectAxeClean();
      await press('Next page');
      await page.getByRole('checkbox', { name: 'Select Pet 51' }).click();
      await press('Delete selected');
      await shows('Page 2 of 2');
      await page.waitForURL(/\?page=2$/);
      await page.getByRole('searchbox').fill('Pet 4');
      await shows('Page 1 of 1');
      await page.waitForURL(/\?filter=Pet%204$/);

      expect(site.log.filter((line) => line.includes('/pets'))).toEqual([
        'GET /api/pets?page=1&size=25',
        'GET /api/pets?page=2&size=25',
        'DELETE /api/pets/51',
        'GET /api/pets?page=1&size=25',
        'GET /api/pets?page=0&size=25&filter=Pet%204',
      ]);
    });

    it('fetches once on a route that has a resolver too', async () => {
      await signIn(`${site.origin}/pets/3`);
      await heading('Pet 3');
      expect(site.log.filter((line) => line.includes('/pets'))).toEqual(['GET /api/pets/3']);
    });

    it('starts each new item afresh in a feature whose pages are kept alive', async () => {
      await signIn(`${site.origin}/pets`);
      for (const name of ['Rex', 'Tom']) {
        await follow('New pet');
        await page.getByLabel('Name', { exact: true }).fill(name);
        await press('Save');
        await heading(name);
        await follow('Pets');
      }
      expect(site.collections.pets.slice(-2).map(({ name }) => name)).toEqual(['Rex', 'Tom']);
    });

    it("makes a new item in a feature below another's, and shows it on a kept page that missed it", async () => {
      await site.close();
      site = await listen(staticFiles(built('development')));
      await signIn(`${site.origin}/books/3/reviews/121`);
      await heading('Review not found');
      await follow('All reviews');
      await follow('New review');
      await page.getByLabel('Text').fill('Gripping');
      await press('Save');
      await heading('Gripping');
      expect(path()).toBe('/books/3/reviews/121');
    });

    it('works without a server in the build that ng serve makes', async () => {
      await site.close();
      site = await listen(staticFiles(built('development')));
      await signIn(site.origin);
      await shows('120 rows');
      await createBook('Dune');
      await heading('Dune');
      await follow('Pets');
      await shows('Page 1 of 5');
      const otherTab = await page.context().newPage();
      await otherTab.goto(site.origin);
      await otherTab.getByText('120 rows', { exact: true }).waitFor();
      await press('Sign out');
      await heading('Sign in');
      await otherTab.getByRole('heading', { name: 'Sign in' }).waitFor();
    });
  });

  it('has no sample data or mock code in a production build', () => {
    const marksIn = (name) => {
      const code = readdirSync(built(name)).map((file) =>
        readFileSync(join(built(name), file), 'utf8'),
      );
      return ['Lindqvist', 'Harbour', 'mock-user', 'Title ${'].filter((mark) =>
        code.join().includes(mark),
      );
    };
    expect(marksIn('development')).toEqual(jasmine.arrayContaining(['Harbour', 'mock-user']));
    expect(marksIn('production')).toEqual([]);
  });

  it('passes its specs, which fail when a page is broken', async () => {
    expect(
      await app.ng('test', '--no-watch', '--include', 'src/app/{books,pets}/**/*.spec.ts'),
    ).toMatch(/Tests +\d+ passed/);
    const breaks = [
      ['books.routes.ts', /canDeactivate: (\[\w+\])/g, 'canDeactivate: $1.slice(1)'],
      ['book-detail-page.ts', 'this.removing() || !', 'this.removing() && !'],
      ['book-list-page.ts', 'this.query.set(query)', 'void query'],
      ['opened-book.ts', 'isNotFound(error)', '!isNotFound(error)'],
      ['books-store.ts', 'this.#fetches.delete(id);\n        this.#commit', 'this.#commit'],
    ];
    expect(await unnoticedBreaks(app, 'src/app/books', breaks)).toEqual([]);
  });

  it('breaks in one place of the specs, and nowhere in the app, when the model gains a member', async () => {
    const original = app.read('src/app/book.ts');
    app.edit('src/app/book.ts', (text) => text.replace('title: string;', '$& isbn: string;'));
    const placesIn = async (config) => {
      const ngc = ['exec', '--', 'ngc', '-p', config];
      const { output } = await attempt(app.root, 'npm', ngc);
      return output.match(/[\w.-]+\.(ts|html)(?=\S*:\S*\d+\S*:\S*\d+\S* - \S*error)/g) ?? [];
    };
    const places = [await placesIn('tsconfig.app.json'), await placesIn('tsconfig.spec.json')];
    app.write('src/app/book.ts', original);
    expect(places).toEqual([[], ['book-samples.ts']]);
  });
});
