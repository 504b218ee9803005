import { appWithPatterns } from './apps.mjs';
import { itBuildsTestsAndLints } from './checks.mjs';
import { itRecordsABaseline } from './baseline.mjs';
import { itCompilesUnderOtherOptions } from './compiler-options.mjs';
import { generateEverything } from './everything.mjs';

/** Each major has a spec file of its own, so that they run side by side. */
export function describeEveryGenerator(major, tools, eslint) {
  describe(`every generator on Angular ${major}, with ${tools},`, () => {
    let app;

    beforeAll(async () => (app = await appWithPatterns(major)));

    it('wires itself in', async () => {
      expect(JSON.parse(app.read('node_modules/eslint/package.json')).version).toMatch(
        `^${eslint}\\.`,
      );
      expect(await generateEverything(app)).not.toContain('Could not');
    });

    itBuildsTestsAndLints(() => app);
    itCompilesUnderOtherOptions(() => app);
    itRecordsABaseline(major);
  });
}
