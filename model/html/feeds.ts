// Who can give a component a value, where all of them are in sight.
import ts from 'typescript';
import { inputNameOf } from '../components/bindings';
import { angularClassOf } from '../components/classes';
import { makesNoInstance } from '../components/lifespans';
import { spellingsOutside } from '../project/member-uses';
import type { Resolver } from '../project/resolver';
import { usagesOf } from '../project/usages';
import { callOf, callReceiving, declaredName } from '../syntax/nodes';
import { usesOfMember } from '../syntax/members';
import { templateCallsOf } from '../templates/calls';
import { type BoundValue, valuesBoundTo } from '../templates/bound-values';
import { placementsOf } from '../templates/placements';

/** Such as a translated key. */
const PIPED_CONSTANT = /^(\{\{)?\s*'[^']*'\s*\|\s*\w+\s*(\}\})?$/;

/** What templates bind to an input, plain text aside. Nothing, if it may get values in another way, as a dialog's does. */
export function feedsOf(resolver: Resolver, input: ts.Declaration): BoundValue[] | undefined {
  const name = inputNameOf(input);
  const owner = input.parent;
  if (name === undefined || !ts.isClassDeclaration(owner)) return undefined;
  const { placements, isComplete } = placementsOf(resolver, owner);
  if (!isComplete || placements.length === 0) return undefined;
  const usages = usagesOf(resolver, owner);
  // A query makes no instance, but whoever holds its result can assign to the input.
  const mayFeed = (use: ts.Node): boolean =>
    (!!callReceiving(use) || ts.isPropertyAssignment(use.parent)) &&
    (!makesNoInstance(use) || use.getSourceFile().text.includes(`.${declaredName(input) ?? name}`));
  if (!usages.isComplete || usages.uses.some(mayFeed)) return undefined;
  return valuesBoundTo(resolver, owner, name).filter(({ text }) => !PIPED_CONSTANT.test(text));
}

/** Every call of a component's method that its template calls. Nothing, if there may be others. */
export function callsOfViewMethod(
  resolver: Resolver,
  method: ts.SignatureDeclaration,
): ts.CallExpression[] | undefined {
  const name = declaredName(method);
  const owner = method.parent;
  if (!name || !ts.isMethodDeclaration(method) || !ts.isClassLike(owner)) return undefined;
  const shown =
    angularClassOf(owner)?.kind === 'component' && templateCallsOf(resolver, owner, name);
  if (!shown || shown.length === 0) return undefined;
  const own = usesOfMember(owner, name).map(callOf);
  // A wrapper that borrows the sanitiser's name is spelled wherever that is used.
  const isOwnOnly =
    name.startsWith('bypassSecurityTrust') || spellingsOutside(resolver, method)?.length === 0;
  return isOwnOnly && own.every((call) => !!call) ? [...shown, ...own] : undefined;
}
