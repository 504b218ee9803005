import { rmSync, symlinkSync } from 'node:fs';
import { ENDLESS_FEED, aliasTo, leaksIn, readerOf } from '../../support/project.mjs';
import { scratchWorkspace, writeFiles } from '../../support/scratch.mjs';

/** The leaks with `path` spoilt, and with it restored. */
function leaksWithSpoilt(path, spoil) {
  const files = {
    'reader.ts': readerOf('@feed'),
    'feed.ts': ENDLESS_FEED,
    'tsconfig.json': aliasTo('./feed.ts'),
  };
  const root = scratchWorkspace(files);
  rmSync(`${root}/${path}`);
  if (typeof spoil === 'function') spoil(`${root}/${path}`);
  else writeFiles({ [path]: spoil }, root);
  const spoilt = leaksIn(root);
  rmSync(`${root}/${path}`, { recursive: true, force: true });
  writeFiles(files, root);
  return [spoilt, leaksIn(root)];
}

const NO_FILE = {
  missing: () => undefined,
  empty: '',
  binary: Buffer.from([0, 159, 146, 150, 255]),
  'a folder': (path) => writeFiles({ 'notes.txt': '' }, path),
  'a dangling link': (path) => symlinkSync(`${path}.gone`, path),
  'a link to itself': (path) => symlinkSync(path, path),
};

describe('a neighbour gives no answer until it is mended, when it is', () => {
  const spoilt = {
    ...NO_FILE,
    broken: `${ENDLESS_FEED} class {`,
    huge: ENDLESS_FEED + ' '.repeat(3_000_000),
    'UTF-16': Buffer.from(`\uFEFF${ENDLESS_FEED}`, 'utf16le'),
    'UTF-16 without a mark': Buffer.from(ENDLESS_FEED, 'utf16le'),
    'Latin-1': Buffer.from(`// café\n${ENDLESS_FEED}`, 'latin1'),
    'nested beyond the parser': `${ENDLESS_FEED} ${'['.repeat(50_000)}${']'.repeat(50_000)};`,
    'one endless sum': `${ENDLESS_FEED} 1${' + 1'.repeat(50_000)};`,
    're-exporting itself': "export { Feed } from './feed'; export * from './feed';",
    'importing itself': "import { Feed } from './feed'; export { Feed };",
    'its own base class': "import * as self from './feed'; export class Feed extends self.Feed {}",
    'its own namespace': "import * as self from './feed'; export const Feed = self.Feed;",
    'its own token': 'export const Feed: typeof Feed = inject(Feed);',
  };
  for (const [title, spoil] of Object.entries(spoilt)) {
    it(title, () => expect(leaksWithSpoilt('feed.ts', spoil)).toEqual([0, 1]));
  }
});

describe('a tsconfig gives no answer until it is mended, when it is', () => {
  const withOptions = (compilerOptions) => JSON.stringify({ compilerOptions });
  const spoilt = {
    ...NO_FILE,
    'cut off': '{ "compilerOptions": { "pa',
    'no object': '[1, null]',
    'nested beyond the parser': '{ "a":'.repeat(50_000),
    'its own base': '{ "extends": "./tsconfig.json" }',
    'its own reference': '{ "files": [], "references": [{ "path": "." }] }',
    'based on a missing one': '{ "extends": ["./gone.json", "@gone/config"] }',
    'full of wrong types': '{ "extends": 1, "references": [null, {}], "include": 1, "files": [1] }',
    'given a list for paths': withOptions({ paths: ['./feed.ts'], baseUrl: 1 }),
    'given null for a target': withOptions({ paths: { '@feed': null } }),
    'given a number among the targets': withOptions({ paths: { '@feed': [1] } }),
    'given two stars in a path': withOptions({ paths: { '@*e*': ['./*/*'] } }),
  };
  for (const [title, spoil] of Object.entries(spoilt)) {
    it(title, () => expect(leaksWithSpoilt('tsconfig.json', spoil)).toEqual([0, 1]));
  }
});

describe('a neighbour is read', () => {
  it('with a byte-order mark and Windows line ends', () => {
    const text = `\uFEFF${ENDLESS_FEED.replaceAll('\n', '\r\n')}`;
    expect(leaksWithSpoilt('feed.ts', text)).toEqual([1, 1]);
  });

  it('through a link', () => {
    const link = (path) => {
      writeFiles({ [`${path}.real`]: ENDLESS_FEED });
      symlinkSync(`${path}.real`, path);
    };
    expect(leaksWithSpoilt('feed.ts', link)).toEqual([1, 1]);
  });
});
