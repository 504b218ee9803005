import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { App, REPOSITORY } from '../../scripts/lib/app.mts';
import { filesOf } from './workspace.mjs';

export const RULE = '@prep/patterns/no-exposed-writable-state';

/** A service with one error of `RULE` for each field, from line 3 on. */
export const service = (...fields) => `import { Injectable, signal } from '@angular/core';
@Injectable() export class Old {
${fields.map((name) => `  readonly ${name} = signal(0);\n`).join('')}}
`;

/** Calls `use` in a folder that holds the tree's files, with this package and its ESLint installed. */
export async function onDisk(tree, use) {
  const app = new App(realpathSync(mkdtempSync(join(tmpdir(), 'prep-patterns-test-'))));
  for (const [path, text] of Object.entries(filesOf(tree))) app.write(path, text);
  for (const [name, source] of [
    ['@prep/patterns', REPOSITORY],
    ['eslint', join(REPOSITORY, 'node_modules/eslint')],
  ]) {
    const link = join(app.root, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(source, link, 'junction');
  }
  const cwd = process.cwd();
  process.chdir(app.root);
  try {
    return await use(app);
  } finally {
    process.chdir(cwd);
    rmSync(app.root, { recursive: true });
  }
}
