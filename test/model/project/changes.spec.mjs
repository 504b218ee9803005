import { rmSync, utimesSync } from 'node:fs';
import { ENDING_FEED, ENDLESS_FEED, aliasTo, leaksIn, readerOf } from '../../support/project.mjs';
import { scratchWorkspace, writeFiles } from '../../support/scratch.mjs';

const DIAL = `import { Component, Input } from '@angular/core';
import { Observable } from 'rxjs';
@Component({ selector: 'x-dial', template: '' }) export class Dial {
  @Input() turns!: Observable<number>;
  ngOnInit() { this.turns.subscribe(); }
}`;
const PANEL = `import { Component } from '@angular/core';
import { interval, of } from 'rxjs';
import { Dial } from '../dial';
@Component({ imports: [Dial], templateUrl: './panel.html' }) export class Panel { many = interval(9); once = of(1); }`;
const binding = (name) => `<x-dial [turns]="${name}" />`;

/** The leaks in `path` at first and after each change, in which `null` deletes a file. */
function leaksAfter(path, files, ...changes) {
  const root = scratchWorkspace({});
  return [files, ...changes].map((change) => {
    for (const [name, text] of Object.entries(change)) {
      if (text === null) {
        rmSync(`${root}/${name}`, { recursive: true });
      } else {
        writeFiles({ [name]: text }, root);
        utimesSync(`${root}/${name}`, 1000, 1000);
      }
    }
    return leaksIn(root, path);
  });
}

function itNoticesChanges() {
  const reader = { 'reader.ts': readerOf('./feed') };

  it('notices a change that keeps the size and the time', () => {
    expect(
      leaksAfter(
        'reader.ts',
        { ...reader, 'feed.ts': ENDLESS_FEED },
        { 'feed.ts': ENDING_FEED },
        { 'feed.ts': ENDLESS_FEED },
      ),
    ).toEqual([1, 0, 1]);
  });

  it('notices a file that is added, hidden by another, and deleted', () => {
    expect(
      leaksAfter(
        'reader.ts',
        reader,
        { 'feed/index.ts': ENDLESS_FEED },
        { 'feed.ts': ENDING_FEED },
        { 'feed.ts': null },
        { feed: null },
      ),
    ).toEqual([0, 1, 0, 1, 0]);
  });

  it('notices a tsconfig that is added, changed in its base, outranked and deleted', () => {
    expect(
      leaksAfter(
        'src/reader.ts',
        { 'src/reader.ts': readerOf('@feed'), 'a.ts': ENDLESS_FEED, 'b.ts': ENDING_FEED },
        { 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': aliasTo('./a.ts') },
        { 'base.json': aliasTo('./b.ts') },
        { 'src/tsconfig.json': aliasTo('../a.ts') },
        { 'src/tsconfig.json': null },
      ),
    ).toEqual([0, 1, 0, 1, 0]);
  });

  it('notices a parent that is added and deleted, and a change to its template', () => {
    expect(
      leaksAfter(
        'dial.ts',
        { 'dial.ts': DIAL },
        { 'new/panel.ts': PANEL, 'new/panel.html': binding('many') },
        { 'new/panel.html': binding('once') },
        { 'new/panel.html': binding('many') },
        { 'new/panel.html': null },
        { 'new/panel.html': binding('many') },
        { 'new/panel.ts': null },
      ),
    ).toEqual([0, 1, 0, 1, 0, 1, 0]);
  });
}

describe('a warm process', () => {
  describe('with files that were just written', itNoticesChanges);

  describe('with files old enough to be cached', () => {
    beforeEach(() => {
      const now = Date.now;
      spyOn(Date, 'now').and.callFake(() => now() + 60_000);
    });
    itNoticesChanges();
  });

  it('reads the linted text, also where another file leads back to it', () => {
    const textWith = (feed) =>
      feed + readerOf('./index').replace('{ Feed }', '{ Feed as Own }').replace('(Feed)', '(Own)');
    const root = scratchWorkspace({
      'index.ts': "export * from './reader';",
      'reader.ts': textWith(ENDING_FEED),
    });
    expect([
      leaksIn(root),
      leaksIn(root, 'reader.ts', textWith(ENDLESS_FEED)),
      leaksIn(root),
    ]).toEqual([0, 1, 0]);
  });

  it("keeps one lint's unsaved text out of the next", () => {
    const root = scratchWorkspace({ 'reader.ts': readerOf('./feed'), 'feed.ts': ENDLESS_FEED });
    leaksIn(root, 'feed.ts', ENDING_FEED);
    expect(leaksIn(root)).toBe(1);
  });

  it('follows the imports of a file whose folder is not there yet', () => {
    const root = scratchWorkspace({
      'feed.ts': ENDLESS_FEED,
      'tsconfig.json': aliasTo('./feed.ts'),
    });
    expect(
      ['../feed', '@feed'].map((from) => leaksIn(root, 'new/reader.ts', readerOf(from))),
    ).toEqual([1, 1]);
  });
});
