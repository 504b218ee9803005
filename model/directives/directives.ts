import type ts from 'typescript';
import { angularClassOf } from '../components/classes';
import { withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { baseClassExpression } from '../syntax/nodes';
import { classesListedIn } from './class-lists';
import { compiledDeclarationOf } from './compiled';
import type { Declaration } from './declaration';
import { decoratedDeclarationOf } from './decorated';

/** A directive or component as a template sees it. It holds no syntax node, so it can outlast a look. */
export interface Directive {
  readonly name: string;
  readonly path: string;
  readonly selector: string;
  readonly isComponent: boolean;
  readonly isStandalone: boolean;
  readonly inputs: ReadonlySet<string>;
  readonly outputs: ReadonlySet<string>;
  /** The plain attributes that it injects, and those that would select one of its host directives. */
  readonly attributes: ReadonlySet<string>;
  /** The names in the selectors of its `<ng-content>`s. Nothing, if they cannot be read. */
  readonly slots: ReadonlySet<string> | undefined;
  /** Whether it may take more names, as when it extends a mixin. */
  readonly isOpen: boolean;
}

export function namesIn(selector: string): string[] {
  return selector.match(/[\w$-]+/g) ?? [];
}

function declarationOf(resolver: Resolver, node: ts.ClassLikeDeclaration): Declaration | undefined {
  return node.getSourceFile().isDeclarationFile
    ? compiledDeclarationOf(node)
    : decoratedDeclarationOf(resolver, node);
}

export function isSameDirective(a: Directive, b: Directive): boolean {
  return a.path === b.path && a.name === b.name;
}

/** Nothing, if the class is no directive or its selector cannot be read. */
export function directiveOf(
  resolver: Resolver,
  node: ts.ClassLikeDeclaration,
): Directive | undefined {
  const file = node.getSourceFile();
  const kind = angularClassOf(node)?.kind;
  if (!file.isDeclarationFile && kind !== 'component' && kind !== 'directive') return undefined;
  const own = declarationOf(resolver, node);
  if (own?.selector === undefined) return undefined;

  const [, ...bases] = resolver.lineage(node);
  const all = [own, ...bases.flatMap((base) => declarationOf(resolver, base) ?? [])];
  const attributes = all.flatMap((one) => one.attributes);
  let isOpen = !!baseClassExpression(bases.at(-1) ?? node) || all.some((one) => one.isOpen);
  const hosts = new Set(all.flatMap((one) => one.hosts));
  for (const host of hosts) {
    const [applied] = classesListedIn(resolver, host) ?? [];
    const declaration = applied && declarationOf(resolver, applied);
    isOpen ||= !declaration;
    attributes.push(...namesIn(declaration?.selector ?? ''), ...(declaration?.attributes ?? []));
    for (const inner of declaration?.hosts ?? []) hosts.add(inner);
  }
  return {
    name: node.name?.text ?? 'default',
    path: withSlashes(file.fileName),
    selector: own.selector,
    isComponent: own.isComponent,
    isStandalone: own.isStandalone,
    inputs: new Set(all.flatMap((one) => one.inputs)),
    outputs: new Set(all.flatMap((one) => one.outputs)),
    attributes: new Set(attributes),
    slots: own.slots && new Set(own.slots.flatMap(namesIn)),
    isOpen,
  };
}
