import type ts from 'typescript';
import type { Resolver } from '../project/resolver';
import type { FunctionNode } from '../syntax/nodes';
import type { SinkKind } from './sinks';
import type { Trust } from './trust-levels';

/** The members that will be read from a value, outermost first. An array stands for its items. */
export type Path = readonly string[];
export type Argument = (path: Path) => Trust;

export const ANY_MEMBER = '*';

/** The way back from one sink, as the `trust-of-*` files go on with it. */
export interface Trail {
  readonly resolver: Resolver;
  readonly kind: SinkKind;
  /** The arguments of the helpers being read, by parameter. */
  readonly bound: ReadonlyMap<ts.Node, Argument>;
  of(expression: ts.Expression, path?: Path): Trust;
  ofAll(expressions: readonly ts.Expression[], path?: Path): Trust;
  /** Judges each value that the expression chooses from, while the budget lasts. */
  ofEach(expression: ts.Expression, judge: (value: ts.Expression) => Trust): Trust;
  /** Remembers an answer, which also ends cycles. */
  once(node: ts.Node, path: Path, judge: () => Trust): Trust;
  argumentsOf(given: readonly ts.Expression[]): Argument[];
  /** What the function returns, or with `isStream` what that emits. */
  ofResult(fn: FunctionNode, given: readonly Argument[], path: Path, isStream?: boolean): Trust;
}
