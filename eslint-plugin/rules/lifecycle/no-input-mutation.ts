import ts from 'typescript';
import { mayHaveBindings } from '../../../model/components/bindings';
import {
  fillsHandle,
  isDraft,
  isSharedWithParent,
  tellsParent,
} from '../../../model/components/input-contracts';
import { type InputValue, inputValueAt } from '../../../model/components/input-values';
import type { Resolver } from '../../../model/project/resolver';
import { mayUseSignalValue } from '../../../model/signals/signals';
import { methodCall } from '../../../model/syntax/nodes';
import {
  type Mutation,
  changesData,
  fillsGap,
  mayMutate,
  mutationAt,
  writesNote,
} from '../../../model/values/mutations';
import { shapesAlong } from '../../../model/values/path-shapes';
import { isStatefulModel } from '../../../model/values/stateful-models';
import { type ValuePath, traceValue } from '../../../model/values/value-paths';
import { createRule } from '../../create-rule';
import { onChanges, visitFile } from '../../visitors';

interface Change {
  readonly node: ts.Expression;
  readonly mutation: Mutation;
  readonly path: ValuePath<InputValue>;
}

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
        "{{change}} changes the parent's data through the input `{{input}}`, and nothing that shows it is told. Work on a copy, and hand that back through an output or a `model()`.{{others}}",
      reordering:
        "{{change}} reorders the parent's own array through the input `{{input}}`. Reorder a copy: `[...items].{{method}}()`.{{others}}",
    },
  },
  create(context, file) {
    const { resolver, source } = file;
    if (!mayMutate(source) || !(mayHaveBindings(source) || mayUseSignalValue(source))) return {};

    function check(owner: ts.ClassLikeDeclaration, changes: readonly Change[]): void {
      if (changes.some(({ node }) => fillsHandle(resolver, node))) return;
      const [first, ...others] = changes.filter((change) => goesUnnoticed(resolver, change));
      if (!first) return;
      const input = first.path.root;
      if (isDraft(resolver, owner, input) || !isSharedWithParent(resolver, owner, input)) return;

      const method = methodCall(first.node)?.name;
      const lines = [...new Set(others.map(({ node }) => file.locate(node).start.line))];
      context.report({
        loc: file.locate(first.node),
        messageId: method === 'sort' || method === 'reverse' ? 'reordering' : 'mutation',
        data: {
          change: first.mutation.description,
          input: input.name,
          method,
          others:
            lines.length === 0
              ? ''
              : ` It is also changed on ${lines.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}.`,
        },
      });
    }

    return {
      SourceFile() {
        for (const [owner, inputs] of changesIn(resolver, source)) {
          for (const changes of inputs.values()) check(owner, changes);
        }
      },
    };
  },
});

/** By class, and then by input. */
function changesIn(
  resolver: Resolver,
  source: ts.SourceFile,
): Map<ts.ClassLikeDeclaration, Map<ts.Node, Change[]>> {
  const classes = new Map<ts.ClassLikeDeclaration, Map<ts.Node, Change[]>>();
  const collect = (node: ts.Expression): void => {
    const mutation = mutationAt(node);
    const path = mutation && traceValue(mutation.object, (root) => inputValueAt(resolver, root));
    const owner = path && ts.findAncestor(node, ts.isClassLike);
    if (!owner) return;
    const inputs = classes.get(owner) ?? new Map<ts.Node, Change[]>();
    const { member } = path.root;
    classes.set(
      owner,
      inputs.set(member, [...(inputs.get(member) ?? []), { node, mutation, path }]),
    );
  };
  visitFile(source, onChanges(collect));
  return classes;
}

/** Whether it changes data that the parent knows of, and does not say so. */
function goesUnnoticed(resolver: Resolver, { node, mutation, path }: Change): boolean {
  if (fillsGap(node) || writesNote(node) || path.steps.some(({ name }) => name?.startsWith('_')))
    return false;
  const shapes = shapesAlong(resolver, path, path.root.shape());
  return (
    changesData(mutation, shapes) &&
    !shapes.some((shape, index) => isStatefulModel(resolver, shape, path.steps[index]?.name)) &&
    !tellsParent(resolver, node)
  );
}
