import type ts from 'typescript';
import { angularClassOf, metadataOf } from '../components/classes';
import { withSlashes } from '../project/file-system';
import type { Modules } from '../project/modules';
import { Resolver } from '../project/resolver';
import { importOf } from '../syntax/imports';
import { syntaxErrorIn } from '../syntax/parse';
import { classesListedIn } from './class-lists';
import { compiledArguments } from './compiled';
import { hasPlainMetadata, isStandalone } from './decorated';
import { type Directive, directiveOf } from './directives';
import { isPublishedDependency } from './package-index';

export interface Scope {
  readonly directives: readonly Directive[];
  /** False when an import from a package cannot be read. It may bring anything but the workspace's own. */
  readonly isComplete: boolean;
}

/** A resolver that remembers nothing yet, so that `Files.derive` learns of all that it reads. */
export function freshResolver(modules: Modules): Resolver {
  return new Resolver(modules.openingAllPackages());
}

export function isNgModule(node: ts.ClassLikeDeclaration): boolean {
  return angularClassOf(node)?.kind === 'module' || !!compiledArguments(node, 'ɵmod');
}

function expand(resolver: Resolver, start: ts.ClassLikeDeclaration): Directive[] | undefined {
  const directives: Directive[] = [];
  const classes = new Set([start]);
  for (const node of classes) {
    if (isNgModule(node)) {
      const list = compiledArguments(node, 'ɵmod')?.[3] ?? metadataOf(node, 'exports');
      const exported = hasPlainMetadata(node) ? classesListedIn(resolver, list) : undefined;
      if (!exported) return undefined;
      for (const one of exported) classes.add(one);
    } else if (angularClassOf(node)?.kind !== 'pipe' && !compiledArguments(node, 'ɵpipe')) {
      const directive = directiveOf(resolver, node);
      if (!directive) return undefined;
      directives.push(directive);
    }
  }
  return directives;
}

/** What importing the class brings: itself, or all that an NgModule exports. Nothing, if that cannot be told. */
export function directivesBroughtBy(
  modules: Modules,
  node: ts.ClassLikeDeclaration,
): readonly Directive[] | undefined {
  const path = withSlashes(node.getSourceFile().fileName);
  return modules.files.derive(`directives ${path} ${node.pos}`, () => {
    // The answer also depends on the class's own file.
    modules.files.text(path);
    return expand(freshResolver(modules), node);
  });
}

/** The directives that a standalone component's template can use. Nothing, if they cannot be told. */
export function scopeOf(modules: Modules, component: ts.ClassLikeDeclaration): Scope | undefined {
  const isReadable = hasPlainMetadata(component) && !syntaxErrorIn(component.getSourceFile());
  if (!isReadable || !isStandalone(modules.files, component)) return undefined;
  const resolver = freshResolver(modules);
  const path = withSlashes(component.getSourceFile().fileName);
  let isComplete = true;
  const imports = classesListedIn(resolver, metadataOf(component, 'imports'), (entry) => {
    isComplete = false;
    return isPublishedDependency(modules.files, path, importOf(entry)?.module ?? '');
  });
  const deferred = classesListedIn(resolver, metadataOf(component, 'deferredImports'));
  if (!imports || !deferred) return undefined;
  const scope: Directive[] = [];
  for (const node of [component, ...imports, ...deferred]) {
    const directives = directivesBroughtBy(modules, node);
    if (!directives) return undefined;
    scope.push(...directives);
  }
  return { directives: scope, isComplete };
}
