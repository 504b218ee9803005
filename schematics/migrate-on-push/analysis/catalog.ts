import type * as Ng from '@angular/compiler' with { 'resolution-mode': 'import' };
import ts from 'typescript';
import { inputNameOf } from '../../../model/components/bindings';
import { angularClassOf, metadataOf } from '../../../model/components/classes';
import { compiledDeclarationOf } from '../../../model/directives/compiled';
import { constantText } from '../../../model/project/constant-values';
import type { Compiler } from '../../../model/templates/compiler';
import { pipeNameOf } from '../../../model/templates/pipes';
import type { Members } from '../../shared/migration/members';
import { type Codebase, isSpec } from '../../shared/migration/codebase';

export type Class = ts.ClassLikeDeclaration;

export function isComponent(node: Class): boolean {
  return angularClassOf(node)?.kind === 'component';
}

function isDirective(node: Class): boolean {
  return isComponent(node) || angularClassOf(node)?.kind === 'directive';
}

export function classNameOf(node: Class): string {
  return node.name?.text ?? 'default';
}

/** The class of a member or of a constructor's parameter. For any other node, its parent. */
export function ownerOf(node: ts.Node): ts.Node {
  return ts.isParameter(node) && ts.isConstructorDeclaration(node.parent)
    ? node.parent.parent
    : node.parent;
}

/** The components, directives and pipes that templates can name. Imports are ignored, which errs on the safe side. */
export class Catalog {
  /** The workspace's own components and directives, apart from those in specs. */
  readonly directives: readonly Class[];
  readonly #codebase: Codebase;
  readonly #members: Members;
  readonly #matcher: Ng.SelectorMatcher<Class>;
  readonly #pipes = new Map<string | undefined, Class[]>();
  readonly #lineages = new Map<Class, Class[]>();

  constructor(ng: Compiler, codebase: Codebase, members: Members) {
    this.#codebase = codebase;
    this.#members = members;
    this.#matcher = new ng.SelectorMatcher();
    const own = members.classes.filter((node) => !isSpec(node));
    this.directives = own.filter(isDirective);
    for (const pipe of own.filter(pipeNameOf))
      this.#pipes.set(pipeNameOf(pipe), [...this.pipesNamed(pipeNameOf(pipe)), pipe]);

    const add = (node: Class, selector: string | undefined): void => {
      try {
        if (selector) this.#matcher.addSelectables(ng.CssSelector.parse(selector.trim()), node);
      } catch {
        // The compiler rejects such a directive.
      }
    };
    for (const node of this.directives) {
      const selector = metadataOf(node, 'selector');
      add(node, selector && constantText(codebase.resolver, selector));
    }
    for (const file of codebase.program.getSourceFiles()) {
      if (!file.isDeclarationFile || !file.text.includes('ɵcmp')) continue;
      for (const node of file.statements.filter(ts.isClassDeclaration)) {
        const declaration = compiledDeclarationOf(node);
        if (declaration?.isComponent) add(node, declaration.selector);
      }
    }
  }

  /** The workspace's directives and components, and the packages' components, on such an element. */
  matching(element: Ng.CssSelector): Class[] {
    const found = new Set<Class>();
    this.#matcher.match(element, (_, node) => found.add(node));
    return [...found];
  }

  pipesNamed(name: string | undefined): readonly Class[] {
    return this.#pipes.get(name) ?? [];
  }

  /** The class and the workspace's own classes that it extends. */
  lineageOf(node: Class): readonly Class[] {
    const { resolver } = this.#codebase;
    const lineage =
      this.#lineages.get(node) ?? resolver.lineage(node).filter((one) => resolver.isUserCode(one));
    this.#lineages.set(node, lineage);
    return lineage;
  }

  /** Both halves, for an accessor. */
  inputsNamed(node: Class, name: string): ts.ClassElement[] {
    return this.lineageOf(node).flatMap(({ members }) =>
      members.filter((member) => inputNameOf(member) === name),
    );
  }

  /** Whether Angular makes the class or an heir, so that its fields are state and not parts of a value. */
  isManaged(node: ts.Node): node is Class {
    return (
      ts.isClassLike(node) &&
      this.#codebase.resolver.remember('is managed', node, () =>
        this.#members.familyOf(node).some(angularClassOf),
      )
    );
  }

  /** Whether the class is a component or a directive, or the base of one. */
  hasView(node: ts.Node): node is Class {
    return (
      ts.isClassLike(node) &&
      this.#codebase.resolver.remember('has view', node, () =>
        this.#members.familyOf(node).some((one) => isDirective(one)),
      )
    );
  }
}
