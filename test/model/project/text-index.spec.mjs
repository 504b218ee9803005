import { TextIndex } from '../../../dist/model/project/text-index.js';

const indexOf = (texts) => new TextIndex(new Map(Object.entries(texts)));

describe('the text index', () => {
  it('finds whole words, at either end of a text and beside other scripts', () => {
    const index = indexOf({ a: 'user$', b: 'users user_ $user', c: 'é(user', d: 'user é' });
    expect(index.pathsWith('user')).toEqual(['c', 'd']);
    expect(index.pathsWith('user$')).toEqual(['a']);
    expect(index.pathsWith('')).toEqual([]);
  });

  it('finds a word of several names, or of none', () => {
    const index = indexOf({ a: '<app-row>', b: 'row app', c: '<app-rows>', d: 'größe * 商品' });
    expect(['app-row', 'größe', '商品'].map((word) => index.pathsWith(word))).toEqual([
      ['a'],
      ['d'],
      ['d'],
    ]);
  });

  it('tells apart more texts and names than it has bits and buckets for', () => {
    const namesOf = (text) => Array.from({ length: 200 }, (_, name) => `n${text}x${name}`);
    const texts = Array.from({ length: 100 }, (_, text) => [text, namesOf(text).join(' ')]);
    const index = indexOf(Object.fromEntries(texts));
    for (const [text] of texts) expect(index.pathsWith(`n${text}x7`)).toEqual([String(text)]);
  });

  it('searches only the stretches that a pattern or a function picks', () => {
    const index = indexOf({ a: 'class A extends Base {}', b: 'new Base()' });
    expect(index.pathsWith('Base', /extends \w+/g)).toEqual(['a']);
    expect(index.pathsWith('Base', (text) => [text.slice(0, 8)])).toEqual(['b']);
    expect(index.pathsWith('Base')).toEqual(['a', 'b']);
  });
});
