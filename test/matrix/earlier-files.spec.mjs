import { appWithPatterns } from '../e2e/support/apps.mjs';
import { prepareSignInApp } from '../e2e/support/sign-in-app.mjs';
import { describeSignIn } from '../e2e/support/sign-in-suite.mjs';
import { applyUpgradePage } from '../support/upgrade-page.mjs';
import { firstCollection } from '../support/first-release.mjs';

describe('auth beside what 0.1.0 generated, with the lines of the upgrade page', () => {
  let app;

  beforeAll(async () => {
    app = await appWithPatterns();
    const collection = firstCollection();
    const generate = (name, ...args) => app.ng('generate', `${collection}:${name}`, ...args);
    await prepareSignInApp(app, generate);
    await generate('functional-guard', 'auth', '--route', 'tasks');
    await generate('http-interceptor', 'auth');
    await generate('http-client', '--backend', 'django', '--trusted-origins', 'https://api.test');
    for (const path of ['xsrf/trusted-origins-interceptor.ts', 'auth/access-token.ts'])
      app.edit(`src/app/${path}`, applyUpgradePage);
    app.remove('src/app/xsrf/trusted-origins-interceptor.spec.ts');
  });

  // Its bearer interceptor has a fixed list of origins.
  describeSignIn(() => app, 'django', 'bearer', { without: ['apiUrl'] });

  describe('afterwards', () => {
    it('passes the old specs and the new', async () => {
      await app.ng('generate', 'ui-directive', 'has-role');
      await app.ng('generate', 'functional-guard', 'staff', '--kind', 'role');
      expect(await app.ng('test', '--no-watch')).toMatch(/Tests +\d+ passed/);
    });
  });
});
