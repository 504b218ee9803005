import { mkdirSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Linter } from 'eslint';
import { onlyRules } from '../../../support/lint.mjs';

const app = (root, sourceRoot = `${root}/src`) => ({
  projectType: 'application',
  root,
  sourceRoot,
});
const PROJECTS = {
  shell: app('', 'src'),
  brand: app('', 'src'),
  orders: app('projects/orders'),
  kit: { projectType: 'library', root: 'projects/kit' },
};

describe('no-cross-app-import', () => {
  let root;

  function write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(
        join(root, path),
        typeof content === 'string' ? content : JSON.stringify(content),
      );
    }
  }

  const reportedLines = (path, ...lines) =>
    new Linter({ cwd: root })
      .verify(lines.join('\n'), [onlyRules('no-cross-app-import')], join(root, path))
      .map(({ line }) => lines[line - 1]);

  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), 'prep patterns-'));
    write({
      'tsconfig.json':
        '\uFEFF{ // Aliases.\n"compilerOptions": { "paths": { "@orders/*": ["./projects/orders/src/*"], "kit": ["./projects/kit/api.ts"] }, } }',
      'projects/orders/src/a.ts': '',
      'projects/kit/api.ts': '',
    });
  });
  afterEach(() => rmSync(root, { recursive: true }));

  it('reports imports and re-exports, by path or alias', () => {
    write({ 'angular.json': { projects: PROJECTS } });
    const lines = [
      "import { a, type B } from '../projects/orders/src/a';",
      "export * from '@orders/a';",
      "import '@orders/a';",
    ];
    expect(reportedLines('src/main.ts', ...lines)).toEqual(lines);
    expect(
      reportedLines('projects/orders/src/b.ts', "import a from '../../../src/main';").length,
    ).toBe(1);
    expect(reportedLines('projects/kit/b.ts', lines[1]).length).toBe(1);
  });

  it('allows libraries, packages, shared folders, types and its own files', () => {
    write({ 'angular.json': { projects: PROJECTS } });
    const lines = [
      "import 'kit';",
      "import 'rxjs';",
      "import '../shared/a';",
      "import './app';",
      "import type { A } from '@orders/a';",
      "import { type B } from '@orders/a';",
      "export type * from '@orders/a';",
    ];
    expect(reportedLines('src/main.ts', ...lines)).toEqual([]);
    expect(
      reportedLines(
        'projects/orders/src/b.ts',
        "import '@orders/a';",
        "import '../../../shared/a';",
      ),
    ).toEqual([]);
  });

  it("reads Nx's projects", () => {
    write({
      'nx.json': {},
      'apps/shell/project.json': app(''),
      'projects/orders/project.json': app(''),
      'projects/kit/project.json': PROJECTS.kit,
    });
    expect(reportedLines('apps/shell/main.ts', "import 'kit';", "import '@orders/a';")).toEqual([
      "import '@orders/a';",
    ]);
  });

  it('notices a changed base config, and an added or deleted workspace', () => {
    const line = "import '@sales/a';";
    write({
      'angular.json': { projects: PROJECTS },
      'tsconfig.json': { extends: './base.json' },
      'base.json': {},
    });
    expect(reportedLines('src/app/a.ts', line)).toEqual([]);
    write({
      'base.json': { compilerOptions: { paths: { '@sales/*': ['./projects/orders/src/*'] } } },
    });
    expect(reportedLines('src/app/a.ts', line)).toEqual([line]);

    rmSync(join(root, 'angular.json'));
    expect(reportedLines('src/app/a.ts', line)).toEqual([]);
    write({ 'nx.json': {}, 'src/project.json': app(''), 'projects/orders/project.json': app('') });
    expect(reportedLines('src/app/a.ts', line)).toEqual([line]);
  });

  it('notices a changed workspace, and survives a broken one', () => {
    write({ 'angular.json': '{ "projects": { "a": null, ' });
    expect(reportedLines('src/main.ts', "import '@orders/a';")).toEqual([]);
    write({ 'angular.json': { projects: PROJECTS } });
    utimesSync(join(root, 'angular.json'), 1, 1);
    expect(reportedLines('src/main.ts', "import '@orders/a';").length).toBe(1);
  });
});
