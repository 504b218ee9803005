import ts from 'typescript';
import { injectionContextAt } from '../../../dist/model/injection/injection-context.js';
import { disk } from '../../../dist/model/project/file-system.js';
import { Files } from '../../../dist/model/project/files.js';
import { Modules } from '../../../dist/model/project/modules.js';
import { Resolver } from '../../../dist/model/project/resolver.js';
import { walk } from '../../../dist/model/syntax/nodes.js';

// Each of the calls `inside()`, `outside()` and `unknown()` is named for its right answer.
const CODE = `import { Component, InjectionToken, runInInjectionContext } from '@angular/core';
import { CanMatchFn } from '@angular/router';
@Component({}) class Page {
  a = inside();
  b = () => unknown();
  constructor() { inside(); this.#own(); this.open(); this.#shared(); [1].forEach(() => inside()); setTimeout(() => outside()); wrap(() => unknown()); }
  ngOnInit() { outside(); this.#shared(); runInInjectionContext(injector, () => inside()); }
  #own() { inside(); }
  #shared() { unknown(); }
  open() { unknown(); }
}
class Plain { a = unknown(); }
const guard: CanMatchFn = async () => { await inside(); outside(); };
new InjectionToken('', { factory: () => inside() });
export function helper() { unknown(); }`;

describe('injectionContextAt', () => {
  const source = ts.createSourceFile('file.ts', CODE, ts.ScriptTarget.Latest, true);
  walk(source, (node) => {
    const expected = ts.isCallExpression(node) && node.expression.getText();
    if (!['inside', 'outside', 'unknown'].includes(expected)) return;
    const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
    it(`answers ${expected} at ${line + 1}:${character + 1}`, () => {
      expect(injectionContextAt(new Resolver(new Modules(new Files(disk))), node).status).toBe(
        expected,
      );
    });
  });
});
