import { lint, onlyRules } from '../support/lint.mjs';

const ROUTER = "import { CanActivate, Route } from '@angular/router';\n";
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

  it('report a class without a name from its own first token', () => {
    const guard = 'class implements CanActivate { canActivate() { return true; } }';
    expect(reportedIn(`@Injectable() export default ${guard}`)).toEqual([guard]);
    expect(reportedIn(`export default abstract ${guard}`)).toEqual([`abstract ${guard}`]);
    expect(reportedIn(`export const Guard = ${guard};`)).toEqual([guard]);
  });
});
