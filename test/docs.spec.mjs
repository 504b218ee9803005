import { readFileSync } from 'node:fs';
import { lint, onlyRules, plugin } from './support/lint.mjs';
import { VIRTUAL_ROOT, compileErrors, createProgram } from './support/program.mjs';

function examplesOf(rule, heading) {
  const page = readFileSync(`docs/rules/${rule}.md`, 'utf8');
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
    code,
    path: `${VIRTUAL_ROOT}/${rule}/${heading}-${index}.ts`,
  }));
}

describe('the examples on the page of', () => {
  const pages = Object.keys(plugin.rules).map((rule) => ({
    rule,
    incorrect: examplesOf(rule, 'Incorrect'),
    correct: examplesOf(rule, 'Correct'),
  }));
  let program;

  beforeAll(() => {
    const examples = pages.flatMap(({ incorrect, correct }) => [...incorrect, ...correct]);
    program = createProgram(Object.fromEntries(examples.map(({ path, code }) => [path, code])));
  });

  for (const { rule, incorrect, correct } of pages) {
    it(`${rule} compile and do what they claim`, () => {
      expect(incorrect.length).toBeGreaterThan(0);
      expect(correct.length).toBeGreaterThan(0);
      for (const { code, path } of incorrect) {
        expect(compileErrors(program, path)).toEqual([]);
        const reports = lint(code, [onlyRules(rule)], { path, program });
        expect(reports.map(({ ruleId }) => ruleId)).toContain(`@prep/patterns/${rule}`);
      }
      for (const { code, path } of correct) {
        expect(compileErrors(program, path)).toEqual([]);
        expect(lint(code, plugin.configs.strict, { path, program })).toEqual([]);
      }
    });
  }
});
