import ts from 'typescript';
import type { Member } from '../../../model/syntax/members';
import { isInlineFunction, unwrap } from '../../../model/syntax/nodes';
import { localAt } from '../../../model/templates/locals';
import { type ExpressionNode, ancestorsOf } from '../../../model/templates/nodes';
import { createTemplateRule } from '../../create-rule';

interface Call extends ExpressionNode {
  readonly receiver: { readonly name?: string; readonly receiver?: { readonly type: string } };
}

export default createTemplateRule({
  name: 'template-no-method-call',
  meta: {
    type: 'suggestion',
    docs: {
      description: "Disallow calling a component's method in a binding",
      preset: 'template-strict',
    },
    schema: [],
    messages: {
      methodCall:
        '`{{name}}()` is a method, so it runs each time that this view is checked. Use a `computed()` signal, or a pure pipe if it takes arguments.',
    },
  },
  create(context, template) {
    // The bindings of an element with a `*directive` stand in the tree twice.
    const calls = new Map<number, Call>();

    return {
      'Call, SafeCall'(call: Call) {
        calls.set(call.sourceSpan.start, call);
      },
      'Program:exit'() {
        for (const call of calls.values()) {
          const { name, receiver } = call.receiver;
          if (name === undefined || !isInBinding(call)) continue;
          const isMember =
            receiver?.type === 'ThisReceiver' ||
            (receiver?.type === 'ImplicitReceiver' && !localAt(call, name));
          const components = isMember ? template.components : [];
          if (
            components.length > 0 &&
            components.every((one) => isMethod(template.resolver.findMember(one, name)))
          ) {
            const loc = template.locate(call.sourceSpan);
            context.report({ loc, messageId: 'methodCall', data: { name } });
          }
        }
      },
    };
  },
});

/** Not in an event handler, a callback or a `track` expression, which do not run on every check. */
function isInBinding(call: Call): boolean {
  const ancestors = ancestorsOf(call);
  return !ancestors.some(
    (node, index) =>
      node.type === 'BoundEvent' ||
      node.type === 'ArrowFunction' ||
      (node.type === 'ForLoopBlock' &&
        (node as { trackBy?: unknown }).trackBy === ancestors[index - 1]),
  );
}

function isMethod(member: Member | undefined): boolean {
  if (!member || ts.isMethodDeclaration(member)) return member !== undefined;
  return (
    ts.isPropertyDeclaration(member) &&
    !!member.initializer &&
    isInlineFunction(unwrap(member.initializer))
  );
}
