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
}

/** The directive itself if it is standalone, or else the smallest NgModule that exports it. */
export function offerOf(directive: Directive, importables: readonly Importable[]): Offer {
  const [importable] = importables
    .filter(({ isModule }) => isModule || directive.isStandalone)
    .filter(({ brings }) => brings.some((one) => isSameDirective(one, directive)))
    .sort(
      (a, b) =>
        Number(a.isModule) - Number(b.isModule) ||
        a.brings.length - b.brings.length ||
        Number(b.name === directive.name) - Number(a.name === directive.name),
    );
  return { directive, importable };
}
