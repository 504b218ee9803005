import type ts from 'typescript';
import { decoratorOf } from '../../model/syntax/imports';
import type { Members } from '../shared/migration/members';

export function isMadeByAngular(node: ts.Node): boolean {
  return !!decoratorOf(node, 'Injectable', 'Service', 'Component', 'Directive');
}

/** Whether it is no service, component or directive, and no base of one. */
export function isPlainClass(members: Members, owner: ts.ClassLikeDeclaration): boolean {
  return !members.familyOf(owner).some(isMadeByAngular);
}
