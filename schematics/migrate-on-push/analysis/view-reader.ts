import type * as Ng from '@angular/compiler' with { 'resolution-mode': 'import' };
import ts from 'typescript';
import { hostTextOf } from '../../../model/change-detection/views';
import { metadataOf } from '../../../model/components/classes';
import { hasWord } from '../../../model/project/text-index';
import { initialValueOf } from '../../../model/syntax/declarations';
import { attributesOn, selectorOf } from '../../../model/templates/elements';
import { childrenOf, parseNodes } from '../../../model/templates/syntax';
import { templateOf } from '../../../model/templates/templates';
import { ANY_KEY, CONTENTS, type Value, type View } from './bindings';
import { type Class, isComponent } from './catalog';
import { ExpressionReader, type Scope, type Tools, joined } from './expression-reader';
import { DEEP, ITEM, inside } from './flows/paths';
import { showsTemplateElsewhere } from './template-outlets';

type Tag = Ng.TmplAstElement | Ng.TmplAstTemplate;

const DYNAMIC_OUTLETS = /^(ngComponentOutlet|(cdk)?[pP]ortal(Outlet|Host)|ndcDynamicComponent)$/;
/** Inputs that are compared key by key on every check. */
const DIFFED_BY_KEY = /^(ngClass|ngStyle|ngComponentOutletInputs)$/;
const LIST_INPUTS = /(Of|data|dataSource|items|options|rows|value)$/i;
const COMPARED_WHOLE = /^(ngIf|ngModel|routerLink)$/;
const NOTHING: Value = { sources: [] };

/** Reads the elements and blocks of one text into a view. */
class ViewReader {
  readonly #tools: Tools;
  readonly #view: View;
  readonly #text: string;
  readonly #expressions: ExpressionReader;
  /** The bodies of templates with a context. They are read last, when all that they may be given is known. */
  readonly #postponed: (() => void)[] = [];

  constructor(tools: Tools, view: View, text: string) {
    this.#tools = tools;
    this.#view = view;
    this.#text = text;
    this.#expressions = new ExpressionReader(tools, view, text);
  }

