import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { declareThis } from '../syntax/members';
import { walk } from '../syntax/nodes';
import { parseForReading, syntaxErrorIn } from '../syntax/parse';
import { isReference } from '../syntax/scope';
import type { View } from './elements';
import { type Placement, placementsOf } from './placements';

/** What one template binds to an input. */
export interface BoundValue {
  readonly host: ts.ClassLikeDeclaration;
  /** The binding as code of the host's class. Nothing, if it has a pipe or a template's variable. */
  readonly expression: ts.Expression | undefined;
  /** Whether the element can be destroyed while the host keeps the value. */
  readonly outlastsElement: boolean;
  /** Whether it is a `#reference` to an element that comes and goes with this one. */
  readonly isSibling: boolean;
}

function viewsAround(view: View | undefined): View[] {
  return view ? [view, ...viewsAround(view.parent)] : [];
}

function parseExpression(path: string, text: string): ts.Expression | undefined {
  const file = parseForReading(path, `(${text})`);
  const [statement] = file && !syntaxErrorIn(file) ? file.statements : [];
  return statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
}

/** Apart from pipes, a template's expressions are TypeScript's with `this.` left out. */
function asCode(text: string, placement: Placement, views: readonly View[]): string | undefined {
  const expression = parseExpression('binding.ts', text);
  const names: ts.Identifier[] = [];
  let hasPipe = false as boolean;
  if (!expression) return undefined;
  walk(expression, (node) => {
    hasPipe ||= node.kind === ts.SyntaxKind.BarToken;
    if (ts.isIdentifier(node) && isReference(node) && !['undefined', '$any'].includes(node.text))
      names.push(node);
  });
  let code = expression.getText();
  for (const name of hasPipe ? [] : names.toReversed()) {
    const index = views.findIndex(({ variables }) => variables.has(name.text));
    const collection = views[index]?.variables.get(name.text);
    const items = collection && asCode(collection, placement, views.slice(index + 1));
    const isLocal =
      index >= 0 || placement.neighbours.some(({ references }) => references.includes(name.text));
    if (isLocal && !items) return undefined;
    const meaning = items ? `${items}[this.$index]` : `this.${name.text}`;
    const key = ts.isShorthandPropertyAssignment(name.parent) ? `${name.text}: ` : '';
    code = code.slice(0, name.getStart()) + key + meaning + code.slice(name.end);
  }
  return hasPipe ? undefined : code.replaceAll('$any(', '(');
}

/** Whether the view goes only when the value does, as in `@if (form)` or a loop over such values. */
function isTiedTo(text: string, root: string, { test, variables }: View): boolean {
  const plain = (path: string): string => `${path.replace(/[?!]/g, '')}.`;
  return variables.has(root) || (test !== undefined && plain(text).startsWith(plain(test)));
}

/** What is bound to the input, for each template that binds it. `name` is the one that templates use. */
export function valuesBoundTo(
  resolver: Resolver,
  directive: ts.ClassLikeDeclaration,
  name: string,
): BoundValue[] {
  return placementsOf(resolver, directive).placements.flatMap((placement) => {
    const { host, element, neighbours } = placement;
    const text = element.inputs.get(name);
    if (text === undefined) return [];
    const views = viewsAround(element.view);
    const root = /^[\w$]*/.exec(text)?.[0] ?? '';
    const code = asCode(text, placement, views);
    const expression =
      code === undefined ? undefined : parseExpression(host.getSourceFile().fileName, code);
    if (expression) declareThis(expression.getSourceFile(), host);
    const isSibling = neighbours.some(
      ({ view, references }) => view === element.view && references.includes(root),
    );
    const outlastsElement = !isSibling && !views.every((view) => isTiedTo(text, root, view));
    return { host, expression, outlastsElement, isSibling };
  });
}
