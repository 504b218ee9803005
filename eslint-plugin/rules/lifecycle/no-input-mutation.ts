import { mayDeclareBindings } from '../../../model/components/bindings';
import { inputValueAt } from '../../../model/components/input-values';
import { methodCall } from '../../../model/syntax/nodes';
import { changesData, mutationAt } from '../../../model/values/mutations';
import { maySteerModel } from '../../../model/values/stateful-models';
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
    const { resolver } = file;
    // With types, the input may be declared in a file that this one imports.
    if (!resolver.checker && !(file.imports('@angular/core') && mayDeclareBindings(file.source)))
      return {};

    return onChanges((change) => {
      const mutation = mutationAt(change);
      const path = mutation && traceValue(mutation.object, (root) => inputValueAt(resolver, root));
      if (!path || !changesData(resolver, mutation, path, path.root.shape)) return;
      if (maySteerModel(resolver, mutation, path, path.root.shape)) return;

      const method = methodCall(change)?.name;
      context.report({
        loc: file.locate(change),
        messageId: method === 'sort' || method === 'reverse' ? 'reordering' : 'mutation',
        data: { change: mutation.description, input: path.root.name, method },
      });
    });
  },
});
