import ts from 'typescript';
import { holdsParentValue } from '../../../model/components/input-values';
import type { Resolver } from '../../../model/project/resolver';
import {
  type SignalInfo,
  mayUseSignalValue,
  signalReadBy,
  signalWrittenBy,
} from '../../../model/signals/signals';
import {
  callReceiving,
  methodCall,
  propertyValue,
  returnedExpressions,
} from '../../../model/syntax/nodes';
import { changesData, mayMutate, mutationAt } from '../../../model/values/mutations';
import { shapesAlong } from '../../../model/values/path-shapes';
import { shapeOfSignal } from '../../../model/values/shapes';
import { traceValue } from '../../../model/values/value-paths';
import { createRule } from '../../create-rule';
import { onChanges } from '../../visitors';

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
      reordering:
        "{{change}} reorders the signal's own array, for every other reader too. Reorder a copy: `[...items].{{method}}()`.",
    },
  },
  create(context, file) {
    const { resolver, source } = file;
    if (!mayMutate(source) || !mayUseSignalValue(source)) return {};

    return onChanges((change) => {
      const mutation = mutationAt(change);
      const path = mutation && traceValue(mutation.object, (root) => signalHolding(resolver, root));
      if (!path || path.root.kind === 'query' || neverEqual(resolver, path.root)) return;
      // That is for `no-input-mutation`, whose advice fits a signal that has no `set()`.
      if (holdsParentValue(path.root)) return;
      const shapes = shapesAlong(resolver, path, shapeOfSignal(resolver, path.root));
      if (!changesData(mutation, shapes)) return;

      const method = methodCall(change)?.name;
      context.report({
        loc: file.locate(change),
        messageId: method === 'sort' || method === 'reverse' ? 'reordering' : 'mutation',
        data: { change: mutation.description, method },
      });
    });
  },
});

/** The signal whose value `node` is: a read, or the parameter of its `update` callback. */
function signalHolding(resolver: Resolver, node: ts.Node): SignalInfo | undefined {
  if (!ts.isParameter(node)) return signalReadBy(resolver, node);
  const call = callReceiving(node.parent);
  return call && methodCall(call)?.name === 'update' ? signalWrittenBy(resolver, call) : undefined;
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
