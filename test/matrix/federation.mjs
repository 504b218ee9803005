import { refreshPackage } from '../e2e/support/apps.mjs';
import { karmaFlags } from '../e2e/support/checks.mjs';

/**
 * Declares the specs that make `shop` a shell with a remote. They come last, because they change
 * how the app is built. `cli` runs a command, if not through `ng`.
 */
export function itFederates(getApp, cli = (...args) => getApp().ng(...args)) {
  it('becomes a shell with a remote', async () => {
    const shell = await cli('generate', '@prep/patterns:mfe-shell', '--project', 'shop');
    refreshPackage(getApp());
    const remote = await cli('generate', '@prep/patterns:mfe-remote', 'billing', '--shell', 'shop');
    expect(shell + remote).not.toContain('Could not');
  });

  for (const project of ['shop', 'billing']) {
    it(`builds, tests and lints ${project} with federation`, async () => {
      const app = getApp();
      await cli('build', project);
      expect(JSON.parse(app.read(`dist/${project}/browser/remoteEntry.json`)).name).toBe(project);
      expect(await cli('test', project, '--no-watch', ...karmaFlags(app))).toMatch(
        /Tests +\d+ passed|TOTAL: \d+ SUCCESS/,
      );
      expect(await cli('lint', project)).toContain('All files pass linting');
    });
  }
}
