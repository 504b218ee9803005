import { service } from '../../support/lint-workspace.mjs';
import { appWithPatterns } from './apps.mjs';

/** In a new app, as it lints several times. */
export function itRecordsABaseline(major) {
  it('passes ng lint after --baseline, and fails on a new violation', async () => {
    const app = await appWithPatterns(major);
    const add = () =>
      app.ng('add', '@prep/patterns', '--skip-confirmation', '--preset', 'strict', '--baseline');
    app.write('src/app/old.ts', service('a'));
    await add();
    expect(JSON.parse(app.read('eslint-suppressions.json'))).toEqual({
      'src/app/old.ts': { '@prep/patterns/no-exposed-writable-state': { count: 1 } },
    });
    expect(await app.ng('lint')).toContain('All files pass linting');

    app.write('src/app/old.ts', service('a', 'b'));
    const { status, output } = await app.tryNg('lint');
    expect([status, output]).toEqual([1, jasmine.stringContaining('no-exposed-writable-state')]);
  });
}
