import ts from 'typescript';
import { angularClassOf } from '../components/classes';
import { lastsAsLongAs } from '../components/lifespans';
import { providedBy, providersOf } from '../components/own-providers';
import { isRootService } from '../components/owners';
import { importOf, isExport } from '../syntax/imports';
import { membersOf } from '../syntax/members';
import { declaredName } from '../syntax/nodes';
import type { TemplateElement } from '../templates/elements';
import { placementsOf } from '../templates/placements';
import type { StreamContext } from './context';
import type { Scope } from './lifetime';

const OF_THE_ELEMENT = [
  'ElementRef',
  'ViewContainerRef',
  'TemplateRef',
  'ChangeDetectorRef',
  'DestroyRef',
];

const FORM_PARENTS = ['ControlContainer', 'FormGroupDirective', 'NgForm'];

/** The form around the owner stays if a condition stands between the two. */
function scopeOfForm({ resolver, owner }: StreamContext): Scope {
  const isForm = ({ selector, inputs }: TemplateElement): boolean =>
    selector.element === 'form' || inputs.has('formGroup');
  const isLeftBehind = placementsOf(resolver, owner.node).placements.some(
    ({ element: { view }, neighbours }) =>
      view && !neighbours.some((other) => other.view === view && isForm(other)),
  );
  return isLeftBehind ? 'longer' : 'unknown';
}

/** An enclosing component or directive stays while a condition takes the owner away. */
function scopeOfParent({ resolver, owner }: StreamContext, parent: ts.Node | undefined): Scope {
  const { placements } = placementsOf(resolver, owner.node);
  const inParent = placements.filter(({ host }) =>
    resolver.lineage(host).some((one) => one === parent),
  );
  if (inParent.some(({ element }) => element.view)) return 'longer';
  return inParent.length > 0 && inParent.length === placements.length ? 'owned' : 'unknown';
}

/** What is not provided at the root lasts as long as the nearest component that provides it. */
function scopeOfProvided({ resolver, owner }: StreamContext, token: ts.Declaration): Scope {
  const { elements } = providersOf(resolver, token);
  if (elements.length === 0) return 'longer';
  const provides = (component: ts.ClassLikeDeclaration): boolean => elements.includes(component);
  // Whoever provides a scoped service's dependency may go at the same moment.
  if (owner.kind === 'service') return 'unknown';
  if (elements.some((element) => resolver.lineage(element).includes(owner.node))) return 'unknown';
  if (lastsAsLongAs(resolver, owner.node, provides)) return 'owned';
  const { placements } = placementsOf(resolver, owner.node);
  const mayShareElement =
    owner.kind === 'directive' || elements.some((one) => angularClassOf(one)?.kind === 'directive');
  return mayShareElement && !placements.some(({ element }) => element.view) ? 'unknown' : 'longer';
}

/** How long the object lives that the owner, or an object of its own, gets for a token. */
export function scopeOfToken(context: StreamContext, token: ts.Node): Scope {
  const { resolver, owner } = context;
  const imported = importOf(token);
  if (isExport(imported, '@angular/core', ...OF_THE_ELEMENT)) return 'owned';
  if (isExport(imported, '@angular/forms', ...FORM_PARENTS)) return scopeOfForm(context);
  const declaration = resolver.declarationOf(token);
  const names = [token.getText(), declaration && declaredName(declaration)];
  if (providedBy(owner.node).some(({ text }) => names.includes(text))) return 'owned';
  if (!declaration || !resolver.isUserCode(declaration)) {
    // `DOCUMENT`, a dialog's data and their like come from an outer injector.
    const isToken =
      /^[A-Z][A-Z_\d]+$/.test(imported?.name ?? '') && !/^(NG|CDK)_/.test(imported?.name ?? '');
    const isService =
      !!declaration && ts.isClassLike(declaration) && membersOf(declaration).has('ɵprov');
    return isToken || isService || ts.isStringLiteralLike(token) ? 'longer' : 'unknown';
  }
  if (ts.isVariableDeclaration(declaration)) return scopeOfProvided(context, declaration);
  if (!ts.isClassLike(declaration)) return 'unknown';
  if (isRootService(declaration)) return 'longer';
  const kind = angularClassOf(declaration)?.kind;
  if (kind === 'component' || kind === 'directive') return scopeOfParent(context, declaration);
  // A class without a decorator that nobody lists is handed in by code, as a dialog's handle is.
  const isProvided = (): boolean => {
    const { elements, isShared } = providersOf(resolver, declaration);
    return (
      isShared ||
      elements.length > 0 ||
      (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract) !== 0
    );
  };
  return kind === 'service' || isProvided() ? scopeOfProvided(context, declaration) : 'unknown';
}
