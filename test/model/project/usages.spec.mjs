import { subclassesOf, usagesOf } from '../../../dist/model/project/usages.js';
import { look, placeIn } from '../../support/project.mjs';
import { scratchWorkspace } from '../../support/scratch.mjs';

const USER = "import { Clock } from './clock';\nnew Clock();";

function clockAmong(files) {
  const root = scratchWorkspace({ 'clock.ts': 'export class Clock {}', ...files });
  const resolver = look();
  return { root, resolver, clock: resolver.modules.files.source(`${root}/clock.ts`).statements[0] };
}

function usages(files, search) {
  const { root, resolver, clock } = clockAmong(files);
  const { uses, isComplete } = usagesOf(resolver, clock, search);
  return { places: uses.map((use) => placeIn(root, use)).sort(), isComplete };
}

const all = (...places) => ({ places, isComplete: true });

describe('usagesOf', () => {
  const onLineTwo = {
    'an import': { 'a.ts': USER },
    'an alias': { 'a.ts': "import { Clock as Watch } from './clock';\nnew Watch();" },
    'a namespace': { 'a.ts': "import * as time from './clock';\nnew time.Clock();" },
    'a type in a namespace': { 'a.ts': "import * as time from './clock';\nlet a: time.Clock;" },
    'a destructured namespace': {
      'a.ts': "import * as time from './clock'; const { Clock: Watch } = time;\nnew Watch();",
    },
    'a dynamic import': { 'a.ts': "import('./clock')\n.then((m) => m.Clock);" },
    'a destructured dynamic import': { 'a.ts': "import('./clock').then(({ Clock }) =>\nClock);" },
    'an awaited import': { 'a.ts': "const m = await import('./clock');\nnew m.Clock();" },
    'barrels that rename it twice': {
      'one.ts': "export { Clock as Watch } from './clock';",
      'two.ts': "import { Watch as W } from './one'; export { W as Dial };",
      'all.ts': "export * from './two';",
      'a.ts': "import { Dial } from './all';\nnew Dial();",
    },
    'a default export': {
      'clock.ts': 'export default class Clock {}',
      'a.ts': "import Watch from './clock';\nnew Watch();",
    },
    'a default export that is loaded lazily': {
      'clock.ts': 'export default class {}',
      'a.ts': "const load = () =>\nimport('./clock');",
    },
    'a default export in a file with dots and dashes': {
      'wall-clock.page.ts': "export { Clock as default } from './clock';",
      'a.ts': "import Watch from './wall-clock.page';\nnew Watch();",
    },
    'a path alias': {
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@time": ["./clock.ts"] } } }',
      'a.ts': USER.replace('./clock', '@time'),
    },
  };
  for (const [title, files] of Object.entries(onLineTwo)) {
    it(`finds a use through ${title}`, () => expect(usages(files)).toEqual(all('a.ts:2')));
  }

  it('finds uses in the same file', () => {
    expect(usages({ 'clock.ts': 'class Clock {}\nnew Clock();' })).toEqual(all('clock.ts:2'));
  });

  it('takes no namesake, comment or string for a use', () => {
    expect(
      usages({
        'other.ts': 'export class Clock {}',
        'a.ts': USER.replace('./clock', './other'),
        'b.ts': "import { Clock } from './clock'; // Clock\n(Clock) => Clock; 'Clock';",
      }),
    ).toEqual(all());
  });

  it('looks in specs only when asked, and never in output or packages', () => {
    const below = USER.replace('./', '../');
    const files = { 'a.spec.ts': USER, 'dist/a.ts': below, 'node_modules/a.ts': below };
    expect(usages(files)).toEqual(all());
    expect(usages(files, { inSpecs: true })).toEqual(all('a.spec.ts:2'));
  });

  const incomplete = {
    'the library is published': { 'ng-package.json': '{}' },
    'a user has a syntax error': { 'b.ts': `${USER} class {` },
    'a user is UTF-16': { 'b.ts': Buffer.from(USER, 'utf16le') },
    'a user is huge': { 'b.ts': USER + ' '.repeat(3_000_000) },
    "a user's import of that name leads nowhere": { 'b.ts': USER.replace('./clock', '@unknown') },
  };
  for (const [title, files] of Object.entries(incomplete)) {
    it(`says that there may be more when ${title}`, () => {
      expect(usages({ 'a.ts': USER, ...files })).toEqual({ places: ['a.ts:2'], isComplete: false });
    });
  }

  it('is complete beside a broken file that does not spell the name', () => {
    expect(usages({ 'b.ts': 'class Clockwork {' })).toEqual(all());
  });

  it("is complete beside a package's namesake", () => {
    expect(usages({ 'b.ts': USER.replace('./clock', '@angular/core') })).toEqual(all());
  });
});

describe('subclassesOf', () => {
  it('finds them through aliases and one another, without those that only implement the class', () => {
    const { resolver, clock } = clockAmong({
      'a.ts': "import { Clock as Base } from './clock'; export class Alarm extends Base {}",
      'b.ts': "import { Alarm } from './a'; class Snooze<T extends { a: 1 }> extends Alarm {}",
      'c.ts': "import { Clock } from './clock'; class Fake implements Clock {}",
    });
    expect(subclassesOf(resolver, clock).map(({ name }) => name.text)).toEqual(['Alarm', 'Snooze']);
  });
});
