// Apart from pipes, a template's expressions are TypeScript's with `this.` left out. Written as
// such, they can be asked whatever the model answers about a class's code.
import ts from 'typescript';
import { declareThis } from '../syntax/members';
import { walk } from '../syntax/nodes';
import { parseForReading, syntaxErrorIn } from '../syntax/parse';
import { isReference } from '../syntax/scope';

function parseExpression(path: string, text: string): ts.Expression | undefined {
  const file = parseForReading(path, `(${text})`);
  const [statement] = file && !syntaxErrorIn(file) ? file.statements : [];
  return statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
}

/** The code for any one item of a collection. */
export function itemOf(collection: string): string {
  return `${collection}[this.$index]`;
}

/** `meaningOf` gives the code for a bare name. Nothing, if the binding has a pipe or a name has no code. */
export function bindingAsCode(
  text: string,
  meaningOf: (name: string) => string | undefined,
): string | undefined {
  const expression = parseExpression('binding.ts', text);
  const names: ts.Identifier[] = [];
  let hasPipe = false as boolean;
  if (!expression) return undefined;
  walk(expression, (node) => {
    hasPipe ||= node.kind === ts.SyntaxKind.BarToken;
    if (ts.isIdentifier(node) && isReference(node) && !['undefined', '$any'].includes(node.text))
      names.push(node);
  });
  if (hasPipe) return undefined;
  let code = expression.getText();
  for (const name of names.toReversed()) {
    const meaning = meaningOf(name.text);
    if (meaning === undefined) return undefined;
    const key = ts.isShorthandPropertyAssignment(name.parent) ? `${name.text}: ` : '';
    code = code.slice(0, name.getStart()) + key + meaning + code.slice(name.end);
  }
  return code.replaceAll('$any(', '(');
}

/** Parses code in which `this` is the component. */
export function parseInClass(
  component: ts.ClassLikeDeclaration,
  code: string | undefined,
): ts.Expression | undefined {
  const expression =
    code === undefined ? undefined : parseExpression(component.getSourceFile().fileName, code);
  if (expression) declareThis(expression.getSourceFile(), component);
  return expression;
}
