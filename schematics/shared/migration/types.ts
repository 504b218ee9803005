import ts from 'typescript';

/** Nothing stands for a type that is not known. */
export type MaybeType = ts.Type | undefined;

const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.EnumLike |
  ts.TypeFlags.VoidLike |
  ts.TypeFlags.Null;

export function alternativesOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isPrimitive(type: MaybeType): boolean {
  return !!type && alternativesOf(type).every(({ flags }) => flags & PRIMITIVE);
}
