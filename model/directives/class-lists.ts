import ts from 'typescript';
import { Evaluator } from '../project/evaluator';
import type { Resolver } from '../project/resolver';
import { asCallTo } from '../syntax/imports';

function partsOfType(resolver: Resolver, type: ts.TypeNode): (ts.Node | undefined)[] | undefined {
  if (type.kind === ts.SyntaxKind.NeverKeyword) return [];
  if (ts.isTupleTypeNode(type)) return [...type.elements];
  if (ts.isUnionTypeNode(type)) return [...type.types];
  if (ts.isArrayTypeNode(type)) return [type.elementType];
  if (ts.isTypeOperatorNode(type) || ts.isParenthesizedTypeNode(type) || ts.isRestTypeNode(type))
    return [type.type];
  if (ts.isTypeQueryNode(type)) return [resolver.declarationOf(type.exprName)];
  if (!ts.isImportTypeNode(type) || !ts.isLiteralTypeNode(type.argument)) return undefined;
  const file = resolver.modules.importedBy(type.argument.literal);
  return [file && type.qualifier && resolver.exported(file, type.qualifier.getText())];
}

/** One step from a list or a name towards its classes. */
function partsOf(resolver: Resolver, node: ts.Node): (ts.Node | undefined)[] | undefined {
  if (ts.isTypeNode(node) && !ts.isExpression(node)) return partsOfType(resolver, node);
  // A package's constant has no value, but its type lists the classes.
  if (ts.isVariableDeclaration(node) && !node.initializer) return [node.type];
  const evaluator = new Evaluator(resolver);
  const forward = asCallTo(node, '@angular/core', 'forwardRef');
  const parts = [
    ...(forward ? evaluator.resultsOf(forward.arguments[0]) : evaluator.itemsOf(node)),
  ];
  if (parts.includes(node)) return [resolver.declarationOf(node)];
  return forward && parts.length === 0 ? undefined : parts;
}

/**
 * The classes that a list such as `imports` may hold, through nested arrays, spreads, constants and
 * `forwardRef`, in code or in a package's types. Nothing, if an entry cannot be followed, unless
 * it is one that `maySkip`.
 */
export function classesListedIn(
  resolver: Resolver,
  list: ts.Node | undefined,
  maySkip: (entry: ts.Node) => boolean = () => false,
): ts.ClassLikeDeclaration[] | undefined {
  const classes: ts.ClassLikeDeclaration[] = [];
  const nodes = new Set<ts.Node>(list ? [list] : []);
  for (const node of nodes) {
    if (ts.isClassLike(node)) {
      classes.push(node);
      continue;
    }
    const parts = partsOf(resolver, node) ?? [undefined];
    for (const part of parts) {
      if (part) nodes.add(part);
      else if (!maySkip(node)) return undefined;
    }
  }
  return classes;
}
