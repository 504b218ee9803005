// What the result of a call to RxJS, Angular, a built-in or any other package is made of.
import ts from 'typescript';
import { COPYING_METHODS, PICKING_METHODS } from '../../../../model/syntax/arrays';
import { importOf } from '../../../../model/syntax/imports';
import { lastNameOf } from '../../../../model/syntax/names';
import { isFunction, methodCall, unwrap } from '../../../../model/syntax/nodes';
import { isGlobal } from '../../../../model/syntax/scope';
import type { Types } from '../types';
import { DEEP, ITEM, KEY, type Path, type Source, inItem, inParts, sourcesAt } from './paths';

/** Operators that emit what they are given. */
const PASSING =
  /^(tap|filter|first|last|single|find|take\w*|skip\w*|distinct\w*|share\w*|publish\w*|refCount|(debounce|throttle|audit|sample)(Time)?|delay\w*|finalize|retry\w*|repeat\w*|timeout|(observe|subscribe)On)$/;
const FLATTENING = /^(switch|merge|concat|exhaust|flat)Map$/;
/** Methods whose result holds the same items as their receiver. */
const SAME_ITEMS = new Set([
  ...COPYING_METHODS,
  ...['splice', 'values', 'toArray', 'asObservable', 'asReadonly', 'toPromise', 'finally'],
]);
const ONE_ITEM = new Set([...PICKING_METHODS, 'pop', 'shift', 'get', 'getValue']);
/** Services whose results have nothing of what they are given. */
const OWN_RESULTS = /^(HttpClient|DomSanitizer)$/;
const DEEP_COPIES = /^(structuredClone|cloneDeep|parse)$/;
const SHALLOW_COPIES = /^(keys|entries|from|fromEntries|clone|flat|flatMap|map)$/;

/** What a promise gives when it is resolved with these: each one, or what that gives in turn. */
export function settled(
  nodes: readonly ts.Expression[],
  path: Path | undefined,
  types: Types,
): Source[] {
  return nodes.flatMap((node) => {
    const type = types.at(node);
    const waits = types.isStream(type);
    return [
      ...sourcesAt(waits && !type?.isUnion() ? [] : [node], path),
      ...sourcesAt(waits || !type ? [node] : [], path && [ITEM, ...path]),
    ];
  });
}

/** The path is the one from an emission of `stream.pipe(...operators)`. */
export function emittedBy(
  stream: ts.Expression,
  operators: readonly ts.Expression[],
  path: Path | undefined,
  types: Types,
): Source[] {
  const operator = operators.at(-1);
  if (!path || !operator) return sourcesAt([stream], path && [ITEM, ...path]);
  const before = (rest: Path | undefined): Source[] =>
    emittedBy(stream, operators.slice(0, -1), rest, types);
  const imported = ts.isCallExpression(operator) ? importOf(operator.expression) : undefined;
  const name = imported && /^(rxjs|@angular\/core)/.test(imported.module) ? imported.name : '';
  const given = ts.isCallExpression(operator) ? operator.arguments : [];
  const [first, second] = given;
  const isOwnFunction = !!first && isFunction(unwrap(first)) && !(second && isFunction(second));
  if (PASSING.test(name)) return before(path);
  if (name === 'startWith' || name === 'defaultIfEmpty')
    return [...sourcesAt(given, path), ...before(path)];
  if (name === 'map' && isOwnFunction) return sourcesAt([first], [ITEM, ...path]);
  if (FLATTENING.test(name) && isOwnFunction) return sourcesAt([first], [ITEM, ITEM, ...path]);
  if ((name === 'scan' || name === 'reduce') && second)
    return [...sourcesAt([first], [ITEM, ...path]), ...sourcesAt([second], path)];
  if (name === 'catchError') return [...sourcesAt([first], [ITEM, ITEM, ...path]), ...before(path)];
  if (name === 'withLatestFrom' || name === 'combineLatestWith') {
    const rest = inItem(path);
    if (!given.some(isFunction))
      return [...sourcesAt(given, rest && [ITEM, ...rest]), ...before(rest)];
  }
  // One that keeps the type may add emissions of its own, but takes none apart.
  return types.keepsType(types.at(operator))
    ? [...sourcesAt([operator], [ITEM, ITEM, ...path]), ...before(path)]
    : [...sourcesAt([operator, ...given], [DEEP]), ...before([DEEP])];
}

