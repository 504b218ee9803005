import { posix } from 'node:path';
import { RuleTester } from 'eslint';
import tseslint from 'typescript-eslint';
import { plugin } from './lint.mjs';
import { compileErrors, createProgram } from './program.mjs';
import { scratchRoot, writeFiles } from './scratch.mjs';

let groups = 0;

RuleTester.describe = (_name, body) => body();
RuleTester.it = (_name, body) => body();

/** Takes the `«…»` or `«messageId|…»` marks out of the code, and gives the ranges that they marked. */
function readMarks(marked, defaultId) {
  const errors = [];
  const open = [];
  let code = '';
  const here = () => {
    const lines = code.split('\n');
    return { line: lines.length, column: lines.at(-1).length + 1 };
  };
  for (const part of marked.split(/(«(?:\w+\|(?!\|))?|»)/)) {
    if (part.startsWith('«')) {
      errors.push({ messageId: part.slice(1, -1) || defaultId, ...here() });
      open.push(errors.at(-1));
    } else if (part === '»') {
      const { line, column } = here();
      Object.assign(open.pop(), { endLine: line, endColumn: column });
    } else {
      code += part;
    }
  }
  return { code, errors };
}

/**
 * Tests a rule on named cases, each with and without types. A case is its code, or an object:
 *
 * - `code`: with `«…»` around each reported range. Unmarked code must get no report.
 * - `types`: `'only'` if the marked reports need types (without, there must be none), or
 *   `'required'` if the case is not to be tried without them.
 * - `files`: other files of the case's workspace, by relative path.
 * - `output`, `suggestion`: the code after the fix, or after the first report's suggestion. Both must compile.
 * - `data`: the placeholders of the first report's message.
 * - `options`, `filename`.
 *
 * `header` is put before every case's code.
 */
export function describeRule(name, { header = '', cases }) {
  const rule = plugin.rules[name];
  const [defaultId] = Object.keys(rule.meta.messages);
  const files = {};
  const fixes = [];
  const group = groups++;

  const prepared = Object.entries(cases).map(([title, given], index) => {
    const test = typeof given === 'string' ? { code: given } : given;
    const folder = `${scratchRoot()}/${name}-${group}/case-${index}`;
    files[`${folder}/angular.json`] = '{}';
    const { code, errors } = readMarks(header + test.code, defaultId);
    const filename = posix.join(folder, test.filename ?? 'file.ts');
    files[filename] = code;
    for (const [path, text] of Object.entries(test.files ?? {}))
      files[posix.join(folder, path)] = text;
    const fixed = test.output ?? test.suggestion;
    if (fixed !== undefined) {
      fixes.push([filename.replace(/\.ts$/, '.fixed.ts'), header + fixed]);
    }
    return { title, test, code, errors, filename };
  });

  let program;
  const getProgram = () =>
    (program ??= createProgram(
      Object.fromEntries(
        [...Object.entries(files), ...fixes].filter(([path]) => path.endsWith('.ts')),
      ),
    ));

  // One program serves every case. Fixed code is not in it under that name, and is only parsed.
  const typedParser = {
    meta: tseslint.parser.meta,
    parseForESLint: (code, options) =>
      tseslint.parser.parseForESLint(
        code,
        files[options.filePath] === code ? { ...options, programs: [getProgram()] } : options,
      ),
  };

  function run({ test, code, errors, filename }, parser) {
    const tester = new RuleTester({ files: ['**/*.ts'], languageOptions: { parser } });
    const base = { code, filename, options: test.options ?? [] };
    if (errors.length === 0) return tester.run(name, rule, { valid: [base], invalid: [] });

    const [first, ...others] = errors;
    const suggestions = test.suggestion && [
      {
        messageId: test.suggestionId ?? Object.keys(rule.meta.messages).at(-1),
        output: header + test.suggestion,
      },
    ];
    const expected = [
      { ...first, ...(test.data && { data: test.data }), ...(suggestions && { suggestions }) },
      ...others,
    ];
    // A case that spells out no suggestion is about where the reports are.
    const tested = 'suggestion' in test ? rule : withoutSuggestions(rule);
    const output = test.output === undefined ? null : header + test.output;
    return tester.run(name, tested, {
      valid: [],
      invalid: [{ ...base, errors: expected, output }],
    });
  }

  describe(name, () => {
    beforeAll(() => writeFiles(files));
    afterAll(() => (program = undefined));

    for (const one of prepared) {
      const { types } = one.test;
      it(`${one.errors.length > 0 ? 'reports' : 'allows'} ${one.title}`, () => {
        expect(() => run(one, typedParser))
          .withContext('with types')
          .not.toThrow();
        if (types === 'required') return;
        const untyped = types === 'only' ? { ...one, errors: [] } : one;
        expect(() => run(untyped, tseslint.parser))
          .withContext('without types')
          .not.toThrow();
      });
    }

    if (fixes.length > 0) {
      it('gives fixes that compile', () => {
        expect(fixes.flatMap(([path]) => compileErrors(getProgram(), path))).toEqual([]);
      });
    }
  });
}

function withoutSuggestions(rule) {
  const create = (context) =>
    rule.create(
      Object.create(context, {
        report: { value: (report) => context.report({ ...report, suggest: undefined }) },
      }),
    );
  return { ...rule, create };
}
