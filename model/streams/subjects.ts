import ts from 'typescript';
import type { Resolver } from '../project/resolver';
import { withoutNullish } from '../syntax/declarations';
import { asCallTo, importOf, isExport } from '../syntax/imports';
import { methodCall } from '../syntax/nodes';

/** Unlike `AsyncSubject`, these are not made to complete. */
export const LASTING_SUBJECTS = ['Subject', 'BehaviorSubject', 'ReplaySubject'];
export const SUBJECT_CLASSES = [...LASTING_SUBJECTS, 'AsyncSubject'];

/** Whether the expression is an RxJS Subject that can be written through it. */
export function isSubject(resolver: Resolver, expression: ts.Expression): boolean {
  return isExport(resolver.importedClassOf(expression), 'rxjs', ...SUBJECT_CLASSES);
}

export function isSubjectAnnotation(annotation: ts.TypeNode): boolean {
  const type = withoutNullish(annotation);
  return (
    ts.isTypeReferenceNode(type) && isExport(importOf(type.typeName), 'rxjs', ...SUBJECT_CLASSES)
  );
}

/** Whether the call plainly makes an Observable. The type of a pipe is among the dearest to work out. */
export function makesObservable(node: ts.Node): boolean {
  const name = methodCall(node)?.name;
  return (
    name === 'pipe' || name === 'asObservable' || !!asCallTo(node, '@ngrx/effects', 'createEffect')
  );
}
