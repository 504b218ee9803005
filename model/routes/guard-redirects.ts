import ts from 'typescript';
import { enclosingFunction } from '../flow/callers';
import { functionReturning } from '../flow/destinations';
import { constantText } from '../project/constant-values';
import type { Resolver } from '../project/resolver';
import { asCallTo, isImported } from '../syntax/imports';
import {
  type FunctionNode,
  callReceiving,
  declaredName,
  hasModifier,
  isFunction,
  methodCall,
  unwrap,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { readersOf } from './guard-readers';
import { ROUTER } from './route-literals';

/** `router.navigate(…); return false;`, where a returned `UrlTree` would reach the router. */
export interface PlainRedirect {
  readonly navigation: ts.ExpressionStatement;
  readonly refusal: ts.ReturnStatement;
  /** The `false` in the refusal. */
  readonly answer: ts.Node;
  /** The method of `Router` that makes a tree of the same arguments. */
  readonly method: 'createUrlTree' | 'parseUrl';
  /** Whether every use of the guard is in sight, and none can tell the difference. */
  readonly isSafe: boolean;
}

type Container = 'none' | 'Observable' | 'Promise';

const URL_OPTIONS = [
  'relativeTo',
  'queryParams',
  'fragment',
  'queryParamsHandling',
  'preserveFragment',
];
const FLATTENING = ['switchMap', 'mergeMap', 'concatMap', 'exhaustMap', 'catchError'];

function treeMethodFor(
  resolver: Resolver,
  call: ts.CallExpression,
): PlainRedirect['method'] | undefined {
  const [target, extras] = call.arguments.map(unwrap);
  if (!target || call.arguments.some(ts.isSpreadElement)) return undefined;
  if (methodCall(call)?.name === 'navigateByUrl') {
    const isText =
      ts.isTemplateExpression(target) ||
      constantText(resolver, target) !== undefined ||
      ((resolver.typeOf(target)?.flags ?? 0) & ts.TypeFlags.StringLike) !== 0;
    return isText && !extras ? 'parseUrl' : undefined;
  }
  // A tree cannot carry `replaceUrl`, `state` and the like.
  const fits =
    !extras ||
    (ts.isObjectLiteralExpression(extras) &&
      extras.properties.every((option) => URL_OPTIONS.includes(declaredName(option) ?? '')));
  return fits ? 'createUrlTree' : undefined;
}

/** What the result of `fn` is inside when the guard returns it, if nothing changes it on the way. */
function containerOf(
  fn: FunctionNode,
  guard: FunctionNode,
  isStream: boolean,
): Container | undefined {
  if (fn === guard) {
    if (isStream) return 'Observable';
    return hasModifier(guard, ts.ModifierFlags.Async) ? 'Promise' : 'none';
  }
  const call = callReceiving(fn);
  if (!call || fn.type || call.typeArguments) return undefined;
  if (['then', 'catch'].includes(methodCall(call)?.name ?? '')) {
    return !isStream && functionReturning(call) === guard ? 'Promise' : undefined;
  }
  const pipe = callReceiving(asCallTo(call, 'rxjs', ...(isStream ? FLATTENING : ['map'])) ?? fn);
  const isLast = pipe && methodCall(pipe)?.name === 'pipe' && pipe.arguments.at(-1) === call;
  return isLast && functionReturning(pipe) === guard ? 'Observable' : undefined;
}

function admitsTree(type: ts.TypeNode, container: Container): boolean {
  if (ts.isUnionTypeNode(type)) return type.types.some((member) => admitsTree(member, container));
  if (!ts.isTypeReferenceNode(type)) return false;
  const { typeName, typeArguments: [inner] = [] } = type;
  if (!inner) return container === 'none' && isImported(typeName, ROUTER, 'UrlTree', 'GuardResult');
  const holds =
    isImported(typeName, ROUTER, 'MaybeAsync') ||
    (container === 'Promise' && isGlobal(typeName, 'Promise')) ||
    (container === 'Observable' && isImported(typeName, 'rxjs', 'Observable'));
  return holds && admitsTree(inner, 'none');
}

/** Whether a return type plainly has booleans alone, bare or in a stream or promise. */
function isOnlyBoolean(type: ts.TypeNode): boolean {
  if (ts.isUnionTypeNode(type)) return type.types.every(isOnlyBoolean);
  if (ts.isParenthesizedTypeNode(type)) return isOnlyBoolean(type.type);
  if (ts.isTypeReferenceNode(type)) return type.typeArguments?.every(isOnlyBoolean) ?? false;
  return (
    ts.isLiteralTypeNode(type) ||
    [
      ts.SyntaxKind.BooleanKeyword,
      ts.SyntaxKind.VoidKeyword,
      ts.SyntaxKind.UndefinedKeyword,
    ].includes(type.kind)
  );
}

/** The declared return type, of the guard or of a function around `call`, that has no room for a tree. */
export function narrowTypeAround(call: ts.Node, guard: FunctionNode): ts.TypeNode | undefined {
  const isNarrow = (node: ts.Node): node is FunctionNode =>
    isFunction(node) &&
    !!node.type &&
    /\b(boolean|false|true)\b/.test(node.type.getText()) &&
    isOnlyBoolean(node.type);
  return isNarrow(guard) ? guard.type : ts.findAncestor(call, isNarrow)?.type;
}

export function plainRedirectAt(
  resolver: Resolver,
  call: ts.CallExpression,
  guard: FunctionNode,
): PlainRedirect | undefined {
  const isDiscarded = ts.isVoidExpression(call.parent) || ts.isAwaitExpression(call.parent);
  const navigation = isDiscarded ? call.parent.parent : call.parent;
  if (!ts.isExpressionStatement(navigation) || !ts.isBlock(navigation.parent)) return undefined;
  const { statements } = navigation.parent;
  const refusal = statements[statements.indexOf(navigation) + 1];
  if (!refusal || !ts.isReturnStatement(refusal) || !refusal.expression) return undefined;

  const stream = asCallTo(refusal.expression, 'rxjs', 'of');
  if (stream && (stream.typeArguments || stream.arguments.length !== 1)) return undefined;
  const answer = stream?.arguments[0] ?? refusal.expression;
  const fn = enclosingFunction(call);
  const container = fn && containerOf(fn, guard, stream !== undefined);
  const method = treeMethodFor(resolver, call);
  if (answer.kind !== ts.SyntaxKind.FalseKeyword || !container || !method) return undefined;
  if (guard.type && !admitsTree(guard.type, container)) return undefined;

  // A tree is truthy, so code that tests the guard's result would take a refusal for a pass.
  const readers = readersOf(resolver, guard);
  if (readers === 'code') return undefined;
  const isSafe = readers === 'router';
  return { navigation, refusal, answer, method, isSafe };
}
