import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { launchBrowser, listen } from '../../scripts/lib/browser.mts';
import { violationsIn } from '../e2e/support/accessibility.mjs';
import { appWithPatterns } from '../e2e/support/apps.mjs';
import { itBuildsTestsAndLints } from '../e2e/support/checks.mjs';
import { generateEverything } from '../e2e/support/everything.mjs';
import { PAGES, addServerPages } from './server-pages.mjs';

describe('every generator in a server-rendered app', () => {
  let app;

  it('wires itself in', async () => {
    app = await appWithPatterns(22, ['--ssr']);
    expect(await generateEverything(app)).not.toContain('Could not');
    expect(app.read('eslint.config.js')).toContain('configs.ssr');
    addServerPages(app);
  });

  itBuildsTestsAndLints(() => app);

  it('is refused as a shell', async () => {
    const { status, output } = await app.tryNg('generate', '@prep/patterns:mfe-shell');
    expect(status).toBe(1);
    expect(output).toContain('it renders on the server');
  });

  describe('when served', () => {
    let server, origin, browser, context, errors;

    const button = (page, name) => page.getByRole('button', { name, exact: true });
    const rendered = async (path) => (await fetch(`${origin}/${path}`)).text();

    async function hydrated(path) {
      const page = await context.newPage();
      const isHydrated = page.waitForEvent('console', (message) =>
        /hydrated .* 0 component\(s\) were skipped/.test(message.text()),
      );
      await page.goto(`${origin}/${path}`);
      await isHydrated;
      return page;
    }

    beforeAll(async () => {
      // Only a development build checks the hydration, and reports it.
      await app.ng('build', '--configuration', 'development');
      const free = await listen(() => undefined);
      await free.close();
      origin = free.origin;
      server = spawn(process.execPath, ['dist/shop/server/server.mjs'], {
        cwd: app.root,
        env: { ...process.env, PORT: free.port },
      });
      server.stderr.on('data', (text) => errors.push(`server: ${text}`));
      await once(server.stdout, 'data');
      browser = await launchBrowser();
    });

    beforeEach(async () => {
      errors = [];
      context = await browser.newContext();
      context.on('weberror', (failure) => errors.push(failure.error().message));
      context.on('console', (message) => {
        const isChromiums = message.text().startsWith('Failed to load resource');
        if (['error', 'warning'].includes(message.type()) && !isChromiums)
          errors.push(message.text());
      });
    });

    afterEach(async () => {
      await context.close();
      expect(errors).toEqual([]);
    });

    afterAll(async () => {
      server?.kill();
      await browser?.close();
    });

    it('really renders, and leaves the guarded route to the browser', async () => {
      expect(await rendered('welcome')).toMatch(
        /Page size 20.*aria-checked="true" aria-label="3 of 5".*Page 1 of 3.*There are no rows/s,
      );
      expect(await rendered('poll')).toContain('Contact me by');
      expect((await fetch(`${origin}/account`, { redirect: 'manual' })).status).toBe(200);
    });

    for (const path of PAGES) {
      it(`hydrates /${path}, with axe clean`, async () => {
        expect(await violationsIn(await hydrated(path), 'main')).toEqual([]);
      });
    }

    it('puts no field in the URL when a form is sent before the app has started', async () => {
      const page = await browser.newPage({ javaScriptEnabled: false });
      for (const path of ['sign-up', 'checkout', 'survey', 'poll']) {
        await page.goto(`${origin}/${path}`);
        await page.locator('form input').first().fill('4242');
        await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
        expect(new URL(page.url()).search).withContext(path).toBe('');
      }
    });

    it('starts a wizard at its first step, and offers its draft', async () => {
      const first = await hydrated('checkout?step=3');
      await first.waitForURL(/step=1/);
      await first.getByLabel('Name', { exact: true }).fill('Ada');
      await first.waitForFunction(() => JSON.stringify(localStorage).includes('Ada'));

      const second = await hydrated('checkout');
      await button(second, 'Restore draft').click();
      await second.waitForFunction(
        (input) => input.value !== '',
        await second.locator('form input').first().elementHandle(),
      );
      expect(await second.getByLabel('Name', { exact: true }).inputValue()).toBe('Ada');
    });

    it("keeps tabs in step, and the server out of one visitor's state", async () => {
      const [one, other] = [await hydrated('welcome'), await hydrated('welcome')];
      await button(one, 'Rows: 20').click();
      await button(other, 'Rows: 50').waitFor();
      await button(await hydrated('welcome'), 'Rows: 50').waitFor();
      expect(await rendered('welcome')).toContain('Rows: 20');
    });

    it('shows a tooltip, and keeps the hydrated page alive', async () => {
      const page = await hydrated('welcome');
      const stars = page.getByRole('radiogroup', { name: 'Food' });
      await button(page, 'Rows: 20').hover();
      expect(await page.getByRole('tooltip').textContent()).toBe('In every tab');
      await stars.getByLabel('5 of 5').click();
      await page.getByRole('link', { name: 'Poll' }).click();
      await page.getByLabel('Contact me by').waitFor();
      await page.goBack();
      expect(await stars.getByLabel('5 of 5').getAttribute('aria-checked')).toBe('true');
    });
  });
});
