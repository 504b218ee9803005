import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Linter } from 'eslint';
import { installPluginWith, writeFiles } from '../support/installed.mjs';
import { plugin } from '../support/lint.mjs';

const BOM = '\uFEFF';
const blocksOf = (markdown, language) =>
  [...markdown.matchAll(new RegExp(`^\`\`\`(?:${language})\n(.*?)^\`\`\``, 'gms'))].map(
    ([, code]) => code,
  );

const guide = readFileSync('docs/oxlint.md', 'utf8');
const [JSON_SET_UP, CHANGED_RULES] = blocksOf(guide, 'json');
const [TS_SET_UP] = blocksOf(guide, 'ts');
const presets = (...names) => ({
  extends: names.map((name) => `./node_modules/@prep/patterns/dist/oxlint/${name}.json`),
});

const TYPESCRIPT_RULES = Object.keys(plugin.rules).filter((name) => !name.startsWith('template-'));
const EXPOSED = `import { Injectable, signal } from '@angular/core';
@Injectable() export class Store { count = signal(0); }`;
const LAX =
  "const { shareAll } = require('@angular-architects/native-federation/config'); shareAll({});";
const NO_MULTI = `import { HTTP_INTERCEPTORS } from '@angular/common/http';
export const provider = { provide: HTTP_INTERCEPTORS, useClass: class {} };`;

const FORMS = {
  plain: (code) => code,
  windows: (code) => BOM + code.replaceAll('\n', '\r\n'),
  unicode: (code) => `// ü\u2028${code.replace(/^(?=.)/gm, '/* é 日本 😀 */ ')}`,
};

