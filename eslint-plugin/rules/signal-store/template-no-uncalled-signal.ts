import { posix } from 'node:path';
import type ts from 'typescript';
import { heldSignalOf } from '../../../model/signals/held-signals';
import { RESOURCE_SIGNALS, mayNameSignal } from '../../../model/signals/signal-names';
import {
  type Part,
  compilerReports,
  guardedBy,
  templateUseOf,
} from '../../../model/signals/template-uses';
import { lacksCall } from '../../../model/signals/value-uses';
import { unwrap } from '../../../model/syntax/nodes';
import { parseInClass } from '../../../model/templates/binding-code';
import { compilerChecksAt } from '../../../model/templates/compiler-checks';
import { codeOf, localAt } from '../../../model/templates/locals';
import { type ExpressionNode, offsetsOf } from '../../../model/templates/nodes';
import { componentWithTag } from '../../../model/templates/references';
import { createTemplateRule } from '../../create-rule';
import { UNCALLED_SIGNAL_MESSAGES } from '../../uncalled-signal-messages';

export default createTemplateRule({
  name: 'template-no-uncalled-signal',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow an uncalled signal in a template where the compiler lets it through',
      preset: 'template-recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: UNCALLED_SIGNAL_MESSAGES,
  },
  create(context, template) {
    const { resolver, text, path } = template;
    const { files } = resolver.modules;
    // Some versions of the parser visit the inputs beside a `*directive` twice.
    const reported = new Set<object>();

    const mayBeSignal = (read: Part & ExpressionNode): boolean => {
      const { name = '', receiver } = read;
      const local = receiver?.type === 'ImplicitReceiver' ? localAt(read, name) : undefined;
      if (local) return local.value?.type === 'PropertyRead' && !local.isItem;
      const resource = RESOURCE_SIGNALS.test(name) ? receiver?.name : undefined;
      return [name, resource].some((word) => word && mayNameSignal(files, path, word));
    };

    /** A member of a `#reference` is code of the component that the reference is on. */
    const codeFor = (
      component: ts.ClassDeclaration,
      read: Part & ExpressionNode,
    ): ts.Expression | undefined => {
      const { receiver, name } = read;
      const isBare = receiver?.receiver?.type === 'ImplicitReceiver';
      const tag = isBare ? localAt(read, receiver.name ?? '')?.tag : undefined;
      if (tag === undefined) return codeOf(component, text, read);
      const child = componentWithTag(files, path, tag);
      return child && parseInClass(child, `this.${name ?? ''}`);
    };

    return {
      'PropertyRead, SafePropertyRead'(read: Part & ExpressionNode) {
        const use = templateUseOf(read);
        if (!use || reported.has(read) || !mayBeSignal(read)) return;
        if (compilerReports(read, use, compilerChecksAt(files, posix.dirname(path)))) return;
        const range = offsetsOf(read.sourceSpan);
        const guarded = text.slice(range[1], offsetsOf(guardedBy(read).sourceSpan)[1]);
        const signals = template.components.map((component) => {
          const code = codeFor(component, read);
          const signal = code && heldSignalOf(resolver, unwrap(code));
          return signal && lacksCall(signal, use, read.name ?? '', guarded) ? signal : undefined;
        });
        if (signals.length === 0 || signals.includes(undefined)) return;
        reported.add(read);
        context.report({
          loc: template.locate(read.sourceSpan),
          messageId: use,
          data: { name: text.slice(...range) },
          suggest: signals.some((signal) => signal?.presence === 'optional')
            ? []
            : [{ messageId: 'call', fix: (fixer) => fixer.insertTextAfterRange(range, '()') }],
        });
      },
    };
  },
});
