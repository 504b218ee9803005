import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchWorkspace } from './scratch.mjs';

const REPOSITORY = join(import.meta.dirname, '../..');
let collection;

/** A folder with 0.1.0, from this repository's history. */
export function firstSources() {
  const cwd = scratchWorkspace({});
  const input = execFileSync('git', ['archive', 'e6cf184'], {
    cwd: REPOSITORY,
    maxBuffer: 2 ** 28,
  });
  execFileSync('tar', ['-x'], { cwd, input });
  symlinkSync(join(REPOSITORY, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  return cwd;
}

/** The path of 0.1.0's collection, which is built once. */
export function firstCollection() {
  if (collection) return collection;
  const cwd = firstSources();
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd });
  return (collection = join(cwd, 'collection.json'));
}
