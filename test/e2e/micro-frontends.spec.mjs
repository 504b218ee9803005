import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { launchBrowser, listen, sendJson, staticFiles } from '../../scripts/lib/browser.mts';
import { violationsIn } from './support/accessibility.mjs';
import { appWithPatterns, refreshPackage } from './support/apps.mjs';

const ANGULAR = Number(process.env.E2E_ANGULAR ?? 22);
const REMOTES = ['orders', 'billing'];
const MANIFEST = 'dist/shop/browser/federation.manifest.json';
const ON_PUSH = 'changeDetection: ChangeDetectionStrategy.OnPush';

const SHELL = `import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterOutlet } from '@angular/router';
import { ShellBridge } from './mfe/shell-bridge';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  template: '<nav><a routerLink="/orders">To orders</a></nav><main><router-outlet /></main>',
  ${ON_PUSH},
})
export class App {
  constructor() {
    inject(ShellBridge).publishUser({ name: 'Ada' });
  }
}
`;

/** Uses what the shell does not: forms, and a locale, which is a pattern in its package's exports. */
const INVOICE_PAGE = `import { DecimalPipe, registerLocaleData } from '@angular/common';
import german from '@angular/common/locales/de';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { ActivatedRoute } from '@angular/router';
import { Payments } from './payments';

registerLocaleData(german);

@Component({
  selector: 'app-invoice-page',
  imports: [DecimalPipe, FormsModule],
  template: \`<h1>Invoice {{ id }}: {{ 1.5 | number: '' : 'de' }}</h1>
    <form (ngSubmit)="payments.pay()"><button type="submit">Pay</button></form>\`,
  ${ON_PUSH},
})
export class InvoicePage {
  protected readonly id = inject(ActivatedRoute).snapshot.paramMap.get('id');
  protected readonly payments = inject(Payments);
}
`;

const PAYMENTS = `import { HttpClient } from '@angular/common/http';
import { Injectable, inject } from '@angular/core';

@Injectable()
export class Payments {
  readonly #http = inject(HttpClient);

  pay(): void {
    this.#http.post('/api/payments', {}).subscribe();
  }
}
`;

async function freePorts(count) {
  const sites = await Promise.all(Array.from({ length: count }, () => listen(() => undefined)));
  await Promise.all(sites.map((site) => site.close()));
  return sites.map(({ port }) => String(port));
}

