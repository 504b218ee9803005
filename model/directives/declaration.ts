import type ts from 'typescript';

/** What one class says of itself as a directive, without its bases and its host directives. */
export interface Declaration {
  /** Empty, if it has none. Nothing, if it cannot be read. */
  readonly selector: string | undefined;
  readonly isComponent: boolean;
  readonly isStandalone: boolean;
  /** By the names that templates use, with those that its host directives expose. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The plain attributes that it injects. */
  readonly attributes: readonly string[];
  /** The selectors of its `<ng-content>`s. Nothing, if its template cannot be read. */
  readonly slots: readonly string[] | undefined;
  /** The expressions or types that name its host directives. */
  readonly hosts: readonly ts.Node[];
  /** Whether it may have inputs or outputs beyond those listed. */
  readonly isOpen: boolean;
}
