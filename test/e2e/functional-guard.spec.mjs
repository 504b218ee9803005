import { join } from 'node:path';
import { appWithPatterns } from './support/apps.mjs';
import { launchBrowser, listen, sendJson, staticFiles } from '../../scripts/lib/browser.mts';
import { itBuildsTestsAndLints, unnoticedBreaks } from './support/checks.mjs';

const PAGES = `import { Component, inject } from '@angular/core';
import { ActivatedRoute, Router } from '@angular/router';
import { AuthSession } from './auth/auth-session';
import { readReturnUrl } from './auth/return-url';

@Component({ template: '<h2>Page</h2>' })
export class Page {}

@Component({ template: '<button (click)="signIn()">Sign in</button>' })
export class Login {
  readonly #session = inject(AuthSession);
  readonly #router = inject(Router);
  readonly #route = inject(ActivatedRoute);

  protected async signIn(): Promise<void> {
    await this.#session.signIn({ username: 'ada', password: 'secret' });
    await this.#router.navigateByUrl(readReturnUrl(this.#route.snapshot));
  }
}
`;

const ROUTES = `import { Routes } from '@angular/router';

const page = () => import('./pages').then((pages) => pages.Page);

export const routes: Routes = [
  { path: 'login', loadComponent: () => import('./pages').then((pages) => pages.Login) },
  { path: 'orders', children: [{ path: ':id', loadComponent: page }] },
  { path: 'admin', loadComponent: page },
  { path: 'beta', loadComponent: page },
  { path: '', loadComponent: page },
];
`;

const GUARDS = [
  'auth/auth --route orders',
  'auth/staff --kind role --roles admin,owner --route admin',
  'auth/beta --kind feature-flag --route beta',
  'auth/preview --kind feature-flag --redirect-to /',
  'auth/unsaved --kind unsaved-changes --route orders/:id',
];

describe('guards of every kind', () => {
  let app;

  beforeAll(async () => {
    app = await appWithPatterns();
    app.write('src/app/pages.ts', PAGES);
    app.write('src/app/app.routes.ts', ROUTES);
    for (const guard of GUARDS) await app.ng('generate', 'functional-guard', ...guard.split(' '));
  });

  itBuildsTestsAndLints(() => app);

  it('take a deep link to the sign-in page and back, and survive a reload', async () => {
    const files = staticFiles(join(app.root, 'dist/shop/browser'));
    const site = await listen((request, response) => {
      if (request.url !== '/api/session') return files(request, response);
      const user = { name: 'Ada', roles: ['editor'] };
      if (request.method === 'POST')
        return sendJson(response, 200, user, { 'set-cookie': 'sid=1; HttpOnly; Path=/' });
      // Slow, so that a guard which did not wait would show.
      return setTimeout(
        () =>
          request.headers.cookie === 'sid=1'
            ? sendJson(response, 200, user)
            : sendJson(response, 401, {}),
        200,
      );
    });
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      const landing = async () => {
        await page.getByRole('heading', { name: 'Page' }).waitFor();
        return page.url().slice(site.origin.length);
      };
      await page.goto(`${site.origin}/orders/7?tab=lines`);
      await page.waitForURL('**/login?returnUrl=*');
      await page.getByRole('button', { name: 'Sign in' }).click();
      expect(await landing()).toBe('/orders/7?tab=lines');

      await page.reload();
      expect(await landing()).toBe('/orders/7?tab=lines');

      await page.goto(`${site.origin}/admin`);
      expect(await landing()).toBe('/');
    } finally {
      await browser.close();
      await site.close();
    }
  });

  it('write nothing for an unknown route', async () => {
    const { status, output } = await app.tryNg(
      'generate',
      'functional-guard',
      'other',
      '--route',
      'nope',
    );
    expect(status).toBe(1);
    expect(output).toContain('/orders/:id');
    expect(app.has('src/app/other-guard.ts')).toBe(false);
  });

  it('have specs that fail when a guard is broken', async () => {
    const breaks = [
      ['auth-guard.ts', 'await session.whenKnown();', ''],
      ['auth-guard.ts', 'state.url', "'/'"],
      ['staff-guard.ts', 'await session.whenKnown();', ''],
      ['auth-session.ts', 'roles.some', 'roles.every'],
      ['auth-session.ts', 'Array.isArray(held) &&', '!held ||'],
      ['auth-session.ts', 'if (!this.isKnown())', 'if (this.#api)'],
      ['return-url.ts', '(?![/\\\\\\s])', '(?!\\/)'],
      ['beta-guard.ts', '=== true', '!== false'],
      ['unsaved-guard.ts', '!component?.hasUnsavedChanges?.() ||', ''],
    ];
    expect(await unnoticedBreaks(app, 'src/app/auth', breaks)).toEqual([]);
  });
});
