import { lint, onlyRules } from '../support/lint.mjs';

const ROUTER = "import { Route } from '@angular/router';\n";
const reportedIn = (line) =>
  lint(ROUTER + line, [onlyRules('prefer-functional-guard')]).map(({ column, endColumn }) =>
    line.slice(column - 1, endColumn - 1),
  );

describe("a rule's visitors", () => {
  it('see a literal, and not the pattern of a destructuring assignment', () => {
    const object = '{ path: path, component: page, canLoad: guards }';
    expect(reportedIn(`const route: Route = ${object};`)).toEqual(['canLoad: guards']);
    expect(reportedIn(`(${object} = route); [{ children: [${object}] }] = routes;`)).toEqual([]);
  });
});
