import ts from 'typescript';
import {
  isAssignment,
  isFunction,
  isMemberAccess,
  methodCall,
  unwrap,
  walk,
} from '../../../../model/syntax/nodes';
import { isGlobal } from '../../../../model/syntax/scope';
import { STORING_METHODS } from '../../../../model/values/storage';
import { isSpec } from '../../../shared/migration/codebase';
import { isPrimitive } from '../../../shared/migration/types';
import { ANY_KEY, CONTENTS } from '../bindings';
import { addTo, isOnThis } from '../uses';
import type { Index } from '../workspace-index';
import type { Heirs } from './heirs';
import { ITEM, KEY, type Source, beyond, inside, sourcesAt } from './paths';
import type { Steps } from './steps';
import { stepOf } from './typed-paths';

interface Store {
  readonly targets: readonly Source[];
  readonly values: readonly Source[];
  /** Whether the values' properties are copied there, and not the values themselves. */
  readonly isMerged?: boolean;
}

interface Entry {
  readonly holder: Source;
  readonly store: Store;
  /** Whether the code stores right into a field of its own instance. */
  readonly isOwn: boolean;
}

const STORING = new Set([...STORING_METHODS, 'splice', 'fill', 'next', 'emit']);

/** For `a[key] = b[key]`, also with an entry of `Object.entries(b)`, it is `b`. */
function copiedFrom(target: ts.AccessExpression, value: ts.Expression): ts.Expression | undefined {
  const key = ts.isElementAccessExpression(target) ? target.argumentExpression : undefined;
  if (!key || !ts.isIdentifier(key)) return undefined;
  if (ts.isElementAccessExpression(value))
    return value.argumentExpression.getText() === key.text ? value.expression : undefined;
  const loop = ts.findAncestor(target, ts.isForOfStatement);
  const isEntry = loop?.initializer
    .getText()
    .replace(/\s/g, '')
    .endsWith(`[${key.text},${value.getText()}]`);
  const entries =
    isEntry && loop && ts.isCallExpression(loop.expression) ? loop.expression : undefined;
  return entries?.expression.getText() === 'Object.entries' ? entries.arguments[0] : undefined;
}

function storeAt(index: Index, node: ts.Node): Store | undefined {
  const { types, targets } = index;
  const objects = (values: readonly ts.Expression[]): Source[] =>
    sourcesAt(
      values.filter((value) => !ts.isLiteralExpression(value) && !isPrimitive(types.at(value))),
      [],
    );
  if (isAssignment(node)) {
    const target = unwrap(node.left);
    if (!isMemberAccess(target) || targets.of(target).some((one) => targets.isState(one)))
      return undefined;
    const origin = copiedFrom(target, unwrap(node.right));
    if (origin)
      return {
        targets: sourcesAt([target.expression], []),
        values: objects([origin]),
        isMerged: true,
      };
    return {
      targets: sourcesAt([target.expression], [stepOf(types, target)]),
      values: objects([node.right]),
    };
  }
  const method = methodCall(node);
  if (!method || !ts.isCallExpression(node)) return undefined;
  const { name, receiver } = method;
  const [first, ...others] = node.arguments;
  if (!first) return undefined;
  if (name === 'assign' && isGlobal(receiver, 'Object'))
    return { targets: sourcesAt([first], []), values: objects(others), isMerged: true };
  if (name === 'subscribe' && !isFunction(first) && types.isStream(types.at(first)))
    return { targets: sourcesAt([first], [ITEM]), values: sourcesAt([receiver], [ITEM]) };
  if ((name !== 'update' && !STORING.has(name)) || targets.functionsOf(node.expression).length > 0)
    return undefined;
  // A socket sends what it is given.
  if (types.at(receiver)?.getSymbol()?.name === 'WebSocketSubject') return undefined;
  return {
    targets: sourcesAt([receiver], [ITEM]),
    values: name === 'update' ? sourcesAt([first], [ITEM]) : objects(node.arguments),
  };
}

function* storesIn(index: Index): Generator<Store> {
  for (const file of index.codebase.files.filter((one) => !isSpec(one))) {
    const found: Store[] = [];
    walk(file, (node) => {
      const store = storeAt(index, node);
      if (store) found.push(store);
    });
    yield* found;
  }
  for (const { accesses } of index.views.values()) {
    for (const { name, receiver, given, write, isOwn } of accesses) {
      const step = !write || name === CONTENTS ? ITEM : name === ANY_KEY ? KEY : name;
      const values = write ? [write.value] : STORING.has(name) ? given : undefined;
      if (values && !isOwn)
        yield {
          targets: inside(receiver.sources, [step]),
          values: values.flatMap(({ sources }) => sources),
        };
    }
  }
}

/** What `a.b = value`, `a.push(value)` and the like put inside each holder's value, also through an alias. */
export class Stores {
  readonly #heirs: Heirs;
  readonly #byHolder = new Map<ts.Node, Entry[]>();

  /** The steps lead from a target to its holders, and know no stores themselves. */
  constructor(index: Index, heirs: Heirs, steps: Steps) {
    this.#heirs = heirs;
    for (const store of storesIn(index)) {
      if (store.values.length === 0) continue;
      const [target] = store.targets;
      const fields: readonly ts.Node[] =
        target && isMemberAccess(target.node) && isOnThis(target.node)
          ? index.targets.of(target.node)
          : [];
      for (const holder of steps.holdersOnWayFrom(store.targets))
        addTo(this.#byHolder, holder.node, { holder, store, isOwn: fields.includes(holder.node) });
    }
  }

  at({ node, path, self }: Source): Source[] {
    const entries = path.length > 0 ? (this.#byHolder.get(node) ?? []) : [];
    return entries.flatMap(({ holder, store, isOwn }) => {
      const rest = beyond(holder.path, path);
      const isForOther = self && holder.self && holder.self !== self;
      if (isForOther || (store.isMerged && rest?.length === 0)) return [];
      const values = inside(store.values, rest);
      return isOwn
        ? this.#heirs.tag(values, self)
        : values.map((one) => ({ ...one, self: one.self }));
    });
  }
}
