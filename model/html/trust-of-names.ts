import ts from 'typescript';
import { angularClassOf, angularDecorators } from '../components/classes';
import { callTaking } from '../flow/callers';
import { lastAssignmentBefore } from '../flow/last-assignment';
import { initialValueOf, keyOf } from '../syntax/declarations';
import { asCallTo, isExport, isImported } from '../syntax/imports';
import { usesOfMember } from '../syntax/members';
import { lastNameOf } from '../syntax/names';
import {
  type MemberAccess,
  accessOn,
  accessedName,
  assignmentsAmong,
  callOf,
  callReceiving,
  declaredName,
  hasModifier,
  isFunction,
  isMemberAccess,
  isThis,
  methodCall,
  returnedExpressions,
  withWrappers,
} from '../syntax/nodes';
import { isGlobal, referencesTo } from '../syntax/scope';
import { isTemplateContext } from '../templates/piped-code';
import { assignmentsTo, usesOf } from '../values/assigned-values';
import { callsOfViewMethod, feedsOf } from './feeds';
import {
  cleansMember,
  isValidated,
  isValidatedBefore,
  mayEscapeByHand,
  mentionsSanitizer,
} from './sanitizing';
import { isEditedInTemplate, isPlaceholder } from './sources';
import type { Path, Trail } from './trail';
import { type Trust, inDoubt, worstOf } from './trust-levels';
import { ofCallbackValue } from './trust-of-streams';

const MAX_PATH = 4;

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

export function ofReference(trail: Trail, node: ts.Identifier | MemberAccess, path: Path): Trust {
  if (isGlobal(node, 'undefined')) return 'safe';
  if (isTemplateContext(node)) return 'data';
  const imported = trail.resolver.importedClassOf(node);
  if (isExport(imported, '@angular/router', 'ActivatedRoute')) return 'raw';
  if (imported?.module === '@angular/forms' && path[0] === 'value') return 'data';
  let whole: Trust = 'unknown';
  const isOfObject = isMemberAccess(node) && !isThis(node.expression);
  if (isOfObject) {
    const name = accessedName(node);
    if (lastNameOf(node.expression) === 'location' && /^(hash|search|href)$/.test(name ?? '')) {
      return 'raw';
    }
    // Markup that is in the page already.
    if (/^(inner|outer)HTML$/.test(name ?? '')) return 'unknown';
    whole = trail.of(node.expression, name ? [name, ...path].slice(0, MAX_PATH) : path);
    if (whole === 'safe') return whole;
    if (whole !== 'unknown' && isValidatedBefore(node, trail.kind)) return 'unknown';
  }
  const declaration = trail.resolver.declarationOf(node);
  if (!declaration || !trail.resolver.isUserCode(declaration)) return whole;
  if (whole !== 'unknown') {
    // A model may clean what it is given, in a getter or as it is built.
    const makers = [declaration, ...assignmentsTo(declaration)];
    return makers.some(mentionsSanitizer) ? 'unknown' : whole;
  }
  // The object has been traced, member and all.
  if (isOfObject && ts.isObjectLiteralExpression(declaration.parent)) return whole;
  const last = lastAssignmentBefore(node, assignmentsTo(declaration));
  if (!last) return ofDeclaration(trail, declaration, path);
  const trust = trail.once(last, path, () => trail.of(last.right, path));
  return isValidated(declaration, trail.kind) ? inDoubt(trust) : trust;
}

function ofDeclaration(trail: Trail, declaration: ts.Declaration, path: Path): Trust {
  return trail.once(declaration, path, () => {
    const assignments = assignmentsTo(declaration).filter(
      ({ operatorToken }) =>
        trail.kind === 'markup' || operatorToken.kind !== ts.SyntaxKind.PlusEqualsToken,
    );
    const values = assignments.map(({ right }) => right).filter((one) => !isPlaceholder(one));
    const written = [
      ...values.map((value) => trail.of(value, path)),
      ...ofWrites(trail, declaration, path, 'push', 'unshift', 'splice'),
      ...ofMemberWrites(trail, declaration, path),
    ];
    const trust = worstOf([ofStart(trail, declaration, path, written.length > 0), ...written]);
    if (trust === 'safe' || trust === 'unknown') return trust;
    // Which write comes last is not known, so `text = clean(text)` may have.
    const name = path.at(-1);
    const mayBeCleaned =
      assignments.some(
        ({ right }) =>
          mentionsSanitizer(right) ||
          (ts.isCallExpression(right) && mayEscapeByHand(trail.resolver, right)),
      ) ||
      (name !== undefined && cleansMember(declaration.getSourceFile(), name));
    return mayBeCleaned || isValidated(declaration, trail.kind) ? 'unknown' : trust;
  });
}

