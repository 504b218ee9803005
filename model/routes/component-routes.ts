import { posix } from 'node:path';
import ts from 'typescript';
import { angularClassOf } from '../components/classes';
import { isNamedAsRoot, makesNoInstance, startsApp } from '../components/lifespans';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { hasWord } from '../project/text-index';
import { usagesOf } from '../project/usages';
import { declaredName, hasModifier } from '../syntax/nodes';
import { placementsOf } from '../templates/placements';
import { type OutlineEntry, type RouteOutline, addressOf, routesBelow } from './route-outlines';

/** The routes that seem to show the component, going by how they spell it. */
export function routesNaming(
  top: readonly OutlineEntry[],
  component: ts.ClassLikeDeclaration,
): RouteOutline[] {
  const { name: stem } = posix.parse(withSlashes(component.getSourceFile().fileName));
  const word = hasModifier(component, ts.ModifierFlags.Default) ? stem : component.name?.text;
  return word === undefined ? [] : routesBelow(top).filter(({ page }) => hasWord(page, word));
}

function routeShowing(use: ts.Node): ts.Node | undefined {
  const property = ts.findAncestor(use, ts.isPropertyAssignment);
  return property && ['component', 'loadComponent'].includes(declaredName(property) ?? '')
    ? property.parent
    : undefined;
}

/**
 * Whether nothing shows the component but these routes, or the start-up if there are none: no
 * template, dialog or subclass, where its `ActivatedRoute` would be another. It searches the workspace.
 */
export function isShownOnlyBy(
  resolver: Resolver,
  component: ts.ClassLikeDeclaration,
  routes: readonly RouteOutline[],
): boolean {
  if (angularClassOf(component)?.kind !== 'component') return false;
  const { uses, isComplete } = usagesOf(resolver, component);
  const showing = uses.filter((use) => !makesNoInstance(use));
  const isKnown = (use: ts.Node): boolean => {
    if (routes.length === 0) return startsApp(use);
    const route = routeShowing(use);
    return !!route && routes.some(({ node }) => node === addressOf(route));
  };
  const isShown = showing.length > 0 || (routes.length === 0 && isNamedAsRoot(component));
  if (!isComplete || !isShown || !showing.every(isKnown)) return false;
  const placed = placementsOf(resolver, component);
  return placed.isComplete && placed.placements.length === 0;
}
