import { appWithPatterns } from './support/apps.mjs';
import { unnoticedBreaks } from './support/checks.mjs';
import { prepareSignInApp } from './support/sign-in-app.mjs';
import { describeSignIn } from './support/sign-in-suite.mjs';

describe('auth', () => {
  let app;

  beforeAll(async () => {
    app = await appWithPatterns();
    await prepareSignInApp(app);
  });

  describeSignIn(() => app, 'django', 'cookie');
  describeSignIn(() => app, 'django', 'bearer');

  describe('afterwards', () => {
    it('has specs that fail when the flow is broken', async () => {
      const breaks = [
        ['auth-session.ts', "this.#browser.announce('session:reset');", ''],
        ['auth-session.ts', "cause !== 'other-tab'", 'true'],
        ['auth-session.ts', 'this.#asking !== asking', '!asking'],
        ['session-api.ts', 'await this.findUser().catch(() => undefined);', ''],
        ['session-browser.ts', 'owner !== null && ', ''],
        ['session-interceptor.ts', 'sender !== currentName()', 'sender === "nobody"'],
        ['session-redirects.ts', 'url = event.url;', ''],
        ['sign-in-page.ts', 'this.isBusy.set(true);', ''],
      ];
      expect(await unnoticedBreaks(app, 'src/app/auth', breaks)).toEqual([]);
    });
  });
});
