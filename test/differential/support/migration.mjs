import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { HostTree } from '@angular-devkit/schematics';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing';
import { scratchRoot, scratchWorkspace } from '../../support/scratch.mjs';
import { filesOf } from '../../support/workspace.mjs';
import { PACKAGE } from './compare.mjs';

/** A migration as a rewrite. It runs in a folder, because it reads packages from disk. */
export const migration = (name) => async (files) => {
  const folder = scratchWorkspace(files);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  for (const path of ['node_modules/@angular', 'node_modules/rxjs'])
    symlinkSync(join(scratchRoot(), path), join(folder, path), 'junction');
  const tree = new HostTree();
  for (const [path, text] of Object.entries(files))
    if (!path.startsWith('node_modules/')) tree.create(path, text);

  const start = process.cwd();
  process.chdir(folder);
  try {
    const runner = new SchematicTestRunner('@prep/patterns', join(PACKAGE, 'collection.json'));
    const result = Object.entries(filesOf(await runner.runSchematic(name, {}, tree)));
    return { ...files, ...Object.fromEntries(result.map(([path, text]) => [path.slice(1), text])) };
  } finally {
    process.chdir(start);
  }
};
