import ts from 'typescript';
import { enclosingFunction } from '../../../model/flow/callers';
import { injectedTokenOf } from '../../../model/injection/tokens';
import { classOfThis } from '../../../model/syntax/members';
import { declaredName, isThis, methodCall, walk } from '../../../model/syntax/nodes';
import { fillsGap } from '../../../model/values/mutations';
import type { Analysis } from './analysis';
import { ANY_KEY, type Access, CONTENTS, type View } from './bindings';
import type { Blocker } from './blockers';
import { type Class, classNameOf, ownerOf } from './catalog';
import { type Change, type Part, isAccess } from './changes';
import { FLAG_CHANGE, type OwnForm, SILENT_CHANGE } from './form-state';
import { mayBeUseOn } from './instances';
import { reportedStateOf } from './reported-state';
import { type Shown, shownBy } from './shown';
import { type Start, startsOf } from './starts';
import { isOnThis } from './uses';
import { followsCreation, writeTo } from './writes';

/** What it takes for a view to do without the checks that OnPush skips. */
export interface Needs {
  /** For each field that is assigned late, the code that must mark the view unless it becomes a signal. */
  readonly fields: Map<ts.Declaration, Set<ts.Node>>;
  /** The code that must mark the view in any case. */
  readonly marks: Set<ts.Node>;
  /** The forms whose events must mark the view. */
  readonly forms: OwnForm[];
  readonly blockers: Blocker[];
}

const CHECK_HOOKS = ['ngDoCheck', 'ngAfterContentChecked', 'ngAfterViewChecked'];
/** How many of the classes that change one object are named. */
const MAX_CHANGERS = 3;
const INSERTING = ['createEmbeddedView', 'createComponent', 'insert'];

function labelOf(field: ts.Declaration): string {
  const owner = ownerOf(field);
  return `${ts.isClassLike(owner) ? `${classNameOf(owner)}.` : ''}${declaredName(field) ?? ''}`;
}

class Judge {
  readonly needs: Needs = { fields: new Map(), marks: new Set(), forms: [], blockers: [] };
  readonly #analysis: Analysis;
  readonly #owner: Class;
  readonly #lineage: readonly Class[];
  readonly #shown: Shown;
  readonly #judged = new Set<Change>();

  constructor(analysis: Analysis, view: View, onlyHost: boolean) {
    this.#analysis = analysis;
    this.#owner = view.owner;
    this.#lineage = analysis.catalog.lineageOf(view.owner);
    this.#shown = shownBy(analysis, view, onlyHost);
    const { own, others, ofChildren, parts, blockers } = this.#shown;
    if (!view.isReadable && !onlyHost)
      this.#block(
        'unknown',
        'a template that cannot be read',
        'its template cannot be read',
        view.owner,
      );
    this.needs.blockers.push(...blockers);
    for (const field of others) this.#otherField(field);
    for (const field of ofChildren) this.#otherField(field, true);
    const reported = reportedStateOf(analysis, view.owner, this.#shown);
    this.needs.blockers.push(...reported.blockers);
    this.needs.forms.push(...reported.forms);
    for (const change of reported.changes) this.#mark(change);
    for (const field of own) this.#ownField(field);
    if (own.size > 0) this.#computedWrites();
    // Named parts come first, as what changes them is the most certain. One is reason enough.
    for (const part of [...parts, ...reported.parts].toSorted(
      (a, b) => Number(a.name.startsWith('[')) - Number(b.name.startsWith('[')),
    )) {
      this.#part(part);
      if (this.needs.blockers.at(-1)?.kind === 'in-place') break;
    }
    this.#hooks();
    if (!onlyHost) this.#insertions();
  }

