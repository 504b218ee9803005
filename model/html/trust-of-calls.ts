import ts from 'typescript';
import { heirsOf } from '../project/usages';
import { signalReadBy } from '../signals/signals';
import { asCallTo } from '../syntax/imports';
import { classOfThis, membersOf } from '../syntax/members';
import {
  type FunctionNode,
  declaredName,
  isFunction,
  isMemberAccess,
  methodCall,
  returnedExpressions,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { type PipeCall, pipeCallOf } from '../templates/piped-code';
import { pipeNamed, transformOf } from '../templates/pipes';
import { bodilessFormatterOf, carriesText, isTranslation, libraryPipeRole } from './carriers';
import { isSanitizerName, isSanitizing, mayEscapeByHand, mentionsSanitizer } from './sanitizing';
import type { Path, Trail } from './trail';
import { type Trust, inDoubt, worstOf } from './trust-levels';
import { ofToken } from './trust-of-names';
import { ofSignal } from './trust-of-signals';
import { ofStream, isRequest, ofRequest, ofTranslation } from './trust-of-streams';

/** Methods whose result holds the text of their receiver. */
const KEEPS_TEXT =
  /^(trim\w*|pad(Start|End)|to(Locale)?(Lower|Upper)Case|toString|slice|substr(ing)?|split|join|filter|find|sort|reverse|at|get|text|json)$/;

/** Whether the callee is a callback of some item of a list, such as a table's column. */
function isChosenCallback(fn: FunctionNode, callee: ts.Expression): boolean {
  const entry = ts.isMethodDeclaration(fn) ? fn : withWrappers(fn).parent;
  return (
    isMemberAccess(callee) &&
    ts.isObjectLiteralExpression(entry.parent) &&
    ts.isArrayLiteralExpression(entry.parent.parent)
  );
}

export function ofCall(trail: Trail, call: ts.CallExpression, path: Path): Trust {
  const pipe = pipeCallOf(call);
  if (pipe) return ofPipe(trail, call, pipe, path);
  if (isSanitizing(call, trail.kind)) return 'safe';
  const callee = unwrap(call.expression);
  const method = methodCall(call);
  const [first] = call.arguments;
  if (method?.name === 'sanitize') return trail.ofAll(call.arguments.slice(1));
  if (isGlobal(callee, 'Number', 'parseInt', 'parseFloat') || method?.name === 'toFixed') {
    return 'safe';
  }
  if (isRequest(trail, call)) return ofRequest(trail, call);
  if (isTranslation(call)) return ofTranslation(trail, call.arguments);
  if (first && asCallTo(call, '@angular/core', 'inject')) return ofToken(first);
  if (first && asCallTo(call, 'rxjs', 'firstValueFrom', 'lastValueFrom'))
    return ofStream(trail, first, path);
  if (first && carriesText(trail.resolver, call)) return trail.of(first);

  const signal = signalReadBy(trail.resolver, call);
  if (signal)
    return trail.once(signal.creation ?? call, path, () => ofSignal(trail, signal, callee, path));
  const helper = trail.resolver.functionOf(callee);
  // A function that one object of several holds says nothing of the others.
  if (helper && !isChosenCallback(helper, callee))
    return trail.ofResult(helper, trail.argumentsOf(call.arguments), path);
  const formatter = trail.kind === 'markup' && !helper && bodilessFormatterOf(trail.resolver, call);
  if (formatter) return ofFormatter(trail, formatter, call, path);
  return method ? ofMethod(trail, call, method.name, method.receiver, path) : 'unknown';
}

function ofPipe(
  trail: Trail,
  call: ts.CallExpression,
  { name, input, settings }: PipeCall,
  path: Path,
): Trust {
  const role = libraryPipeRole(name);
  if (role === 'unwraps') return ofStream(trail, input, path);
  if (role === 'carries') return trail.of(input, path);
  if (role === 'translates') return ofTranslation(trail, [input, ...settings]);
  if (role === 'formats' || isSanitizerName(name)) return 'safe';
  const component = classOfThis(call);
  const pipe = component && pipeNamed(trail.resolver, component, name);
  const transform = pipe && transformOf(trail.resolver, pipe);
  if (!transform) return 'unknown';
  const trust = trail.ofResult(transform, trail.argumentsOf([input, ...settings]), path);
  // It may escape under an option.
  return mentionsSanitizer(transform.body) ? inDoubt(trust) : trust;
}

/** By its implementations. With none in sight, a formatter is taken to repeat its first argument. */
function ofFormatter(
  trail: Trail,
  signature: ts.SignatureDeclaration,
  call: ts.CallExpression,
  path: Path,
): Trust {
  const given = trail.ofAll(call.arguments.slice(0, 1));
  if (given === 'safe' || given === 'unknown') return 'unknown';
  const { parent } = signature;
  const isInherited = ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent);
  const bodies = (isInherited ? heirsOf(trail.resolver, parent) : [])
    .flatMap((heir): ts.Node | [] => membersOf(heir).get(declaredName(signature) ?? '') ?? [])
    .filter(isFunction);
  if (bodies.length === 0) return given;
  return worstOf(bodies.map((fn) => trail.ofResult(fn, trail.argumentsOf(call.arguments), path)));
}

function ofMethod(
  trail: Trail,
  call: ts.CallExpression,
  name: string,
  receiver: ts.Expression,
  path: Path,
): Trust {
  if (mayEscapeByHand(trail.resolver, call)) return 'unknown';
  if (KEEPS_TEXT.test(name)) return trail.of(receiver, path);
  const [first, second] = call.arguments;
  if (name === 'concat') return trail.ofAll([receiver, ...call.arguments], path);
  if (name === 'map' && first && isFunction(first))
    return trail.ofAll(returnedExpressions(first), path);
  if (!first || !second || !/^replace(All)?$/.test(name)) return 'unknown';
  // What is put into a URL after its start does not move it.
  const isInserted = trail.kind === 'markup' && !isFunction(second);
  return trail.ofAll([receiver, ...(isInserted ? [second] : [])]);
}
