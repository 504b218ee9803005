import ts from 'typescript';
import { Obstacle } from '../../model/project/obstacles';
import { isSpec } from '../shared/migration/codebase';
import { expressionOf } from '../shared/migration/mentions';
import type { Analysis } from './analysis';
import { copyOf } from './copies';

const DOUBLE = /(^|[a-z\d])(Mock|Stub|Fake)([A-Z\d]|$)/;

/** Throws unless the instances of a plain class can have a signal. */
export function checkPlainClass(analysis: Analysis, owner: ts.ClassLikeDeclaration): void {
  const { codebase, members } = analysis;
  const family = members.familyOf(owner);
  const isMadeByApp = family
    .flatMap(({ name }) => (name ? codebase.mentionsOf(name) : []))
    .some((mention) => !isSpec(mention) && ts.isNewExpression(expressionOf(mention).parent));
  if (!isMadeByApp || DOUBLE.test(owner.name?.text ?? ''))
    throw new Obstacle('its class is a test double, or the app never makes one with `new`', owner);
  const decorated = family
    .flatMap((node) => [node, ...node.members])
    .find((node) => ts.canHaveDecorators(node) && ts.getDecorators(node));
  if (decorated)
    throw new Obstacle('a decorator may copy or serialise the objects of its class', decorated);
  const copy = copyOf(analysis, owner);
  if (copy) throw new Obstacle('objects of its class may be copied, compared or serialised', copy);
}
