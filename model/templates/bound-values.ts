import type ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { bindingAsCode, itemOf, parseInClass } from './binding-code';
import type { View } from './elements';
import { type Placement, placementsOf } from './placements';

/** What one template binds to an input. */
export interface BoundValue {
  readonly host: ts.ClassLikeDeclaration;
  /** The binding as it is written. */
  readonly text: string;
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

function asCode(text: string, placement: Placement, views: readonly View[]): string | undefined {
  return bindingAsCode(text, (name) => {
    const index = views.findIndex(({ variables }) => variables.has(name));
    const collection = views[index]?.variables.get(name);
    const items = collection && asCode(collection, placement, views.slice(index + 1));
    if (items) return itemOf(items);
    const isLocal =
      index >= 0 || placement.neighbours.some(({ references }) => references.includes(name));
    return isLocal ? undefined : `this.${name}`;
  });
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
    const expression = parseInClass(host, asCode(text, placement, views));
    const isSibling = neighbours.some(
      ({ view, references }) => view === element.view && references.includes(root),
    );
    const outlastsElement = !isSibling && !views.every((view) => isTiedTo(text, root, view));
    return { host, text, expression, outlastsElement, isSibling };
  });
}
