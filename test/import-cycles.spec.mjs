import { readFileSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

/** By file, the files that it imports or re-exports, types included. */
function importGraph(texts) {
  return new Map(
    [...texts].map(([path, text]) => [
      path,
      ts
        .preProcessFile(text)
        .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
        .map(({ fileName }) => posix.join(posix.dirname(path), fileName))
        .flatMap((target) =>
          [`${target}.ts`, `${target}/index.ts`].filter((one) => texts.has(one)),
        ),
    ]),
  );
}

function cyclesIn(texts) {
  const graph = importGraph(texts);
  const cycles = [];
  const done = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) cycles.push([...trail.slice(trail.indexOf(path)), path].join(' → '));
    if (trail.includes(path) || done.has(path)) return;
    for (const next of graph.get(path)) visit(next, [...trail, path]);
    done.add(path);
  };
  for (const path of graph.keys()) visit(path, []);
  return cycles;
}

describe('imports', () => {
  it('form no cycle', () => {
    const paths = ['model', 'eslint-plugin', 'schematics'].flatMap((folder) =>
      readdirSync(folder, { recursive: true })
        .filter((path) => path.endsWith('.ts'))
        .map((path) => `${folder}/${path.replaceAll('\\', '/')}`),
    );
    expect(paths).toContain('model/project/resolver.ts');
    expect(cyclesIn(new Map(paths.map((path) => [path, readFileSync(path, 'utf8')])))).toEqual([]);
  });

  it('count as a cycle also through types, re-exports and folders', () => {
    const texts = new Map([
      ['a.ts', "import type { B } from './b';"],
      ['b/index.ts', "export * from '../c';"],
      ['c.ts', "type A = typeof import('./a');"],
    ]);
    expect(cyclesIn(texts)).toEqual(['a.ts → b/index.ts → c.ts → a.ts']);
  });
});
