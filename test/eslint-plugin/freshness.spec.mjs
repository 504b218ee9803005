import { Freshness } from '../../dist/eslint-plugin/freshness.js';

describe('a search of a large workspace', () => {
  /** From when it holds, after lints given as [time, file, text, idle time so far]. */
  function sinceAfter(...lints) {
    const freshness = new Freshness();
    return lints
      .map(([now, path, text = '', idle = now]) =>
        freshness.note(path, path.split('/')[0], text, now, idle),
      )
      .at(-1);
  }
  const run = Array.from({ length: 100 }, (_, index) => [1000 + index * 100, `${index}.ts`]);

  it('holds throughout a run over the app', () => {
    expect(sinceAfter(...run)).toBe(1000);
  });

  it('holds in a run whose files are slow, but not while a script blocks', () => {
    const slow = run.slice(0, 25).map(([, path], index) => [1000 + index * 1000, path, '', 0]);
    expect(sinceAfter(...slow)).toBe(1000);
    expect(sinceAfter(...slow, [40_000, 'new.ts', '', 0])).toBe(40_000);
  });

  it('shares what is known of each path within a run alone', () => {
    const freshness = new Freshness();
    const statuses = [...run, [20_000, 'late.ts']].map(([now, path]) => {
      freshness.note(path, path, '', now, now);
      return freshness.run?.statuses;
    });
    expect([statuses[0], statuses.at(-1)]).toEqual([undefined, undefined]);
    expect(statuses[50]).toEqual(new Map());
    expect(statuses[99]).toBe(statuses[50]);
  });

  it('is repeated after a pause, and when a file of the run comes again', () => {
    expect(sinceAfter(...run, [12_000, 'new.ts'])).toBe(12_000);
    expect(sinceAfter(...run, [10_901, '5.ts', 'changed'])).toBe(10_901);
  });

  it('holds from one keystroke to the next, inline templates included, for two seconds', () => {
    const typing = [
      [1000, 'a.ts', 'a'],
      [1001, 'a.ts/inline.html'],
      [1500, 'a.ts', 'ab'],
      [1501, 'a.ts/inline.html'],
    ];
    expect(sinceAfter(...typing)).toBe(1000);
    expect(sinceAfter(...typing, [4000, 'a.ts', 'abc'])).toBe(2000);
  });

  it('is repeated when the same text is linted again', () => {
    expect(sinceAfter([1000, 'a.ts', 'a'], [1001, 'a.ts', 'a'])).toBe(1001);
  });
});
