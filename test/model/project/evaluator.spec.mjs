import { constantText } from '../../../dist/model/project/constant-values.js';
import { Evaluator } from '../../../dist/model/project/evaluator.js';
import { disk } from '../../../dist/model/project/file-system.js';
import { Files } from '../../../dist/model/project/files.js';
import { Modules } from '../../../dist/model/project/modules.js';
import { Resolver } from '../../../dist/model/project/resolver.js';
import { walk } from '../../../dist/model/syntax/nodes.js';
import { scratchRoot } from '../../support/scratch.mjs';

/** The argument of `ask(…)` in the code, and a resolver for it. */
function asked(code, other = '') {
  const path = `${scratchRoot()}/evaluator/file.ts`;
  const open = new Map([
    [path, code],
    [path.replace(/file\.ts$/, 'other.ts'), other],
  ]);
  const files = new Files(disk, { open });
  let node;
  walk(files.source(path), (call) => {
    if (call.arguments && call.expression.text === 'ask') [node] = call.arguments;
  });
  return [new Resolver(new Modules(files)), node];
}

const chain = (length, first, next) =>
  Array.from({ length }, (_, i) => `const v${i} = ${i ? next(`v${i - 1}`) : first};`).join('') +
  `ask(v${length - 1})`;

describe('constantText', () => {
  const known = {
    'joined constants': ["enum E { A = 'a' } const o = { a: E.A }; ask(`${o.a}/` + 'b')"],
    "a helper's result": ["const to = (a, b = 'b') => `${a}/${b}`; ask(to('a'))"],
    'a field that nothing writes': ["class C { key = 'a/b'; f() { ask(this.key) } }"],
    'an inherited static field': ["class A { static k = 'a/b' } class B extends A {} ask(B.k)"],
    'a default export': ["import o from './other'; ask(o.k)", "export default { k: 'a/b' };"],
    'a localised text': ['ask($localize`:meaning:a/b`)'],
  };
  for (const [title, files] of Object.entries(known))
    it(`reads ${title}`, () => expect(constantText(...asked(...files))).toBe('a/b'));

  const unknown = {
    'a reassigned variable': ["let a = 'a'; a += 'b'; ask(a)"],
    'a written field': ["class C { k = 'a'; f() { this.k = 'b'; ask(this.k) } }"],
    'an input': ["class C { @Input() k = 'a'; f() { ask(this.k) } }"],
    "a parameter's default": ["function f(a = 'a') { ask(a) }"],
    'a value behind a condition': ["ask(flag && 'a')"],
    'a member of one of two objects': ["ask((flag ? { k: 'a' } : {}).k)"],
    'a member that a spread may replace': ["ask({ k: 'a', ...more }.k)"],
    'a cycle': ["const a = b + 'a', b = a; ask(a)"],
    'a broken file': ["import { k } from './other'; ask(k)", "export const k = 'a'; {{"],
    'a chain deeper than the stack': [chain(5000, "'a'", (v) => v)],
    'a text that doubles forty times': [chain(40, "'a'", (v) => `${v} + ${v}`)],
  };
  for (const [title, files] of Object.entries(unknown))
    it(`has no text for ${title}`, () => expect(constantText(...asked(...files))).toBeUndefined());
});

describe('Evaluator.itemsOf', () => {
  function items(code) {
    const [resolver, node] = asked(code);
    const evaluator = new Evaluator(resolver);
    return Array.from(
      evaluator.itemsOf(node),
      (item) => item.getText() + (evaluator.isCertain ? '' : '?'),
    );
  }

  it('tells which items are certain', () => {
    expect(
      items('const l = [5]; l.push(6); ask([1, ...(f ? [2] : [3]), 4, ...l].concat([7]))'),
    ).toEqual(['1', '2?', '3?', '4', '5?', '6?', '7']);
  });

  it('gives up on lists that nest too deeply or too widely', () => {
    expect(items(chain(5000, '[1]', (v) => `[...${v}]`))).toEqual([
      jasmine.stringMatching(/^\[\.\.\.v/),
    ]);
    expect(items(chain(40, '[1]', (v) => `[...${v}, ...${v}]`)).at(-1)).toBe('v38');
  });
});