  #block(kind: Blocker['kind'], cause: string, reason: string, at: Blocker['at']): void {
    const { blockers } = this.needs;
    if (!blockers.some((one) => one.cause === cause)) blockers.push({ kind, cause, reason, at });
  }

  #isOwnCode(node: ts.Node): boolean {
    return this.#lineage.some((one) => one === classOfThis(node));
  }

  #latePlacesOf(node: ts.Node): ts.Node[] {
    return startsOf(this.#analysis, this.#owner, node).flatMap(({ kind, place }) =>
      kind === 'late' ? place : [],
    );
  }

  #mark(node: ts.Node): void {
    for (const place of this.#latePlacesOf(node)) this.needs.marks.add(place);
  }

  /** Whether the code runs only in these ways, whichever class it runs for. */
  #runsOnlyAs(node: ts.Node, accepts: (kind: Start['kind'], owner: Class) => boolean): boolean {
    const home = classOfThis(node);
    if (!home) return !enclosingFunction(node);
    const { members, catalog, views, codebase } = this.#analysis;
    const starts = codebase.resolver.remember(startsOf, node, () =>
      members
        .familyOf(home)
        .filter((owner) => !catalog.hasView(home) || views.has(owner))
        .flatMap((owner) =>
          startsOf(this.#analysis, owner, node).map(({ kind }) => ({ kind, owner })),
        ),
    );
    return starts.every(({ kind, owner }) => accepts(kind, owner));
  }

  #isCache(write: ts.Node): boolean {
    const fn = enclosingFunction(write);
    return !!fn && this.#shown.code.has(fn) && fillsGap(write);
  }

  /** A child's listeners mark this view too, and its inputs change only while this view is checked. */
  #otherField(field: ts.Declaration, isOfChild = false): void {
    const { uses, catalog } = this.#analysis;
    const owner = ownerOf(field);
    const isOfView = catalog.hasView(owner);
    const inCode = uses.inCode(field).find((use) => {
      const write = writeTo(use);
      if (!write || this.#isCache(write)) return false;
      return (
        !(isOnThis(use) || !enclosingFunction(use)) ||
        !this.#runsOnlyAs(
          write,
          (kind) => kind === 'init' || (isOfChild && (kind === 'input' || kind === 'listener')),
        )
      );
    });
    const computed = this.#analysis.changes.ofInstances.find(
      ({ node, object }) =>
        isThis(object) &&
        classOfThis(node) === owner &&
        !this.#runsOnlyAs(node, (kind) => kind === 'init'),
    );
    const bound = !isOfChild && uses.boundTo(field).length > 0 ? field : undefined;
    const at =
      inCode ??
      uses
        .inTemplates(field)
        .find(({ write, isOwn, isDetached }) => write && !(isOfChild && isOwn && !isDetached)) ??
      computed?.node ??
      bound;
    const cause = labelOf(field);
    if (at)
      this.#block(
        isOfView ? 'element' : 'service',
        cause,
        `it shows \`${cause}\`, a plain field that changes`,
        at,
      );
  }

  #ownField(field: ts.Declaration): void {
    const { uses } = this.#analysis;
    const cause = labelOf(field);
    const outside = (at: Blocker['at']): void => {
      this.#block('outside', cause, `other code writes \`${declaredName(field) ?? ''}\``, at);
    };
    const places = new Set<ts.Node>();
    for (const use of uses.inCode(field)) {
      const write = writeTo(use);
      if (!write || (isOnThis(use) && !this.#isOwnCode(use))) continue;
      if (isOnThis(use)) for (const place of this.#latePlacesOf(write)) places.add(place);
      else if (!followsCreation(write) && mayBeUseOn(this.#analysis, use, this.#owner))
        outside(write);
    }
    for (const access of uses.inTemplates(field).filter(({ write }) => write)) {
      if (!access.isOwn) outside(access);
      else if (access.isDetached && access.view.owner === this.#owner) this.#detached(access);
    }
    if (places.size > 0) this.needs.fields.set(field, places);
  }

  #detached(access: Access): void {
    this.#block(
      'outside',
      'a template that code shows elsewhere',
      `\`${access.name}\` changes in a template that code may show elsewhere`,
      access,
    );
  }

  #computedWrites(): void {
    for (const { node, object } of this.#analysis.changes.ofInstances) {
      if (isThis(object)) {
        if (this.#isOwnCode(node)) this.#mark(node);
      } else if (!followsCreation(node) && this.#analysis.nesting.mayBeMadeBy(this.#owner, node)) {
        const maker = classOfThis(node);
        this.#block(
          'outside',
          `${maker ? classNameOf(maker) : 'code'} writing to components`,
          'code that makes components may write any of its fields',
          node,
        );
      }
    }
  }

  #part(part: Part): void {
    for (const change of this.#analysis.changes.of(part, this.#judged)) {
      this.#judged.add(change);
      if (this.needs.blockers.filter(({ kind }) => kind === 'in-place').length >= MAX_CHANGERS)
        return;
      const { at } = change;
      const home = isAccess(at) ? at.view.owner : classOfThis(at);
      const isOwn = isAccess(at) ? home === this.#owner : this.#isOwnCode(at);
      if (isOwn && !this.#isSharedWithOthers(change)) {
        if (!isAccess(at)) this.#mark(at);
        else if (at.isDetached) this.#detached(at);
      } else if (isOwn || !this.#isSeen(at)) {
        const what =
          part.name === CONTENTS || part.name === ANY_KEY
            ? 'the contents of an object'
            : part.name === SILENT_CHANGE || part.name === FLAG_CHANGE
              ? 'the state of a form'
              : `\`${part.name}\` of an object`;
        const who = home ? classNameOf(home) : 'other code';
        this.#block(
          'in-place',
          `changes in place by ${who}`,
          `it shows ${what} that ${isOwn ? 'another instance' : who} may change in place`,
          at,
        );
      }
    }
  }

  /** Whether several instances are given the object that one of them changes. */
  #isSharedWithOthers({ sources }: Change): boolean {
    const { flows, uses } = this.#analysis;
    return flows.trace(sources).lasting.some(({ node }) => {
      if (uses.boundTo(node).some(({ isShared }) => isShared)) return true;
      const isOwn = this.#lineage.some((one) => one === ownerOf(node));
      const isOfService = !isOwn && ts.isPropertyDeclaration(node) && !injectedTokenOf(node);
      return isOfService && this.#analysis.nesting.isRepeated(this.#owner);
    });
  }

  /** A listener marks the views above it, and a parent starts before its children are checked. */
  #isSeen(at: Change['at']): boolean {
    const { nesting, catalog } = this.#analysis;
    if (isAccess(at))
      return at.isInListener && !at.isDetached && nesting.isAbove(this.#owner, at.view.owner);
    return (
      this.#isCache(at) ||
      this.#runsOnlyAs(at, (kind, owner) =>
        kind === 'listener'
          ? nesting.isAbove(this.#owner, owner)
          : kind === 'init' && (!catalog.hasView(owner) || nesting.isAbove(owner, this.#owner)),
      )
    );
  }

  #hooks(): void {
    for (const name of CHECK_HOOKS) {
      const hook = this.#analysis.codebase.resolver.findMember(this.#owner, name);
      if (hook && this.#lineage.some((one) => one === hook.parent))
        this.#block('hook', labelOf(hook), `its \`${name}\` would run less often`, hook);
    }
  }

  /** A view that is inserted late is first checked along with the one around it. */
  #insertions(): void {
    for (const owner of this.#lineage) {
      if (!/createEmbeddedView|createComponent|ViewContainerRef/.test(owner.getText())) continue;
      walk(owner, (node) => {
        const method = methodCall(node);
        if (!method || !INSERTING.includes(method.name)) return;
        if (this.#analysis.types.at(method.receiver)?.getSymbol()?.name === 'ViewContainerRef')
          this.#mark(node);
      });
    }
  }
}

export function needsOf(analysis: Analysis, view: View, onlyHost: boolean): Needs {
  return new Judge(analysis, view, onlyHost).needs;
}
