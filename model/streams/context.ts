import type ts from 'typescript';
import type { Destruction } from '../components/destruction';
import type { Owner } from '../components/owners';
import type { Resolver } from '../project/resolver';
import type { Argument, Bound, Frame, Frames } from './frames';
import type { Lifetime, Scope } from './lifetime';

/** What the parts of the analysis may ask of the whole, for one owner. `Streams` answers. */
export interface StreamContext {
  readonly resolver: Resolver;
  readonly owner: Owner;
  readonly frames: Frames;
  readonly destruction: Destruction;
  /** Whether the question is how long a subscription lasts while its owner lives. */
  readonly ignoresDestruction: boolean;
  of(value: Argument): Lifetime;
  /** The lifetimes in an argument of `combineLatest` and its kin: one stream, or an array or object of them. */
  ofEach(bound: Bound): Lifetime[];
  /** The lifetime of what a callback returns, as for `switchMap`. */
  ofResults(callback: Bound): Lifetime;
  scopeOf(object: Bound): Scope;
  /** What comes before a `take(1)` cannot change a lifetime, so it is normally not worked out. */
  looksPastEnds(frame: Frame): boolean;
  /** Takes one step within the limits. */
  descend(evaluate: () => Lifetime): Lifetime;
  /** Looks behind one more operator, within the limit. */
  passOperator(evaluate: () => Lifetime): Lifetime;
  /** Asks about the code of a component that shows the owner, measured against that component. */
  inHost<Result>(
    host: ts.ClassLikeDeclaration,
    otherwise: Result,
    ask: (context: StreamContext, frame: Frame) => Result,
  ): Result;
}
