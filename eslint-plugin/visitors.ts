import ts from 'typescript';
import { type NodesByKindName, nodesOfKind } from '../model/syntax/node-index';
import { isAssignment } from '../model/syntax/nodes';

/** What a rule wants to see, by the name of a TypeScript syntax kind. `SourceFile` is called once. */
export type Visitors = {
  readonly [Name in keyof NodesByKindName]?: (node: NodesByKindName[Name]) => void;
};

export function onClasses(visit: (node: ts.ClassLikeDeclaration) => void): Visitors {
  return { ClassDeclaration: visit, ClassExpression: visit };
}

export function onCallsAndAssignments(visit: (node: ts.Expression) => void): Visitors {
  return {
    CallExpression: visit,
    BinaryExpression(node) {
      if (isAssignment(node)) visit(node);
    },
  };
}

/** Every expression that may change an object in place. */
export function onChanges(visit: (node: ts.Expression) => void): Visitors {
  return {
    ...onCallsAndAssignments(visit),
    DeleteExpression: visit,
    PrefixUnaryExpression: visit,
    PostfixUnaryExpression: visit,
  };
}

/** TypeScript reads the left of `({ a } = b)` and `[a] = b` as a literal, though it makes no value. */
function isPattern(node: ts.Node): boolean {
  if (!ts.isObjectLiteralExpression(node) && !ts.isArrayLiteralExpression(node)) return false;
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isForOfStatement(parent)) return parent.initializer === node;
  return isPattern(ts.isPropertyAssignment(parent) ? parent.parent : parent);
}

/** Calls the visitors in source order. */
export function visitFile(source: ts.SourceFile, visitors: Visitors): void {
  visitors.SourceFile?.(source);
  const names = (Object.keys(visitors) as (keyof Visitors)[]).filter(
    (name) => name !== 'SourceFile',
  );
  if (names.length === 0) return;
  const byKind = new Map(
    names.map((name) => [ts.SyntaxKind[name], visitors[name] as (node: ts.Node) => void]),
  );
  for (const node of nodesOfKind(source, ...byKind.keys())) {
    if (!isPattern(node)) byKind.get(node.kind)?.(node);
  }
}
