import { appWithPatterns } from './support/apps.mjs';
import { itBuildsTestsAndLints } from './support/checks.mjs';
import { itRecordsABaseline } from './support/baseline.mjs';
import { itCompilesUnderOtherOptions } from './support/compiler-options.mjs';
import { generateEverything } from './support/everything.mjs';

const VERSIONS = [
  [20, 'Jasmine, zone.js and ESLint 9', 9],
  [21, 'Vitest and ESLint 10', 10],
  [22, 'Vitest and ESLint 10', 10],
];

for (const [major, tools, eslint] of VERSIONS) {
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
    itRecordsABaseline(() => app);
  });
}
