import ts from 'typescript';
import { Destruction } from '../components/destruction';
import type { Owner } from '../components/owners';
import type { Resolver } from '../project/resolver';
import { elementsOf } from '../project/spelled-type';
import { memoize } from '../syntax/memoize';
import { hasModifier, methodCall, unwrap } from '../syntax/nodes';
import type { StreamContext } from './context';
import { lifetimeOfDeclared } from './declared-streams';
import { type Argument, type Bound, type Frame, Frames, isNothing, within } from './frames';
import { inputAt, lifetimeOfInput } from './inputs';
import { ENDS, type Lifetime, type Scope, UNKNOWN, longest } from './lifetime';
import { afterOperators } from './pipes';
import { scopeOf } from './scopes';
import { lifetimeOfSource } from './sources';
import { makesObservable } from './subjects';

/** Past any limit the answer is "unknown". Steps bound the work when helpers branch widely. */
const MAX_DEPTH = 60;
const MAX_STEPS = 2000;
/** Between a subscription and its source. Each takes room on the call stack. */
export const MAX_OPERATORS = 200;

const mentionsShareReplay = memoize((file: ts.SourceFile) => file.text.includes('shareReplay'));

/**
 * - `after destroy`: does the subscription outlive its owner?
 * - `while alive`: would it last if the owner were never destroyed?
 * - `writes`: is there a write request anywhere in it?
 */
type Question = 'after destroy' | 'while alive' | 'writes';

/** How much one question has used up, in its owner and in the components that show it. */
interface Budget {
  depth: number;
  operators: number;
  steps: number;
  cutOffs: number;
}

/** How long the streams that one owner subscribes to last. */
export class Streams implements StreamContext {
  readonly resolver: Resolver;
  readonly owner: Owner;
  readonly frames: Frames;
  /** Whether a released subscription can still leak here, through `shareReplay`. */
  readonly mayPin: boolean;
  readonly #question: Question;
  readonly #budget: Budget;
  readonly #lifetimes = new Map<Frame, Map<ts.Node, Lifetime>>();
  readonly #scopes = new Map<Frame, Map<ts.Node, Scope>>();
  readonly #hosts: Map<ts.Node, Streams>;

  /** Kept for as long as the resolver, that is for one lint of one file. */
  static for(resolver: Resolver, owner: Owner, question: Question = 'after destroy'): Streams {
    return resolver.remember(
      `streams ${question}`,
      owner.node,
      () => new Streams(resolver, owner, question),
    );
  }

  private constructor(resolver: Resolver, owner: Owner, question: Question, shown?: Streams) {
    this.resolver = resolver;
    this.owner = owner;
    this.frames = new Frames(resolver, (object) => this.scopeOf(object));
    this.mayPin = resolver
      .lineage(owner.node)
      .some((node) => mentionsShareReplay(node.getSourceFile()));
    this.#question = question;
    this.#budget = shown ? shown.#budget : { depth: 0, operators: 0, steps: 0, cutOffs: 0 };
    this.#hosts = shown ? shown.#hosts : new Map<ts.Node, Streams>();
  }

  get destruction(): Destruction {
    return Destruction.of(this.resolver, this.owner.node);
  }

  get ignoresDestruction(): boolean {
    return this.#question === 'while alive';
  }

  /** The lifetime of a stream in the owner's own code, after the given operators. */
  lifetimeOf(stream: ts.Expression, operators: readonly ts.Expression[] = []): Lifetime {
    const frame = this.frames.instance(this.owner.node, 'owned');
    this.#budget.steps = 0;
    return afterOperators(this, within(frame, operators), () =>
      this.of({ node: unwrap(stream), frame }),
    );
  }

  looksPastEnds(frame: Frame): boolean {
    return this.#question === 'writes' || (this.mayPin && frame.scope === 'owned');
  }

  scopeOf(object: Bound): Scope {
    return this.#once(this.#scopes, object, 'unknown', () => scopeOf(this, object));
  }

  of(value: Argument): Lifetime {
    return typeof value === 'function'
      ? value()
      : this.#once(this.#lifetimes, value, UNKNOWN, () => this.#evaluate(value));
  }

