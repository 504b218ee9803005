import ts from 'typescript';
import { nodesOfKind } from '../../../dist/model/syntax/node-index.js';

const { BinaryExpression, CallExpression, ExpressionStatement, Identifier, NewExpression } =
  ts.SyntaxKind;
const parse = (code) => ts.createSourceFile('file.ts', code, ts.ScriptTarget.Latest, true);
const textsOf = (code, ...kinds) =>
  nodesOfKind(parse(code), ...kinds).map((node) => node.getText());

describe('nodesOfKind', () => {
  it('gives nodes in source order, each before those inside it', () => {
    expect(textsOf('a(b()).c(); d();', CallExpression)).toEqual([
      'a(b()).c()',
      'a(b())',
      'b()',
      'd()',
    ]);
  });

  it('merges several kinds in that order', () => {
    expect(textsOf('new A().b(new C(d()));', NewExpression, CallExpression)).toEqual([
      'new A().b(new C(d()))',
      'new A()',
      'new C(d())',
      'd()',
    ]);
  });

  it('puts the outer of two nodes with one range first', () => {
    const nodes = nodesOfKind(parse('a()'), CallExpression, ExpressionStatement);
    expect(nodes.map(({ kind }) => kind)).toEqual([ExpressionStatement, CallExpression]);
  });

  it('finds tokens, and nothing of a kind that is absent', () => {
    expect(textsOf('/** {@link c} */ a.b;', Identifier)).toEqual(['a', 'b']);
    expect(textsOf('a.b;', CallExpression)).toEqual([]);
  });

  it('reads a tree that is deeper than the stack', () => {
    expect(nodesOfKind(parse(`a${' + a'.repeat(50_000)}`), BinaryExpression).length).toBe(50_000);
  });
});
