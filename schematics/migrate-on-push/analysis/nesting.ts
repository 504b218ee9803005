import ts from 'typescript';
import { metadataOf } from '../../../model/components/classes';
import { classOfThis } from '../../../model/syntax/members';
import { lastNameOf } from '../../../model/syntax/names';
import {
  callReceiving,
  declaredName,
  isFunction,
  methodCall,
  propertyValue,
  walk,
} from '../../../model/syntax/nodes';
import { keysHolding } from '../../shared/migration/mentions';
import { type Class, isComponent } from './catalog';
import type { Facts } from './facts';

/** How a component can come to be shown, besides by its selector. */
type Role = 'routed' | 'dynamic';

const LISTS = ['imports', 'declarations', 'exports', 'bootstrap', 'entryComponents', 'providers'];
/** They show a component outside the caller's view, unless they are given its container. */
const OPENING =
  /^(open\w*|bootstrap\w*|inject|forwardRef|[vV]iewChild(ren)?|[cC]ontentChild(ren)?|directive)$/;

/** Which components and directives are checked as part of which view. */
export class Nesting {
  readonly #facts: Facts;
  readonly #children = new Map<Class, ReadonlySet<Class>>();
  readonly #descendants = new Map<Class, ReadonlySet<Class>>();
  readonly #roles = new Map<Role, Set<Class>>([
    ['routed', new Set()],
    ['dynamic', new Set()],
  ]);
  readonly #placed: ReadonlySet<Class>;
  readonly #opened = new Map<ts.Node | undefined, Set<Class>>();
  readonly #routes = new Map<Class, ts.ObjectLiteralExpression[]>();

  constructor(facts: Facts) {
    this.#facts = facts;
    this.#placed = new Set([...facts.views.values()].flatMap(({ children }) => [...children]));
    for (const component of facts.catalog.directives.filter(isComponent)) {
      for (const use of facts.uses.inCode(component)) this.#noteUse(component, use);
      // `loadComponent: () => import('./page')` names no class.
      if (ts.getCombinedModifierFlags(component) & ts.ModifierFlags.Default)
        this.#roles.get('routed')?.add(component);
      const isRegistered = ts.getDecorators(component)?.length !== 1;
      if (isRegistered) this.#roles.get('dynamic')?.add(component);
    }
  }

  /** Those in its template, projected or not, and all that its outlets and containers may hold. */
  childrenOf(owner: Class): ReadonlySet<Class> {
    let children = this.#children.get(owner);
    if (children) return children;
    const view = this.#facts.views.get(owner);
    children = new Set([
      ...(view?.children ?? []),
      ...this.hostDirectivesOf(owner),
      ...(view?.outlets.has('router') ? this.#routedUnder(owner) : []),
      ...(view?.outlets.has('dynamic') ? this.#withRole('dynamic') : []),
      ...this.#madeBy(owner),
    ]);
    this.#children.set(owner, children);
    return children;
  }

  /** Whether a chain of templates leads from one to the other. */
  isAbove(upper: Class, lower: Class): boolean {
    let below = this.#descendants.get(upper);
    if (!below) {
      const found = new Set(this.#facts.views.get(upper)?.children);
      for (const one of found)
        for (const child of this.#facts.views.get(one)?.children ?? []) found.add(child);
      this.#descendants.set(upper, (below = found));
    }
    return below.has(lower);
  }

  /** Whether a page may have several. */
  isRepeated(component: Class): boolean {
    return this.#placed.has(component);
  }

  /** Whether the class around the code may create the component, or holds it in its template. */
  mayBeMadeBy(component: Class, code: ts.Node): boolean {
    const home = classOfThis(code);
    if (!home || !this.#facts.catalog.hasView(home))
      return this.#withRole('dynamic').has(component);
    return this.#facts.members
      .familyOf(home)
      .some((one) => this.childrenOf(one).has(component) || this.#opened.get(one)?.has(component));
  }

  #withRole(role: Role): ReadonlySet<Class> {
    return this.#roles.get(role) ?? new Set();
  }

  #noteUse(component: Class, use: ts.Node): void {
    const { parent } = use;
    if (
      ts.isTypeNode(parent) ||
      ts.isPropertyAccessExpression(parent) ||
      (ts.isBinaryExpression(parent) &&
        parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword)
    )
      return;
    const entry = ts.findAncestor(use, ts.isPropertyAssignment);
    const key = entry && declaredName(entry);
    const isRoute =
      key === 'loadComponent' ||
      (key === 'component' &&
        ['path', 'matcher', 'children', 'outlet'].some((one) => propertyValue(entry?.parent, one)));
    if (entry && isRoute) {
      this.#roles.get('routed')?.add(component);
      this.#routes.set(component, [...(this.#routes.get(component) ?? []), entry.parent]);
      return;
    }
    const call = callReceiving(use);
    if (call && (OPENING.test(lastNameOf(call) ?? '') || lastNameOf(call) === 'createComponent')) {
      const home = classOfThis(call);
      this.#opened.set(home, (this.#opened.get(home) ?? new Set<Class>()).add(component));
      if (home && this.#facts.catalog.hasView(home)) return;
      if (
        !/^(open|create)/.test(lastNameOf(call) ?? '') ||
        !/createComponent|viewContainerRef/.test(call.getText())
      )
        return;
    }
    if (
      key === 'useExisting' ||
      key === 'provide' ||
      key === 'read' ||
      (isFunction(parent) && /^forwardRef$/.test(callReceiving(parent)?.expression.getText() ?? ''))
    )
      return;
    const isListed =
      ts.isArrayLiteralExpression(parent) &&
      keysHolding(this.#facts.codebase, parent).every(
        (one) => one && LISTS.includes(declaredName(one) ?? ''),
      );
    if (isListed) return;
    this.#roles.get('dynamic')?.add(component);
    // A helper may build a route from it.
    this.#roles.get('routed')?.add(component);
  }

  hostDirectivesOf(owner: Class): Class[] {
    return this.#facts.catalog
      .lineageOf(owner)
      .flatMap((one) => this.#namedIn(metadataOf(one, 'hostDirectives')));
  }

  #namedIn(code: ts.Node | undefined): Class[] {
    const found: Class[] = [];
    if (code) {
      walk(code, (node) => {
        const declaration = ts.isIdentifier(node)
          ? this.#facts.codebase.symbolOf(node)?.valueDeclaration
          : undefined;
        if (declaration && ts.isClassLike(declaration) && this.#facts.views.has(declaration))
          found.push(declaration);
      });
    }
    return found;
  }

  /** The components of its routes' children where those are spelled out in place, and else all routed ones. */
  #routedUnder(owner: Class): Iterable<Class> {
    const routes = this.#routes.get(owner) ?? [];
    const lists = routes.map((route) => propertyValue(route, 'children'));
    const isSpelledOut = (list: ts.Expression | undefined): boolean =>
      !!list &&
      ts.isArrayLiteralExpression(list) &&
      list.elements.every((route) => {
        if (!ts.isObjectLiteralExpression(route) || route.properties.some(ts.isSpreadAssignment))
          return false;
        const children = propertyValue(route, 'children');
        const shown = propertyValue(route, 'component') ?? propertyValue(route, 'loadComponent');
        return (
          !propertyValue(route, 'loadChildren') &&
          (!shown || this.#namedIn(shown).length > 0) &&
          (!children || isSpelledOut(children))
        );
      });
    const isKnown =
      routes.length > 0 &&
      !this.isRepeated(owner) &&
      !this.#withRole('dynamic').has(owner) &&
      lists.every(isSpelledOut);
    return isKnown ? lists.flatMap((list) => this.#namedIn(list)) : this.#withRole('routed');
  }

  /** What its code may put into a view container. */
  #madeBy(owner: Class): Class[] {
    const lineage = this.#facts.catalog
      .lineageOf(owner)
      .filter((one) => /[vV]iewContainer|createComponent|PortalOutlet/.test(one.getText()));
    const made: Class[] = [];
    let isOpen = false as boolean;
    for (const one of lineage) {
      walk(one, (node) => {
        const method = methodCall(node);
        if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return;
        const given = node.arguments ?? [];
        const takesContainer = given.some((value) => this.#holdsContainer(value));
        if (
          !takesContainer &&
          !/^(createComponent|attach(ComponentPortal)?)$/.test(method?.name ?? '')
        )
          return;
        if (lastNameOf(node.expression) === 'TemplatePortal') return;
        const named = given[0] && ts.isIdentifier(given[0]) ? this.#namedIn(given[0]) : [];
        made.push(...named);
        isOpen ||= named.length === 0 && node.expression.kind !== ts.SyntaxKind.SuperKeyword;
      });
    }
    return isOpen
      ? [...made, ...this.#withRole('dynamic'), ...(this.#opened.get(owner) ?? [])]
      : made;
  }

  #holdsContainer(value: ts.Expression): boolean {
    if (ts.isObjectLiteralExpression(value)) return !!propertyValue(value, 'viewContainerRef');
    const isField =
      ts.isPropertyAccessExpression(value) ||
      (ts.isIdentifier(value) && value.text !== 'ViewContainerRef');
    return isField && this.#facts.types.at(value)?.getSymbol()?.name === 'ViewContainerRef';
  }
}
