import { appWithPatterns } from './support/apps.mjs';
import { LEGACY_APP } from './support/legacy-app.mjs';

const CONVERTED = {
  'migrate-guards': 2,
  'migrate-interceptors': 2,
  'migrate-stores': 1,
  'migrate-on-push': 1,
};

describe('a legacy app', () => {
  let app;

  beforeAll(async () => {
    app = await appWithPatterns();
    for (const [name, text] of Object.entries(LEGACY_APP)) app.write(`src/app/${name}`, text);
  });

  it('passes its specs', async () => {
    expect(await app.ng('test', '--no-watch')).toMatch(/Tests +4 passed/);
  });

  it('is left alone by a dry run', async () => {
    expect(await app.ng('generate', 'migrate-guards', '--dry-run')).toContain(
      'AuthGuard → authGuard',
    );
    expect(app.read('src/app/guards.ts')).toBe(LEGACY_APP['guards.ts']);
  });

  it('builds, and passes the same specs, after the migrations', async () => {
    for (const [migration, count] of Object.entries(CONVERTED)) {
      expect(await app.ng('generate', migration)).toContain(`Converted: ${count}`);
    }
    expect(app.read('src/app/app.config.ts')).not.toContain('withInterceptorsFromDi');
    expect(app.read('src/app/app.spec.ts')).toBe(LEGACY_APP['app.spec.ts']);
    expect(app.read('src/app/ticker.ts')).toMatch(/status = signal\('waiting'\).*markForCheck/s);
    expect(app.read('src/app/ticker.ts')).not.toContain('Eager');
    await app.ng('build');
    expect(await app.ng('test', '--no-watch')).toMatch(/Tests +4 passed/);
  });
});
