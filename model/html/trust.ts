import ts from 'typescript';
import { angularClassOf, angularDecorators } from '../components/classes';
import { HTTP } from '../http/interceptors';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { signalReadBy } from '../signals/signals';
import { alternativesOf } from '../syntax/alternatives';
import { ITERATING_METHODS } from '../syntax/arrays';
import { initialValueOf } from '../syntax/declarations';
import { asCallTo, importOf, isExport } from '../syntax/imports';
import { usesOfMember } from '../syntax/members';
import { lastNameOf } from '../syntax/names';
import {
  type FunctionNode,
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  isFunction,
  isMemberAccess,
  isThis,
  methodCall,
  returnedExpressions,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import { isGlobal, referencesTo } from '../syntax/scope';
import { piecesOf } from '../syntax/strings';
import { assignmentsTo, usesOf } from '../values/assigned-values';
import { hasHarmlessType } from './harmless-types';
import { isSanitizing, isValidated, mentionsSanitizer, soundsHarmless } from './sanitizing';
import type { SinkKind } from './sinks';

/**
 * `safe`: constant or sanitised. `raw`: comes from a caller, an input, a stream, the address bar or
 * the network, and nothing cleans it on the way. `unknown`: the trail leaves the code in sight.
 */
export type Trust = 'safe' | 'unknown' | 'raw';

const MAX_DEPTH = 40;
/** Methods whose result holds the text of their receiver. */
const KEEPS_TEXT =
  /^(trim\w*|to(Lower|Upper)Case|toString|slice|substr(ing)?|split|join|filter|find|at|get|text|json)$/;
const CONVERTERS = ['String', 'decodeURI', 'decodeURIComponent', 'atob'];
/** The start of a URL after which nothing can change its scheme, or its origin. */
const FIXED_START = {
  link: /^(?!javascript:)([a-z][\w+.-]*:|[\w.-]*[/?#])/i,
  resource: /^((https?:)?\/\/[^/?#]+[/?#]|\/[^/\\]|[\w.-]+[/?#]|blob:|data:(?!text\/html)[^,]*,)/i,
};

function worstOf(trusts: readonly Trust[]): Trust {
  if (trusts.includes('raw')) return 'raw';
  return trusts.includes('unknown') ? 'unknown' : 'safe';
}

/** Every use of a function that nothing outside its file or class can call; else `undefined`. */
function usesOfPrivate(fn: ts.SignatureDeclaration): readonly ts.Node[] | undefined {
  const holder = ts.isVariableDeclaration(fn.parent) ? fn.parent : fn;
  const name = declaredName(holder);
  if (name === undefined) return undefined;
  if (ts.isClassLike(fn.parent)) {
    const isPrivate = hasModifier(fn, ts.ModifierFlags.Private) || name.startsWith('#');
    return isPrivate ? usesOfMember(fn.parent, name) : undefined;
  }
  const isLocal = !ts.isClassElement(holder) && !hasModifier(holder, ts.ModifierFlags.Export);
  return isLocal ? referencesTo(holder) : undefined;
}

/** Follows one value back from one sink. */
class Tracer {
  readonly #resolver: Resolver;
  readonly #kind: SinkKind;
  /** The arguments of the helpers being read. */
  readonly #bound: ReadonlyMap<ts.Node, Trust>;
  readonly #known = new Map<ts.Node, Trust>();
  #depth: number;

  constructor(resolver: Resolver, kind: SinkKind, bound = new Map<ts.Node, Trust>(), depth = 0) {
    this.#resolver = resolver;
    this.#kind = kind;
    this.#bound = bound;
    this.#depth = depth;
  }

  of(expression: ts.Expression): Trust {
    if (this.#depth > MAX_DEPTH) return 'unknown';
    this.#depth++;
    const trusts = alternativesOf(expression).map((value) => {
      const trust = this.#ofValue(value);
      if (trust === 'safe' || hasHarmlessType(this.#resolver, value)) return 'safe';
      return soundsHarmless(value) ? 'unknown' : trust;
    });
    this.#depth--;
    return worstOf(trusts);
  }

  #ofAll(expressions: readonly ts.Expression[]): Trust {
    return worstOf(expressions.map((expression) => this.of(expression)));
  }

  #ofValue(node: ts.Expression): Trust {
    const pieces = piecesOf(node);
    if (pieces[0] !== node) return this.#ofPieces(pieces);
    if (ts.isCallExpression(node)) return this.#ofCall(node);
    if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return this.of(node.expression);
    if (ts.isArrayLiteralExpression(node)) return this.#ofAll(node.elements);
    if (ts.isObjectLiteralExpression(node)) {
      // Which member is read is not tracked, so one raw member proves nothing.
      const values = node.properties.map(initialValueOf);
      return values.every((value) => value && this.of(value) === 'safe') ? 'safe' : 'unknown';
    }
    if (ts.isTaggedTemplateExpression(node)) {
      return isGlobal(node.tag, '$localize') ? this.of(node.template) : 'unknown';
    }
    if (ts.isIdentifier(node) || isMemberAccess(node)) return this.#ofReference(node);
    const isPrimitive =
      ts.isLiteralExpression(node) ||
      ts.isPrefixUnaryExpression(node) ||
      node.kind === ts.SyntaxKind.NullKeyword;
    return isPrimitive ? 'safe' : 'unknown';
  }

  #ofPieces(pieces: readonly (ts.Expression | string)[]): Trust {
    if (this.#kind === 'markup') return this.#ofAll(pieces.filter((p) => typeof p !== 'string'));
    // Only the start of a URL decides where it leads.
    let start = '';
    for (const piece of pieces) {
      const text = typeof piece === 'string' ? piece : constantText(this.#resolver, piece);
      if (text === undefined) return this.of(piece as ts.Expression);
      start += text;
      if (FIXED_START[this.#kind].test(start)) break;
    }
    return 'safe';
  }

  #ofReference(
    node: ts.Identifier | ts.PropertyAccessExpression | ts.ElementAccessExpression,
  ): Trust {
    if (isGlobal(node, 'undefined')) return 'safe';
    const imported = this.#resolver.importedClassOf(node);
    if (isExport(imported, '@angular/router', 'ActivatedRoute')) return 'raw';
    if (isMemberAccess(node) && !isThis(node.expression)) {
      const name = accessedName(node) ?? '';
      if (lastNameOf(node.expression) === 'location' && /^(hash|search|href)$/.test(name)) {
        return 'raw';
      }
      // Markup that is in the page already.
      if (/^(inner|outer)HTML$/.test(name)) return 'unknown';
      const whole = this.of(node.expression);
      if (whole !== 'unknown') return whole;
    }
    const declaration = this.#resolver.declarationOf(node);
    if (!declaration || !this.#resolver.isUserCode(declaration)) return 'unknown';
    return this.#ofDeclaration(declaration);
  }

  #ofDeclaration(declaration: ts.Declaration): Trust {
    const known = this.#known.get(declaration);
    if (known) return known;
    // `text = text.trim()` adds nothing to what `text` was.
    this.#known.set(declaration, 'safe');
    const assignments = assignmentsTo(declaration).filter(
      ({ operatorToken }) =>
        this.#kind === 'markup' || operatorToken.kind !== ts.SyntaxKind.PlusEqualsToken,
    );
    const assigned = assignments.map(({ right }) => this.of(right));
    const initial = this.#ofInitialValue(declaration) ?? (assigned.length ? 'safe' : 'unknown');
    let trust = worstOf([initial, ...assigned]);
    // The order of statements is not tracked, so `text = clean(text)` may have come first.
    const mayBeCleaned = assignments.some(({ right }) => mentionsSanitizer(right));
    if (trust === 'raw' && (mayBeCleaned || isValidated(declaration, this.#kind)))
      trust = 'unknown';
    this.#known.set(declaration, trust);
    return trust;
  }

  #ofInitialValue(declaration: ts.Declaration): Trust | undefined {
    if (ts.isParameter(declaration)) return this.#ofParameter(declaration);
    if (ts.isBindingElement(declaration)) return this.#ofDeclaration(declaration.parent.parent);
    if (angularDecorators(declaration).has('Input')) return 'raw';
    if (ts.isVariableDeclaration(declaration) && ts.isForOfStatement(declaration.parent.parent)) {
      return this.of(declaration.parent.parent.expression);
    }
    const value = ts.isPropertyDeclaration(declaration)
      ? declaration.initializer
      : initialValueOf(declaration);
    if (!value) return undefined;
    const isFilledLater = ts.isArrayLiteralExpression(value) && value.elements.length === 0;
    return isFilledLater ? this.#ofWrites(declaration, 'push', 'unshift') : this.of(value);
  }

  /** What a variable or field is given through the named methods. */
  #ofWrites(declaration: ts.Declaration, ...methods: string[]): Trust {
    const written = usesOf(declaration).flatMap((use) => {
      const access = accessOn(use);
      const call = access && methods.includes(accessedName(access) ?? '') && callOf(access);
      return call ? [...call.arguments] : [];
    });
    return this.#ofAll(written);
  }

  #ofParameter(parameter: ts.ParameterDeclaration): Trust {
    const bound = this.#bound.get(parameter);
    if (bound) return bound;
    const fn = parameter.parent;
    const index = fn.parameters.indexOf(parameter);
    if (ts.isConstructorDeclaration(fn)) return 'unknown';
    // A pipe's further arguments are settings that a template spells out.
    if (index > 0 && ts.isClassLike(fn.parent) && angularClassOf(fn.parent)?.kind === 'pipe') {
      if (declaredName(fn) === 'transform') return 'unknown';
    }
    const { parent } = withWrappers(fn);
    const receiving = callReceiving(ts.isPropertyAssignment(parent) ? parent.parent : fn);
    if (receiving) return index === 0 ? this.#ofCallbackValue(receiving) : 'unknown';
    const uses = usesOfPrivate(fn);
    if (!uses) return 'raw';
    const trusts = uses.map((use) => {
      const call = callOf(use);
      const argument = call?.arguments[index] ?? parameter.initializer;
      if (!call) return 'unknown';
      return argument ? this.of(argument) : 'safe';
    });
    return trusts.length > 0 ? worstOf(trusts) : 'unknown';
  }

  /** The value that `call` gives to its callback. */
  #ofCallbackValue(call: ts.CallExpression): Trust {
    const isOperator = importOf(call.expression)?.module === 'rxjs';
    const chain = isOperator ? (callReceiving(call) ?? call) : call;
    const method = methodCall(chain);
    if (!method) return 'unknown';
    if (ITERATING_METHODS.has(method.name)) return this.of(method.receiver);
    if (!['subscribe', 'then', 'pipe'].includes(method.name)) return 'unknown';
    const earlier = [
      this.#resolver.originOf(method.receiver).value,
      ...chain.arguments.filter((operator) => operator.end <= call.pos),
    ];
    return earlier.some(mentionsSanitizer) ? 'unknown' : 'raw';
  }

  #ofCall(call: ts.CallExpression): Trust {
    if (isSanitizing(call, this.#kind)) return 'safe';
    const callee = unwrap(call.expression);
    const method = methodCall(call);
    if (method?.name === 'sanitize') return this.#ofAll(call.arguments.slice(1));
    if (isGlobal(callee, 'Number', 'parseInt', 'parseFloat') || method?.name === 'toFixed') {
      return 'safe';
    }
    if (isGlobal(callee, 'fetch')) return 'raw';
    const converts =
      isGlobal(callee, ...CONVERTERS) ||
      (!!method && isGlobal(method.receiver, 'JSON')) ||
      !!asCallTo(call, 'rxjs', 'firstValueFrom', 'lastValueFrom') ||
      // It turns Markdown into HTML and lets the HTML in it through.
      (importOf(callee) ?? (method && importOf(method.receiver)))?.module === 'marked';
    if (converts) return this.#ofAll(call.arguments.slice(0, 1));

    const signal = signalReadBy(this.#resolver, call);
    if (signal?.kind === 'input' || signal?.kind === 'model') {
      return signal.creation && mentionsSanitizer(signal.creation) ? 'unknown' : 'raw';
    }
    const source = signal?.creation?.arguments[0];
    if (source && isFunction(source)) return this.#ofResult(source, []);
    if (signal) {
      const holder = this.#resolver.declarationOf(callee);
      return worstOf(['unknown', holder ? this.#ofWrites(holder, 'set') : 'unknown']);
    }

    const helper = this.#resolver.functionOf(callee);
    if (helper)
      return this.#ofResult(
        helper,
        call.arguments.map((argument) => this.of(argument)),
      );
    return method ? this.#ofMethod(call, method.name, method.receiver) : 'unknown';
  }

  #ofMethod(call: ts.CallExpression, name: string, receiver: ts.Expression): Trust {
    if (isExport(this.#resolver.importedClassOf(receiver), HTTP, 'HttpClient')) return 'raw';
    if (KEEPS_TEXT.test(name)) return this.of(receiver);
    const [first, second] = call.arguments;
    if (name === 'concat') return this.#ofAll([receiver, ...call.arguments]);
    if (name === 'map' && first && isFunction(first))
      return this.#ofAll(returnedExpressions(first));
    if (!first || !second || !/^replace(All)?$/.test(name)) return 'unknown';
    // Replacing `<`, or all but some characters, is escaping by hand.
    if (/<|\[\^|\\W/.test(this.#resolver.originOf(first).value.getText())) return 'unknown';
    return this.#ofAll([receiver, ...(isFunction(second) ? [] : [second])]);
  }

  #ofResult(fn: FunctionNode, given: readonly Trust[]): Trust {
    if (fn.parameters.some((parameter) => this.#bound.has(parameter))) return 'unknown';
    const bound = new Map(this.#bound);
    fn.parameters.forEach((parameter, index) => {
      bound.set(parameter, parameter.dotDotDotToken ? 'unknown' : (given[index] ?? 'safe'));
    });
    // Each helper starts afresh, so it uses up more of the depth than a plain step.
    const inner = new Tracer(this.#resolver, this.#kind, bound, this.#depth + MAX_DEPTH / 5);
    return inner.#ofAll(returnedExpressions(fn));
  }
}

export function trustOf(resolver: Resolver, value: ts.Expression, kind: SinkKind): Trust {
  return new Tracer(resolver, kind).of(value);
}