describe(`micro-frontends on Angular ${ANGULAR}`, () => {
  const payments = [];
  let app, browser, devPorts, page, sites, requests, fault;

  const generate = (name, ...args) => app.ng('generate', `@prep/patterns:${name}`, ...args);
  const open = (path) => page.goto(sites.shop.origin + path);
  const heading = (name) => page.getByRole('heading', { name, exact: true });
  const button = (name) => page.getByRole('button', { name });
  const fallback = () => page.getByRole('alert').filter({ hasText: 'not available' });
  const appears = (locator) => expectAsync(locator.waitFor()).toBeResolved();
  const writeManifest = (moved) => {
    const entries = REMOTES.map((name) => [name, `${sites[name].origin}/remoteEntry.json`]);
    app.write(MANIFEST, JSON.stringify({ ...Object.fromEntries(entries), ...moved }));
  };

  /** Serves a production build. `fault` may answer in its place, and says whether it did. */
  function serve(name, port) {
    const files = staticFiles(join(app.root, 'dist', name, 'browser'));
    return listen((request, response) => {
      response.setHeader('access-control-allow-origin', '*');
      if (request.method === 'POST') {
        payments.push(request.headers['x-csrftoken']);
        sendJson(response, 200, {});
      } else if (!(name === 'orders' && fault?.(request.url, response))) {
        files(request, response);
      }
    }, port);
  }

  beforeAll(async () => {
    [app, browser, devPorts] = await Promise.all([
      appWithPatterns(ANGULAR),
      launchBrowser(),
      freePorts(3),
    ]);
    app.edit('src/app/app.routes.ts', (text) =>
      text.replace('[]', "[{ path: '**', children: [] }]"),
    );
    await generate('mfe-shell', '--project', 'shop', '--port', devPorts[0]);
    refreshPackage(app);
    await generate('mfe-remote', 'orders', '--shell', 'shop', '--port', devPorts[1]);

    // The second remote is an application that was there before.
    const zoneless = ANGULAR === 20 ? ['--no-zoneless'] : [];
    await app.ng('generate', 'application', 'billing', '--skip-install', '--defaults', ...zoneless);
    const billing = 'projects/billing/src/app';
    app.write(`${billing}/invoice-page.ts`, INVOICE_PAGE);
    app.write(`${billing}/payments.ts`, PAYMENTS);
    app.edit(`${billing}/app.routes.ts`, (text) =>
      text.replace(
        '[]',
        "[{ path: ':id', loadComponent: () => import('./invoice-page').then((m) => m.InvoicePage) }]",
      ),
    );
    await generate('mfe-remote', 'billing', '--shell', 'shop', '--port', devPorts[2]);
    app.edit(
      `${billing}/remote.routes.ts`,
      (text) =>
        `import { Payments } from './payments';\n${text.replace('providers: [', '$&Payments, ')}`,
    );

    await generate('http-client', '--project', 'shop', '--backend', 'django');
    await generate('signal-store', 'carts', '--project', 'orders', '--kind', 'state');
    app.write('src/app/app.ts', SHELL);
    for (const path of ['app.html', 'app.spec.ts']) app.remove(`src/app/${path}`);
    app.edit('projects/orders/src/app/orders-page.ts', (text) =>
      text.replace(
        '</h1>',
        `$&<button type="button" (click)="shell.navigate({ type: 'open', remote: 'billing', id: '7' })">Invoice</button>`,
      ),
    );
    await Promise.all(['shop', ...REMOTES].map((name) => app.ng('build', name)));
  });

  afterAll(() => browser?.close());

  describe('in production builds', () => {
    beforeEach(async () => {
      sites = {};
      fault = undefined;
      for (const name of ['shop', ...REMOTES]) sites[name] = await serve(name);
      writeManifest();
      page = await browser.newPage();
      requests = [];
      page.on('request', (request) => requests.push(request.url()));
    });

    afterEach(async () => {
      await page.close();
      await Promise.all(Object.values(sites).map((site) => site.close()));
    });

    const pageLoads = () => requests.filter((url) => url === `${sites.shop.origin}/orders`).length;

    it('crosses from one remote to the other by an intent, on one copy of Angular', async () => {
      await open('/');
      await page.getByRole('link', { name: 'To orders' }).waitFor();
      expect(requests.filter((url) => url.startsWith(sites.orders.origin))).toEqual([]);

      await page.getByRole('link', { name: 'To orders' }).click();
      await appears(heading('orders'));
      await appears(page.getByText('Signed in as Ada'));
      await button('Invoice').click();
      await appears(heading('Invoice 7: 1,5'));
      expect(page.url()).toBe(`${sites.shop.origin}/billing/7`);
      for (const file of [/\/_angular_core\.[\w-]+\.js$/, /\/rxjs\.[\w-]+\.js$/]) {
        const origins = requests.filter((url) => file.test(url)).map((url) => new URL(url).origin);
        expect(origins).withContext(file.source).toEqual([sites.shop.origin]);
      }
    });

    it("opens a deep link, survives a reload, and sends the shell's XSRF header", async () => {
      await page.context().addCookies([{ name: 'csrftoken', value: 'a1', url: sites.shop.origin }]);
      await open('/billing/9');
      await appears(heading('Invoice 9: 1,5'));
      await page.reload();
      await Promise.all([page.waitForResponse('**/api/payments'), button('Pay').click()]);
      expect(payments).toEqual(['a1']);
    });

    it('runs each remote alone', async () => {
      await page.goto(sites.orders.origin);
      await appears(heading('orders'));
      await page.goto(`${sites.billing.origin}/3`);
      await appears(heading('Invoice 3: 1,5'));
    });

    it('falls back while a remote is down from the start, and recovers in place', async () => {
      await sites.orders.close();
      await open('/orders');
      await appears(fallback());
      expect(await violationsIn(page, 'main')).toEqual([]);
      await Promise.all([page.waitForEvent('requestfailed'), button('Retry').click()]);
      await appears(fallback());

      sites.orders = await serve('orders', sites.orders.port);
      await button('Retry').click();
      await appears(heading('orders'));
      expect(pageLoads()).toBe(1);
    });

    const onRoutes = (answer) => (url, response) => url.startsWith('/Routes') && answer(response);
    const script = (code) => (response) =>
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(code);
    const FAULTS = {
      'a remoteEntry that is not JSON': (_, response) => response.end('<html>'),
      'a missing module': onRoutes((response) => response.writeHead(404).end()),
      'a module that throws': onRoutes(script('throw new Error("broken")')),
      'a module without routes': onRoutes(script('export const other = 1')),
      'a remote that needs a later Angular': (url, response) =>
        url === '/remoteEntry.json' &&
        response.end(
          app
            .read('dist/orders/browser/remoteEntry.json')
            .replace(new RegExp(`"(\\^?)${ANGULAR}\\.`, 'g'), `"$1${ANGULAR + 1}.`),
        ),
    };
    for (const [name, answer] of Object.entries(FAULTS)) {
      it(`falls back on ${name}, and recovers`, async () => {
        fault = answer;
        await open('/orders');
        await appears(fallback());
        fault = undefined;
        await button('Retry').click();
        await appears(heading('orders'));
      });
    }

    it('starts while a remote hangs, gives up on it, and recovers', async () => {
      fault = () => true;
      await page.clock.install();
      await Promise.all([page.waitForRequest(`${sites.orders.origin}/**`), open('/orders')]);
      await appears(page.getByRole('link', { name: 'To orders' }));
      await page.clock.fastForward(10_000);
      await appears(fallback());
      fault = undefined;
      await button('Retry').click();
      await appears(heading('orders'));
    });

    it('falls back on a missing or malformed manifest, and recovers', async () => {
      for (const spoil of [() => app.remove(MANIFEST), () => app.write(MANIFEST, '{ "orders"')]) {
        spoil();
        await open('/orders');
        await appears(fallback());
        writeManifest();
        await button('Retry').click();
        await appears(heading('orders'));
      }
    });

    it('follows a remote that is moved in the manifest alone', async () => {
      await open('/orders');
      await appears(heading('orders'));
      sites.moved = await serve('orders');
      await sites.orders.close();
      writeManifest({ orders: `${sites.moved.origin}/remoteEntry.json` });
      await page.reload();
      await appears(heading('orders'));
      expect(requests).toContain(jasmine.stringMatching(`^${sites.moved.origin}/Routes`));
    });
  });

  it('passes the specs of the shell and the remote', async () => {
    // Karma finds Chromium only through CHROME_BIN, and by default wants a display.
    const karma = ANGULAR === 20 ? ['--browsers', 'ChromeHeadlessNoSandbox'] : [];
    const outputs = await Promise.all(
      ['shop', 'orders'].map((name) => app.ng('test', name, '--no-watch', ...karma)),
    );
    for (const output of outputs) expect(output).toMatch(/Tests +\d+ passed|TOTAL: \d+ SUCCESS/);
  });

  it('lints the shell and the remote clean', async () => {
    const outputs = await Promise.all(['shop', 'orders'].map((name) => app.ng('lint', name)));
    for (const output of outputs) expect(output).toContain('All files pass linting');
  });

  // Three dev servers take a long time to start on a small machine.
  (process.env.E2E_DEV_SERVERS ? it : xit)('serves them all with one npm script', async () => {
    const servers = spawn('npm', ['run', 'serve:mfe:shop'], {
      cwd: app.root,
      detached: true,
      env: { ...process.env, NG_CLI_ANALYTICS: 'false' },
    });
    const exited = once(servers, 'exit');
    try {
      let output = '';
      await new Promise((resolve, reject) => {
        servers.stdout.on('data', (text) => {
          output += text;
          if (/unhandled exception|generation failed/.test(output)) reject(new Error(output));
          if (output.match(/Local.*http/g)?.length === 3) resolve();
        });
        exited.then(() => reject(new Error(output)));
      });
      page = await browser.newPage();
      await page.goto(`http://localhost:${devPorts[0]}/orders`);
      await button('Invoice').click();
      await appears(heading('Invoice 7: 1,5'));
      app.edit('projects/billing/src/app/invoice-page.ts', (text) =>
        text.replace('<h1>Invoice', '<h1>Bill'),
      );
      await appears(heading('Bill 7: 1,5'));
    } finally {
      if (servers.exitCode === null) process.kill(-servers.pid);
      await exited;
    }
  });
});
