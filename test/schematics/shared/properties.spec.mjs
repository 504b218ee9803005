import ts from 'typescript';
import { filesOf } from '../../support/workspace.mjs';
import { APP_SHAPES } from './apps.mjs';
import { guard, intercept, workspaceWith } from './support.mjs';

const RUNS = 150;

/** A linear congruential generator: a failure names its seed, and the seed repeats it. */
function randomFrom(seed) {
  let state = seed * 2654435761;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

const parse = (text) => ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest, true);

/** The same code as someone else might have saved it: comments, line breaks, commas, quotes, line ends. */
function restyle(text, random) {
  const inserts = [];
  const trivia = () => {
    const note = `note ${random(1e9)}, ] ) }`;
    return ['', '', '\n', '\n\t', ` /* ${note} */ `, ` // ${note}\n`, `\n  // ${note}\n  `][
      random(7)
    ];
  };
  const visit = (node) => {
    const isList =
      ts.isArrayLiteralExpression(node) ||
      ts.isObjectLiteralExpression(node) ||
      ts.isCallExpression(node) ||
      ts.isNamedImports(node);
    if (isList) {
      const items = node.elements ?? node.properties ?? node.arguments;
      for (const item of items) inserts.push([item.pos, trivia()]);
      const comma = items.length > 0 && !items.hasTrailingComma && random(2) ? `${trivia()},` : '';
      inserts.push([node.end - 1, comma + trivia()]);
    }
    if (ts.isImportDeclaration(node)) inserts.push([node.end, trivia()]);
    ts.forEachChild(node, visit);
  };
  visit(parse(text));

  let result = inserts
    .sort(([a], [b]) => b - a)
    .reduce((code, [at, insert]) => code.slice(0, at) + insert + code.slice(at), text);
  if (random(2)) result = result.replaceAll("'", '"');
  if (random(2)) result = result.replaceAll('\n', '\r\n');
  return random(2) ? `\uFEFF${result}` : result;
}

describe('any wiring edit', () => {
  const shapes = Object.values(APP_SHAPES);

  it('parses, keeps comments, quotes, line ends and the byte-order mark, and is not made twice', async () => {
    for (let seed = 1; seed <= RUNS; seed++) {
      const random = randomFrom(seed);
      const tree = await workspaceWith(shapes[seed % shapes.length].files);
      for (const [path, text] of Object.entries(filesOf(tree))) {
        if (/(?<!\.spec)\.ts$/.test(path)) tree.overwrite(path, restyle(text, random));
      }
      const before = filesOf(tree);
      const wire = () => intercept(tree).then(() => guard(tree, 'admin'));
      await wire();
      const after = filesOf(tree);

      const edited = Object.keys(after).filter((path) => after[path] !== before[path]);
      expect(edited.length).withContext(`seed ${seed}`).toBe(2);
      for (const path of edited) {
        const traits = (text) => ({
          errors: parse(text).parseDiagnostics.length,
          notes: text.match(/note \d+, \] \) \}( \*\/|\r?$)/gm)?.map((note) => note.trim()),
          mark: text.startsWith('\uFEFF'),
          mixesQuotes: text.includes("'") && text.includes('"'),
          mixesLineEnds: text.includes('\r\n') && /(?<!\r)\n/.test(text),
        });
        expect(traits(after[path]))
          .withContext(`seed ${seed}:\n${after[path]}`)
          .toEqual(traits(before[path]));
      }
      await wire();
      expect(filesOf(tree)).withContext(`seed ${seed}, second run`).toEqual(after);
    }
  });
});
