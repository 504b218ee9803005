import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { asCallTo } from '../../model/syntax/imports';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  isThis,
  unwrap,
} from '../../model/syntax/nodes';
import { commentsWithin } from '../shared/migration/code-text';
import type { Codebase } from '../shared/migration/codebase';
import { impurityIn } from './values';

export type Projection = ts.ArrowFunction & { readonly body: ts.Expression };

/** An expression such as `this.items.asObservable().pipe(map(…))`, for which a signal can stand in. */
export interface Stream {
  readonly source: ts.PropertyAccessExpression;
  readonly isCall: boolean;
  readonly whole: ts.Expression;
  readonly projection: Projection | undefined;
  readonly isDistinct: boolean;
  /** It ends in `toSignal`, so its users need no change. */
  readonly isSignal: boolean;
}

function projectionOf(codebase: Codebase, map: ts.CallExpression): Projection {
  const [fn, ...others] = map.arguments;
  const isSimple =
    fn &&
    ts.isArrowFunction(fn) &&
    !ts.isBlock(fn.body) &&
    !hasModifier(fn, ts.ModifierFlags.Async) &&
    fn.parameters.length === 1 &&
    !fn.parameters[0]?.initializer &&
    !fn.parameters[0]?.dotDotDotToken;
  if (!isSimple || others.length > 0 || map.typeArguments)
    throw new Obstacle('`map` is given more than an arrow function of one expression', map);
  const impurity = impurityIn(codebase, fn);
  if (impurity)
    throw new Obstacle(
      '`map` uses more than its value, and `computed` would run it at other times',
      impurity,
    );
  return fn as Projection;
}

/** `computed` evaluates the receiver later and again, which must give the same object. */
function isFixed(codebase: Codebase, receiver: ts.Expression): boolean {
  if (isThis(receiver)) return true;
  const isField = ts.isPropertyAccessExpression(receiver) && isFixed(codebase, receiver.expression);
  const declaration =
    isField || ts.isIdentifier(receiver)
      ? codebase.symbolOf(receiver)?.valueDeclaration
      : undefined;
  if (!declaration) return false;
  if (ts.isParameter(declaration)) return ts.isConstructorDeclaration(declaration.parent);
  const value = ts.isPropertyDeclaration(declaration) ? declaration.initializer : undefined;
  return !!asCallTo(value && unwrap(value), '@angular/core', 'inject');
}

/** A `toSignal` that adds nothing to the value's type, since other files may depend on that type. */
function toSignalOf({ checker }: Codebase, stream: ts.Expression): ts.CallExpression | undefined {
  const call = asCallTo(callReceiving(stream), '@angular/core/rxjs-interop', 'toSignal');
  if (call?.arguments[0] !== stream) return undefined;
  const options = call.arguments[1];
  const isPlain =
    !options ||
    (ts.isObjectLiteralExpression(options) &&
      options.properties.every((option) =>
        ['initialValue', 'requireSync'].includes(declaredName(option) ?? ''),
      ));
  if (!isPlain || call.typeArguments) throw new Obstacle('`toSignal` has options of its own', call);
  const [emitted] = checker.getTypeArguments(checker.getTypeAtLocation(stream) as ts.TypeReference);
  const held = checker.getTypeAtLocation(call).getCallSignatures()[0]?.getReturnType();
  if (!emitted || !held || !checker.isTypeAssignableTo(held, emitted))
    throw new Obstacle('`toSignal` widens its type: give it `requireSync: true`', call);
  return call;
}

/** Asked first, because it is the real reason where an operator comes before the subscription. */
function checkNotSubscribed(stream: ts.Expression): void {
  const access = accessOn(stream);
  const call = access && callOf(access);
  if (access && accessedName(access) === 'subscribe')
    throw new Obstacle('code subscribes to it, and would get values later or not at all', access);
  if (call) checkNotSubscribed(call);
}

/** Reads outwards from a mention of the subject or of a view, as far as a signal can follow. */
export function streamFrom(
  codebase: Codebase,
  source: ts.PropertyAccessExpression,
  call?: ts.CallExpression,
): Stream {
  let whole: ts.Expression = call ?? source;
  checkNotSubscribed(whole);
  let projection: Projection | undefined;
  let isDistinct = false;
  for (let access = accessOn(whole); access; access = accessOn(whole)) {
    const name = accessedName(access) ?? '';
    const step = callOf(access);
    if (!step || !['asObservable', 'pipe'].includes(name))
      throw new Obstacle(`a signal has no \`${name}\``, access);
    for (const operator of step.arguments) {
      const map = asCallTo(operator, 'rxjs', 'map');
      if (map && !projection && !isDistinct) projection = projectionOf(codebase, map);
      else if (asCallTo(operator, 'rxjs', 'distinctUntilChanged')?.arguments.length === 0)
        isDistinct = true;
      else {
        const label = (ts.isCallExpression(operator) ? operator.expression : operator)
          .getText()
          .split(/\s/)[0];
        throw new Obstacle(
          `it is piped through \`${label ?? ''}\`, which \`computed\` cannot replace here`,
          operator,
        );
      }
    }
    whole = step;
  }
  const toSignal = toSignalOf(codebase, whole);
  whole = toSignal ?? whole;
  if (ts.isOptionalChain(source) || ts.isOptionalChain(whole))
    throw new Obstacle('it may be missing where it is used', source);
  const body = projection?.body;
  if (
    commentsWithin(whole).some(({ pos, end }) => !body || pos < body.getStart() || end > body.end)
  )
    throw new Obstacle('a comment inside the expression would be lost', whole);
  return {
    source,
    isCall: !!call,
    whole,
    projection,
    isDistinct: isDistinct || !!toSignal,
    isSignal: !!toSignal,
  };
}

export function checkCanBeComputed(codebase: Codebase, { source }: Stream): void {
  if (!isFixed(codebase, source.expression))
    throw new Obstacle(
      `\`computed\` would evaluate \`${source.expression.getText()}\` too late`,
      source,
    );
}
