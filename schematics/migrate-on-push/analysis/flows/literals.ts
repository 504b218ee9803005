// What a path leads to in an array or object literal, and what a destructured name is taken from.
import ts from 'typescript';
import { keyOf } from '../../../../model/syntax/declarations';
import { declaredName, isFunction } from '../../../../model/syntax/nodes';
import { DEEP, ITEM, KEY, type Path, type Source, inItem, isIndex, sourcesAt } from './paths';

export function inArray({ elements, parent }: ts.ArrayLiteralExpression, path: Path): Source[] {
  const [step = ''] = path;
  // In a list that is kept, a sort or a `shift()` may move them.
  const isTuple = ts.isCallExpression(parent) && !elements.some(ts.isSpreadElement);
  return sourcesAt(isTuple && isIndex(step) ? [elements[Number(step)]] : elements, inItem(path));
}

export function inObject({ properties }: ts.ObjectLiteralExpression, path: Path): Source[] {
  const [step] = path;
  if (step === undefined) return [];
  const rest = step === DEEP ? path : path.slice(1);
  const isAny = step === DEEP || step === KEY;
  const found: Source[] = [];
  for (const entry of properties.toReversed()) {
    if (ts.isSpreadAssignment(entry)) {
      found.push(...sourcesAt([entry.expression], path));
      continue;
    }
    const name = ts.isComputedPropertyName(entry.name) ? undefined : declaredName(entry);
    if (!isAny && name !== undefined && name !== step) continue;
    const value = ts.isPropertyAssignment(entry)
      ? entry.initializer
      : isFunction(entry)
        ? entry
        : entry.name;
    found.push(...sourcesAt([value], rest));
    if (name === step) break;
  }
  return found;
}

export function destructured(element: ts.BindingElement, path: Path): Source[] {
  const pattern = element.parent;
  if (element.dotDotDotToken) {
    const rest = inItem(path);
    const inCopy = ts.isObjectBindingPattern(pattern) ? path : rest && [ITEM, ...rest];
    return sourcesAt(path.length > 0 ? [pattern.parent] : [], inCopy);
  }
  const step = ts.isObjectBindingPattern(pattern)
    ? keyOf(element) || KEY
    : String(pattern.elements.indexOf(element));
  return [
    ...sourcesAt([pattern.parent], [step, ...path]),
    ...sourcesAt([element.initializer], path),
  ];
}
