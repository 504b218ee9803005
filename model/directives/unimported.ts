import type * as Ng from '@angular/compiler' with { 'resolution-mode': 'import' };
import { posix } from 'node:path';
import type ts from 'typescript';
import { isInstalled, withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { workspaceRootOf } from '../project/text-search';
import { type Compiler, compilerAt } from '../templates/compiler';
import { type TemplateNode, ancestorsOf, findAttribute } from '../templates/nodes';
import { type Directive, isSameDirective } from './directives';
import { allowsCustomElements, isHook, mayBeCustomElement } from './markers';
import { isNativeName, isNativeTag } from './native-names';
import { type Offer, bestOf } from './offer';
import { packageOffers } from './package-offers';
import { type Request, requestsOf, selectableOf } from './requests';
import { type Scope, scopeOf } from './scopes';
import { namesSelecting } from './selectors';
import { workspaceOffers } from './workspace-offers';

export interface Unimported extends Offer {
  readonly request: Request;
  /** Those of the template's components that lack it. The offer is made to the first. */
  readonly lacking: readonly ts.ClassLikeDeclaration[];
}

interface Match {
  readonly directive: Directive;
  /** The tag and attributes that select it. */
  readonly names: readonly string[];
}

function takes({ inputs, outputs }: Directive, { kind, name }: Request): boolean {
  return kind !== 'tag' && (kind === 'output' ? outputs : inputs).has(name);
}

/** Goes through one component's template. What it has found missing counts as imported from then on. */
class Search {
  readonly #ng: Compiler;
  readonly #resolver: Resolver;
  readonly #component: ts.ClassLikeDeclaration;
  readonly #text: string;
  readonly #scope: Directive[];
  readonly #isComplete: boolean;
  readonly #matches = new Map<TemplateNode, Match[]>();

  constructor(
    ng: Compiler,
    resolver: Resolver,
    component: ts.ClassLikeDeclaration,
    text: string,
    { directives, isComplete }: Scope,
  ) {
    this.#ng = ng;
    this.#resolver = resolver;
    this.#component = component;
    this.#text = text;
    this.#scope = [...directives];
    this.#isComplete = isComplete;
  }

  *in(node: TemplateNode, requests: readonly Request[]): Generator<[Request, Offer]> {
    let isForeign = false;
    for (const request of requests) {
      // An element that nobody knows may take any property, and any attribute that HTML can spell.
      if (isForeign && (request.kind !== 'attribute' || !/[A-Z]/.test(request.name))) continue;
      if ((!this.#isComplete && request.kind !== 'tag') || this.#isAnswered(node, request))
        continue;
      const offer = this.#offerFor(node, request);
      if (offer && !this.#hasOtherUse(node, request, offer)) {
        this.#scope.push(...(offer.importable?.brings ?? [offer.directive]));
        this.#matches.clear();
        yield [request, offer];
      } else {
        isForeign ||= request.kind === 'tag';
      }
    }
  }

  #matchesOf(node: TemplateNode): Match[] {
    let matches = this.#matches.get(node);
    if (matches) return matches;
    const element = selectableOf(this.#ng, this.#text, node);
    matches = this.#scope.flatMap((directive) => {
      const names = namesSelecting(this.#ng, directive.selector, element);
      return names ? { directive, names } : [];
    });
    this.#matches.set(node, matches);
    return matches;
  }

  #isAnswered(node: TemplateNode, request: Request): boolean {
    const { kind, name, hasValue } = request;
    return this.#matchesOf(node).some(({ directive, names }) =>
      kind === 'tag'
        ? directive.isComponent || names.includes(name)
        : directive.isOpen ||
          takes(directive, request) ||
          (kind === 'attribute' && directive.attributes.has(name)) ||
          (names.includes(name) && (!hasValue || kind === 'output')),
    );
  }

  #isAskedFor(directive: Directive, request: Request, element: Ng.CssSelector): boolean {
    const ng = this.#ng;
    const names = namesSelecting(ng, directive.selector, element);
    if (!names || this.#scope.some((one) => isSameDirective(one, directive))) return false;
    const { kind, name } = request;
    if (kind === 'tag' || kind === 'attribute') return names.includes(name);
    const isAmbient = names.every((one) => isNativeTag(ng, one) || isNativeName(ng, one));
    return takes(directive, request) && (names.includes(name) || (kind === 'output' && isAmbient));
  }

  #offersOf({ kind, name }: Request): Offer[] {
    const { modules } = this.#resolver;
    const path = withSlashes(this.#component.getSourceFile().fileName);
    const own = workspaceOffers(modules, path, name);
    const offers = this.#isComplete
      ? [...packageOffers(modules, path, name), ...own]
      : own.filter(({ directive }) => directive.isComponent);
    const mayBeCustom = kind === 'tag' && allowsCustomElements(this.#component);
    return mayBeCustom &&
      offers.some(({ directive }) => mayBeCustomElement(this.#resolver, directive))
      ? []
      : offers;
  }

  #offerFor(node: TemplateNode, request: Request): Offer | undefined {
    const element = selectableOf(this.#ng, this.#text, node);
    const matches = this.#matchesOf(node);
    // An element has room for one component.
    const isTaken = matches.some(({ directive }) => directive.isComponent);
    // One directive of a selector suffices, unless its own package leaves the value to another, as Angular's forms do.
    const selected = matches.filter(({ names }) => names.includes(request.name));
    const isNeeded = (directive: Directive): boolean =>
      request.kind === 'input' ||
      selected.every((one) => one.directive.path === directive.path && takes(directive, request));
    const rankOf = ({ directive, importable }: Offer): number =>
      8 * Number(takes(directive, request)) +
      4 * Number(directive.isComponent) +
      2 * Number(!!importable) +
      Number(directive.isStandalone);
    const offers = this.#offersOf(request)
      .filter(({ directive }) => !(isTaken && directive.isComponent) && isNeeded(directive))
      .filter(({ directive }) => this.#isAskedFor(directive, request, element))
      .sort((a, b) => rankOf(b) - rankOf(a));
    return bestOf(offers);
  }

  #hasOtherUse(
    node: TemplateNode,
    { kind, name, hasValue }: Request,
    { directive }: Offer,
  ): boolean {
    const isOwnTag = kind === 'tag' && !isInstalled(directive.path);
    const isPlain = kind === 'attribute' || (isOwnTag && allowsCustomElements(this.#component));
    if (!isPlain) return false;
    const around = ancestorsOf(node)
      .filter(({ type }) => type === 'Element')
      .flatMap((outer) => this.#matchesOf(outer))
      .map((match) => match.directive);
    if (around.some(({ slots }) => slots?.has(name) ?? true)) return true;
    const isInput = hasValue && directive.inputs.has(name) && /[A-Z]/.test(name);
    // A template leaves no element behind to select.
    if (isInput || node.type === 'Template') return false;
    const near = [...around, ...this.#matchesOf(node).map((match) => match.directive)];
    return isHook(this.#resolver, this.#component, name, { directive, near });
  }
}

/**
 * The directives that the elements of a template ask for and its component does not import, each
 * at its first use.
 */
export function unimportedIn(
  resolver: Resolver,
  { path, text }: { readonly path: string; readonly text: string },
  nodes: readonly TemplateNode[],
  components: () => readonly ts.ClassLikeDeclaration[],
): Unimported[] {
  const { modules } = resolver;
  const ng = compilerAt(workspaceRootOf(modules.files, path) ?? posix.dirname(path));
  if (!ng) return [];
  const isBound = (node: TemplateNode): boolean =>
    !text.includes('ngNonBindable') ||
    ![node, ...ancestorsOf(node)].some((one) => findAttribute(one, 'ngNonBindable'));
  const asking = nodes
    .filter(isBound)
    .map((node) => ({ node, requests: requestsOf(ng, text, node) }))
    .filter(({ requests }) => requests.length > 0);

  const found = new Map<Request, Unimported>();
  for (const component of asking.length > 0 ? components() : []) {
    const scope = scopeOf(modules, component);
    if (!scope) continue;
    const search = new Search(ng, resolver, component, text, scope);
    for (const { node, requests } of asking) {
      for (const [request, offer] of search.in(node, requests)) {
        const known = found.get(request) ?? { ...offer, request, lacking: [] };
        found.set(request, { ...known, lacking: [...known.lacking, component] });
      }
    }
  }
  return [...found.values()];
}
