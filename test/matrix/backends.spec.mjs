import { appWithPatterns } from '../e2e/support/apps.mjs';
import { prepareSignInApp } from '../e2e/support/sign-in-app.mjs';
import { describeSignIn } from '../e2e/support/sign-in-suite.mjs';

for (const backend of ['rails', 'laravel']) {
  describe(`auth for ${backend}`, () => {
    let app;

    beforeAll(async () => {
      app = await appWithPatterns();
      await prepareSignInApp(app);
    });

    describeSignIn(() => app, backend, 'cookie');
    describeSignIn(() => app, backend, 'bearer');
  });
}
