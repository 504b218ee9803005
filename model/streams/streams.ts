import ts from 'typescript';
import { Destruction } from '../components/destruction';
import type { Owner } from '../components/owners';
import type { Resolver } from '../project/resolver';
import { memoize } from '../syntax/memoize';
import { hasModifier, methodCall, unwrap } from '../syntax/nodes';
import { type Argument, type Bound, type Frame, Frames, type Scope, isNothing } from './frames';
import { ENDS, type Lifetime, UNKNOWN, longest } from './lifetime';
import { afterOperators } from './pipes';
import { scopeOf } from './scopes';
import { lifetimeOfDeclared, lifetimeOfSource } from './sources';
import { makesObservable } from './subjects';

/** Past any limit the answer is "unknown". Steps bound the work when helpers branch widely. */
const MAX_DEPTH = 60;
const MAX_STEPS = 2000;
/** Between a subscription and its source. Each takes room on the call stack. */
export const MAX_OPERATORS = 200;

const mentionsShareReplay = memoize((file: ts.SourceFile) => file.text.includes('shareReplay'));

const analyses = new WeakMap<Resolver, Map<ts.Node, Streams>>();

/** How long the streams that one owner subscribes to last. The same code runs with and without types. */
export class Streams {
  readonly resolver: Resolver;
  readonly owner: Owner;
  readonly frames: Frames;
  /** Whether a released subscription can still leak here, through `shareReplay`. */
  readonly mayPin: boolean;
  readonly #known = new Map<Frame, Map<ts.Node, Lifetime>>();
  #destruction: Destruction | undefined;
  #isThorough = false;
  #depth = 0;
  #operators = 0;
  #steps = 0;
  #cutOffs = 0;

  /** Kept for as long as the resolver, that is for one lint of one file. */
  static for(resolver: Resolver, owner: Owner): Streams {
    const byOwner = analyses.get(resolver) ?? new Map<ts.Node, Streams>();
    analyses.set(resolver, byOwner);
    const streams = byOwner.get(owner.node) ?? new Streams(resolver, owner);
    byOwner.set(owner.node, streams);
    return streams;
  }

  private constructor(resolver: Resolver, owner: Owner) {
    this.resolver = resolver;
    this.owner = owner;
    this.frames = new Frames(resolver, (object) => this.scopeOf(object));
    this.mayPin = resolver
      .lineage(owner.node)
      .some((node) => mentionsShareReplay(node.getSourceFile()));
  }

