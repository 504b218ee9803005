import ts from 'typescript';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { subclassesOf } from '../project/usages';
import { importOf, isExport } from '../syntax/imports';
import { membersOf } from '../syntax/members';
import { hasModifier } from '../syntax/nodes';
import { angularClassOf, metadataOf } from './classes';
import { isNamedAsRoot, lastsAsLongAsApp } from './lifespans';
import { providersOf } from './own-providers';

/** A class whose instances Angular may destroy while the app goes on. `isDestroyed` tells. */
export interface Owner {
  readonly node: ts.ClassLikeDeclaration;
  readonly kind: 'component' | 'directive' | 'pipe' | 'service';
}

function expectsToBeDestroyed(service: ts.ClassLikeDeclaration): boolean {
  return (
    angularClassOf(service)?.decorator === 'Service' ||
    membersOf(service).has('ngOnDestroy') ||
    [...membersOf(service).values()].some((member) => {
      const token = injectedTokenOf(member);
      return token && isExport(importOf(token), '@angular/core', 'DestroyRef', 'ElementRef');
    })
  );
}

/** Whether a service says that the root injector provides it. */
export function isRootService(node: ts.ClassLikeDeclaration): boolean {
  const angular = angularClassOf(node);
  if (angular?.kind !== 'service') return false;
  if (angular.decorator === 'Service')
    return metadataOf(node, 'autoProvided')?.kind !== ts.SyntaxKind.FalseKeyword;
  const providedIn = metadataOf(node, 'providedIn');
  return providedIn !== undefined && providedIn.kind !== ts.SyntaxKind.NullKeyword;
}

/** A base class needs no decorator, and gets a bare `@Directive()` also when services extend it. */
function isBase(node: ts.ClassLikeDeclaration): boolean {
  const kind = angularClassOf(node)?.kind;
  return kind
    ? kind === 'directive' && !metadataOf(node, 'selector')
    : hasModifier(node, ts.ModifierFlags.Abstract);
}

function asOwner(node: ts.ClassLikeDeclaration): Owner | undefined {
  const kind = angularClassOf(node)?.kind;
  if (isBase(node))
    return {
      node,
      kind: node.name?.text.endsWith('Service') ? 'service' : kind ? 'directive' : 'component',
    };
  return !kind || kind === 'module' || isRootService(node) || isNamedAsRoot(node)
    ? undefined
    : { node, kind };
}

/** The owner of what the code at `node` starts. Nothing, where that plainly lives for ever or is not Angular's. */
export function ownerAt(node: ts.Node): Owner | undefined {
  const member = ts.findAncestor(
    node,
    (ancestor): ancestor is ts.ClassElement =>
      ts.isClassElement(ancestor) && ts.isClassLike(ancestor.parent),
  );
  return member && ts.isClassLike(member.parent) && !hasModifier(member, ts.ModifierFlags.Static)
    ? asOwner(member.parent)
    : undefined;
}

/**
 * Whether instances go while the app goes on. `undefined` for a service that may just as well be
 * provided at the root. It searches the workspace, so ask last.
 */
export function isDestroyed(resolver: Resolver, { node, kind }: Owner): boolean | undefined {
  if (isBase(node)) {
    const heirs = subclassesOf(resolver, node).filter(
      (heir) => angularClassOf(heir) && !isBase(heir),
    );
    // Without heirs, it is a host directive or a library's base class.
    if (heirs.length === 0) return kind === 'directive';
    return heirs.flatMap((heir) => asOwner(heir) ?? []).some((heir) => isDestroyed(resolver, heir));
  }
  if (kind !== 'service') return kind === 'pipe' || !lastsAsLongAsApp(resolver, node);

  const family = [node, ...subclassesOf(resolver, node)];
  const providers = family.map((service) => providersOf(resolver, service));
  const elements = providers.flatMap((found) => found.elements);
  if (elements.length > 0) return !elements.every((element) => lastsAsLongAsApp(resolver, element));
  if (providers.some(({ isShared }) => isShared) || family.some(isRootService)) return false;
  return expectsToBeDestroyed(node) || undefined;
}