  read(isInHost: boolean): void {
    const nodes = parseNodes(this.#tools.ng, this.#text);
    this.#view.isReadable &&= !!nodes;
    const flags = { isInListener: false, isDetached: false, isFrozen: false, isInLoop: false };
    const locals = new Map(this.#referencesIn(nodes ?? []));
    this.#visit(nodes ?? [], { ...flags, isInHost, isEmbedded: false, guards: [], locals });
    for (const read of this.#postponed) read();
  }

  /** The nodes of one embedded view, with the variables that it declares. */
  #body(nodes: readonly object[], outer: Scope, variables: readonly [string, Value][]): void {
    const locals = new Map([...outer.locals, ...variables, ...this.#referencesIn(nodes)]);
    this.#visit(nodes, { ...outer, locals, isEmbedded: true });
  }

  #referencesIn(nodes: readonly object[]): [string, Value][] {
    const { ng, types } = this.#tools;
    return nodes.flatMap((node): [string, Value][] => {
      if (node instanceof ng.TmplAstContent) return this.#referencesIn(node.children);
      if (!(node instanceof ng.TmplAstElement || node instanceof ng.TmplAstTemplate)) return [];
      const own = node.references.map(({ name, value }): [string, Value] => {
        const target = this.#classesOn(node).find((one) =>
          value ? hasWord(metadataOf(one, 'exportAs')?.getText() ?? '', value) : isComponent(one),
        );
        const foreign = /^ng(Form|Model)/.test(value) ? 'form' : 'element';
        return [
          name,
          target ? { type: types.at(target), sources: [], isChild: true } : { ...NOTHING, foreign },
        ];
      });
      return node instanceof ng.TmplAstElement
        ? [...own, ...this.#referencesIn(node.children)]
        : own;
    });
  }

  #classesOn(node: Tag): Class[] {
    const selector = selectorOf(this.#tools.ng, node);
    for (const { name } of node.outputs) selector.addAttribute(name, '');
    return this.#tools.catalog.matching(selector);
  }

  #visit(node: object, outer: Scope): void {
    const { ng } = this.#tools;
    const expressions = this.#expressions;
    const holdsText = node instanceof ng.TmplAstBoundText || node instanceof ng.TmplAstIcu;
    const scope = holdsText && node.i18n ? { ...outer, isFrozen: true } : outer;
    const under = (tests: readonly (Ng.AST | null)[]): Scope => ({
      ...scope,
      guards: [...scope.guards, ...tests.flatMap((test) => (test ? expressions.textOf(test) : []))],
    });

    if (node instanceof ng.AST) {
      expressions.read(node, scope);
    } else if (node instanceof ng.TmplAstElement) {
      this.#tag(node, scope);
      this.#visit(node.children, scope);
    } else if (node instanceof ng.TmplAstTemplate) {
      this.#template(node, scope);
    } else if (node instanceof ng.TmplAstLetDeclaration) {
      (scope.locals as Map<string, Value>).set(node.name, expressions.read(node.value, scope));
    } else if (node instanceof ng.TmplAstIfBlock) {
      const tests = node.branches.map(({ expression }) => expression);
      for (const [index, { expression, expressionAlias, children }] of node.branches.entries()) {
        const value = expression
          ? expressions.read(expression, under(tests.slice(0, index)))
          : NOTHING;
        this.#body(
          children,
          under(tests.slice(0, index + 1)),
          expressionAlias ? [[expressionAlias.name, value]] : [],
        );
      }
    } else if (node instanceof ng.TmplAstForLoopBlock) {
      const item = expressions.inspect(
        expressions.read(node.expression, scope),
        node.expression,
        scope,
      );
      this.#body([node.trackBy ?? [], ...node.children], { ...scope, isInLoop: true }, [
        [node.item.name, { ...item, isPerItem: true }],
        ...node.contextVariables.map(({ name }): [string, Value] => [
          name,
          { ...NOTHING, isPerItem: true },
        ]),
      ]);
      if (node.empty) this.#visit(node.empty, scope);
    } else {
      const inner = node instanceof ng.TmplAstSwitchBlock ? under([node.expression]) : scope;
      for (const [key, child] of childrenOf(node)) {
        if (key === 'children') this.#body(child as object[], inner, []);
        else this.#visit(child, key === 'expression' ? scope : inner);
      }
    }
  }

  /** Notes an element's directives, inputs and listeners. Gives the value of each input. */
  #tag(node: Tag, scope: Scope): Map<string, Value> {
    const { ng, catalog, types, codebase } = this.#tools;
    const view = this.#view;
    const expressions = this.#expressions;
    const classes = scope.isInHost ? [] : this.#classesOn(node);
    for (const child of classes) view.children.add(child);
    if (node instanceof ng.TmplAstElement && node.name.endsWith('router-outlet'))
      view.outlets.add('router');

    // A `*directive` repeats the bindings of its element.
    const isShorthand = node instanceof ng.TmplAstTemplate && node.templateAttrs.length > 0;
    const values = new Map<string, Value>();
    for (const input of attributesOn(ng, node)) {
      if (DYNAMIC_OUTLETS.test(input.name)) view.outlets.add('dynamic');
      if (!(input instanceof ng.TmplAstBoundAttribute)) continue;
      const value = expressions.read(input.value, { ...scope, isFrozen: !!input.i18n });
      values.set(input.name, value);
      const members = classes.flatMap((child) => catalog.inputsNamed(child, input.name));
      const binding = input.sourceSpan.toString();
      const isShared = (scope.isInLoop && !value.isPerItem) || this.#text.split(binding).length > 2;
      for (const member of members) view.inputs.push({ member, value, isShared });
      for (const child of input.name === 'ngModel' ? classes : []) {
        const member = codebase.resolver.findMember(child, 'writeValue');
        if (member && ts.isMethodDeclaration(member)) view.inputs.push({ member, value, isShared });
      }
      // A package's directive may compare the contents on every check, as `ngFor` and tables do.
      const isList = value.type ? types.isList(value.type) : LIST_INPUTS.test(input.name);
      const mayBeDiffed = isList && members.length === 0 && !COMPARED_WHOLE.test(input.name);
      if (DIFFED_BY_KEY.test(input.name)) expressions.inspect(value, input.value, scope, ANY_KEY);
      else if (mayBeDiffed) expressions.inspect(value, input.value, scope, CONTENTS);
    }
    for (const output of isShorthand ? [] : node.outputs) {
      const emitters = classes.flatMap(
        (child) =>
          codebase.resolver.findMember(child, output.name) ??
          catalog.inputsNamed(child, output.name.replace(/Change$/, '')),
      );
      const { sources } = joined([...values.values()]);
      const isDeclared = emitters.some(
        (one) =>
          types.isStream(types.at(one)) ||
          /^(output|model)\b/.test(initialValueOf(one)?.getText() ?? ''),
      );
      const event = {
        sources: [
          ...inside(isDeclared ? [] : sources, [DEEP]),
          ...emitters.map((one) => ({ node: one, path: [ITEM] })),
        ],
      };
      const inner = {
        ...scope,
        isInListener: true,
        locals: new Map([...scope.locals, ['$event', event]]),
      };
      if (output.type === ng.ParsedEventType.TwoWay)
        expressions.bindBack(output.handler, event, inner);
      else expressions.run(output.handler, inner);
    }
    return values;
  }

  #template(node: Ng.TmplAstTemplate, scope: Scope): void {
    const { ng, types } = this.#tools;
    const values = this.#tag(node, scope);
    const tests = [...node.templateAttrs, ...node.inputs].flatMap(({ name, value }) =>
      name === 'ngIf' && value instanceof ng.AST ? this.#expressions.textOf(value) : [],
    );
    const list = [...values].find(([name]) => name.endsWith('ForOf'))?.[1];
    const inner = {
      ...scope,
      guards: [...scope.guards, ...tests],
      isInLoop: scope.isInLoop || !!list,
      isDetached:
        scope.isDetached ||
        node.references.some(({ name }) => this.#reachesCode(name)) ||
        this.#classesOn(node).some((one) => showsTemplateElsewhere(this.#tools, one)),
    };
    const valueOf = (key: string): Value | undefined => {
      if (key !== '$implicit' && key !== '')
        return values.get(key) ?? (list && { ...NOTHING, isPerItem: true });
      if (!list) return values.get('ngIf');
      return {
        ...list,
        type: types.ofItem(list.type),
        sources: inside(list.sources, [ITEM]),
        isPerItem: true,
      };
    };
    const read = (): void => {
      this.#body(
        node.children,
        inner,
        node.variables.map(({ name, value }) => [
          name,
          valueOf(value) ?? this.#expressions.anything(),
        ]),
      );
    };
    if (node.variables.every(({ value }) => valueOf(value))) read();
    else this.#postponed.push(read);
  }

  /** Whether a query or a listener takes the template with this `#reference`. */
  #reachesCode(reference: string): boolean {
    const listeners = this.#text.match(/\)\s*=\s*("[^"]*"|'[^']*')/g) ?? [];
    const queries = this.#tools.catalog
      .lineageOf(this.#view.owner)
      .flatMap((owner) => owner.getText().match(/[vV]iewChild(ren)?\b[^(]*\([^),]*/g) ?? []);
    return (
      [...listeners, ...queries].some((text) => hasWord(text, reference)) ||
      queries.some((text) => text.endsWith('(TemplateRef'))
    );
  }
}

export function readView(tools: Tools, owner: Class): View {
  const { resolver } = tools.codebase;
  const template = isComponent(owner) ? templateOf(resolver.modules.files, owner)?.text : '';
  const view: View = {
    ...{ owner, accesses: [], inputs: [], pipes: [], children: new Set(), outlets: new Set() },
    isReadable: template !== undefined,
  };
  const host = hostTextOf(resolver, owner);
  if (template) new ViewReader(tools, view, template).read(false);
  if (host) new ViewReader(tools, view, host).read(true);
  const spread = tools.catalog.lineageOf(owner).map((one) => metadataOf(one, 'host'));
  view.isReadable &&= spread.every(
    (one) =>
      !one || (ts.isObjectLiteralExpression(one) && one.properties.every(ts.isPropertyAssignment)),
  );
  return view;
}
