import { newApp, tarball } from './support/apps.mjs';
import { firstRelease, itUpdates } from './support/update.mjs';

describe('the migration from 0.1.0', () => {
  let app;

  beforeAll(async () => (app = await newApp()));

  itUpdates(() => app, {
    baseline: true,
    add: async (...flags) => app.ng('add', await firstRelease(), '--skip-confirmation', ...flags),
    update: async () => {
      await app.npm('install', '--save-dev', await tarball());
      return app.ng('update', '@prep/patterns', '--migrate-only', '--from', '0.1.0');
    },
  });
});
