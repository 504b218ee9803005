import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { normalize, virtualFs } from '@angular-devkit/core';
import { NodeJsSyncHost } from '@angular-devkit/core/node';
import { HostTree } from '@angular-devkit/schematics';
import { findFiles } from '../../../dist/schematics/shared/workspace/find-files.js';

describe('findFiles', () => {
  const isWanted = (name) => name === 'a.ts';
  let root, host;

  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), 'find-files-'));
    const paths = [
      'angular.json',
      'src/deep/er/a.ts',
      'src/z/a.ts',
      'src/z/b.ts',
      'src/gone/a.ts',
      'src/node_modules/a.ts',
      'outside/a.ts',
    ];
    for (const path of paths) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), '{}');
    }
    symlinkSync(join(root, 'outside'), join(root, 'src/linked'), 'junction');
    spyOn(process, 'cwd').and.returnValue(root);
    host = new NodeJsSyncHost();
  });
  afterEach(() => rmSync(root, { recursive: true }));

  it('lists the disk itself, with the changes that are not written yet', () => {
    const tree = new HostTree(new virtualFs.ScopedHost(host, normalize(root)));
    tree.create('/src/new/a.ts', '');
    tree.create('/src-other/a.ts', '');
    tree.delete('/src/gone/a.ts');
    const list = spyOn(host, 'list').and.callThrough();
    expect(findFiles(tree.branch(), '/src', isWanted)).toEqual([
      '/src/linked/a.ts',
      '/src/new/a.ts',
      '/src/z/a.ts',
      '/src/deep/er/a.ts',
    ]);
    expect(list.calls.allArgs().filter(([path]) => !path.endsWith('linked'))).toEqual([]);
  });

  it('asks a tree that does not come from that disk', () => {
    const memory = new virtualFs.test.TestHost({ '/angular.json': '{ }', '/src/own/a.ts': '' });
    expect(findFiles(new HostTree(memory), '/src', isWanted)).toEqual(['/src/own/a.ts']);
  });
});
