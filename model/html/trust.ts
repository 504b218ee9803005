import ts from 'typescript';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { alternativesOf } from '../syntax/alternatives';
import { initialValueOf } from '../syntax/declarations';
import {
  type FunctionNode,
  findProperty,
  isMemberAccess,
  returnedExpressions,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { piecesOf } from '../syntax/strings';
import { hasHarmlessType } from './harmless-types';
import { soundsHarmless } from './sanitizing';
import type { SinkKind } from './sinks';
import { isArtwork, isIcon, isSetting } from './sources';
import { ANY_MEMBER, type Argument, type Path, type Trail } from './trail';
import { type Trust, inDoubt, worstOf } from './trust-levels';
import { ofCall } from './trust-of-calls';
import { ofReference } from './trust-of-names';
import { ofStream } from './trust-of-streams';

const MAX_DEPTH = 48;
const MAX_STEPS = 4000;
/** The start of a URL after which nothing can change its scheme, or its origin. */
const FIXED_START = {
  link: /^(?!javascript:)([a-z][\w+.-]*:|[\w.-]*[/?#])/i,
  resource: /^((https?:)?\/\/[^/?#]+[/?#]|\/[^/\\]|[\w.-]+[/?#]|blob:|data:(?!text\/html)[^,]*,)/i,
};

/** Follows one value back from one sink. */
class Tracer implements Trail {
  readonly resolver: Resolver;
  readonly kind: SinkKind;
  readonly bound: ReadonlyMap<ts.Node, Argument>;
  readonly #budget: { depth: number; steps: number };
  readonly #known = new Map<ts.Node, Map<string, Trust>>();

  constructor(
    resolver: Resolver,
    kind: SinkKind,
    bound = new Map<ts.Node, Argument>(),
    budget = { depth: MAX_DEPTH, steps: MAX_STEPS },
  ) {
    this.resolver = resolver;
    this.kind = kind;
    this.bound = bound;
    this.#budget = budget;
  }

  of(expression: ts.Expression, path: Path = []): Trust {
    return this.ofEach(expression, (value) => {
      const trust = this.#ofValue(value, path);
      if (trust === 'safe' || hasHarmlessType(this.resolver, value)) return 'safe';
      return soundsHarmless(value) ? 'unknown' : trust;
    });
  }

  ofEach(expression: ts.Expression, judge: (value: ts.Expression) => Trust): Trust {
    if (this.#budget.depth <= 0 || this.#budget.steps-- <= 0) return 'unknown';
    this.#budget.depth--;
    const trusts = alternativesOf(expression).map((value) => {
      const trust = judge(value);
      if (trust === 'data' && isArtwork(value)) return 'unknown';
      if (this.kind === 'markup' && isIcon(value)) return inDoubt(trust);
      // Whoever runs the app sets its URLs. Its texts are suspect only when they are seen to arrive.
      const isExcused = (this.kind !== 'markup' || trust === 'data') && isSetting(value);
      return isExcused ? inDoubt(trust) : trust;
    });
    this.#budget.depth++;
    return worstOf(trusts);
  }

  ofAll(expressions: readonly ts.Expression[], path: Path = []): Trust {
    return worstOf(expressions.map((expression) => this.of(expression, path)));
  }

  #ofValue(node: ts.Expression, path: Path): Trust {
    const pieces = piecesOf(node);
    if (pieces[0] !== node) return this.#ofPieces(pieces);
    if (ts.isCallExpression(node)) return ofCall(this, node, path);
    if (ts.isAwaitExpression(node) || ts.isSpreadElement(node))
      return this.of(node.expression, path);
    if (ts.isArrayLiteralExpression(node)) return this.ofAll(node.elements, path);
    if (ts.isObjectLiteralExpression(node)) return this.#ofObject(node, path);
    if (ts.isTaggedTemplateExpression(node)) {
      return isGlobal(node.tag, '$localize') ? this.of(node.template) : 'unknown';
    }
    if (ts.isIdentifier(node) || isMemberAccess(node)) return ofReference(this, node, path);
    const isPrimitive =
      ts.isLiteralExpression(node) ||
      ts.isPrefixUnaryExpression(node) ||
      node.kind === ts.SyntaxKind.NullKeyword;
    return isPrimitive ? 'safe' : 'unknown';
  }

  #ofObject(object: ts.ObjectLiteralExpression, [name, ...rest]: Path): Trust {
    if (name === ANY_MEMBER)
      return this.ofAll(object.properties.flatMap((one) => initialValueOf(one) ?? []));
    const property = name === undefined ? undefined : findProperty(object, name);
    const value = property && initialValueOf(property);
    if (value) return this.of(value, rest);
    const spreads = object.properties.filter(ts.isSpreadAssignment).map((one) => one.expression);
    if (name !== undefined && !property && spreads.length > 0)
      return this.ofAll(spreads, [name, ...rest]);
    // Which member is read is not known, so one raw member proves nothing.
    const values = object.properties.map(initialValueOf);
    return values.every((one) => one && this.of(one) === 'safe') ? 'safe' : 'unknown';
  }

  #ofPieces(pieces: readonly (ts.Expression | string)[]): Trust {
    if (this.kind === 'markup') return this.ofAll(pieces.filter((p) => typeof p !== 'string'));
    // Only the start of a URL decides where it leads.
    let start = '';
    for (const piece of pieces) {
      const text = typeof piece === 'string' ? piece : constantText(this.resolver, piece);
      if (text === undefined) return this.of(piece as ts.Expression);
      // A build replaces the settings, so their text here proves nothing.
      if (
        typeof piece !== 'string' &&
        isSetting(piece) &&
        !FIXED_START[this.kind].test(start + text)
      )
        return 'unknown';
      start += text;
      if (FIXED_START[this.kind].test(start)) break;
    }
    return 'safe';
  }

  once(node: ts.Node, path: Path, judge: () => Trust): Trust {
    const known = this.#known.get(node) ?? new Map<string, Trust>();
    this.#known.set(node, known);
    const key = path.join('.');
    let trust = known.get(key);
    if (trust) return trust;
    // `text = text.trim()` adds nothing to what `text` was.
    known.set(key, 'safe');
    trust = judge();
    known.set(key, trust);
    return trust;
  }

  argumentsOf(given: readonly ts.Expression[]): Argument[] {
    return given.map((argument) => (path) => this.of(argument, path));
  }

  ofResult(fn: FunctionNode, given: readonly Argument[], path: Path, isStream = false): Trust {
    if (fn.parameters.some((parameter) => this.bound.has(parameter))) return 'unknown';
    const bound = new Map(this.bound);
    fn.parameters.forEach((parameter, index) => {
      const argument = parameter.dotDotDotToken ? () => 'unknown' as const : given[index];
      bound.set(parameter, argument ?? (() => 'safe'));
    });
    const inner = new Tracer(this.resolver, this.kind, bound, this.#budget);
    return worstOf(
      returnedExpressions(fn).map((value) =>
        isStream ? ofStream(inner, value, path) : inner.of(value, path),
      ),
    );
  }
}

export function trustOf(resolver: Resolver, value: ts.Expression, kind: SinkKind): Trust {
  return new Tracer(resolver, kind).of(value);
}
