import { join } from 'node:path';
import { Linter } from 'eslint';
import { plugin } from './lint.mjs';
import { scratchWorkspace } from './scratch.mjs';

function lintWith(name, code, folder, file) {
  const { recommended, templateStrict } = plugin.configs;
  const options = { filename: join(folder, file), filterCodeBlock: () => true };
  return new Linter({ cwd: folder })
    .verify(code, [...recommended, ...templateStrict], options)
    .filter(({ ruleId, fatal }) => fatal || ruleId === `@prep/patterns/${name}`);
}

/** The text that a report covers. */
function textOf(report, code) {
  if (report.fatal) return report.message;
  const lines = code.split('\n');
  const offset = (line, column) =>
    lines.slice(0, line - 1).join('\n').length + (line > 1 ? 1 : 0) + column - 1;
  return code.slice(offset(report.line, report.column), offset(report.endLine, report.endColumn));
}

const applied = (code, { range, text }) => code.slice(0, range[0]) + text + code.slice(range[1]);

/**
 * Tests a template rule on named templates, each as a file and inline, in a workspace of its own.
 * A case is its template, with `«…»` around each reported range, or an object:
 *
 * - `template`.
 * - `header`, `metadata`, `heritage`, `members`: the code before the component, its decorator's other
 *   options, what follows the class's name, and its body.
 * - `files`: other files, by relative path.
 * - `message`: a part of the first report's message.
 * - `suggestion`: the template after the first report's first suggestion.
 *
 * What stands beside `cases` is the default for each.
 */
export function describeTemplateRule(name, { cases, ...defaults }) {
  describe(name, () => {
    for (const [title, given] of Object.entries(cases)) {
      const test = { ...defaults, ...(typeof given === 'string' ? { template: given } : given) };
      const { header = '', metadata = '', heritage = '', members = '' } = test;
      const component = (source) =>
        `import { Component, computed, input, signal } from '@angular/core';\n${header}\n@Component({ ${source}, ${metadata} })\nexport class Page ${heritage} { ${members} }`;
      const inline = (template) => component(`template: \`${template}\``);
      const expected = [...test.template.matchAll(/«(.*?)»/gs)].map(([, text]) => text);
      const template = test.template.replace(/[«»]/g, '');

      it(`${expected.length > 0 ? 'reports' : 'allows'} ${title}`, () => {
        const page = component("templateUrl: './view.html'");
        for (const [file, files, wrap] of [
          ['view.html', { 'page.ts': page }, (text) => text],
          ['page.ts', {}, inline],
        ]) {
          const folder = scratchWorkspace({ ...defaults.files, ...test.files, ...files });
          const code = wrap(template);
          const reports = lintWith(name, code, folder, file);
          expect(reports.map((report) => textOf(report, code)))
            .withContext(file)
            .toEqual(expected);
          if (test.message) expect(reports[0].message).withContext(file).toContain(test.message);
          if (test.suggestion) {
            expect(applied(code, reports[0].suggestions[0].fix))
              .withContext(file)
              .toBe(wrap(test.suggestion));
          }
        }
      });
    }
  });
}
