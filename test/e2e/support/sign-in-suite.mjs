import { join } from 'node:path';
import { launchBrowser, listen } from '../../../scripts/lib/browser.mts';
import { violationsIn } from './accessibility.mjs';
import { allowOrigin, startBackend } from './backends.mjs';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const shows = (page, text) => page.getByText(text, { exact: true }).waitFor();
const addressOf = (page) => decodeURIComponent(page.url().replace(/^http:\/\/[^/]+/, ''));
const send = (page, method, url) =>
  page.evaluate((args) => globalThis.send(...args), [method, url]);

/** As the browser's button does, without waiting for a page that may never come. */
const goBack = (page) => page.evaluate(() => void setTimeout(() => history.back(), 50));

export async function signIn(page, username, password = 'secret') {
  await page.getByLabel('Username').fill(username);
  await page.getByLabel('Password').fill(password);
  await button(page, 'Sign in').click();
}

async function signOut(page) {
  await button(page, 'Sign out').click();
  await button(page, 'Sign in').waitFor();
}

/**
 * Runs `ng g auth` in the app of sign-in-app.mjs, and uses it in Chromium against a real backend.
 * `without` names the specs that do not apply.
 */
export function describeSignIn(getApp, backend, mode, { without = [] } = {}) {
  describe(`in ${mode} mode against ${backend}`, () => {
    let site, browser, context, page, errors;

    const spec = (title, run) => without.some((part) => title.includes(part)) || it(title, run);
    const statusesOf = (call) =>
      site.log.filter((one) => one.call === call).map(({ status }) => status);

    async function open(path) {
      const tab = await context.newPage();
      tab.on('pageerror', (error) => errors.push(error.message));
      tab.on('console', (line) => /^ERROR/.test(line.text()) && errors.push(line.text()));
      await tab.goto(site.origin + path);
      return tab;
    }

    async function startAsAda(path = '/tasks') {
      page = await open(path);
      await signIn(page, 'Ada');
      await shows(page, 'Task of Ada');
    }

    beforeAll(async () => {
      const app = getApp();
      await app.ng('generate', 'auth', '--mode', mode, '--backend', backend, '--route', 'tasks');
      await app.ng('build', '--configuration', 'development');
      site = await startBackend(backend, join(app.root, 'dist/shop/browser'), mode);
      browser = await launchBrowser();
    });

    beforeEach(async () => {
      site.reset();
      errors = [];
      context = await browser.newContext();
    });

    afterEach(async () => {
      expect(errors).toEqual([]);
      await context.close();
    });

    afterAll(() => Promise.all([site?.close(), browser?.close()]));

    spec('signs in on a first visit, on pages that pass axe', async () => {
      page = await open('/login');
      await button(page, 'Sign in').waitFor();
      expect(await violationsIn(page, 'html')).toEqual([]);
      await context.clearCookies();
      await signIn(page, 'Ada');
      await button(page, 'Sign out').waitFor();

      expect(statusesOf('POST /api/session')).toEqual([200]);
      await page.waitForURL(`${site.origin}/`);
      await page.goto(`${site.origin}/tasks`);
      await shows(page, 'Task of Ada');
      expect(await violationsIn(page, 'html')).toEqual([]);
    });

    spec('keeps a deep link through sign-in and a reload', async () => {
      await startAsAda('/tasks?view=all#top');
      await page.reload();
      await shows(page, 'Task of Ada');
      expect(addressOf(page)).toBe('/tasks?view=all#top');
    });

    spec('sends a wrong password once, and announces it', async () => {
      page = await open('/tasks');
      await signIn(page, 'Ada', 'guess');
      await page.getByRole('alert').getByText('is wrong').waitFor();
      expect(statusesOf('POST /api/session')).toEqual([401]);
      expect(await violationsIn(page, 'html')).toEqual([]);
      await signIn(page, 'Ada');
      await shows(page, 'Task of Ada');
    });

    spec('writes with the current tokens after they rotate', async () => {
      await startAsAda();
      site.state.tokenAge++;
      await button(page, 'Add').click();
      await shows(page, 'Added by Ada');
      site.state.outages = 1;
      expect(await send(page, 'PUT', '/api/flaky')).toBe(204);
      expect(statusesOf('PUT /api/flaky')).toEqual([503, 204]);
    });

    spec('leads once to sign-in when the session expires, and back', async () => {
      await startAsAda('/tasks?view=all');
      const entries = () => page.evaluate(() => history.length);
      const before = await entries();
      site.state.sessionAge++;
      site.state.tokenAge++;
      await page.evaluate(() =>
        [1, 2, 3].forEach((n) => globalThis.send('GET', `/api/tasks?${n}`)),
      );
      await button(page, 'Sign in').waitFor();

      expect(addressOf(page)).toBe('/login?returnUrl=/tasks?view=all');
      expect((await entries()) - before).toBeLessThan(2);
      expect(await page.textContent('body')).not.toMatch(/Ada|401/);
      await signIn(page, 'Ada');
      await shows(page, 'Task of Ada');
    });

    spec('signs out after the session has expired', async () => {
      await startAsAda();
      site.state.sessionAge++;
      site.state.tokenAge++;
      await signOut(page);
      expect(addressOf(page)).toBe('/login');
    });

    spec('signs out for good while the server is down', async () => {
      await startAsAda();
      site.state.down = 'DELETE /api/session';
      await signOut(page);
      site.state.down = undefined;
      await page.goto(`${site.origin}/tasks`);
      await button(page, 'Sign in').waitFor();
      expect(statusesOf('DELETE /api/session').at(-1)).toBe(204);
    });

    spec("gives the next user nothing of the last one's", async () => {
      await startAsAda();
      await button(page, 'Search').click();
      const late = Promise.withResolvers();
      const list = Promise.withResolvers();
      site.state.held = { 'POST /api/tasks': late.promise, 'GET /api/tasks': list.promise };
      await Promise.all([page.waitForRequest('**/api/tasks'), button(page, 'Add').click()]);
      await signOut(page);
      expect(addressOf(page)).toBe('/login');
      expect(await page.evaluate(() => JSON.stringify({ ...localStorage }))).toBe('{}');

      site.log = [];
      await goBack(page);
      await page.waitForURL(/returnUrl/);
      await signIn(page, 'Bob');
      await shows(page, 'Tasks');
      late.resolve();
      expect(await page.textContent('body')).not.toMatch(/Ada|private/);
      list.resolve();
      await shows(page, 'Task of Bob');
      expect(await page.textContent('body')).not.toMatch(/Ada|private/);
      expect(
        site.log.filter(
          ({ call, authorization }) => call.startsWith('GET') && /Ada/.test(authorization),
        ),
      ).toEqual([]);
    });

    spec('clears what was stored for a user whose session ended unseen', async () => {
      await startAsAda();
      await button(page, 'Search').click();
      await page.close();
      site.state.sessionAge++;
      page = await open('/tasks');
      await signIn(page, 'Bob');
      await shows(page, 'Task of Bob');
      expect(await page.textContent('#query')).toBe('');
    });

    spec('has a second tab follow', async () => {
      await startAsAda();
      const second = await open('/tasks');
      await shows(second, 'Task of Ada');
      await signOut(page);
      await button(second, 'Sign in').waitFor();
      expect(await second.textContent('body')).not.toContain('Ada');

      await signIn(page, 'Bob');
      await shows(second, 'Task of Bob');
      await button(second, 'Add').click();
      await shows(second, 'Added by Bob');
      expect(await page.textContent('nav')).toContain('Bob');
    });

    spec('gives an untrusted origin nothing, on a second attempt too', async () => {
      await startAsAda();
      const seen = [];
      const partner = await listen(async (request, response) => {
        if (allowOrigin(request, response)) return;
        const secrets = Object.keys(request.headers).filter((name) =>
          /srf|cookie|authorization/.test(name),
        );
        if (seen.push(secrets) === 1) {
          site.state.outages = 1;
          await send(page, 'PUT', '/api/flaky');
        }
        response.writeHead(seen.length === 1 ? 503 : 401).end();
      });
      const statuses = [await send(page, 'PUT', `/partner/${partner.origin}/orders`)];
      await page.waitForResponse('**/api/session', { timeout: 1000 }).catch(() => undefined);
      expect(await page.textContent('nav')).toContain('Ada');
      await page.evaluate((href) => (document.querySelector('base').href = href), partner.origin);
      statuses.push(await send(page, 'POST', '/orders'));
      await partner.close();

      expect(statuses).toEqual([401, 401]);
      expect(seen.length).toBeGreaterThan(2);
      expect(seen.flat()).toEqual([]);
    });

    spec('follows apiUrl to another origin', async () => {
      site.state.apiUrl = `${site.otherOrigin}/api`;
      await startAsAda();
      await button(page, 'Add').click();
      await shows(page, 'Added by Ada');
      expect(new Set(site.log.map(({ host }) => host))).toEqual(
        new Set([new URL(site.otherOrigin).host]),
      );
    });

    spec('keeps the history when the user goes Back and then stays', async () => {
      await startAsAda();
      await page.getByRole('link', { name: 'Draft' }).click();
      await page.waitForURL('**/draft');
      for (const answer of ['dismiss', 'accept']) {
        const [dialog] = await Promise.all([page.waitForEvent('dialog'), goBack(page)]);
        await dialog[answer]();
        await page.waitForURL(answer === 'accept' ? '**/tasks' : '**/draft');
      }
      expect(addressOf(page)).toBe('/tasks');
    });
  });
}
