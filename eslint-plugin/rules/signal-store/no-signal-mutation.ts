import ts from 'typescript';
import { holdsParentValue } from '../../../model/components/input-values';
import type { Resolver } from '../../../model/project/resolver';
import { NGRX_SIGNALS, stateOf } from '../../../model/signals/signal-stores';
import {
  type SignalInfo,
  mayUseSignalValue,
  signalReadBy,
  signalWrittenBy,
} from '../../../model/signals/signals';
import { asCallTo } from '../../../model/syntax/imports';
import {
  callReceiving,
  isFunction,
  methodCall,
  propertyValue,
  returnedExpressions,
  unwrap,
} from '../../../model/syntax/nodes';
import { changesData, mayMutate, mutationAt } from '../../../model/values/mutations';
import { shapesAlong } from '../../../model/values/path-shapes';
import { type Shape, anyOf, shapeOfSignal, shapeOfState } from '../../../model/values/shapes';
import { traceValue } from '../../../model/values/value-paths';
import { createRule } from '../../create-rule';
import { onChanges } from '../../visitors';

interface HeldValue {
  readonly messageId: 'mutation' | 'storeMutation' | 'derivedMutation';
  readonly isExempt: boolean;
  readonly shape: () => Shape;
}

export default createRule({
  name: 'no-signal-mutation',
  meta: {
    type: 'problem',
    docs: {
      description: "Disallow changing a signal's value in place",
      preset: 'recommended',
    },
    schema: [],
    messages: {
      mutation:
        "{{change}} changes a signal's value in place: no reader is told, and whoever holds the old value sees it change. Make a changed copy, and pass that to `set()` or return it from `update()`.",
      derivedMutation:
        "{{change}} changes a derived signal's value in place: no reader is told, and the next value undoes it. Work on a copy, change what the signal is derived from, or make it a `linkedSignal()` and `set()` that.",
      storeMutation:
        "{{change}} changes the store's state in place: no reader is told, and whoever holds the old value sees it change. Make a changed copy, and give that to `patchState()`.",
      reordering:
        "{{change}} reorders the signal's own array, for every other reader too. Reorder a copy: `[...items].{{method}}()`.",
    },
  },
  create(context, file) {
    const { resolver, source } = file;
    if (!mayMutate(source) || !mayUseSignalValue(source)) return {};

    return onChanges((change) => {
      const mutation = mutationAt(change);
      const path = mutation && traceValue(mutation.object, (root) => heldValueAt(resolver, root));
      if (!path || path.root.isExempt) return;
      if (path.steps.length === 0 && isPublishedAsCopy(path.rootNode, change)) return;
      const shapes = shapesAlong(resolver, path, path.root.shape());
      if (!changesData(mutation, shapes)) return;

      const method = methodCall(change)?.name;
      context.report({
        loc: file.locate(change),
        messageId: method === 'sort' || method === 'reverse' ? 'reordering' : path.root.messageId,
        data: { change: mutation.description, method },
      });
    });
  },
});

function heldValueAt(resolver: Resolver, node: ts.Node): HeldValue | undefined {
  const patch = ts.isParameter(node) ? callReceiving(node.parent) : undefined;
  const store = asCallTo(patch, NGRX_SIGNALS, 'patchState')?.arguments[0];
  if (store) {
    const shape = (): Shape =>
      anyOf(stateOf(resolver, store).map((part) => shapeOfState(resolver, part)));
    return { messageId: 'storeMutation', isExempt: false, shape };
  }
  const signal = signalHolding(resolver, node);
  return (
    signal && {
      messageId: signal.slice
        ? 'storeMutation'
        : signal.kind === 'derived'
          ? 'derivedMutation'
          : 'mutation',
      // An input is for `no-input-mutation`, whose advice fits a signal that has no `set()`.
      isExempt: signal.kind === 'query' || neverEqual(resolver, signal) || holdsParentValue(signal),
      shape: () => shapeOfSignal(resolver, signal),
    }
  );
}

/** The signal whose value `node` is: a read, or the parameter of its `update` callback. */
function signalHolding(resolver: Resolver, node: ts.Node): SignalInfo | undefined {
  if (!ts.isParameter(node)) return signalReadBy(resolver, node);
  const call = callReceiving(node.parent);
  return call && methodCall(call)?.name === 'update' ? signalWrittenBy(resolver, call) : undefined;
}

function isCopy(expression: ts.Expression): boolean {
  const value = unwrap(expression);
  return (
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isNewExpression(value) ||
    methodCall(value)?.name === 'slice'
  );
}

/** Whether the readers are told after all, because the signal then gets a copy of the changed value. */
function isPublishedAsCopy(read: ts.Node, change: ts.Node): boolean {
  if (ts.isParameter(read)) {
    const update = read.parent;
    const results = isFunction(update) ? returnedExpressions(update) : [];
    return results.length > 0 && results.every(isCopy);
  }
  if (!ts.isCallExpression(read)) return false;
  const { parent: block } = ts.findAncestor(change, ts.isStatement) ?? change;
  return (
    ts.isBlock(block) &&
    block.statements.some((statement) => {
      if (statement.end < change.end || !ts.isExpressionStatement(statement)) return false;
      const write = statement.expression;
      const method = methodCall(write);
      const [given] = ts.isCallExpression(write) ? write.arguments : [];
      if (!given || method?.receiver.getText() !== read.expression.getText()) return false;
      return (isFunction(given) ? returnedExpressions(given) : [given]).every(isCopy);
    })
  );
}

/** `equal: () => false` is how a signal opts in to being changed in place. */
function neverEqual(resolver: Resolver, { creation }: SignalInfo): boolean {
  const equal = propertyValue(creation?.arguments[1], 'equal');
  const compare = equal && resolver.functionOf(equal);
  return (
    !!compare &&
    returnedExpressions(compare).every(({ kind }) => kind === ts.SyntaxKind.FalseKeyword)
  );
}
