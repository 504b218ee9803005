import { readFileSync } from 'node:fs';
import { lint, plugin } from '../support/lint.mjs';
import { VIRTUAL_ROOT, createProgram } from '../support/program.mjs';
import { createPicker, mutilate } from './mutilate.mjs';

// For a longer search: MUTANTS=300 SEED=2 npm test -- test/eslint-plugin/robustness.spec.mjs
const MUTANTS_PER_EXAMPLE = Number(process.env.MUTANTS ?? 8);
const pick = createPicker(Number(process.env.SEED ?? 1));

const { strict, ssr, templateStrict } = plugin.configs;
// `strict` without its demand for types.
const EVERY_RULE = [
  ...strict.map((config) => ({ ...config, settings: {} })),
  ...ssr,
  ...templateStrict,
];

function mutantsOf(rule) {
  const page = readFileSync(`docs/rules/${rule}.md`, 'utf8');
  return [...page.matchAll(/^```(ts|html|js)\n(.*?)^```/gms)].flatMap(
    ([, language, code], example) => {
      const type = language === 'html' ? 'html' : 'ts';
      return Array.from({ length: MUTANTS_PER_EXAMPLE }, (_, index) => ({
        code: mutilate(code, type, pick),
        path: `${VIRTUAL_ROOT}/${rule}/${example}-${index}.${type}`,
      }));
    },
  );
}

describe('on half-typed code, no rule throws', () => {
  const mutants = Object.keys(plugin.rules).flatMap(mutantsOf);
  const ofType = (type) => mutants.filter(({ path }) => path.endsWith(type));

  function expectNoCrash(files, program) {
    const parsed = files.flatMap(({ code, path }) => {
      try {
        const messages = lint(code, EVERY_RULE, { path, program });
        return messages.some(({ fatal }) => fatal) ? [] : [messages];
      } catch (error) {
        fail(`${error.stack.slice(0, 800)}\n\n${code}`);
        return [];
      }
    });
    // Code that the parser refuses never reaches a rule, and would prove nothing.
    expect(parsed.length).toBeGreaterThan(files.length / 3);
    expect(parsed.flat().some(({ ruleId }) => ruleId?.startsWith('@prep/patterns/'))).toBeTrue();
  }

  it('without types', () => expectNoCrash(ofType('.ts')));

  it('with types', () => {
    const files = ofType('.ts');
    expectNoCrash(
      files,
      createProgram(Object.fromEntries(files.map(({ path, code }) => [path, code]))),
    );
  });

  it('in templates', () => expectNoCrash(ofType('.html')));
});

describe('a long pipe', () => {
  const rulesReporting = (operators) =>
    lint(
      `import { Component } from '@angular/core';
      import { interval, map } from 'rxjs';
      @Component({ template: '' }) export class Clock {
        ngOnInit() { interval(1).pipe(${'map(String), '.repeat(operators)}).subscribe(); }
      }`,
      plugin.configs.recommended,
    ).map(({ ruleId }) => ruleId);

  it('is followed through 200 operators', () => {
    expect(rulesReporting(200)).toEqual(['@prep/patterns/no-leaked-subscription']);
  });

  it('is left alone beyond that, and does not overflow the stack', () => {
    expect(rulesReporting(201)).toEqual([]);
    expect(rulesReporting(5000)).toEqual([]);
  });
});
