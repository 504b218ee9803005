import ts from 'typescript';
import { functionRunBy } from '../flow/invocations';
import { type Truth, not, truthOf, truthOfComparison } from '../flow/truth';
import type { Resolver } from '../project/resolver';
import { initialValueOf, valuesOfField } from '../syntax/declarations';
import { asCallTo } from '../syntax/imports';
import { lastNameOf, wordsOf } from '../syntax/names';
import { accessedName, isMemberAccess, returnedExpressions, unwrap } from '../syntax/nodes';
import { findDeclaration, isGlobal, isReassigned } from '../syntax/scope';
import { BROWSER_GLOBALS } from './browser-globals';

const MAX_DEPTH = 12;
const PLATFORM_WORDS = new Map([
  ['browser', false],
  ['client', false],
  ['server', true],
  ['ssr', true],
]);
const FILLER_WORDS = [
  'is',
  'in',
  'on',
  'ng',
  'platform',
  'running',
  'side',
  'mode',
  'env',
  'environment',
];

/** The browser global that `node` names: `window`, or `globalThis.window`. */
export function browserGlobalAt(node: ts.Node): string | undefined {
  if (isMemberAccess(node)) {
    const name = accessedName(node) ?? '';
    return BROWSER_GLOBALS.has(name) && isGlobal(unwrap(node.expression), 'globalThis')
      ? name
      : undefined;
  }
  if (!ts.isIdentifier(node) || !BROWSER_GLOBALS.has(node.text)) return undefined;
  const declaration = findDeclaration(node);
  // `declare const window: any` only gives the global another type.
  const isAmbient =
    declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient;
  return !declaration || isAmbient ? node.text : undefined;
}

/** What a name says, for a flag whose definition is out of sight: `isBrowser`, `ngServerMode`. */
function truthOfName(node: ts.Expression): Truth {
  const name = lastNameOf(node) ?? '';
  if (name === 'firstChange' || name === 'isFirstChange') return true;
  const words = wordsOf(name);
  const [word = '', ...others] = words.filter((each) => !FILLER_WORDS.includes(each));
  // Alone, these two are usually an object and not a flag.
  const isNoun = words.length === 1 && (word === 'client' || word === 'server');
  return others.length > 0 || isNoun ? undefined : PLATFORM_WORDS.get(word);
}

/** A browser global, or what comes from one. */
function isMissing(node: ts.Expression): boolean {
  if (browserGlobalAt(node) !== undefined) return true;
  const isDerived = isMemberAccess(node) || ts.isCallExpression(node) || ts.isNewExpression(node);
  return isDerived && isMissing(unwrap(node.expression));
}

/** Works out conditions as the server would. `isUnset` knows the fields that stay empty there. */
export function truthOnServer(
  resolver: Resolver,
  condition: ts.Expression,
  isUnset: (field: ts.PropertyDeclaration) => boolean,
): Truth {
  const equals = (subject: ts.Expression, other: ts.Expression, depth: number): Truth => {
    if (ts.isStringLiteralLike(other)) {
      if (ts.isTypeOfExpression(subject)) {
        const operand = unwrap(subject.expression);
        if (lastNameOf(operand) === 'ngServerMode') return other.text !== 'undefined';
        return isMissing(operand) ? other.text === 'undefined' : undefined;
      }
      // The values of `PLATFORM_ID`.
      return ['browser', 'server'].includes(other.text) ? other.text === 'server' : undefined;
    }
    if (other.kind === ts.SyntaxKind.TrueKeyword) return evaluate(subject, depth);
    const isEmpty =
      other.kind === ts.SyntaxKind.FalseKeyword ||
      other.kind === ts.SyntaxKind.NullKeyword ||
      isGlobal(other, 'undefined');
    return isEmpty ? not(evaluate(subject, depth)) : undefined;
  };

  const ofOperator = (node: ts.BinaryExpression, depth: number): Truth => {
    const { kind } = node.operatorToken;
    const [left, right] = [unwrap(node.left), unwrap(node.right)];
    if (kind === ts.SyntaxKind.InKeyword) {
      const isFeatureTest =
        isGlobal(right, 'globalThis') &&
        ts.isStringLiteralLike(left) &&
        BROWSER_GLOBALS.has(left.text);
      return isFeatureTest || isMissing(right) ? false : undefined;
    }
    return truthOfComparison(node, (subject, other) => equals(subject, other, depth));
  };

  const ofDefinition = (node: ts.Expression, depth: number): Truth => {
    const fn = functionRunBy(resolver, node);
    if (fn) {
      const [result, ...others] = returnedExpressions(fn);
      return result && others.length === 0 ? evaluate(result, depth) : undefined;
    }
    const declaration = resolver.declarationOf(node);
    if (!declaration) return undefined;
    if (ts.isPropertyDeclaration(declaration) && isUnset(declaration)) return false;
    if (ts.isVariableDeclaration(declaration) && isReassigned(declaration)) return undefined;
    const values = ts.isPropertyDeclaration(declaration)
      ? valuesOfField(declaration)
      : [initialValueOf(declaration)];
    return values
      .map((value) => value && evaluate(value, depth))
      .findLast((truth) => truth !== undefined);
  };

  const evaluate = (expression: ts.Expression, depth: number): Truth =>
    depth > MAX_DEPTH ? undefined : truthOf(expression, (operand) => ofOperand(operand, depth));

  const ofOperand = (node: ts.Expression, depth: number): Truth => {
    if (ts.isBinaryExpression(node)) return ofOperator(node, depth);
    if (asCallTo(node, '@angular/common', 'isPlatformBrowser') ?? isMissing(node)) return false;
    if (asCallTo(node, '@angular/common', 'isPlatformServer')) return true;
    const known = ofDefinition(node, depth + 1) ?? truthOfName(node);
    if (known !== undefined || !ts.isOptionalChain(node)) return known;
    return evaluate(node.expression, depth + 1) === false ? false : undefined;
  };

  return evaluate(condition, 0);
}