  inHost<Result>(
    host: ts.ClassLikeDeclaration,
    otherwise: Result,
    ask: (context: StreamContext, frame: Frame) => Result,
  ): Result {
    const question = this.#question === 'writes' ? 'writes' : 'after destroy';
    const outer =
      this.#hosts.get(host) ??
      new Streams(this.resolver, { node: host, kind: 'component' }, question, this);
    this.#hosts.set(host, outer);
    return this.#guarded(otherwise, () => ask(outer, outer.frames.instance(host, 'owned')));
  }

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

    const elements = this.frames.elementsOf(bound);
    if (elements.length > 0)
      return [this.descend(() => longest(elements.flatMap((one) => this.ofEach(one))))];
    const { value } = this.resolver.originOf(node);
    const isList =
      ts.isArrayLiteralExpression(value) ||
      ts.isObjectLiteralExpression(value) ||
      methodCall(value)?.name === 'map';
    if (isList && ts.isIdentifier(node)) return [this.descend(() => longest(each([value])))];
    return [isList || (!makesObservable(value) && this.#isArray(node)) ? UNKNOWN : this.of(bound)];
  }

  ofResults(callback: Bound): Lifetime {
    const callee = this.frames.functionOf(callback);
    if (!callee) return UNKNOWN;
    if (hasModifier(callee.fn, ts.ModifierFlags.Async)) return { kind: 'ends', mayWrite: true };
    return longest(
      this.frames.results(callee.fn, callee.frame, []).map((result) => this.of(result)),
    );
  }

  descend(evaluate: () => Lifetime): Lifetime {
    return this.#guarded(UNKNOWN, evaluate);
  }

  passOperator(evaluate: () => Lifetime): Lifetime {
    const budget = this.#budget;
    if (budget.operators >= MAX_OPERATORS) {
      budget.cutOffs++;
      return UNKNOWN;
    }
    budget.operators++;
    const lifetime = evaluate();
    budget.operators--;
    return lifetime;
  }

  #isArray(node: ts.Expression): boolean {
    if (elementsOf(this.resolver.types.of(node)).length > 0) return true;
    const type = this.resolver.typeOf(node);
    return !!type && !!this.resolver.checker?.isArrayLikeType(type);
  }

  #guarded<Result>(otherwise: Result, evaluate: () => Result): Result {
    const budget = this.#budget;
    if (budget.depth >= MAX_DEPTH || budget.steps++ >= MAX_STEPS) {
      budget.cutOffs++;
      return otherwise;
    }
    budget.depth++;
    const result = evaluate();
    budget.depth--;
    return result;
  }

  #once<Result>(
    cache: Map<Frame, Map<ts.Node, Result>>,
    { node, frame }: Bound,
    unknown: Result,
    evaluate: () => Result,
  ): Result {
    const known = cache.get(frame) ?? new Map<ts.Node, Result>();
    cache.set(frame, known);
    const cached = known.get(node);
    if (cached) return cached;
    // What a cycle finds when it comes back here.
    known.set(node, unknown);
    const { cutOffs } = this.#budget;
    const result = this.#guarded(unknown, evaluate);
    // With more room, another subscription may get a real answer here.
    if (result === unknown && this.#budget.cutOffs > cutOffs) known.delete(node);
    else known.set(node, result);
    return result;
  }

  #evaluate(bound: Bound): Lifetime {
    const { node, frame } = bound;
    if (isNothing(node)) return ENDS;
    const method = methodCall(node);
    if (method?.name === 'pipe' && ts.isCallExpression(node))
      return afterOperators(this, within(frame, node.arguments), () =>
        this.of({ node: method.receiver, frame }),
      );
    const input = inputAt(this, bound);
    const known = input
      ? lifetimeOfInput(this, input)
      : (lifetimeOfSource(this, bound) ?? this.#ofValues(bound));
    return !known || (input && known.kind === 'unknown') ? lifetimeOfDeclared(this, bound) : known;
  }

  #ofValues(bound: Bound): Lifetime | undefined {
    const callee = ts.isCallExpression(bound.node)
      ? this.resolver.functionOf(bound.node.expression)
      : undefined;
    if (callee && hasModifier(callee, ts.ModifierFlags.Async))
      return { kind: 'ends', mayWrite: true };
    const values = this.frames.follow(bound);
    return values && longest(values.map((value) => this.of(value)));
  }
}
