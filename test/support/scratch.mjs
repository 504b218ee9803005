import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

let root;

/** A folder that goes when the tests end. Files below it find the repository's packages. */
export function scratchRoot() {
  if (root) return root;
  root = realpathSync(mkdtempSync(join(tmpdir(), 'prep-patterns-'))).replaceAll('\\', '/');
  symlinkSync(join(import.meta.dirname, '../../node_modules'), `${root}/node_modules`, 'junction');
  process.on('exit', () => rmSync(root, { recursive: true, force: true }));
  return root;
}

/** Writes `{ path: content }`. */
export function writeFiles(files, folder = '') {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A new workspace with these files, by relative path. */
export function scratchWorkspace(files) {
  const folder = mkdtempSync(`${scratchRoot()}/workspace-`);
  writeFiles({ 'angular.json': '{}', ...files }, folder);
  return folder;
}
