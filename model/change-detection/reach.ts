import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { Frames } from '../streams/frames';
import { makesObservable } from '../streams/subjects';
import { annotationOf, isPrimitiveType, withoutNullish } from '../syntax/declarations';
import { classOfThis } from '../syntax/members';
import {
  declaredName,
  isFunction,
  isMemberAccess,
  isThis,
  isWrittenTo,
  unwrap,
  walk,
} from '../syntax/nodes';
import { isReference } from '../syntax/scope';

/** A piece of code, with the class of the instance that it runs on. */
export interface Code {
  readonly node: ts.Node;
  readonly self: ts.ClassLikeDeclaration | undefined;
}

interface Search {
  /** Whether to go into a field's value, besides those of streams. */
  readonly opens?: (value: ts.Expression) => boolean;
  readonly skipsCallbacks?: boolean;
}

const MAX_DEPTH = 6;
const MAX_PIECES = 400;

function framesOf(resolver: Resolver, file: ts.SourceFile): Frames {
  return resolver.remember(framesOf, file, () => new Frames(resolver, () => 'unknown'));
}

/** The declaration of a name or a member. That of `this.member` is looked up from `self`. */
export function declarationIn(
  resolver: Resolver,
  { node, self }: Code,
): ts.Declaration | undefined {
  if (!ts.isExpression(node) || resolver.isFromPackage(node)) return undefined;
  const frames = framesOf(resolver, node.getSourceFile());
  return frames.declarationOf({ node: unwrap(node), frame: frames.instance(self, 'unknown') });
}

function holdsStream(declaration: ts.Declaration, value: ts.Expression): boolean {
  return (
    makesObservable(value) ||
    !!declaredName(declaration)?.endsWith('$') ||
    /^Observable\b/.test(annotationOf(declaration)?.getText() ?? '')
  );
}

/** Following such a field leads to no code, and may open every class that extends its owner. */
function isPlainData(type: ts.TypeNode | undefined): boolean {
  if (!type) return false;
  const inner = withoutNullish(type);
  return ts.isArrayTypeNode(inner) ? isPlainData(inner.elementType) : isPrimitiveType(inner);
}

/** The code that a name brings in: a function's or an accessor's body, or a stream's definition. */
function behind(resolver: Resolver, name: ts.Expression, { self }: Code, search: Search): Code[] {
  const declaration = declarationIn(resolver, { node: name, self });
  if (!declaration || !resolver.isUserCode(declaration)) return [];
  const receiver = isMemberAccess(name) ? unwrap(name.expression) : undefined;
  const isOwn = !receiver || isThis(receiver) || receiver.kind === ts.SyntaxKind.SuperKeyword;
  const inner = isOwn ? self : (resolver.classOf(receiver) ?? classOfThis(declaration));
  if (ts.isAccessor(declaration) && isWrittenTo(name) && ts.isClassLike(declaration.parent)) {
    return declaration.parent.members
      .filter(ts.isSetAccessor)
      .filter((setter) => declaredName(setter) === declaredName(declaration))
      .flatMap(({ body }) => (body ? [{ node: body, self: inner }] : []));
  }
  if (isFunction(declaration)) return [{ node: declaration.body, self: inner }];
  if (isWrittenTo(name) || ts.isParameter(declaration)) return [];
  const frames = framesOf(resolver, name.getSourceFile());
  const holdsValue = ts.isPropertyDeclaration(declaration) || ts.isVariableDeclaration(declaration);
  if (!holdsValue || isPlainData(declaration.type)) return [];
  const values = frames.follow({ node: name, frame: frames.instance(self, 'unknown') });
  return (values ?? []).flatMap((value): Code[] => {
    if (typeof value === 'function') return [];
    const { node } = value;
    if (isFunction(node)) return [{ node: node.body, self: inner }];
    return holdsStream(declaration, node) || search.opens?.(node) ? [{ node, self: inner }] : [];
  });
}

/** Whether `test` holds for a node of the code, or of the user's code that it brings in. Nearest first. */
export function reaches(
  resolver: Resolver,
  start: readonly Code[],
  test: (code: Code) => boolean,
  search: Search = {},
): boolean {
  const seen = new Set(start.map(({ node }) => node));
  let level = start;
  for (let depth = 0; depth <= MAX_DEPTH && seen.size < MAX_PIECES; depth++) {
    const names: [ts.Expression, Code][] = [];
    let found = false as boolean;
    for (const code of level) {
      walk(code.node, (node) => {
        if (found || ts.isTypeNode(node) || (search.skipsCallbacks && isFunction(node)))
          return false;
        found = test({ node, self: code.self });
        if (isMemberAccess(node) || (ts.isIdentifier(node) && isReference(node)))
          names.push([node, code]);
        return true;
      });
    }
    if (found) return true;
    level = names
      .flatMap(([name, code]) => behind(resolver, name, code, search))
      .filter(({ node }) => !seen.has(node) && seen.add(node));
  }
  return false;
}
