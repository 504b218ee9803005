import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { asCallTo, isImported } from '../../model/syntax/imports';
import {
  type MemberAccess,
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  isThis,
  unwrap,
} from '../../model/syntax/nodes';
import { declaredBy } from '../../model/syntax/scope';
import { commentsWithin } from '../shared/migration/code-text';
import type { Codebase } from '../shared/migration/codebase';
import { isPrimitive } from '../shared/migration/types';
import { type Join, joinOf } from './joins';
import { type PresenceTest, presenceTestOf } from './presence';
import { impurityIn } from './purity';

/** The function of a `map`. */
export interface Projection {
  readonly fn: ts.ArrowFunction;
  readonly parameter: ts.ParameterDeclaration;
  /** Only the last `map` may have statements. */
  readonly result: ts.ConciseBody;
}

/** An expression such as `this.items.asObservable().pipe(map(…))`, for which a signal can stand in. */
export interface Stream {
  readonly source: MemberAccess;
  readonly isCall: boolean;
  readonly whole: ts.Expression;
  /** The `combineLatest` that it goes into, before any operator. */
  readonly join?: Join;
  /** Its `filter`, which comes before any `map`. */
  readonly test?: PresenceTest;
  readonly projections: readonly Projection[];
  readonly isDistinct: boolean;
  /** Its `share()`, which replays nothing. */
  readonly share?: ts.Node;
  /** It ends in `toSignal`, so its users need no change. */
  readonly isSignal: boolean;
}

type Operators = Pick<Stream, 'join' | 'test' | 'projections' | 'isDistinct' | 'share'>;

/** Whether it emits just what its source does. */
export function isIdentity({ join, test, projections, isDistinct }: Operators): boolean {
  return !join && !test && projections.length === 0 && !isDistinct;
}

function resultOf({ body }: ts.ArrowFunction): ts.ConciseBody | undefined {
  if (!ts.isBlock(body)) return body;
  const [only, ...others] = body.statements;
  if (only && others.length === 0 && ts.isReturnStatement(only)) return only.expression;
  // Its lines get another indent, which would change a text of several lines.
  return /`[^`]*\n/.test(body.getText().replace(/`[^`\n]*`/g, '')) ? undefined : body;
}

function projectionOf(codebase: Codebase, map: ts.CallExpression): Projection {
  const [argument, ...others] = map.arguments;
  const fn =
    argument && ts.isArrowFunction(argument) && !hasModifier(argument, ts.ModifierFlags.Async)
      ? argument
      : undefined;
  const [parameter, index] = fn?.parameters ?? [];
  const result = fn && resultOf(fn);
  if (
    !result ||
    !parameter ||
    (index ?? parameter.initializer ?? parameter.dotDotDotToken ?? map.typeArguments) ||
    others.length > 0
  )
    throw new Obstacle('`map` is given more than a plain arrow function of its value', map);
  const impurity = impurityIn(codebase, fn);
  if (impurity)
    throw new Obstacle(
      '`map` uses more than its value, and `computed` would run it at other times',
      impurity,
    );
  return { fn, parameter, result };
}

/** `shareReplay(1)` and its spellings, which give each reader the current value as the subject does. */
function replaysLatest(operator: ts.Expression): boolean {
  const [size, ...others] = asCallTo(operator, 'rxjs', 'shareReplay', 'share')?.arguments ?? [];
  const settings = size && ts.isObjectLiteralExpression(size) ? size.properties : [size];
  const texts = settings.map((setting) => setting?.getText().replace(/\s|<.*>/g, '') ?? '');
  const isOne = (text: string): boolean =>
    /^((bufferSize:)?1|connector:\(\)=>newReplaySubject\(1\))$/.test(text);
  return (
    others.length === 0 &&
    texts.some(isOne) &&
    texts.every((text) => isOne(text) || /^refCount:(true|false)$/.test(text))
  );
}

/** `writes` are all later values of the source, if they are known. */
function withOperator(
  codebase: Codebase,
  before: Operators,
  operator: ts.Expression,
  writes: readonly ts.Expression[] | undefined,
): Operators {
  const callTo = (name: string): ts.CallExpression | undefined => asCallTo(operator, 'rxjs', name);
  const [map, filter] = [callTo('map'), callTo('filter')];
  if (replaysLatest(operator)) return before;
  if (callTo('share')?.arguments.length === 0) return { ...before, share: operator };
  if (callTo('distinctUntilChanged')?.arguments.length === 0)
    return { ...before, isDistinct: true };
  if (filter && !before.test)
    return {
      ...before,
      test: presenceTestOf(
        codebase,
        filter,
        before.join || before.projections.length > 0 ? undefined : writes,
      ),
    };
  if (map) {
    const projection = projectionOf(codebase, map);
    // `distinctUntilChanged` hides an object's changes in place from the `map` after it.
    const seesAll =
      !before.isDistinct || isPrimitive(codebase.checker.getTypeAtLocation(projection.parameter));
    if (seesAll && !before.projections.some(({ result }) => ts.isBlock(result)))
      return { ...before, projections: [...before.projections, projection] };
  }
  const label = (ts.isCallExpression(operator) ? operator.expression : operator)
    .getText()
    .split(/\s/)[0];
  throw new Obstacle(
    `it is piped through \`${label ?? ''}\`, which \`computed\` cannot replace here`,
    operator,
  );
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

