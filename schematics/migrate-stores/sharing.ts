import ts from 'typescript';
import { metadataOf } from '../../model/components/classes';
import { Obstacle } from '../../model/project/obstacles';
import type { View } from '../../model/templates/elements';
import { isSpec } from '../shared/migration/codebase';
import { expressionOf, isImportOrExport } from '../shared/migration/mentions';
import type { Analysis } from './analysis';
import type { Holder } from './holders';
import type { Binding } from './template-uses';

interface Shared {
  readonly holder: Holder;
  readonly bindings: readonly Binding[];
  readonly ends: readonly unknown[];
  readonly snapshots: readonly unknown[];
  readonly needs: readonly unknown[];
}

function mayRepeat(view: View | undefined): boolean {
  return !!view && (view.test === undefined || mayRepeat(view.parent));
}

/** Whether one route or one element shows the component, and so on up to the root. */
function isShownOnce(analysis: Analysis, component: ts.ClassLikeDeclaration, depth = 0): boolean {
  const { codebase, members, templates } = analysis;
  const selector = metadataOf(component, 'selector');
  const tag = selector && ts.isStringLiteralLike(selector) ? selector.text : undefined;
  if (selector && !/^[\w-]+$/.test(tag ?? '')) return false;
  if (!component.name || depth > 20 || members.familyOf(component).length > 1) return false;
  const elements = tag === undefined ? [] : templates.elementsNamed(tag);
  const creators = codebase
    .mentionsOf(component.name)
    .filter((mention) => !isSpec(mention) && !isImportOrExport(mention))
    .map((mention) => expressionOf(mention).parent)
    .filter((parent) => !ts.isArrayLiteralExpression(parent) && !ts.isTypeNode(parent));
  const isRouteOrRoot = (creator: ts.Node): boolean =>
    ts.isCallExpression(creator)
      ? creator.expression.getText().endsWith('bootstrapApplication')
      : !!ts.findAncestor(
          creator,
          (node) =>
            ts.isPropertyAssignment(node) &&
            /^(component|loadComponent)$/.test(node.name.getText()),
        );
  return (
    elements.length + creators.length <= 1 &&
    creators.every(isRouteOrRoot) &&
    elements.every(
      ({ element, hosts }) =>
        !mayRepeat(element.view) &&
        hosts.length === 1 &&
        hosts.every((host) => isShownOnce(analysis, host, depth + 1)),
    )
  );
}

/**
 * After `share()`, a second subscriber shows nothing until the next value, while a signal shows the
 * current one. So this throws unless the member, the first of `branches`, has one at a time.
 */
export function checkShare(
  analysis: Analysis,
  branches: readonly Shared[],
  operator: ts.Node,
): void {
  const owner = branches[0]?.holder.member;
  // A getter or a method makes a stream for each reader.
  if (!owner || (branches.length === 1 && !ts.isPropertyDeclaration(owner))) return;
  const [binding, ...others] = branches.flatMap(({ bindings }) => bindings);
  const hasOthers =
    others.length > 0 ||
    branches.some(({ ends, snapshots, needs }) => [...ends, ...snapshots, ...needs].length > 0);
  const isAlone = ({ read, template: { components } }: Binding): boolean =>
    !read.isRepeated &&
    ((branches.length === 1 && read.path?.length === 0) ||
      (components.length === 1 &&
        components.every((component) => isShownOnce(analysis, component))));
  if (hasOthers || (binding && !isAlone(binding)))
    throw new Obstacle(
      'after `share()` a second reader waits for the next value, which a signal cannot do',
      operator,
    );
}
