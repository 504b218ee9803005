// What is known of functions whose code is out of sight.
import ts from 'typescript';
import { enclosingFunction } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { importOf } from '../syntax/imports';
import { lastNameOf, wordsOf } from '../syntax/names';
import { methodCall, unwrap } from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';

const CONVERTERS = ['String', 'decodeURI', 'decodeURIComponent', 'unescape', 'atob'];
/** They let the HTML in their input through. `markdown-it` and `ngx-markdown` do not. */
const CARRYING_PACKAGES =
  /^(marked|showdown|snarkdown|linkify-html|autolinker|twemoji|@twemoji\/api)$/;
const CARRYING_NAMES =
  /^(marked|makeHtml|nl2br|unescape|truncate|capitalize|upperFirst|decodeHTML|decodeEntities)$/;
const PARSERS = ['parseFromString', 'serializeToString'];
/** A function with such a name picks, encodes or draws something, and need not repeat its argument. */
const OTHER_WORK =
  /^(get|find|lookup|load|icon|svg|qr|encode|highlight|strip|clean|hash|date|time|number|currency)$/;

/** Whether the result holds the text of the first argument. */
export function carriesText(resolver: Resolver, call: ts.CallExpression): boolean {
  const callee = unwrap(call.expression);
  const method = methodCall(call);
  if (isGlobal(callee, ...CONVERTERS) || (method && isGlobal(method.receiver, 'JSON'))) return true;
  if (method && PARSERS.includes(method.name)) {
    // Parsing and then taking nodes out is sanitising by hand.
    return !/\.remove\w*\(/.test((enclosingFunction(call) ?? call).getText());
  }
  const imported = importOf(callee) ?? (method && importOf(method.receiver));
  if (imported && CARRYING_PACKAGES.test(imported.module)) return true;
  const isNamedSo = [callee, method?.receiver].some(
    (part) => part && CARRYING_NAMES.test(lastNameOf(part) ?? ''),
  );
  return isNamedSo && !resolver.functionOf(callee);
}

/** The app's own function or method that has no body, unless its name says that it drops its argument. */
export function bodilessFormatterOf(
  resolver: Resolver,
  call: ts.CallExpression,
): ts.SignatureDeclaration | undefined {
  if (resolver.isFromPackage(call.expression)) return undefined;
  const callee = resolver.declarationOf(call.expression);
  if (!callee || !resolver.isUserCode(callee)) return undefined;
  const isSignature =
    ts.isFunctionDeclaration(callee) ||
    ts.isMethodSignature(callee) ||
    ts.isMethodDeclaration(callee);
  const doesOtherWork = wordsOf(lastNameOf(call) ?? '').some((word) => OTHER_WORK.test(word));
  return isSignature && !doesOtherWork ? callee : undefined;
}

/** Whether the call looks up a translation: its first argument is a key, and the others are put into the text. */
export function isTranslation(call: ts.CallExpression): boolean {
  const method = methodCall(call);
  if (!method || !/^(instant|get|stream|translate|selectTranslate|t)$/.test(method.name))
    return false;
  return /transl|i18n/i.test(lastNameOf(method.receiver) ?? '');
}

/** What a pipe of Angular or of a translation library does to its input. */
export function libraryPipeRole(
  name: string,
): 'unwraps' | 'carries' | 'formats' | 'translates' | undefined {
  if (/^(async|ngrxPush|push)$/.test(name)) return 'unwraps';
  if (/^(json|slice|(upper|lower|title)case)$/.test(name)) return 'carries';
  if (/^(date|number|percent|currency)$/.test(name)) return 'formats';
  return /^(translate|transloco|i18next)$/.test(name) ? 'translates' : undefined;
}