/** `subject as Observable<Item[]>` is another way to write `asObservable()`. */
function withUpcast({ checker }: Codebase, stream: ts.Expression): ts.Expression {
  const { parent } = stream;
  if (!ts.isAsExpression(parent) || !ts.isTypeReferenceNode(parent.type)) return stream;
  const [before, after] = [stream, parent].map(
    (node) => checker.getTypeArguments(checker.getTypeAtLocation(node) as ts.TypeReference)[0],
  );
  return isImported(parent.type.typeName, 'rxjs', 'Observable') && before === after
    ? parent
    : stream;
}

/** Asked first, because it is the real reason where an operator comes before the subscription. */
function checkNotSubscribed(stream: ts.Expression): void {
  const access = accessOn(stream);
  const call = access && callOf(access);
  if (access && accessedName(access) === 'subscribe')
    throw new Obstacle('code subscribes to it', access);
  if (call) checkNotSubscribed(call);
}

/** The names that a `map` declares, which come to share one scope with the others'. */
export function namesIn({ parameter, result }: Projection): string[] {
  const boundBy = (name: ts.BindingName): string[] =>
    ts.isIdentifier(name)
      ? [name.text]
      : name.elements.flatMap((element) =>
          ts.isBindingElement(element) ? boundBy(element.name) : [],
        );
  const locals = ts.isBlock(result) ? result.statements.flatMap(declaredBy) : [];
  return [
    ...boundBy(parameter.name),
    ...locals.flatMap(({ name }) => (name ? boundBy(name as ts.BindingName) : [])),
  ];
}

/** Reads outwards from a mention of the subject or of a view, as far as a signal can follow. */
export function streamFrom(
  codebase: Codebase,
  source: MemberAccess,
  call: ts.CallExpression | undefined,
  writes: readonly ts.Expression[] | undefined,
): Stream {
  let whole: ts.Expression = call ?? source;
  checkNotSubscribed(whole);
  let operators: Operators = { projections: [], isDistinct: false };
  const enterJoin = (): void => {
    const join = isIdentity(operators) && !operators.share ? joinOf(whole) : undefined;
    if (!join) return;
    operators = { ...operators, join };
    whole = join.call;
    checkNotSubscribed(whole);
  };
  enterJoin();
  for (let access = accessOn(whole); access; access = accessOn(whole)) {
    const name = accessedName(access) ?? '';
    const step = callOf(access);
    if (!step || !['asObservable', 'pipe'].includes(name))
      throw new Obstacle(`a signal has no \`${name}\``, access);
    for (const operator of step.arguments)
      operators = withOperator(codebase, operators, operator, writes);
    whole = step;
    enterJoin();
  }
  const [first] = operators.projections;
  if (
    operators.join &&
    !operators.join.keys &&
    !(first && ts.isArrayBindingPattern(first.parameter.name))
  )
    throw new Obstacle('no `map` takes apart what `combineLatest` makes of it', whole);
  whole = withUpcast(codebase, whole);
  const toSignal = toSignalOf(codebase, whole);
  whole = toSignal ?? whole;
  if (ts.isOptionalChain(source) || ts.isOptionalChain(whole))
    throw new Obstacle('it may be missing where it is used', source);
  const isKept = ({ pos, end }: ts.CommentRange): boolean =>
    operators.projections.some(({ result }) => pos >= result.getStart() && end <= result.end);
  if (!commentsWithin(whole).every(isKept))
    throw new Obstacle('a comment inside the expression would be lost', whole);
  const names = operators.projections.flatMap(namesIn);
  if (new Set(names).size < names.length)
    throw new Obstacle('two `map`s give their values the same name', whole);
  return {
    ...operators,
    source,
    isCall: !!call,
    whole,
    isDistinct: operators.isDistinct || !!toSignal,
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
