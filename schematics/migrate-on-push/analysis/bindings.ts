// What a template's bindings do, with the types and origins of their values.
import type ts from 'typescript';
import type { MaybeType } from '../../shared/migration/types';
import type { Class } from './catalog';
import type { Source } from './flows/paths';

export interface Value {
  readonly type?: MaybeType;
  readonly sources: readonly Source[];
  /** For a `#reference` to something that is not the workspace's own, and for what is read from it. */
  readonly foreign?: 'form' | 'element';
  /** For a `#reference` to a component or a directive of the workspace. */
  readonly isChild?: boolean;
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
  /** Whether its computed key is a number or a symbol, and so is no property's name. */
  readonly hasNamelessKey?: boolean;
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

export interface PipeUse {
  readonly name: string;
  readonly start: number;
  /** Whether it is given a text, and under no condition, so that it is at work as long as the view lives. */
  readonly isConstant: boolean;
}

/** A component's template and host bindings, or a directive's host bindings. */
export interface View {
  readonly owner: Class;
  readonly accesses: Access[];
  readonly inputs: BoundInput[];
  readonly pipes: PipeUse[];
  /** The components and directives on its elements. */
  readonly children: Set<Class>;
  readonly outlets: Set<'router' | 'dynamic'>;
  /** False if the template is computed, missing or broken. */
  isReadable: boolean;
}
