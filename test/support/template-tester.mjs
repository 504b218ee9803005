import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { plugin } from './lint.mjs';

const config = [...plugin.configs.recommended, ...plugin.configs.templateStrict];

/** The text that each of the rule's reports covers. */
function reportedText(name, code, folder, file) {
  const lines = code.split('\n');
  const offset = (line, column) =>
    lines.slice(0, line - 1).join('\n').length + (line > 1 ? 1 : 0) + column - 1;
  const options = { filename: join(folder, file), filterCodeBlock: () => true };
  return new Linter({ cwd: folder })
    .verify(code, config, options)
    .filter(({ ruleId, fatal }) => fatal || ruleId === `@prep/patterns/${name}`)
    .map((report) =>
      report.fatal
        ? report.message
        : code.slice(offset(report.line, report.column), offset(report.endLine, report.endColumn)),
    );
}

/**
 * Tests a template rule on named templates, each as a file and inline. `«…»` marks each reported
 * range, and `members` is the body of the component's class.
 */
export function describeTemplateRule(name, { members = '', cases }) {
  const component = (metadata) =>
    `import { Component, computed, input, signal } from '@angular/core';\n@Component({ ${metadata} })\nexport class Page { ${members} }`;

  describe(name, () => {
    let folder;

    beforeAll(() => {
      folder = mkdtempSync(join(tmpdir(), 'prep-patterns-'));
      writeFileSync(join(folder, 'page.ts'), component("templateUrl: './view.html'"));
    });
    afterAll(() => rmSync(folder, { recursive: true }));

    for (const [title, marked] of Object.entries(cases)) {
      const expected = [...marked.matchAll(/«(.*?)»/gs)].map(([, text]) => text);
      const template = marked.replace(/[«»]/g, '');
      it(`${expected.length > 0 ? 'reports' : 'allows'} ${title}`, () => {
        expect(reportedText(name, template, folder, 'view.html'))
          .withContext('external')
          .toEqual(expected);
        expect(reportedText(name, component(`template: \`${template}\``), folder, 'unsaved.ts'))
          .withContext('inline')
          .toEqual(expected);
      });
    }
  });
}
