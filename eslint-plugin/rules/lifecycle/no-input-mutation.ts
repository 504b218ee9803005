import { mayHaveBindings } from '../../../model/components/bindings';
import { inputValueAt } from '../../../model/components/input-values';
import { mayUseSignalValue } from '../../../model/signals/signals';
import { methodCall } from '../../../model/syntax/nodes';
import { changesData, mayMutate, mutationAt } from '../../../model/values/mutations';
import { shapesAlong } from '../../../model/values/path-shapes';
import { isStatefulModel } from '../../../model/values/stateful-models';
import { traceValue } from '../../../model/values/value-paths';
import { createRule } from '../../create-rule';
import { onChanges } from '../../visitors';

export default createRule({
  name: 'no-input-mutation',
  meta: {
    type: 'problem',
    docs: {
      description: "Disallow changing an input's object in place",
      preset: 'recommended',
    },
    schema: [],
    messages: {
      mutation:
        "{{change}} changes the parent's data through the input `{{input}}`, and nothing that shows it is told. Work on a copy, and hand that back through an output or a `model()`.",
      reordering:
        "{{change}} reorders the parent's own array through the input `{{input}}`. Reorder a copy: `[...items].{{method}}()`.",
    },
  },
  create(context, file) {
    const { resolver, source } = file;
    if (!mayMutate(source) || !(mayHaveBindings(source) || mayUseSignalValue(source))) return {};

    return onChanges((change) => {
      const mutation = mutationAt(change);
      const path = mutation && traceValue(mutation.object, (root) => inputValueAt(resolver, root));
      if (!path) return;
      const shapes = shapesAlong(resolver, path, path.root.shape());
      if (!changesData(mutation, shapes)) return;
      if (shapes.some((shape) => isStatefulModel(resolver, shape))) return;

      const method = methodCall(change)?.name;
      context.report({
        loc: file.locate(change),
        messageId: method === 'sort' || method === 'reverse' ? 'reordering' : 'mutation',
        data: { change: mutation.description, input: path.root.name, method },
      });
    });
  },
});
