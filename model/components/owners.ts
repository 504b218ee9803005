import ts from 'typescript';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { importOf, isExport } from '../syntax/imports';
import { membersOf } from '../syntax/members';
import { memoize } from '../syntax/memoize';
import { hasModifier, propertyValue, walk } from '../syntax/nodes';
import { angularClassOf } from './classes';

/** A class whose instances Angular destroys while the app goes on. */
export interface Owner {
  readonly node: ts.ClassLikeDeclaration;
  readonly kind: 'component' | 'directive' | 'pipe' | 'service';
  /** False for a service that may just as well be provided at the root. */
  readonly isCertain: boolean;
}

/** The names in a component's or directive's `providers` and `viewProviders`. */
export const providedBy = memoize((node: ts.ClassLikeDeclaration): ts.Identifier[] => {
  const angular = angularClassOf(node);
  const names: ts.Identifier[] = [];
  if (angular?.kind !== 'component' && angular?.kind !== 'directive') return names;
  for (const key of ['providers', 'viewProviders']) {
    const list = propertyValue(angular.metadata, key);
    if (list)
      walk(list, (child) => {
        if (ts.isIdentifier(child)) names.push(child);
      });
  }
  return names;
});

const providedInFile = memoize((file: ts.SourceFile): ts.Identifier[] =>
  /[pP]roviders\b/.test(file.text)
    ? file.statements.filter(ts.isClassDeclaration).flatMap(providedBy)
    : [],
);

const providedInProgram = memoize((program: ts.Program): ts.Identifier[] =>
  program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !/\.(spec|test)\.ts$/.test(file.fileName))
    .flatMap(providedInFile),
);

function isProvidedByAComponent(resolver: Resolver, service: ts.ClassLikeDeclaration): boolean {
  const { program } = resolver;
  const names = program ? providedInProgram(program) : providedInFile(service.getSourceFile());
  return names.some(
    (name) => name.text === service.name?.text && resolver.declarationOf(name) === service,
  );
}

function expectsToBeDestroyed(service: ts.ClassLikeDeclaration): boolean {
  return (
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
  if (angular.decorator === 'Service') {
    return propertyValue(angular.metadata, 'autoProvided')?.kind !== ts.SyntaxKind.FalseKeyword;
  }
  const providedIn = propertyValue(angular.metadata, 'providedIn');
  return providedIn !== undefined && providedIn.kind !== ts.SyntaxKind.NullKeyword;
}

/** The component that the app starts with lives as long as the app. The CLI's names give it away. */
function isRootComponent(
  node: ts.ClassLikeDeclaration,
  metadata: ts.Expression | undefined,
): boolean {
  const selector = propertyValue(metadata, 'selector');
  return (
    /^App(Component)?$/.test(node.name?.text ?? '') ||
    (!!selector && ts.isStringLiteralLike(selector) && /^\w+-root$/.test(selector.text))
  );
}

/** The owner of what the code at `node` starts. Nothing, where that lives for ever or is not Angular's. */
export function ownerAt(resolver: Resolver, node: ts.Node): Owner | undefined {
  const member = ts.findAncestor(
    node,
    (ancestor) => ts.isClassElement(ancestor) && ts.isClassLike(ancestor.parent),
  );
  if (!member || !ts.isClassLike(member.parent)) return undefined;
  const owner = member.parent;
  const angular = angularClassOf(owner);
  if (
    !angular ||
    angular.kind === 'module' ||
    hasModifier(member as ts.ClassElement, ts.ModifierFlags.Static)
  ) {
    return undefined;
  }
  if (angular.kind !== 'service') {
    return isRootComponent(owner, angular.metadata)
      ? undefined
      : { node: owner, kind: angular.kind, isCertain: true };
  }
  if (isRootService(owner)) return undefined;
  const isCertain =
    angular.decorator === 'Service' ||
    expectsToBeDestroyed(owner) ||
    isProvidedByAComponent(resolver, owner);
  return { node: owner, kind: 'service', isCertain };
}
