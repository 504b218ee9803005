import { join } from 'node:path';
import { appWithPatterns } from './support/apps.mjs';
import { launchBrowser, listen, sendJson, staticFiles } from '../../scripts/lib/browser.mts';
import { itBuildsTestsAndLints, unnoticedBreaks } from './support/checks.mjs';

const TOKEN = 'a1b2=';
const SESSION = 'session=signed-in';

/** Lets the test make requests through the app's own HttpClient. */
const COMPONENT = `import { HttpClient, type HttpErrorResponse } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { firstValueFrom } from 'rxjs';

@Component({ selector: 'app-root', template: '<h1>Hello, shop</h1>' })
export class App {
  constructor() {
    const http = inject(HttpClient);
    const post = (url: string) =>
      firstValueFrom(http.post(url, {}, { observe: 'response' })).then(
        ({ status }) => status,
        ({ status }: HttpErrorResponse) => status,
      );
    Object.assign(globalThis, { post });
  }
}
`;

/** Accepts a write only with the session cookie and the token, and records what each one carried. */
async function backend(headerName, servePage) {
  const writes = [];
  const server = await listen((request, response) => {
    const { method, headers } = request;
    if (method === 'GET') return servePage(request, response);
    const cors = {
      'access-control-allow-origin': headers.origin,
      'access-control-allow-credentials': 'true',
      'access-control-allow-headers': `content-type, ${headerName}`,
    };
    if (method === 'OPTIONS') return response.writeHead(204, cors).end();
    const write = {
      token: headers[headerName.toLowerCase()],
      signedIn: headers.cookie?.includes(SESSION) ?? false,
    };
    writes.push(write);
    return sendJson(response, write.signedIn && write.token === TOKEN ? 200 : 403, {}, cors);
  });
  return { ...server, writes };
}

/** Laravel and Spring make the same code as the default, so these three cover every backend. */
const SETUPS = {
  angular: { cookieName: 'XSRF-TOKEN', headerName: 'X-XSRF-TOKEN' },
  django: { cookieName: 'csrftoken', headerName: 'X-CSRFToken' },
  rails: { headerName: 'X-CSRF-Token' },
};

describe('http-client', () => {
  const servers = {};
  let app;
  let browser;

  beforeAll(async () => {
    [app, browser] = await Promise.all([appWithPatterns(), launchBrowser()]);
    app.write('src/app/app.ts', COMPONENT);
  });

  afterAll(() => Promise.all([browser, ...Object.values(servers).flat()].map((it) => it?.close())));

  it('sends the token to the right origins in Chromium, as the app moves between backends', async () => {
    for (const [name, { cookieName, headerName }] of Object.entries(SETUPS)) {
      const files = staticFiles(join(app.root, 'dist/shop/browser'));
      const servePage = (request, response) => {
        if (request.url !== '/') return files(request, response);
        const cookie = cookieName ? [`${cookieName}=${encodeURIComponent(TOKEN)}`] : [];
        const meta = cookieName ? '' : `<meta name="csrf-token" content="${TOKEN}">`;
        return response
          .writeHead(200, {
            'content-type': 'text/html',
            'set-cookie': [`${SESSION}; HttpOnly`, ...cookie],
          })
          .end(app.read('dist/shop/browser/index.html').replace('</head>', `${meta}</head>`));
      };
      servers[name] = await Promise.all([1, 2, 3].map(() => backend(headerName, servePage)));
      const [own, trusted, untrusted] = servers[name];
      await app.ng('generate', 'xsrf', '--backend', name, '--trusted-origins', trusted.origin);
      await app.ng('build', '--configuration', 'development');

      const context = await browser.newContext();
      const page = await context.newPage();
      await page.goto(own.origin);
      await page.waitForSelector('h1');
      const post = (url) => page.evaluate((target) => globalThis.post(target), url);
      const statuses = [
        await post('/orders'),
        await post(`${trusted.origin}/orders`),
        await post(`${untrusted.origin}/orders`),
      ];
      if (cookieName) await context.clearCookies({ name: cookieName });
      else await page.locator('meta[name=csrf-token]').evaluate((tag) => tag.remove());
      statuses.push(await post('/orders'));

      expect({
        name,
        statuses,
        own: own.writes,
        trusted: trusted.writes,
        other: untrusted.writes,
      }).toEqual({
        name,
        statuses: [200, 200, 403, 403],
        own: [
          { token: TOKEN, signedIn: true },
          { token: undefined, signedIn: true },
        ],
        trusted: [{ token: TOKEN, signedIn: true }],
        other: [{ token: undefined, signedIn: false }],
      });
    }
  });
});

describe('the files of http-client', () => {
  let app;

  beforeAll(async () => {
    app = await appWithPatterns();
    const origins = 'https://api.example.test,http://localhost:8000';
    // The second run adds the extractor, so that every template is there.
    await app.ng('generate', 'http-client', '--backend', 'django', '--trusted-origins', origins);
    await app.ng('generate', 'http-client', '--backend', 'rails');
  });

  itBuildsTestsAndLints(() => app);

  it('have specs that fail when the token goes astray', async () => {
    const interceptor = 'trusted-origins-interceptor.ts';
    const extractor = 'meta-token-extractor.ts';
    const breaks = [
      ['xsrf.config.ts', 'csrftoken', 'XSRF-TOKEN'],
      ['xsrf.config.ts', 'X-CSRF-Token', 'X-XSRF-TOKEN'],
      [extractor, 'csrf-token', 'csrf-param'],
      [extractor, "token === '' ? null : token", 'token'],
      [
        interceptor,
        'goesToApi(request, TRUSTED_ORIGINS)',
        'TRUSTED_ORIGINS.some((it) => request.url.toLowerCase().startsWith(it))',
      ],
      [interceptor, '!isOwn && !isTrusted', '!isTrusted'],
      [interceptor, 'headers.delete(headerName)', 'headers'],
      [interceptor, '!isOwn && !isTrusted', '$& && headers.get(headerName) === token'],
      ['meta-token-interceptor.ts', ' || DOUBTS.includes(status)', ''],
      [interceptor, ' && !READS.includes(request.method)', ''],
      [interceptor, 'token !== null', '$& && !headers.has(headerName)'],
      [interceptor, 'isTrusted || ', ''],
    ];
    expect(await unnoticedBreaks(app, 'src/app/xsrf', breaks)).toEqual([]);
  });
});
