import ts from 'typescript';
import { accessedName } from '../../../../model/syntax/nodes';
import { type MaybeType, alternativesOf, isPrimitive } from '../../../shared/migration/types';
import type { Types } from '../types';
import { DEEP, ITEM, KEY, type Path, isIndex } from './paths';

export function stepOf(types: Types, access: ts.AccessExpression): string {
  const name = accessedName(access);
  if (name === undefined) return types.isList(types.at(access.expression)) ? ITEM : KEY;
  return name === 'value' && types.isSubject(types.at(access.expression)) ? ITEM : name;
}

/** Whether a value of the type can have a part at the start of the path. */
export function mayLead(types: Types, type: MaybeType, [step]: Path): boolean {
  if (isPrimitive(type)) return false;
  if (!type || step === undefined || step === DEEP || step === KEY || isIndex(step)) return true;
  return alternativesOf(type).some((one) =>
    step === ITEM
      ? types.mayHaveItems(one)
      : (!types.isList(one) && !types.isSignal(one) && !types.isStream(one)) ||
        !!types.ofProperty(one, step),
  );
}

/** The path from an iterable, given that from what one round of it gives. For a map that is a pair. */
export function intoRound(type: MaybeType, path: Path): Path {
  return type?.getSymbol()?.name.endsWith('Map') ? [ITEM, DEEP] : [ITEM, ...path];
}