  get destruction(): Destruction {
    return (this.#destruction ??= new Destruction(this.resolver, this.owner.node));
  }

  /** The lifetime of a stream in the owner's own code, after the given operators. */
  lifetimeOf(stream: ts.Expression, operators: readonly ts.Expression[] = []): Lifetime {
    const frame = this.frames.instance(this.owner.node, 'owned');
    this.#steps = 0;
    const bind = (node: ts.Expression): Bound => ({ node: unwrap(node), frame });
    return afterOperators(this, operators.map(bind), () => this.of(bind(stream)));
  }

  /** Whether ending the stream early might cancel a write request anywhere in it. */
  mayWrite(stream: ts.Expression): boolean {
    const thorough = new Streams(this.resolver, this.owner);
    thorough.#isThorough = true;
    thorough.#destruction = this.destruction;
    return thorough.lifetimeOf(stream).mayWrite ?? false;
  }

  /** What comes before a `take(1)` cannot change a lifetime, so it is normally not worked out. */
  looksPastEnds(frame: Frame): boolean {
    return this.#isThorough || (this.mayPin && frame.scope === 'owned');
  }

  scopeOf(object: Bound): Scope {
    return this.#guarded('unknown', () => scopeOf(this, object));
  }

  of(value: Argument): Lifetime {
    if (typeof value === 'function') return value();
    const known = this.#known.get(value.frame) ?? new Map<ts.Node, Lifetime>();
    this.#known.set(value.frame, known);
    const cached = known.get(value.node);
    if (cached) return cached;
    // What a cycle finds when it comes back here.
    known.set(value.node, UNKNOWN);
    const cutOffs = this.#cutOffs;
    const lifetime = this.descend(() => this.#evaluate(value));
    // With more room, another subscription may get a real answer here.
    if (lifetime.kind === 'unknown' && this.#cutOffs > cutOffs) known.delete(value.node);
    else known.set(value.node, lifetime);
    return lifetime;
  }

  /** The lifetimes in an argument of `combineLatest` and its kin: one stream, or an array or object of them. */
  ofEach(bound: Bound): Lifetime[] {
    const { node, frame } = bound;
    const each = (nodes: readonly ts.Expression[]): Lifetime[] =>
      nodes.flatMap((next) => this.ofEach({ node: unwrap(next), frame }));
    if (ts.isFunctionLike(node) || ts.isNumericLiteral(node)) return [];
    if (ts.isSpreadElement(node)) return each([node.expression]);
    if (ts.isArrayLiteralExpression(node))
      return node.elements.length > 0 ? each(node.elements) : [UNKNOWN];
    if (ts.isObjectLiteralExpression(node)) {
      return node.properties.flatMap((property) => {
        if (ts.isShorthandPropertyAssignment(property)) return each([property.name]);
        return ts.isPropertyAssignment(property) ? each([property.initializer]) : [UNKNOWN];
      });
    }
    const [project] =
      ts.isCallExpression(node) && methodCall(node)?.name === 'map' ? node.arguments : [];
    if (project) return [this.ofResults({ node: unwrap(project), frame })];

    const { value } = this.resolver.originOf(node);
    const isList =
      ts.isArrayLiteralExpression(value) ||
      ts.isObjectLiteralExpression(value) ||
      methodCall(value)?.name === 'map';
    if (isList && ts.isIdentifier(node)) return [this.descend(() => longest(each([value])))];
    const type = isList || makesObservable(value) ? undefined : this.resolver.typeOf(node);
    return [
      isList || (type && this.resolver.checker?.isArrayLikeType(type)) ? UNKNOWN : this.of(bound),
    ];
  }

  /** The lifetime of what a callback returns, as for `switchMap`. */
  ofResults(callback: Bound): Lifetime {
    const callee = this.frames.functionOf(callback);
    if (!callee) return UNKNOWN;
    if (hasModifier(callee.fn, ts.ModifierFlags.Async)) return { kind: 'ends', mayWrite: true };
    return longest(
      this.frames.results(callee.fn, callee.frame, []).map((result) => this.of(result)),
    );
  }

  /** Takes one step within the limits. */
  descend(evaluate: () => Lifetime): Lifetime {
    return this.#guarded(UNKNOWN, evaluate);
  }

  /** Looks behind one more operator, within the limit. */
  passOperator(evaluate: () => Lifetime): Lifetime {
    if (this.#operators >= MAX_OPERATORS) {
      this.#cutOffs++;
      return UNKNOWN;
    }
    this.#operators++;
    const lifetime = evaluate();
    this.#operators--;
    return lifetime;
  }

  #guarded<Result>(otherwise: Result, evaluate: () => Result): Result {
    if (this.#depth >= MAX_DEPTH || this.#steps++ >= MAX_STEPS) {
      this.#cutOffs++;
      return otherwise;
    }
    this.#depth++;
    const result = evaluate();
    this.#depth--;
    return result;
  }

  #evaluate(bound: Bound): Lifetime {
    const { node, frame } = bound;
    if (isNothing(node)) return ENDS;
    const method = methodCall(node);
    if (method?.name === 'pipe' && ts.isCallExpression(node)) {
      const operators = node.arguments.map((argument) => ({ node: unwrap(argument), frame }));
      return afterOperators(this, operators, () => this.of({ node: method.receiver, frame }));
    }
    const source = lifetimeOfSource(this, bound);
    if (source) return source;
    const values = this.frames.follow(bound);
    return values
      ? longest(values.map((value) => this.of(value)))
      : lifetimeOfDeclared(this, bound, this.frames.declarationOf(bound));
  }
}
