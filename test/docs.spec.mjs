import { examplesOf } from './support/examples.mjs';
import { lint, plugin } from './support/lint.mjs';
import { compileErrors, createProgram } from './support/program.mjs';

const { strict, ssr, templateStrict } = plugin.configs;
const configFor = (rule) => [
  ...strict,
  ...templateStrict,
  ...(plugin.rules[rule].meta.docs.preset === 'ssr' ? ssr : []),
];

describe('the examples on the page of', () => {
  const pages = Object.keys(plugin.rules).map((rule) => ({
    rule,
    incorrect: examplesOf(rule, 'Incorrect'),
    correct: examplesOf(rule, 'Correct'),
  }));
  let program;

  const errorsIn = (path, isCompiled) => (isCompiled ? compileErrors(program, path) : []);

  beforeAll(() => {
    const examples = pages
      .flatMap(({ incorrect, correct }) => [...incorrect, ...correct])
      .filter(({ path }) => path.endsWith('.ts'));
    program = createProgram(Object.fromEntries(examples.map(({ path, code }) => [path, code])));
  });

  for (const { rule, incorrect, correct } of pages) {
    it(`${rule} compile and do what they claim`, () => {
      expect(incorrect.length).toBeGreaterThan(0);
      expect(correct.length).toBeGreaterThan(0);
      for (const { code, path, isCompiled } of incorrect) {
        expect(errorsIn(path, isCompiled)).toEqual([]);
        const reports = lint(code, configFor(rule), { path, program });
        expect(reports.map(({ ruleId }) => ruleId)).toContain(`@prep/patterns/${rule}`);
      }
      for (const { code, path, isCompiled } of correct) {
        expect(errorsIn(path, isCompiled)).toEqual([]);
        expect(lint(code, configFor(rule), { path, program })).toEqual([]);
      }
    });
  }
});
