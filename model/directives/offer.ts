import { type Directive, isSameDirective } from './directives';

/** A class that a component can list in its `imports`. */
export interface Importable {
  readonly name: string;
  /** The specifier to import it from. Nothing, if it is in the component's own file. */
  readonly from: string | undefined;
  readonly isDefault: boolean;
  readonly isModule: boolean;
  readonly brings: readonly Directive[];
}

/** A directive that a component could use. */
export interface Offer {
  readonly directive: Directive;
  /** Nothing, if it is not standalone and no NgModule exports it. */
  readonly importable: Importable | undefined;
  /** All that would bring it, the smallest first. */
  readonly ways: readonly Importable[];
}

/** The directive itself if it is standalone, or else the smallest NgModule that exports it. */
export function offerOf(directive: Directive, importables: readonly Importable[]): Offer {
  const ways = importables
    .filter(({ isModule }) => isModule || directive.isStandalone)
    .filter(({ brings }) => brings.some((one) => isSameDirective(one, directive)))
    .sort(
      (a, b) =>
        Number(a.isModule) - Number(b.isModule) ||
        a.brings.length - b.brings.length ||
        Number(b.name === directive.name) - Number(a.name === directive.name),
    );
  return { directive, importable: ways[0], ways };
}

/** The first offer, through an NgModule if that also brings others that are meant to work with it. */
export function bestOf([first, ...others]: readonly Offer[]): Offer | undefined {
  if (!first) return undefined;
  const countIn = ({ brings }: Importable): number =>
    others.filter(({ directive }) => brings.some((one) => isSameDirective(one, directive))).length;
  const [importable] = first.ways.toSorted((a, b) => countIn(b) - countIn(a));
  return { ...first, importable };
}
