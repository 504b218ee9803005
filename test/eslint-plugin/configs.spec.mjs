import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { lint, plugin } from '../support/lint.mjs';
import { VIRTUAL_ROOT, compileErrors, createProgram } from '../support/program.mjs';
import { scratchWorkspace } from '../support/scratch.mjs';

const FAULTY = `import { Injectable } from '@angular/core';
import { BehaviorSubject } from 'rxjs';
@Injectable() export class A { n = new BehaviorSubject(0); set() { this.n.next(1); } }`;
const PATH = `${VIRTUAL_ROOT}/file.ts`;

const idsOf = (messages) => messages.map(({ ruleId }) => ruleId.replace('@prep/patterns/', ''));
const namesIn = (folder, suffix) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(suffix) && /[\\/]/.test(path))
    .map((path) => basename(path, suffix))
    .filter((name) => name !== 'index')
    .sort();

describe('the plugin', () => {
  it('has one source file and one spec for each rule', () => {
    const names = Object.keys(plugin.rules).sort();
    expect(namesIn('eslint-plugin/rules', '.ts')).toEqual(names);
    expect(namesIn('test/eslint-plugin/rules', '.spec.mjs')).toEqual(names);
  });

  it('is the same object through import and require', async () => {
    const imported = await import('@prep/patterns/eslint-plugin');
    expect(imported.default).toBe(createRequire(import.meta.url)('@prep/patterns/eslint-plugin'));
  });

  it('loads no devkit code', () => {
    const script =
      "require('@prep/patterns/eslint-plugin').configs.strict; console.log(Object.keys(require.cache).join())";
    const loaded = execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' });
    expect(loaded).toContain(join('dist', 'eslint-plugin', 'index.js'));
    expect(loaded).not.toMatch(/angular-devkit|schematics/);
  });

  it('has types that both config helpers accept', () => {
    const path = `${VIRTUAL_ROOT}/eslint.config.ts`;
    const config = `import patterns from '@prep/patterns/eslint-plugin';
      import { defineConfig } from 'eslint/config';
      import tseslint from 'typescript-eslint';
      defineConfig([...patterns.configs.strict, { plugins: { patterns }, extends: [patterns.configs.recommended] }]);
      tseslint.config(...patterns.configs.strict, { plugins: { patterns }, extends: [patterns.configs.recommended] });`;
    expect(compileErrors(createProgram({ [path]: config }), path)).toEqual([]);
  });
});

describe('the configs', () => {
  const { configs } = plugin;

  it('work spread, and in either kind of extends', () => {
    const block = { files: ['**/*.ts'], extends: [configs.recommended] };
    for (const config of [configs.recommended, defineConfig(block), tseslint.config(block)]) {
      expect(idsOf(lint(FAULTY, config))).toEqual(['no-exposed-writable-state']);
    }
  });

  it('add the opinions in strict alone', () => {
    const typed = { program: createProgram({ [PATH]: FAULTY }) };
    expect(idsOf(lint(FAULTY, configs.recommendedTypeChecked, typed))).toEqual([
      'no-exposed-writable-state',
    ]);
    expect(idsOf(lint(FAULTY, configs.strict, typed))).toEqual([
      'no-exposed-writable-state',
      'prefer-signal-store',
    ]);
  });

  it('say so when the types that they need are missing', () => {
    expect(() => lint(FAULTY, configs.recommendedTypeChecked)).toThrowError(/projectService/);
  });

  it('keep the server rules to ssr, which goes beside any other', () => {
    const code = 'export const width = window.innerWidth;';
    const typed = { program: createProgram({ [PATH]: code }) };
    expect(lint(code, configs.strict, typed)).toEqual([]);
    expect(idsOf(lint(code, [...configs.recommended, ...configs.ssr]))).toEqual([
      'no-unguarded-browser-global',
    ]);
    expect(lint(FAULTY, configs.ssr)).toEqual([]);
    expect(lint(code, configs.ssr, { path: `${VIRTUAL_ROOT}/a.spec.ts` })).toEqual([]);
  });

  it('check a federation config that is plain JavaScript', () => {
    const code =
      "const { shareAll } = require('@angular-architects/native-federation/config'); shareAll({});";
    for (const config of [configs.recommended, configs.strict, configs.federation]) {
      expect(idsOf(lint(code, config, { path: `${VIRTUAL_ROOT}/federation.config.js` }))).toEqual([
        'require-strict-singletons',
      ]);
    }
  });

  it('report an unsafe use of a bypass pipe once, with or without the template rule', () => {
    const code = `import { Component, Input, Pipe, inject } from '@angular/core';
import { DomSanitizer } from '@angular/platform-browser';
@Pipe({ name: 'trust' }) export class Trust { s = inject(DomSanitizer);
  transform(html: string) { return this.s.bypassSecurityTrustHtml(html); } }
@Component({ imports: [Trust], template: '<p [innerHTML]="body | trust"></p>' })
export class Post { @Input() body = ''; }`;
    const cwd = scratchWorkspace({ 'post.ts': code });
    const idsWith = (templates) =>
      idsOf(
        new Linter({ cwd }).verify(code, [...configs.recommended, ...templates], {
          filename: `${cwd}/post.ts`,
          filterCodeBlock: () => true,
        }),
      );
    expect(idsWith(configs.templateRecommended)).toEqual(['no-unsafe-html']);
    expect(idsWith(configs.templateStrict)).toEqual(['template-no-unsafe-html']);
  });

  it('let a spec have its fakes', () => {
    expect(lint(FAULTY, configs.recommended, { path: `${VIRTUAL_ROOT}/a.spec.ts` })).toEqual([]);
  });
});
