import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ENDING_FEED, ENDLESS_FEED, aliasTo, leaksIn, readerOf } from '../../support/project.mjs';
import { scratchWorkspace } from '../../support/scratch.mjs';

describe('reports', () => {
  // Enough files for a run to share what it learns, in two apps with one alias.
  const readers = Array.from(
    { length: 40 },
    (_, n) => `${n % 2 ? 'live' : 'still'}/reader-${n}.ts`,
  );
  const leaking = readers.filter((path) => path.startsWith('live')).sort();
  const workspace = () =>
    scratchWorkspace({
      ...Object.fromEntries(readers.map((path) => [path, readerOf('@feed')])),
      'live/feed.ts': ENDLESS_FEED,
      'live/tsconfig.json': aliasTo('./feed.ts'),
      'still/feed.ts': ENDING_FEED,
      'still/tsconfig.json': aliasTo('./feed.ts'),
      'eslint.config.mjs': `import patterns from '${pathToFileURL('dist/eslint-plugin/index.js')}';
        export default patterns.configs.recommended;`,
    });

  it('do not depend on the order of the files', () => {
    for (const order of [readers, readers.toReversed(), readers.toSorted()]) {
      const root = workspace();
      expect(order.filter((path) => leaksIn(root, path) > 0).sort()).toEqual(leaking);
    }
  });

  it('do not depend on --concurrency', () => {
    const root = workspace();
    const { stdout } = spawnSync(
      process.execPath,
      [
        resolve('node_modules/eslint/bin/eslint.js'),
        '--concurrency=2',
        '--format=json',
        'live',
        'still',
      ],
      { cwd: root, encoding: 'utf8' },
    );
    const reported = JSON.parse(stdout).filter(({ messages }) => messages.length > 0);
    expect(reported.map(({ filePath }) => resolve(filePath)).sort()).toEqual(
      leaking.map((path) => resolve(root, path)),
    );
  });
});
