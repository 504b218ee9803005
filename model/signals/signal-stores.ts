import ts from 'typescript';
import { functionReturning } from '../flow/destinations';
import { injectedTokenOf } from '../injection/tokens';
import type { Resolver } from '../project/resolver';
import { annotationOf, initialValueOf, keyOf } from '../syntax/declarations';
import { asCallTo, importOf } from '../syntax/imports';
import { classOfThis } from '../syntax/members';
import {
  type FunctionNode,
  accessedName,
  baseClassExpression,
  callReceiving,
  declaredName,
  findProperty,
  isFunction,
  isMemberAccess,
  isThis,
  returnedExpressions,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import { findDeclaration } from '../syntax/scope';

export const NGRX_SIGNALS = '@ngrx/signals';
export const NGRX_INTEROP = '@ngrx/signals/rxjs-interop';

/** The object literal that a feature such as `withState` is given, and the type that the code gives it. */
export interface StoreObject {
  readonly object: ts.ObjectLiteralExpression;
  readonly objectType: ts.TypeNode | undefined;
}

/** A member of an NgRx signal store, or of a `signalState`. */
export interface StoreMember extends StoreObject {
  readonly name: string;
  /** The call that declares it, such as `withState(…)`. */
  readonly feature: ts.CallExpression;
  readonly isState: boolean;
  readonly value: ts.Expression | FunctionNode | undefined;
}

const STATE_FEATURES = ['withState', 'signalState'];
const COMPUTING_FEATURES = ['withComputed', 'withLinkedState'];
const MEMBER_FEATURES = [...STATE_FEATURES, ...COMPUTING_FEATURES, 'withProps', 'withMethods'];
const MAX_DEPTH = 6;

/** The name of the `with…` function that gets `argument`. The store calls a factory as it is created. */
export function featureTaking(argument: ts.Node): string | undefined {
  const call = callReceiving(argument);
  const imported = call && importOf(call.expression);
  return imported?.module.startsWith(NGRX_SIGNALS) && imported.name.startsWith('with')
    ? imported.name
    : undefined;
}

/** The feature and the name under which a value or method is given, as in `withHooks({ onInit })`. */
export function storeEntryOf(node: ts.Node): { feature: string; name: string } | undefined {
  const entry = ts.isMethodDeclaration(node) ? node : withWrappers(node).parent;
  if (!ts.isObjectLiteralElement(entry) || !ts.isObjectLiteralExpression(entry.parent))
    return undefined;
  const feature = featureTaking(functionReturning(entry.parent) ?? entry.parent);
  const name = declaredName(entry);
  return feature === undefined || name === undefined ? undefined : { feature, name };
}

/** Whether the store makes a signal of this bare function. */
export function isStoreComputation(fn: ts.Node): boolean {
  return COMPUTING_FEATURES.includes(storeEntryOf(fn)?.feature ?? '');
}

/** The calls that give a store its members, through `signalStoreFeature` and the app's own features. */
function featuresOf(resolver: Resolver, expression: ts.Expression, depth = 0): ts.CallExpression[] {
  const { value } = resolver.originOf(expression);
  if (depth > MAX_DEPTH || !ts.isCallExpression(value)) return [];
  if (asCallTo(value, NGRX_SIGNALS, ...MEMBER_FEATURES)) return [value];
  const helper = resolver.functionOf(value.expression);
  const parts = helper
    ? returnedExpressions(helper)
    : (asCallTo(value, NGRX_SIGNALS, 'signalStore', 'signalStoreFeature')?.arguments ?? []);
  return parts.flatMap((part) => featuresOf(resolver, part, depth + 1));
}

/** The store that a feature's factory or a hook gets as its first parameter. */
function storeGivenTo(parameter: ts.Node | undefined): ts.CallExpression | undefined {
  if (!parameter || !ts.isParameter(parameter)) return undefined;
  const fn = parameter.parent;
  if (fn.parameters[0] !== parameter) return undefined;
  if (!featureTaking(fn) && storeEntryOf(fn)?.feature !== 'withHooks') return undefined;
  return ts.findAncestor(
    fn,
    (outer): outer is ts.CallExpression =>
      !!asCallTo(outer, NGRX_SIGNALS, 'signalStore', 'signalStoreFeature'),
  );
}

function storeMadeBy(declaration: ts.Declaration | undefined): ts.CallExpression | undefined {
  const value =
    declaration &&
    (ts.isClassLike(declaration) ? baseClassExpression(declaration) : initialValueOf(declaration));
  return asCallTo(value && unwrap(value), NGRX_SIGNALS, 'signalStore');
}

/** The `signalStore(…)` or `signalState(…)` of which the expression is an instance. */
function storeOf(resolver: Resolver, instance: ts.Expression): ts.CallExpression | undefined {
  if (isThis(instance)) return storeMadeBy(classOfThis(instance));
  const { value, declaration } = resolver.originOf(instance);
  const token =
    asCallTo(value, '@angular/core', 'inject')?.arguments[0] ??
    (declaration && injectedTokenOf(declaration));
  if (token) return storeMadeBy(resolver.declarationOf(token));
  return asCallTo(value, NGRX_SIGNALS, 'signalState') ?? storeGivenTo(declaration);
}

function objectOfFeature(resolver: Resolver, feature: ts.CallExpression): StoreObject | undefined {
  const [argument] = feature.arguments;
  const factory = argument && resolver.functionOf(argument);
  const given = factory ? returnedExpressions(factory)[0] : argument;
  const origin = given && resolver.originOf(given);
  if (!origin || !ts.isObjectLiteralExpression(origin.value)) return undefined;
  const objectType =
    feature.typeArguments?.[0] ??
    factory?.type ??
    (origin.declaration && annotationOf(origin.declaration));
  return { object: origin.value, objectType };
}

/** The parts of the state of the store that the expression is an instance of. */
export function stateOf(resolver: Resolver, instance: ts.Expression): StoreObject[] {
  const store = storeOf(resolver, instance);
  return (store ? featuresOf(resolver, store) : [])
    .filter((feature) => asCallTo(feature, NGRX_SIGNALS, ...STATE_FEATURES))
    .flatMap((feature) => objectOfFeature(resolver, feature) ?? []);
}

function memberIn(
  resolver: Resolver,
  store: ts.CallExpression | undefined,
  name: string | undefined,
): StoreMember | undefined {
  if (!store || name === undefined) return undefined;
  for (const feature of featuresOf(resolver, store).toReversed()) {
    const given = objectOfFeature(resolver, feature);
    const property = given && findProperty(given.object, name);
    if (!property) continue;
    const isState = !!asCallTo(feature, NGRX_SIGNALS, ...STATE_FEATURES);
    const value = isFunction(property) ? property : initialValueOf(property);
    return { ...given, name, feature, isState, value };
  }
  return undefined;
}

/** The member that `store.name` stands for, or a `name` that a factory takes out of its store. */
export function storeMemberAt(
  resolver: Resolver,
  expression: ts.Expression,
): StoreMember | undefined {
  const node = unwrap(expression);
  if (isMemberAccess(node))
    return memberIn(resolver, storeOf(resolver, node.expression), accessedName(node));
  const element = ts.isIdentifier(node) ? findDeclaration(node) : undefined;
  return element && ts.isBindingElement(element) && !element.dotDotDotToken
    ? memberIn(resolver, storeGivenTo(element.parent.parent), keyOf(element))
    : undefined;
}

/** Whether the store makes a signal of the member, whatever it is written as. */
export function isComputedMember({ feature }: StoreMember): boolean {
  return !!asCallTo(feature, NGRX_SIGNALS, ...COMPUTING_FEATURES);
}

/** The function behind a callee: the app's own, or a method of a signal store. */
export function functionOrStoreMethodOf(
  resolver: Resolver,
  callee: ts.Expression,
): FunctionNode | undefined {
  const known = resolver.functionOf(callee);
  const member = known ? undefined : storeMemberAt(resolver, callee);
  if (!member?.value || isComputedMember(member)) return known;
  return isFunction(member.value) ? member.value : resolver.functionOf(member.value);
}

/** The `rxMethod(…)` or `signalMethod(…)` that made a callee. */
export function reactiveMethodOf(
  resolver: Resolver,
  callee: ts.Expression,
): ts.CallExpression | undefined {
  const origin = resolver.originOf(callee).value;
  const given = storeMemberAt(resolver, origin)?.value;
  const value = given && ts.isExpression(given) ? resolver.originOf(given).value : origin;
  return asCallTo(value, NGRX_INTEROP, 'rxMethod') ?? asCallTo(value, NGRX_SIGNALS, 'signalMethod');
}

/** Whether the values that an `rxMethod` is called with flow through this operator or `pipe(…)`. */
export function isFedByRxMethod(operator: ts.Node): boolean {
  const taker = callReceiving(operator);
  if (!taker) return false;
  return asCallTo(taker, 'rxjs', 'pipe')
    ? isFedByRxMethod(taker)
    : !!asCallTo(taker, NGRX_INTEROP, 'rxMethod');
}
