import ts from 'typescript';
import { usesOfField } from '../syntax/members';
import { assignmentsAmong } from '../syntax/nodes';
import { referencesTo } from '../syntax/scope';

/** Each use of a variable, parameter or field within its own file or class. */
export function usesOf(declaration: ts.Declaration): readonly ts.Expression[] {
  return ts.isPropertyDeclaration(declaration)
    ? usesOfField(declaration)
    : referencesTo(declaration);
}

/** Each `=`, `+=` or `??=` to it. */
export function assignmentsTo(declaration: ts.Declaration): ts.BinaryExpression[] {
  return assignmentsAmong(usesOf(declaration));
}
