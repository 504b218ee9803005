import type ts from 'typescript';
import { type ClassModel, modelOf } from '../components/class-model';
import { angularClassOf } from '../components/classes';
import { usesIfOnlyListed } from '../injection/listings';
import { Obstacle, orObstacle } from '../project/obstacles';
import type { Resolver } from '../project/resolver';
import { membersOf } from '../syntax/members';
import { withWrappers } from '../syntax/nodes';
import { keyListing, routerKeysOf } from './guards';
import { CALLED_KEYS } from './route-literals';

/** Reads a class guard or resolver, or throws the obstacle that keeps it a class. */
export function guardModelOf(node: ts.ClassDeclaration, listedInCanLoad?: ts.Node): ClassModel {
  const canLoad = listedInCanLoad ?? membersOf(node).get('canLoad');
  if (canLoad) {
    throw new Obstacle(
      'it has `canLoad`, whose successor `canMatch` runs on every navigation and lets later routes match: choose yourself',
      canLoad,
    );
  }
  return modelOf(node);
}

/** The method by which the router calls a class, if functions can replace the class. */
export function convertibleKeyOf(
  resolver: Resolver,
  node: ts.ClassDeclaration,
): string | undefined {
  const keys = CALLED_KEYS.filter((key) => membersOf(node).has(key));
  if (keys.length === 0) return undefined;
  const [known] = routerKeysOf(node);
  if (known === undefined && angularClassOf(node)?.kind !== 'service') return undefined;
  if (orObstacle(() => guardModelOf(node)) instanceof Obstacle) return undefined;
  const uses = usesIfOnlyListed(resolver, node);
  if (!uses) return undefined;
  return known ?? keys.find((key) => uses.some((use) => keyListing(withWrappers(use)) === key));
}