/** Every rule's faulty examples in every form, and files that the presets treat differently. */
const FILES = {
  ...Object.fromEntries(
    TYPESCRIPT_RULES.flatMap((rule) => {
      const sections = readFileSync(`docs/rules/${rule}.md`, 'utf8').split(/^## /m);
      const examples = blocksOf(
        sections.find((text) => text.startsWith('Incorrect\n')),
        'ts|js',
      );
      return examples.flatMap((code, index) =>
        Object.entries(FORMS).map(([form, shape]) => [
          `src/${form}/${rule}-${index}.ts`,
          shape(code),
        ]),
      );
    }),
  ),
  ...Object.fromEntries(
    ['a.ts', 'a.mts', 'a.cts', 'a.spec.ts', 'a.test.ts', 'a.js', 'webpack.config.mjs'].map(
      (name) => [`src/kinds/${name}`, `${EXPOSED}\n${NO_MULTI}`],
    ),
  ),
  'src/kinds/federation.config.js': BOM + LAX,
  'src/kinds/other.js': LAX,
};

describe('under oxlint', () => {
  let root;
  beforeEach(() => {
    root = installPluginWith('oxlint', 'typescript', '@angular/compiler');
    // A fix is made only in a workspace, where all uses can be seen.
    writeFiles(root, { 'angular.json': '{}' });
  });
  afterEach(() => rmSync(root, { recursive: true }));

  const read = (path) => readFileSync(join(root, path), 'utf8');

  function oxlint(files, config, ...flags) {
    const json = config && {
      '.oxlintrc.json': typeof config === 'string' ? config : JSON.stringify(config),
    };
    writeFiles(root, { ...files, ...json });
    const args = [resolve('node_modules/oxlint/bin/oxlint'), '--format=json', ...flags, 'src'];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
    const { diagnostics } = JSON.parse(stdout);
    const ours = diagnostics.filter(({ code }) => code?.startsWith('@prep/patterns('));
    const reports = ours.map(({ filename, code, severity, message, labels: [{ span }] }) => {
      // Its spans count bytes.
      const indexOf = (offset) =>
        Buffer.from(files[filename]).subarray(0, offset).toString().replace(BOM, '').length;
      const range = [indexOf(span.offset), indexOf(span.offset + span.length)];
      return `${filename} ${range} ${severity} ${code.replace(/\((.*)\)/, '/$1')} ${message}`;
    });
    const failures = diagnostics.filter(({ code }) => !code).map(({ message }) => message);
    return { status, reports: reports.sort(), failures };
  }

  function eslint(files, ...configs) {
    // Rules read the files beside the one in hand, so both hosts must find them.
    writeFiles(root, files);
    const linter = new Linter({ cwd: root });
    const untyped = configs.flat().map((config) => ({ ...config, settings: {} }));
    return Object.entries(files).flatMap(([path, text]) =>
      linter
        .verify(text, untyped, join(root, path))
        .filter(({ ruleId }) => ruleId)
        .map((report) => {
          const indexOf = (line, column) =>
            linter.getSourceCode().getIndexFromLoc({ line, column: column - 1 });
          const range = [
            indexOf(report.line, report.column),
            indexOf(report.endLine, report.endColumn),
          ];
          const severity = report.severity === 2 ? 'error' : 'warning';
          return {
            ...report,
            path,
            summary: `${path} ${range} ${severity} ${report.ruleId} ${report.message}`,
          };
        }),
    );
  }

  const summariesOf = (reports) => reports.map(({ summary }) => summary).sort();
  const { recommended, strict, ssr } = plugin.configs;

  it("the documented .oxlintrc.json gives ESLint's reports", () => {
    const reports = summariesOf(eslint(FILES, recommended));
    expect(oxlint(FILES, JSON_SET_UP)).toEqual({ status: 1, reports, failures: [] });
  });

  it("the documented oxlint.config.mts gives ESLint's reports", () => {
    const reports = summariesOf(eslint(FILES, recommended));
    expect(oxlint({ ...FILES, 'oxlint.config.mts': TS_SET_UP })).toEqual({
      status: 1,
      reports,
      failures: [],
    });
  });

  it("every rule gives ESLint's reports, with the options of strict", () => {
    const expected = eslint(FILES, strict, ssr);
    expect(oxlint(FILES, presets('strict', 'ssr')).reports).toEqual(summariesOf(expected));
    const reporting = new Set(expected.map(({ ruleId }) => ruleId.replace('@prep/patterns/', '')));
    // That one needs a workspace, and has the next spec.
    expect(TYPESCRIPT_RULES.filter((rule) => !reporting.has(rule))).toEqual([
      'no-cross-app-import',
    ]);
  });

  it('a rule finds the workspace around a file', () => {
    const app = (name) => ({ projectType: 'application', root: `src/${name}` });
    const files = {
      'src/a/main.ts': "import '../b/main';",
      'src/b/main.ts': 'export const b = 1;',
    };
    writeFiles(root, {
      'angular.json': JSON.stringify({ projects: { a: app('a'), b: app('b') } }),
    });
    const { reports } = oxlint(files, JSON_SET_UP);
    expect(reports).toEqual([jasmine.stringContaining('no-cross-app-import')]);
    expect(reports).toEqual(summariesOf(eslint(files, recommended)));
  });

  it('a rule follows a name into another file', () => {
    const files = {
      'src/clock.ts': `import { Injectable } from '@angular/core';
        import { interval } from 'rxjs';
        @Injectable({ providedIn: 'root' }) export class Clock { readonly ticks = interval(1); }`,
      'src/page.ts': `import { Component, inject } from '@angular/core';
        import { Clock } from './clock';
        @Component({ template: '' }) export class Page {
          clock = inject(Clock);
          ngOnInit() { this.clock.ticks.subscribe(); }
        }`,
    };
    const { reports } = oxlint(files, JSON_SET_UP);
    expect(reports).toEqual([jasmine.stringContaining('(clock.ts:3)')]);
    expect(reports).toEqual(summariesOf(eslint(files, recommended)));
  });

  it('files with the same text are each checked as themselves', () => {
    const leak = `import { Component } from '@angular/core';
      import { interval } from 'rxjs';
      @Component({ template: '' }) export class Clock { ngOnInit() { interval(1).subscribe(); } }`;
    expect(oxlint({ 'src/a.ts': leak, 'src/b.ts': leak }, JSON_SET_UP).reports).toEqual([
      jasmine.stringContaining('(a.ts:3)'),
      jasmine.stringContaining('(b.ts:3)'),
    ]);
  });

  it('the documented changes to rules take effect, and not in specs', () => {
    const code = `${EXPOSED}\nlocalStorage.clear();\nwindow.focus();`;
    expect(oxlint({ 'src/a.ts': code, 'src/a.spec.ts': code }, CHANGED_RULES).reports).toEqual([
      jasmine.stringMatching(/^src\/a\.ts \S+ warning \S+no-unguarded-browser-global .*`window`/),
    ]);
  });

  it('a rule that is turned on by hand reads TSX', () => {
    const config = {
      jsPlugins: ['@prep/patterns/eslint-plugin'],
      rules: { '@prep/patterns/no-exposed-writable-state': 'error' },
    };
    expect(
      oxlint({ 'src/a.tsx': `export const view = <b>it's</b>;\n${EXPOSED}` }, config).reports,
    ).toEqual([jasmine.stringContaining('Any code can overwrite `count`')]);
  });

  for (const [flag, editOf] of Object.entries({
    '--fix': ({ fix }) => fix,
    '--fix-suggestions': ({ fix, suggestions }) => fix ?? suggestions?.[0].fix,
  })) {
    it(`${flag} makes ESLint's edits`, () => {
      writeFiles(root, FILES);
      const edits = Map.groupBy(eslint(FILES, strict).filter(editOf), ({ path }) => path);
      oxlint(FILES, { ...presets('strict'), categories: { correctness: 'off' } }, flag);
      expect(edits.size).toBeGreaterThan(Object.keys(FORMS).length);
      for (const [path, text] of Object.entries(FILES)) {
        expect(read(path))
          .withContext(path)
          .toBe(applyEdits(text, (edits.get(path) ?? []).map(editOf)));
      }
    });
  }

  it('a template rule fails the run', () => {
    const rules = { '@prep/patterns/template-no-method-call': 'warn' };
    const { status, failures } = oxlint(
      { 'src/a.ts': 'f();' },
      { ...presets('recommended'), rules },
    );
    expect(status).toBe(1);
    expect(failures).toEqual([jasmine.stringContaining('oxlint cannot read Angular templates')]);
  });

  it('a promise of types fails the run', () => {
    const settings = { '@prep/patterns/requireTypes': true };
    const { status, failures } = oxlint(
      { 'src/a.ts': 'f();' },
      { ...presets('recommended'), settings },
    );
    expect(status).toBe(1);
    expect(failures).toEqual([
      jasmine.stringContaining('oxlint gives plugins no type information'),
    ]);
  });
});

/** One pass, in which an edit that overlaps an earlier one is left out. */
function applyEdits(text, edits) {
  const body = text.replace(BOM, '');
  let result = text.startsWith(BOM) ? BOM : '';
  let done = 0;
  for (const { range, text: added } of edits.toSorted(
    (a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1],
  )) {
    if (range[0] < done) continue;
    result += body.slice(done, range[0]) + added;
    done = range[1];
  }
  return result + body.slice(done);
}
