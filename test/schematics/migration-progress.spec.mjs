import { Progress } from '../../dist/schematics/shared/migration/progress.js';

describe("a migration's progress", () => {
  const linesAt = (millisecondsAnItem) => {
    const lines = [];
    let time = 0;
    const progress = new Progress(
      (line) => lines.push(line),
      () => time,
    );
    progress.say('Compiling…');
    for (const item of progress.through([1, 1, 1, 1, 1], 'files'))
      time += item * millisecondsAnItem;
    return lines;
  };

  it('counts aloud every few seconds', () => {
    expect(linesAt(2000)).toEqual(['Compiling…', '  2 of 5 files', '  4 of 5 files']);
  });

  it('names only the stage of a short run', () => {
    expect(linesAt(10)).toEqual(['Compiling…']);
  });
});