/** As `_` in `_.map(rows, pick)`, whose methods are not those of a collection. */
export function isToolbox(receiver: ts.Expression, types: Types): boolean {
  if (!importOf(receiver)) return false;
  const type = types.at(receiver);
  return !types.isList(type) && !types.isStream(type);
}

function ofFunction(
  name: string,
  given: readonly ts.Expression[],
  path: Path,
): Source[] | undefined {
  const [first, ...others] = given;
  switch (name) {
    case 'of':
      return sourcesAt(given, inItem(path));
    case 'signal':
    case 'input':
    case 'model':
      return sourcesAt([first], inItem(path));
    case 'computed':
    case 'toObservable':
    case 'firstValueFrom':
    case 'lastValueFrom':
    case 'from':
    case 'merge':
      return sourcesAt(given, path.length > 0 ? path : undefined);
    case 'toSignal':
      return [...sourcesAt([first], path), ...sourcesAt(others, inParts(path))];
    case 'combineLatest':
    case 'forkJoin':
    case 'zip': {
      const [key, ...rest] = inItem(path) ?? [];
      if (given.some(isFunction)) return undefined;
      if (key === undefined) return [];
      return others.length > 0
        ? sourcesAt(given, key === DEEP ? [DEEP] : [ITEM, ...rest])
        : sourcesAt([first], [key, ITEM, ...rest]);
    }
  }
  return undefined;
}

function ofStatic(name: string, given: readonly ts.Expression[], path: Path): Source[] | undefined {
  const rest = inItem(path);
  if (name === 'keys') return [];
  if (name === 'values') return sourcesAt(given, rest && [KEY, ...rest]);
  if (name === 'assign' || name === 'freeze')
    return sourcesAt(path.length > 0 ? given : [given[0]], path);
  return undefined;
}

function ofMethod(call: ts.CallExpression, path: Path, types: Types): Source[] | undefined {
  const { name, receiver } = methodCall(call) ?? {};
  if (!name || !receiver || isToolbox(receiver, types)) return undefined;
  if (isGlobal(receiver, 'Object')) return ofStatic(name, call.arguments, path);
  const type = types.at(receiver);
  const [first, second] = call.arguments;
  const rest = inItem(path);
  const item = rest && [ITEM, ...rest];
  const holder = type?.getSymbol()?.name ?? '';
  if (OWN_RESULTS.test(holder)) return [];
  if (holder.endsWith('FormBuilder')) return sourcesAt(call.arguments, inParts(path));
  if (name === 'flat' && types.isList(type))
    return [...sourcesAt([receiver], item), ...sourcesAt([receiver], item && [ITEM, ...item])];
  if (name === 'pipe') return emittedBy(receiver, call.arguments, rest, types);
  if (name === 'sort' || name === 'reverse') return sourcesAt([receiver], path);
  if (SAME_ITEMS.has(name)) return sourcesAt([receiver], item);
  if (name === 'concat')
    return [...sourcesAt([receiver, ...call.arguments], item), ...sourcesAt(call.arguments, rest)];
  const isCollection = types.isList(type) || /Map$|Subject$/.test(holder);
  if (ONE_ITEM.has(name) && (isCollection || name !== 'get'))
    return sourcesAt([receiver], [ITEM, ...path]);
  if (!first || !isFunction(unwrap(first))) return undefined;
  if (name === 'flatMap')
    return [...sourcesAt([first], item), ...sourcesAt([first], item && [ITEM, ...item])];
  if (name === 'map') return sourcesAt([first], item);
  if (name === 'reduce' || name === 'reduceRight')
    return [
      ...sourcesAt([first, second ? undefined : receiver], [ITEM, ...path]),
      ...sourcesAt([second], path),
    ];
  return undefined;
}

/** What is not known to do otherwise may give anything that it has or is given. */
export function resultOfPackageCall(call: ts.CallExpression, path: Path, types: Types): Source[] {
  const callee = unwrap(call.expression);
  const name = lastNameOf(callee) ?? '';
  const imported = importOf(callee);
  const known =
    imported && /^(rxjs|@angular\/core)/.test(imported.module)
      ? ofFunction(imported.name, call.arguments, path)
      : ofMethod(call, path, types);
  if (known) return known;
  if (DEEP_COPIES.test(name) || (path.length === 0 && SHALLOW_COPIES.test(name))) return [];
  return sourcesAt([methodCall(call)?.receiver ?? callee, ...call.arguments], [DEEP]);
}
