import ts from 'typescript';
import { angularClassOf } from '../components/classes';
import type { Resolver } from '../project/resolver';
import { withWrappers } from '../syntax/nodes';
import { BUILT_IN_KINDS, type Shape, type ShapeKind, commonKind, shapeOfTypes } from './shapes';
import type { ValuePath } from './value-paths';

function kindOfType(resolver: Resolver, type: ts.Type): ShapeKind {
  if (type.isUnionOrIntersection())
    return commonKind(type.types.map((member) => kindOfType(resolver, member)));
  if (!(type.flags & ts.TypeFlags.Object)) return 'unknown';
  if (resolver.checker?.isArrayLikeType(type)) return 'array';
  const symbol = type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration) return 'unknown';
  if (ts.isClassLike(declaration) && angularClassOf(declaration)) return 'handle';
  const builtIn = resolver.isUserCode(declaration) ? undefined : BUILT_IN_KINDS.get(symbol.name);
  if (builtIn) return builtIn;
  const hasLibraryMethod = type
    .getProperties()
    .some(
      ({ flags, valueDeclaration }) =>
        flags & ts.SymbolFlags.Method && valueDeclaration && !resolver.isUserCode(valueDeclaration),
    );
  return hasLibraryMethod ? 'handle' : 'record';
}

/** The shape at `node`, by its cast, by the way that led there, by its own type or by the checker. */
function shapeAt(resolver: Resolver, node: ts.Node, reached: Shape): Shape {
  const outer = withWrappers(node);
  const isCast = ts.findAncestor(node.parent, (one) =>
    one === outer.parent ? 'quit' : ts.isAssertionExpression(one),
  );
  if (reached.kind !== 'unknown' && !isCast) return reached;
  const spelled = shapeOfTypes(resolver, ts.isExpression(outer) ? resolver.types.of(outer) : []);
  const known = [spelled, reached].find(({ kind }) => kind !== 'unknown');
  const type = known ? undefined : resolver.typeOf(outer);
  if (!type) return known ?? reached;
  const declaration = type.getSymbol()?.valueDeclaration;
  return {
    kind: kindOfType(resolver, type),
    classes: declaration && ts.isClassLike(declaration) ? [declaration] : [],
    child: reached.child,
  };
}

/** The shape of the path's root, and then the shape after each step. */
export function shapesAlong(
  resolver: Resolver,
  { rootNode, steps }: ValuePath<unknown>,
  rootShape: Shape,
): Shape[] {
  let shape = shapeAt(resolver, rootNode, rootShape);
  return [
    shape,
    ...steps.map(({ name, node }) => (shape = shapeAt(resolver, node, shape.child(name)))),
  ];
}
