import ts from 'typescript';
import { metadataOf } from '../../model/components/classes';
import { hasWord } from '../../model/project/text-index';
import { decoratorOf } from '../../model/syntax/imports';
import { memoize } from '../../model/syntax/memoize';
import type { Compiler } from '../../model/templates/compiler';
import { type TemplateElement, elementsIn } from '../../model/templates/elements';
import { type Read, type TemplateSyntax, parseTemplate } from '../../model/templates/syntax';
import { type Template as ComponentTemplate, templateOf } from '../../model/templates/templates';
import { receiverPathsIn } from '../../model/templates/variable-paths';
import { type Codebase, isSpec } from '../shared/migration/codebase';
import { type Member, type Members, nameOf } from '../shared/migration/members';

export interface Template extends ComponentTemplate {
  /** Several components can share a file. */
  readonly components: ts.ClassLikeDeclaration[];
}

export interface TemplateUse {
  readonly template: Template;
  readonly read: Read;
  /** False when the name may mean something else there. */
  readonly isCertain: boolean;
}

/** Every component's template. One is parsed only when it spells a name that is asked about. */
export class Templates {
  readonly #ng: Compiler;
  readonly #codebase: Codebase;
  readonly #members: Members;
  readonly #templates = new Map<Template['source'], Template>();
  readonly #parsed = new Map<Template, TemplateSyntax | undefined>();
  /** Components whose template is computed, missing or in another encoding. */
  readonly #unread: ts.ClassLikeDeclaration[] = [];
  readonly #hostEntries: ts.ObjectLiteralElementLike[];

  constructor(ng: Compiler, codebase: Codebase, members: Members) {
    this.#ng = ng;
    this.#codebase = codebase;
    this.#members = members;
    this.#hostEntries = members.classes
      .map((node) => metadataOf(node, 'host'))
      .flatMap((host) => (host && ts.isObjectLiteralExpression(host) ? [...host.properties] : []));
    for (const component of members.classes.filter((node) => decoratorOf(node, 'Component'))) {
      const found = templateOf(codebase.resolver.modules.files, component);
      if (!found) {
        this.#unread.push(component);
        continue;
      }
      const template = this.#templates.get(found.source) ?? { ...found, components: [] };
      template.components.push(component);
      this.#templates.set(found.source, template);
    }
  }

  syntaxOf(template: Template): TemplateSyntax | undefined {
    if (!this.#parsed.has(template))
      this.#parsed.set(template, parseTemplate(this.#ng, template.text));
    return this.#parsed.get(template);
  }

  readonly usesOf = memoize((member: Member): TemplateUse[] => {
    const name = nameOf(member);
    return this.#spelling(name).flatMap((template) =>
      (this.syntaxOf(template)?.reads ?? []).flatMap((read) => {
        if (read.name !== name || (read.isBare && !read.path)) return [];
        const reaches = template.components.map((component) =>
          this.#members.reach(this.#receiverOf(template, component, read), member),
        );
        return reaches.every((reach) => reach === 'never')
          ? []
          : [{ template, read, isCertain: reaches.every((reach) => reach === 'surely') }];
      }),
    );
  });

  /** The elements with this tag in all templates outside specs. */
  elementsNamed(tag: string): { element: TemplateElement; hosts: Template['components'] }[] {
    return this.#spelling(tag)
      .filter(({ components }) => !components.every(isSpec))
      .flatMap(({ text, components: hosts }) =>
        (elementsIn(this.#ng, text) ?? [])
          .filter(({ selector }) => selector.element === tag)
          .map((element) => ({ element, hosts })),
      );
  }

  /** The entries of `host` that spell the member's name, on its own class or after a dot on any. */
  hostEntriesWith(member: Member): ts.ObjectLiteralElementLike[] {
    const name = nameOf(member);
    const family = this.#members.familyOf(member.parent);
    return this.#hostEntries.filter((entry) => {
      const text = (ts.isPropertyAssignment(entry) ? entry.initializer : entry).getText();
      const isOwn = ts.findAncestor(entry, (node) => ts.isClassLike(node) && family.includes(node));
      return hasWord(text, name) && (!!isOwn || text.includes(`.${name}`));
    });
  }

  /** A component that may use the member in a template that cannot be read. */
  readonly blindSpotFor = memoize((member: Member): ts.ClassLikeDeclaration | undefined => {
    const { checker } = this.#codebase;
    const hasMember = (type: ts.Type): boolean => this.#members.reach(type, member) === 'surely';
    return (
      this.#spelling(nameOf(member)).find((template) => !this.syntaxOf(template))?.components[0] ??
      this.#unread.find((component) => {
        const type = this.#members.instanceTypeOf(component);
        return (
          hasMember(type) ||
          type.getProperties().some((field) => hasMember(checker.getTypeOfSymbol(field)))
        );
      })
    );
  });

  #spelling(name: string): Template[] {
    return [...this.#templates.values()].filter(
      ({ text }) => text.includes(name) && hasWord(text, name),
    );
  }

  readonly #pathsIn = memoize((template: Template) => receiverPathsIn(this.#ng, template.text));

  #receiverOf(
    template: Template,
    component: ts.ClassLikeDeclaration,
    read: Read,
  ): ts.Type | undefined {
    if (read.path) return this.#typeAt(component, read.path);
    const path = this.#pathsIn(template).get(read.start);
    const type = path && this.#typeAt(component, path);
    // Without `strictTemplates` a variable is `any`, and may be more than its type says.
    return type?.getNonNullableType().getProperty(read.name) && type;
  }

  #typeAt(component: ts.ClassLikeDeclaration, path: readonly string[]): ts.Type | undefined {
    const { checker } = this.#codebase;
    return path.reduce<ts.Type | undefined>((outer, step) => {
      const type = outer && checker.getNonNullableType(outer);
      if (step === '()') return type?.getCallSignatures()[0]?.getReturnType();
      if (step === '[]') return type?.getNumberIndexType();
      if (step === '|')
        return /^(Observable|\w*Subject|Promise)$/.test(type?.getSymbol()?.name ?? '')
          ? checker.getTypeArguments(type as ts.TypeReference)[0]
          : undefined;
      const property = type?.getProperty(step);
      return property && checker.getTypeOfSymbol(property);
    }, this.#members.instanceTypeOf(component));
  }
}
