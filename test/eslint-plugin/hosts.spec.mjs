import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import angular from 'angular-eslint';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { lintedFileOf } from '../../dist/eslint-plugin/linted-file.js';
import { installPluginWith, writeFiles } from '../support/installed.mjs';
import { plugin } from '../support/lint.mjs';

const LAX =
  "const { shareAll } = require('@angular-architects/native-federation/config'); shareAll({});";
const isForTemplates = (name) => name.startsWith('template-');
const TEMPLATE_RULES = Object.keys(plugin.rules).filter(isForTemplates);
const TYPESCRIPT_RULES = Object.keys(plugin.rules).filter((name) => !isForTemplates(name));

/** Takes any text, as the parser of a language that we do not know would. */
const foreignParser = {
  parse: (text) => ({
    type: 'Program',
    body: [],
    tokens: [],
    comments: [],
    range: [0, text.length],
    loc: { start: { line: 1, column: 0 }, end: { line: 1, column: text.length } },
  }),
};

function lintWith(parser, rules, path, code) {
  const config = {
    files: ['**/*.*'],
    plugins: { '@prep/patterns': plugin },
    languageOptions: parser ? { parser } : {},
    rules: Object.fromEntries(rules.map((name) => [`@prep/patterns/${name}`, 'error'])),
  };
  return new Linter().verify(code, config, path);
}

describe('under ESLint', () => {
  it("a TypeScript rule gives the same report and suggestion with ESLint's own parser", () => {
    const reports = lintWith(undefined, TYPESCRIPT_RULES, 'federation.config.js', LAX);
    expect(reports).toEqual([
      jasmine.objectContaining({ messageId: 'lax', suggestions: [jasmine.anything()] }),
    ]);
    expect(reports).toEqual(
      lintWith(tseslint.parser, TYPESCRIPT_RULES, 'federation.config.js', LAX),
    );
  });

  it('a script that TypeScript cannot parse gets one report, at that place', () => {
    expect(lintWith(foreignParser, TYPESCRIPT_RULES, 'a.js', 'const a = b |> c;')).toEqual([
      jasmine.objectContaining({
        column: 14,
        message: jasmine.stringMatching(/cannot check this file.*does not parse/),
      }),
    ]);
  });

  it('a template rule says so when another parser read the template', () => {
    expect(lintWith(foreignParser, ['template-no-method-call'], 'a.html', '{{ f() }}')).toEqual([
      jasmine.objectContaining({ message: jasmine.stringContaining('template parser') }),
    ]);
  });

  it('a broad config is quiet where a rule meets the other kind of file', () => {
    expect(
      lintWith(angular.templateParser, TYPESCRIPT_RULES, 'a.html', '<p>{{ f() }}</p>'),
    ).toEqual([]);
    expect(lintWith(tseslint.parser, TEMPLATE_RULES, 'a.ts', 'f();')).toEqual([]);
    expect(lintWith(foreignParser, Object.keys(plugin.rules), 'a.json', '{ "a": 1 }')).toEqual([]);
  });
});

describe('with one sourceCode for every lint, as oxlint has', () => {
  it('rules share a file within a lint, and never with the next', () => {
    const sourceCode = { text: 'f();', parserServices: {} };
    const [first, second, next] = ['a', 'b', 'a'].map((id) =>
      lintedFileOf({ id, filename: 'a.ts', sourceCode, cwd: process.cwd() }),
    );
    expect(second).toBe(first);
    expect(next).not.toBe(first);
  });
});

describe('with a host that ignores default options, as ESLint before 9.15 does', () => {
  const withDefaults = TYPESCRIPT_RULES.filter((name) => plugin.rules[name].meta.defaultOptions);

  it('the rules that have some still report', () => {
    const stripped = Object.fromEntries(
      withDefaults.map((name) => {
        const rule = plugin.rules[name];
        return [name, { ...rule, meta: { ...rule.meta, defaultOptions: undefined } }];
      }),
    );
    const code = `import { Component } from '@angular/core'; import { interval } from 'rxjs';
      @Component({}) export class A { ngOnInit() { interval(1).subscribe(); document.body.innerHTML = location.hash; } }`;
    const reports = new Linter().verify(
      code,
      {
        files: ['**/*.ts'],
        plugins: { old: { rules: stripped } },
        languageOptions: { parser: tseslint.parser },
        rules: Object.fromEntries(withDefaults.map((name) => [`old/${name}`, 'error'])),
      },
      'a.ts',
    );
    expect(new Set(reports.map(({ ruleId }) => ruleId))).toEqual(
      new Set(withDefaults.map((name) => `old/${name}`)),
    );
  });
});

describe('with a TypeScript that has no compiler API', () => {
  it('the plugin says what to install', () => {
    const root = installPluginWith();
    // All that TypeScript 7 exports.
    writeFiles(root, {
      'node_modules/typescript/index.js':
        "module.exports = { version: '7.1.2', versionMajorMinor: '7.1' };",
    });
    const script = "require('@prep/patterns/eslint-plugin')";
    const { status, stderr } = spawnSync(process.execPath, ['-e', script], {
      cwd: root,
      encoding: 'utf8',
    });
    rmSync(root, { recursive: true });
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /Error: .*typescript 7\.1\.2 does not have.*npm install --save-dev typescript@/,
    );
  });
});
