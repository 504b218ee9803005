// What a template's bindings do, with the types and origins of their values.
import type ts from 'typescript';
import type { Class } from './catalog';
import type { MaybeType } from './types';

/** An expression or a declaration that a value comes from. */
export interface Source {
  readonly node: ts.Node;
  /** Whether the value is somewhere inside it: a property, an item or an emission. */
  readonly isPart: boolean;
  /** The name of the property that the part was last taken from, if it was one. */
  readonly key?: string;
}

export interface Value {
  readonly type?: MaybeType;
  readonly sources: readonly Source[];
  /** For a `#reference` to something that is not the workspace's own, and for what is read from it. */
  readonly foreign?: 'form' | 'element';
  /** Whether it differs from one round of a loop to the next. */
  readonly isPerItem?: boolean;
}

/** The items of an array, a map or a set, or the time of a date. */
export const CONTENTS = '[contents]';
/** A computed key, which may be any. */
export const ANY_KEY = '[key]';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Assignment extends Span {
  readonly operator: string;
  readonly value: Span;
  /** False where its result is used. */
  readonly isStatement: boolean;
}

/** A binding's use of a member. The span is that of the name. */
export interface Access extends Span {
  readonly view: View;
  readonly name: string;
  readonly receiver: Value;
  readonly declarations: readonly ts.Declaration[];
  /** Whether it is a member of the view's own class. */
  readonly isOwn: boolean;
  readonly isInHost: boolean;
  readonly isInListener: boolean;
  /** In an `ng-template` that code may show elsewhere, where its listeners do not mark this view. */
  readonly isDetached: boolean;
  /** Whether no call can be written here: in an `i18n` message, whose id would change, or in `{ name }`. */
  readonly isFrozen: boolean;
  /** The conditions that it is under, as they are written. */
  readonly guards: readonly string[];
  /** Present if it is called. */
  readonly given?: readonly Value[];
  readonly write?: { readonly value: Value; readonly assignment: Assignment | 'two-way' };
}

export interface BoundInput {
  readonly member: ts.ClassElement;
  readonly value: Value;
  /** Whether several elements get the same value. */
  readonly isShared: boolean;
}

/** A component's template and host bindings, or a directive's host bindings. */
export interface View {
  readonly owner: Class;
  readonly accesses: Access[];
  readonly inputs: BoundInput[];
  readonly pipes: { readonly name: string; readonly start: number }[];
  /** The components and directives on its elements. */
  readonly children: Set<Class>;
  readonly outlets: Set<'router' | 'dynamic'>;
  /** False if the template is computed, missing or broken. */
  isReadable: boolean;
}

export function partsOf(sources: readonly Source[], key?: string): Source[] {
  return sources.map(({ node }) => ({ node, isPart: true, key }));
}
