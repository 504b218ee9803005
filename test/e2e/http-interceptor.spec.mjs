import { appWithPatterns } from './support/apps.mjs';
import { itBuildsTestsAndLints, unnoticedBreaks } from './support/checks.mjs';

const INTERCEPTORS = [
  'retry',
  'auth',
  'loading',
  'cache',
  'error',
  'partner --origins https://api.example.test,http://localhost:3000',
];

/** Runs in the app, on the providers that the generator wired. */
const CHAIN_SPEC = `import { HttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { VirtualTimeScheduler } from 'rxjs';
import { appConfig } from './app.config';
import { AccessToken, REFRESH_URL } from './auth/access-token';
import { HttpActivity } from './loading/http-activity';
import { RETRY_CONFIG } from './retry/retry-interceptor';
import { TasksStore } from './tasks/tasks-store';

describe('the whole chain', () => {
  const scheduler = new VirtualTimeScheduler();
  const server = () => TestBed.inject(HttpTestingController);
  const fail = (status: number, headers = {}) =>
    server().expectOne('/api/tasks').flush(null, { status, statusText: 'Failed', headers });

  beforeEach(() => {
    const retry = { maxRetries: 1, baseDelayMs: 1, maxDelayMs: 1, random: () => 1, scheduler };
    TestBed.configureTestingModule({
      providers: [appConfig.providers, provideHttpClientTesting(), { provide: RETRY_CONFIG, useValue: retry }],
    });
    TestBed.inject(AccessToken).set('old');
  });

  afterEach(() => server().verify());

  it('takes two callers through one retry and one refresh, loading all the while', () => {
    const bodies: unknown[] = [];
    const get = () => TestBed.inject(HttpClient).get('/api/tasks').subscribe((body) => bodies.push(body));
    const activity = TestBed.inject(HttpActivity);
    get();
    get();
    fail(503);
    expect(activity.pending()).toBe(2);
    scheduler.flush();
    fail(401);
    server().expectOne(REFRESH_URL).flush({ accessToken: 'new' });
    server().expectOne('/api/tasks').flush('tasks');
    get();
    expect(bodies).toEqual(['tasks', 'tasks', 'tasks']);
    expect(activity.isLoading()).toBe(false);

    TestBed.inject(AccessToken).set('another user');
    get();
    server().expectOne('/api/tasks');
  });

  it('lets an entity store describe a failure, and load from the cache', () => {
    const store = TestBed.inject(TasksStore);
    store.load();
    fail(429, { 'Retry-After': '60' });
    expect(store.error()).toBe('Too many requests. Try again in 60 seconds.');

    store.load();
    server().expectOne('/api/tasks').flush([{ id: 'a', name: 'A' }]);
    store.load();
    expect(store.status()).toBe('loaded');
    expect(store.items().length).toBe(1);
  });
});
`;

/** By file, the text to break and its replacement. */
const BREAKS = {
  'auth/auth-interceptor.ts': [
    ['!goesToApi(request, ORIGINS)', "($& && request.url.startsWith('/'))"],
    ['next(token ?', 'next(token !== undefined ?'],
  ],
  'auth/access-token.ts': [
    ['this.#refreshing ??=', 'this.#refreshing ='],
    ['takeUntil(this.#sessionChanged),', ''],
  ],
  'retry/retry-interceptor.ts': [
    ["'PUT',", "'PUT', 'POST',"],
    ['error.status === 0 ||', ''],
    ['error.status === 429', 'error.status >= 400'],
    ['error.status >= 500', 'error.status > 500'],
    ['2 ** (failures - 1)', 'failures'],
    ['1), config.maxDelayMs)', '1), Infinity)'],
    ['config.random()', '1'],
    ['Number(value) * 1000', '0'],
    ['Date.parse(value) - now', '0'],
    [/('rxjs';)(.*?)(\n {2}\);\n};)/s, "$1 import { shareReplay } from 'rxjs';$2 shareReplay(1)$3"],
  ],
  'cache/cache-interceptor.ts': [
    ['request.urlWithParams', 'request.url'],
    ['next: clear,', ''],
    ['request.context.get(SKIP_CACHE)', 'request.context.get(SKIP_CACHE) === undefined'],
    ["request.method === 'GET' &&", ''],
  ],
  'cache/response-cache.ts': [
    ['this.#config.ttlMs', '1e9'],
    ['this.#config.maxEntries', '1e9'],
    [', share()', ''],
    ['this.#entries.clear();', ''],
  ],
  'error/api-error.ts': [
    ['KIND_OF_STATUS[this.status]', 'KIND_OF_STATUS[-1]'],
    ['Object.assign(this, response)', 'Object.assign(this, { status: response.status })'],
  ],
  'loading/http-activity.ts': [
    ['count + change', 'Math.max(change, 0)'],
    [
      /('rxjs';)(.*)finalize\((.*?-1\))/s,
      "$1 import { tap } from 'rxjs';$2 tap({ complete: $3, error: () => this.#add(-1) }",
    ],
    [
      /('rxjs';)(.*)finalize\((.*?-1\))/s,
      "$1 import { tap } from 'rxjs';$2 tap({ complete: $3, unsubscribe: () => this.#add(-1) }",
    ],
  ],
};

describe('HTTP interceptors of every kind', () => {
  let app;

  beforeAll(async () => {
    app = await appWithPatterns();
    for (const line of INTERCEPTORS)
      await app.ng('generate', 'http-interceptor', ...line.split(' '));
    await app.ng('generate', 'signal-store', 'tasks', '--skip-tests');
    app.write('src/app/chain.spec.ts', CHAIN_SPEC);
  });

  itBuildsTestsAndLints(() => app);

  for (const kind of ['auth', 'retry', 'cache', 'error', 'loading']) {
    it(`has a ${kind} spec that fails when the code is broken`, async () => {
      const breaks = Object.entries(BREAKS).flatMap(([path, edits]) => {
        const [folder, file] = path.split('/');
        return folder === kind ? edits.map((edit) => [file, ...edit]) : [];
      });
      expect(breaks.length).toBeGreaterThan(0);
      expect(await unnoticedBreaks(app, `src/app/${kind}`, breaks)).toEqual([]);
    });
  }
});
