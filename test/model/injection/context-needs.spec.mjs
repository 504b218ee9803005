import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CONTEXT_NEEDS } from '../../../dist/model/injection/context-needs.js';
import { exportsIn } from '../../../dist/model/syntax/imports.js';

const ANGULAR = join(import.meta.dirname, '../../../node_modules/@angular');

/** The names that an entry point exports, read without running it. */
function exportsOf(text) {
  return [...text.matchAll(/^export \{([^}]*)\}/gm)]
    .flatMap(([, list]) => list.split(','))
    .map((entry) => entry.trim().split(' as ').at(-1));
}

/** The public functions of the installed Angular packages, and which of them assert a context. */
function readAngular() {
  const exported = [];
  const asserting = [];
  for (const name of readdirSync(ANGULAR)) {
    const read = (path) => readFileSync(join(ANGULAR, name, path), 'utf8');
    const asserted = readdirSync(join(ANGULAR, name, 'fesm2022'))
      .filter((file) => file.endsWith('.mjs'))
      .flatMap((file) => [
        ...read(`fesm2022/${file}`).matchAll(/assertInInjectionContext\(([\w$]+)\)/g),
      ])
      .map(([, fn]) => fn);
    for (const [path, entry] of Object.entries(JSON.parse(read('package.json')).exports)) {
      if (!entry.default?.endsWith('.mjs')) continue;
      for (const fn of exportsOf(read(entry.default))) {
        const key = `@angular/${name}${path.slice(1)} ${fn}`;
        exported.push(key);
        if (asserted.includes(fn)) asserting.push(key);
      }
    }
  }
  return { exported, asserting };
}

describe('the functions that need an injection context', () => {
  const ours = exportsIn(CONTEXT_NEEDS).map(({ module, name }) => `${module} ${name}`);
  let angular;
  beforeAll(() => (angular = readAngular()));

  it("include each one that asserts it in Angular's source", () => {
    expect(angular.asserting).toContain('@angular/core effect');
    expect(angular.asserting).toContain('@angular/common/http httpResource');
    expect(angular.asserting.filter((key) => !ours.includes(key))).toEqual([]);
  });

  it('name nothing that Angular does not export', () => {
    const strays = ours.filter(
      (key) => key.startsWith('@angular/') && !angular.exported.includes(key),
    );
    expect(strays).toEqual([]);
  });
});
