import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { usagesOf } from '../project/usages';
import { asCallTo } from '../syntax/imports';
import { callReceiving, declaredName, withWrappers } from '../syntax/nodes';
import { placementsOf } from '../templates/placements';
import { angularClassOf, metadataOf } from './classes';

const LISTS = ['imports', 'declarations', 'exports'];
const LOOK_UPS = ['inject', 'viewChild', 'viewChildren', 'ViewChild', 'ViewChildren', 'forwardRef'];

/** The key of the list that has `use` as an element. */
function keyListing(use: ts.Node): string | undefined {
  const list = withWrappers(use).parent;
  if (!ts.isArrayLiteralExpression(list)) return undefined;
  const holder = withWrappers(list).parent;
  return ts.isPropertyAssignment(holder) || ts.isVariableDeclaration(holder)
    ? declaredName(holder)
    : undefined;
}

export function startsApp(use: ts.Node): boolean {
  return (
    keyListing(use) === 'bootstrap' ||
    !!asCallTo(callReceiving(use), '@angular/platform-browser', 'bootstrapApplication')
  );
}

/** Whether the use leaves it to templates to make instances, as a route or `createComponent` does not. */
export function makesNoInstance(use: ts.Node): boolean {
  const key = keyListing(use)?.toLowerCase() ?? '';
  return (
    ts.isTypeReferenceNode(use.parent) ||
    [...LISTS, 'components', 'directives'].some(
      (list) => key.endsWith(list) && !key.includes('entry'),
    ) ||
    !!asCallTo(callReceiving(use), '@angular/core', ...LOOK_UPS)
  );
}

/** The CLI's names give the root component away, also where its start-up is out of sight. */
export function isNamedAsRoot(node: ts.ClassLikeDeclaration): boolean {
  const selector = metadataOf(node, 'selector');
  return (
    angularClassOf(node)?.kind === 'component' &&
    (/^App(Component)?$/.test(node.name?.text ?? '') ||
      (!!selector && ts.isStringLiteralLike(selector) && /^\w+-root$/.test(selector.text)))
  );
}

/**
 * Whether every instance lasts as long as one of the components that `isAnchor` accepts: it is
 * shown by those alone, or by others of which that holds, and never under a condition.
 */
export function lastsAsLongAs(
  resolver: Resolver,
  node: ts.ClassLikeDeclaration,
  isAnchor: (component: ts.ClassLikeDeclaration) => boolean,
  trail: readonly ts.Node[] = [],
): boolean {
  if (trail.includes(node)) return false;
  if (isAnchor(node)) return true;
  const { placements, isComplete } = placementsOf(resolver, node);
  if (!isComplete || placements.length === 0 || placements.some(({ element }) => element.view))
    return false;
  const hosts = new Set(placements.map(({ host }) => host));
  if (![...hosts].every((host) => lastsAsLongAs(resolver, host, isAnchor, [...trail, node])))
    return false;
  const usages = usagesOf(resolver, node);
  return usages.isComplete && usages.uses.every(makesNoInstance);
}

function isRoot(resolver: Resolver, component: ts.ClassLikeDeclaration): boolean {
  const mayMatter = (text: string): boolean => text.includes('bootstrap');
  return (
    isNamedAsRoot(component) ||
    (placementsOf(resolver, component).placements.length === 0 &&
      usagesOf(resolver, component, { mayMatter }).uses.some(startsApp))
  );
}

/** The root component, and what it shows for good. */
export function lastsAsLongAsApp(resolver: Resolver, node: ts.ClassLikeDeclaration): boolean {
  return resolver.remember(lastsAsLongAsApp, node, () =>
    lastsAsLongAs(resolver, node, (component) => isRoot(resolver, component)),
  );
}
