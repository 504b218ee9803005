import { chromiumPath } from '../../../scripts/lib/browser.mts';
import { attempt } from '../../../scripts/lib/commands.mts';

/** Chromium needs its sandbox off to run as root, and must not look for updates. */
export function karmaFlags(app) {
  if (!app.has('node_modules/karma')) return [];
  const flags = [
    '--disable-background-networking',
    '--disable-component-update',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  process.env.CHROME_BIN = chromiumPath();
  app.write(
    'karma.conf.cjs',
    `module.exports = (config) => config.set({
      frameworks: ['jasmine'],
      plugins: [require('karma-jasmine'), require('karma-chrome-launcher')],
      listenAddress: '127.0.0.1',
      customLaunchers: { Headless: { base: 'ChromeHeadless', flags: ${JSON.stringify(flags)} } },
      browsers: ['Headless'],
    });`,
  );
  return ['--karma-config', 'karma.conf.cjs'];
}

/** Declares the specs that all generated code must pass. */
export function itBuildsTestsAndLints(getApp) {
  it('builds', async () => {
    expect(await getApp().ng('build')).toContain('Application bundle generation complete');
  });

  it('passes its specs', async () => {
    expect(await getApp().ng('test', '--no-watch', ...karmaFlags(getApp()))).toMatch(
      /Tests +\d+ passed|TOTAL: \d+ SUCCESS/,
    );
  });

  it('lints clean', async () => {
    expect(await getApp().ng('lint')).toContain('All files pass linting');
  });

  it('is formatted', async () => {
    const { status, output } = await attempt(getApp().root, 'npm', [
      'exec',
      '--',
      'prettier',
      '--check',
      'src/app/*/**',
    ]);
    expect(status).withContext(output).toBe(0);
  });
}

/**
 * Breaks generated code and gives the breaks that its spec did not notice. Each of `breaks` is
 * `[file, text, replacement]`, and is made in a copy of `folder`, so one test run tries them all.
 */
export async function unnoticedBreaks(app, folder, breaks) {
  const copies = breaks.map(([file, text, replacement], index) => {
    const copy = `${folder}-broken-${index}`;
    app.copy(folder, copy);
    app.edit(`${copy}/${file}`, (code) => code.replace(text, replacement));
    return copy;
  });
  const { output } = await app.tryNg(
    'test',
    '--no-watch',
    '--include',
    `${folder}-broken-*/**/*.spec.ts`,
  );
  copies.forEach((copy) => app.remove(copy));
  if (!/Test Files/.test(output)) throw new Error(`The broken copies did not run:\n${output}`);
  return breaks.filter((_, index) => !new RegExp(`FAIL .*${copies[index]}/`).test(output));
}
