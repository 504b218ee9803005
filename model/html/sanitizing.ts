import ts from 'typescript';
import { enclosingFunction } from '../flow/callers';
import type { Resolver } from '../project/resolver';
import { importOf } from '../syntax/imports';
import { lastNameOf, wordsOf } from '../syntax/names';
import { nodesOfKind } from '../syntax/node-index';
import {
  accessOn,
  accessedName,
  callOf,
  callReceiving,
  isAssignment,
  isMemberAccess,
  methodCall,
  walk,
} from '../syntax/nodes';
import { isGlobal } from '../syntax/scope';
import { usesOf } from '../values/assigned-values';
import type { SinkKind } from './sinks';

const CLEANING_WORDS = /^(sanit|purif|escape|xss$)/;
const CLEAN_WORDS = /^(saniti[sz]ed|escaped|purified|safe|trusted|clean)$/;
const NUMBER_WORDS = /^(count|length|size|index|total|width|height|number|amount|percent|year)$/;
const CHECKING_METHODS = ['test', 'match', 'includes', 'has', 'startsWith', 'some'];
const CHECKING_WORDS = /^(valid|validate|safe|trusted|allowed|assert)$/;

function hasWord(expression: ts.Expression, pattern: RegExp): boolean {
  return wordsOf(lastNameOf(expression) ?? '').some((word) => pattern.test(word));
}

/** Whether the call makes its argument fit for this kind of sink. */
export function isSanitizing(call: ts.CallExpression, kind: SinkKind): boolean {
  const [first, second] = call.arguments;
  const context = first && second && ts.isPropertyAccessExpression(first) ? first : undefined;
  if (context && importOf(context.expression)?.name === 'SecurityContext') {
    const { text } = context.name;
    return kind === 'markup' ? text === 'HTML' || text === 'SCRIPT' : text.endsWith('URL');
  }
  return (
    isGlobal(call.expression, 'encodeURIComponent') ||
    /^(createObjectURL|toDataURL)$/.test(lastNameOf(call) ?? '') ||
    hasWord(call, CLEANING_WORDS)
  );
}

/** Whether the call replaces `<` or all but some characters, or is in a file with a table for that. */
export function mayEscapeByHand(resolver: Resolver, call: ts.CallExpression): boolean {
  const [pattern] = call.arguments;
  if (!pattern || !/^(replace(All)?|split)$/.test(methodCall(call)?.name ?? '')) return false;
  const { value } = resolver.originOf(pattern);
  if (/<|\[\^|\\W/.test(value.getText())) return true;
  return !ts.isLiteralExpression(value) && call.getSourceFile().text.includes('&lt;');
}

export function isSanitizerName(name: string): boolean {
  return wordsOf(name).some((word) => CLEANING_WORDS.test(word));
}

/** Whether a condition's text speaks of vetting a value. A form's `valid` does not. */
export function mentionsCheck(condition: string): boolean {
  return /\b(is|has)\w*(Valid|Safe|Trusted|Allowed)\w*\((?!\))|\b(is)?(safe|trusted)|\.startsWith\(/i.test(
    condition,
  );
}

/** Whether the file sanitises a member of this name in place, as `post.body = clean(post.body)` does. */
export function cleansMember(file: ts.SourceFile, name: string): boolean {
  return nodesOfKind(file, ts.SyntaxKind.BinaryExpression).some(
    (node) =>
      isAssignment(node) &&
      isMemberAccess(node.left) &&
      accessedName(node.left) === name &&
      mentionsSanitizer(node.right),
  );
}

/** Whether a sanitiser is called or passed anywhere in `root`, such as a stream's earlier operators. */
export function mentionsSanitizer(root: ts.Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= ts.isIdentifier(node) && hasWord(node, CLEANING_WORDS);
  });
  return found;
}

/** Whether the name says that the value is harmless, as `safeHtml` and `row.count` do. */
export function soundsHarmless(expression: ts.Expression): boolean {
  const last = wordsOf(lastNameOf(expression) ?? '').at(-1) ?? '';
  return hasWord(expression, CLEAN_WORDS) || NUMBER_WORDS.test(last);
}

function isCheck(use: ts.Expression, kind: SinkKind): boolean {
  const receiving = callReceiving(use);
  if (receiving && hasWord(receiving, CHECKING_WORDS)) return true;
  // How a value starts or what it parses to settles a URL, and says nothing of markup.
  const isUrl = kind !== 'markup';
  if (isUrl && ts.isNewExpression(use.parent)) return isGlobal(use.parent.expression, 'URL');
  const access = isUrl ? accessOn(use) : undefined;
  const call = receiving ?? (access && callOf(access));
  return !!call && CHECKING_METHODS.includes(methodCall(call)?.name ?? '');
}

/** Whether the code tests the value against a pattern, a list or a validator. */
export function isValidated(declaration: ts.Declaration, kind: SinkKind): boolean {
  return usesOf(declaration).some((use) => isCheck(use, kind));
}

/** The same for a member such as `link.href`, earlier in the function that reads it. */
export function isValidatedBefore(read: ts.Expression, kind: SinkKind): boolean {
  const fn = enclosingFunction(read);
  const plain = (node: ts.Node): string => node.getText().replace(/[?!]/g, '');
  let found = false;
  if (!fn) return found;
  walk(fn, (node) => {
    found ||=
      isMemberAccess(node) &&
      node.end <= read.pos &&
      isCheck(node, kind) &&
      plain(node) === plain(read);
    return node.pos < read.pos;
  });
  return found;
}