/** What a declaration holds apart from the writes in sight. */
function ofStart(trail: Trail, declaration: ts.Declaration, path: Path, isWritten: boolean): Trust {
  if (ts.isParameter(declaration)) return ofParameter(trail, declaration, path);
  if (ts.isBindingElement(declaration)) {
    const isNamed = ts.isObjectBindingPattern(declaration.parent) && !declaration.dotDotDotToken;
    const inner = isNamed ? [keyOf(declaration), ...path].slice(0, MAX_PATH) : path;
    return ofDeclaration(trail, declaration.parent.parent, inner);
  }
  const decorator = angularDecorators(declaration).get('Input');
  if (decorator && !ts.isGetAccessor(declaration))
    return ofInput(trail, declaration, decorator, path);
  if (ts.isVariableDeclaration(declaration) && ts.isForOfStatement(declaration.parent.parent)) {
    return trail.of(declaration.parent.parent.expression, path);
  }
  if (ts.isGetAccessor(declaration) && isFunction(declaration))
    return trail.ofAll(returnedExpressions(declaration), path);
  const isField = ts.isPropertyDeclaration(declaration);
  const value = isField ? declaration.initializer : initialValueOf(declaration);
  if (isField && isEditedInTemplate(trail.resolver, declaration)) return 'data';
  const isOpen =
    isField && !hasModifier(declaration, ts.ModifierFlags.Readonly | ts.ModifierFlags.Abstract);
  if (isOpen && !isWritten && isPlaceholder(value)) return 'data';
  if (value) return trail.of(value, path);
  return isWritten || assignmentsTo(declaration).length > 0 ? 'safe' : 'unknown';
}

/** An input is open to any text, unless all who show the component are in sight. */
export function ofInput(
  trail: Trail,
  input: ts.Declaration,
  options: ts.CallExpression,
  path: Path,
): Trust {
  if (mentionsSanitizer(options)) return 'unknown';
  const feeds = feedsOf(trail.resolver, input);
  return ofFeeds(
    trail,
    feeds?.map(({ expression }) => expression),
    path,
  );
}

/** Markup is let off only if all of it is safe. A URL is, if none is seen to come from outside. */
function ofFeeds(
  trail: Trail,
  feeds: readonly (ts.Expression | undefined)[] | undefined,
  path: Path,
): Trust {
  if (!feeds) return 'raw';
  const worst = worstOf(feeds.map((feed) => (feed ? trail.of(feed, path) : 'data')));
  if (worst === 'safe') return 'unknown';
  return trail.kind === 'markup' ? 'raw' : worst;
}

/** What a variable or field is given through the named methods. */
export function ofWrites(
  trail: Trail,
  declaration: ts.Declaration,
  path: Path,
  ...methods: string[]
): Trust[] {
  return usesOf(declaration).flatMap((use) => {
    const access = accessOn(use);
    const call = access && methods.includes(accessedName(access) ?? '') && callOf(access);
    // The first two arguments of `splice` are positions.
    const given = call ? call.arguments.slice(accessedName(access) === 'splice' ? 2 : 0) : [];
    return given.map((argument) =>
      isFunction(argument)
        ? trail.ofAll(returnedExpressions(argument), path)
        : trail.of(argument, path),
    );
  });
}

/** What `holder.member = …` gives the member that is read. */
function ofMemberWrites(trail: Trail, declaration: ts.Declaration, [name, ...rest]: Path): Trust[] {
  const accesses = (name === undefined ? [] : usesOf(declaration))
    .flatMap((use) => accessOn(use) ?? [])
    .filter((access) => accessedName(access) === name);
  return assignmentsAmong(accesses).map(({ right }) => trail.of(right, rest));
}

function ofParameter(trail: Trail, parameter: ts.ParameterDeclaration, path: Path): Trust {
  const bound = trail.bound.get(parameter);
  if (bound) return bound(path);
  const fn = parameter.parent;
  const index = fn.parameters.indexOf(parameter);
  if (ts.isConstructorDeclaration(fn)) {
    const token = angularDecorators(parameter).get('Inject')?.arguments[0];
    return token ? ofToken(token) : 'unknown';
  }
  // A pipe's further arguments are settings that a template spells out.
  if (index > 0 && ts.isClassLike(fn.parent) && angularClassOf(fn.parent)?.kind === 'pipe') {
    if (declaredName(fn) === 'transform') return 'unknown';
  }
  const decorator = angularDecorators(fn).get('Input');
  if (decorator) return ofInput(trail, fn, decorator, path);
  const { parent } = withWrappers(fn);
  const entry = ts.isPropertyAssignment(parent) ? parent : fn;
  const receiving = callTaking(fn) ?? callReceiving(entry === fn ? fn : parent.parent);
  if (receiving) {
    const isFailure =
      methodCall(receiving)?.name === 'subscribe'
        ? declaredName(entry) === 'error' || receiving.arguments[1] === fn
        : !!asCallTo(receiving, 'rxjs', 'catchError');
    if (index > 0) return 'unknown';
    return isFailure ? 'raw' : ofCallbackValue(trail, receiving, path);
  }
  const uses = usesOfPrivate(fn);
  if (!uses) {
    const calls = callsOfViewMethod(trail.resolver, fn);
    return ofFeeds(
      trail,
      calls?.flatMap((call) => call.arguments[index] ?? []),
      path,
    );
  }
  const trusts = uses.map((use) => {
    const call = callOf(use);
    const argument = call?.arguments[index] ?? parameter.initializer;
    if (!call) return 'unknown';
    return argument ? trail.of(argument, path) : 'safe';
  });
  return trusts.length > 0 ? worstOf(trusts) : 'unknown';
}

export function ofToken(token: ts.Expression): Trust {
  if (isImported(token, '@angular/router', 'ActivatedRoute')) return 'raw';
  return lastNameOf(token)?.endsWith('_DATA') ? 'data' : 'unknown';
}
