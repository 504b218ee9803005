import ts from 'typescript';
import { withWrappers } from '../syntax/nodes';
import { withSlashes } from './file-system';
import type { Resolver } from './resolver';
import { usagesOf } from './usages';

/** The code outside a class that may depend on how it is written. */
export interface ClassUsers {
  /** The rest of its file, the spec beside it, and each file that uses it. */
  readonly texts: readonly string[];
  /** Whether code extends it, builds it with `new`, or gives it another name by which it could. */
  readonly isBuiltOn: boolean;
  /** False when other files may use it unseen. */
  readonly isComplete: boolean;
}

function buildsOn(use: ts.Expression): boolean {
  const node = withWrappers(use);
  const { parent } = node;
  return (
    (ts.isNewExpression(parent) && parent.expression === node) ||
    ts.isVariableDeclaration(parent) ||
    !!ts.findAncestor(node, ts.isHeritageClause)
  );
}

export function usersOfClass(resolver: Resolver, node: ts.ClassLikeDeclaration): ClassUsers {
  const file = node.getSourceFile();
  const { uses, isComplete } = usagesOf(resolver, node, { inSpecs: true });
  const others = new Set(uses.map((use) => use.getSourceFile()).filter((other) => other !== file));
  // A spec can get hold of an instance through a host, without naming the class.
  const stem = withSlashes(file.fileName).replace(/\.[cm]?tsx?$/, '');
  const specs = ['.spec.ts', '.test.ts'].map((suffix) =>
    resolver.modules.files.skim(stem + suffix),
  );
  const rest = file.text.slice(0, node.pos) + file.text.slice(node.end);
  return {
    texts: [rest, ...specs, ...[...others].map(({ text }) => text)],
    isBuiltOn: uses.some(buildsOn),
    isComplete: isComplete && ts.isClassDeclaration(node),
  };
}
