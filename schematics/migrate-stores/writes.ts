import ts from 'typescript';
import { modeOf } from '../../model/change-detection/modes';
import { Obstacle } from '../../model/project/obstacles';
import { decoratorOf } from '../../model/syntax/imports';
import { memoize } from '../../model/syntax/memoize';
import {
  callOf,
  isFunction,
  isMemberAccess,
  isThis,
  unwrap,
  walk,
  writtenTarget,
} from '../../model/syntax/nodes';
import { isSpec } from '../shared/migration/codebase';
import type { Analysis } from './analysis';
import { contextsOf } from './contexts';

/** Why a signal cannot be set where this `next` runs. A view's signal is set there too. */
export function obstacleToWrite(analysis: Analysis, next: ts.Node): Obstacle | undefined {
  const { template, derivation, everyCheck } = contextsOf(analysis, next, 'template', 'derivation');
  const place = template ?? derivation;
  if (place) {
    const context = template ? 'a template' : 'a computed value';
    return new Obstacle(
      `${context} (${place}) may run its \`next\`, where setting a signal throws`,
      next,
    );
  }
  return everyCheck === undefined
    ? undefined
    : new Obstacle(
        `each check (${everyCheck}) may run its \`next\`, and a signal would ask for another check`,
        next,
      );
}

/** The receivers of `next` that are no field with a subject of its own: parameters, inputs and the like. */
const borrowedSubjects = memoize(({ codebase, members }: Analysis): ts.Expression[] =>
  members.accessesNamed('next').flatMap((access) => {
    if (!isMemberAccess(access) || isSpec(access) || callOf(access)?.arguments.length !== 1)
      return [];
    const receiver = unwrap(access.expression);
    const field = codebase.symbolOf(receiver)?.valueDeclaration;
    const value =
      field &&
      (ts.isPropertyDeclaration(field) || ts.isVariableDeclaration(field)) &&
      !decoratorOf(field, 'Input')
        ? field.initializer
        : undefined;
    return value && ts.isNewExpression(value) ? [] : [receiver];
  }),
);

/** For a subject that is handed out: any `next` on a borrowed subject of its type may be its own. */
export function checkBorrowedWrites(analysis: Analysis, subject: ts.Node): void {
  const { checker } = analysis.codebase;
  const type = checker.getTypeAtLocation(subject);
  for (const receiver of borrowedSubjects(analysis)) {
    const obstacle =
      checker.isTypeAssignableTo(type, checker.getTypeAtLocation(receiver)) &&
      obstacleToWrite(analysis, receiver.parent);
    if (obstacle) throw new Obstacle(`it is handed out, and ${obstacle.message}`, obstacle.node);
  }
}

/** A template may show such a field only because the emission next to it refreshes the view. */
export function setsPlainField(code: ts.Node | undefined): boolean {
  const targets: ts.Node[] = [];
  if (code && !ts.isConstructorDeclaration(code))
    walk(code, (node) => targets.push(writtenTarget(node) ?? code));
  return targets.some((target) => isMemberAccess(target) && isThis(target.expression));
}

export function functionAround(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, isFunction);
}

/**
 * Whether the code sets a field of a component that nothing of its own refreshes. `| async` in
 * another one may have done so, since it marks all views above it and a signal does not.
 */
export function leansOnOtherView(
  { codebase }: Analysis,
  code: ts.Node,
  showing: ReadonlySet<ts.Node>,
): boolean {
  const owner = ts.findAncestor(code, ts.isClassLike);
  return (
    !!owner &&
    !!decoratorOf(owner, 'Component') &&
    !showing.has(owner) &&
    setsPlainField(code) &&
    !/\b(markForCheck|detectChanges)\(/.test(code.getText()) &&
    modeOf(codebase.resolver, owner) !== 'zone'
  );
}
