import { FileCache } from '../../../dist/model/project/file-cache.js';
import { Run } from '../../../dist/model/project/run.js';
import { look } from '../../support/project.mjs';

/** Every path is a settled file with this text. */
function systemOf(text) {
  return {
    statusOf: () => ({ isFolder: false, version: '1' }),
    readText: jasmine.createSpy().and.returnValue(text),
  };
}

describe('the file cache', () => {
  it('has an unchanged file read and parsed once for all looks', () => {
    const [cache, system] = [new FileCache(), systemOf('export const a = 1;')];
    const [first, second] = [1, 2].map(() => look({ cache }, system).modules.files.source('/a.ts'));
    expect(second).toBe(first);
    expect(system.readText).toHaveBeenCalledTimes(1);
  });

  it('drops the oldest texts and trees, and reads them again when asked', () => {
    const text = `/*${' '.repeat(1_000_000)}*/`;
    const [cache, system] = [new FileCache(), systemOf(text)];
    const files = () => look({ cache }, system).modules.files;
    for (let n = 0; n < 100; n++) files()[n < 20 ? 'source' : 'text'](`/${n}.ts`);
    expect(cache.trees.size).toBeLessThan(10);
    expect(cache.texts.size).toBeLessThan(70);
    expect(files().source('/0.ts').text.length).toBe(text.length);
    expect(system.readText).toHaveBeenCalledTimes(101);
  });

  it('lets unsaved text win over what a run has derived from the saved file, for that look alone', () => {
    const shared = { cache: new FileCache(), run: new Run() };
    const derive = (open) => {
      const { files } = look({ ...shared, open }, systemOf('saved')).modules;
      return files.derive('text', () => files.text('/a.ts'));
    };
    const unsaved = new Map([['/a.ts', 'unsaved']]);
    expect([undefined, undefined, unsaved, undefined].map(derive)).toEqual([
      'saved',
      'saved',
      'unsaved',
      'saved',
    ]);
  });

  it('drops the oldest derived answers', () => {
    const { files } = look({}, systemOf('')).modules;
    for (let n = 0; n < 60_000; n++) files.derive(String(n), () => n);
    expect(['0', '59999'].map((key) => files.cache.derived.has(key))).toEqual([false, true]);
  });
});
