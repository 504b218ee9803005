import ts from 'typescript';
import { enclosingFunction } from '../../../model/flow/callers';
import { withSlashes } from '../../../model/project/file-system';
import { heldSignalOf } from '../../../model/signals/held-signals';
import { mayBeSignal } from '../../../model/signals/signal-names';
import { isPlainValue, lacksCall, valueUseOf } from '../../../model/signals/value-uses';
import { lastNameOf } from '../../../model/syntax/names';
import { nodesOfKind } from '../../../model/syntax/node-index';
import { createRule } from '../../create-rule';
import { UNCALLED_SIGNAL_MESSAGES } from '../../uncalled-signal-messages';

export default createRule({
  name: 'no-uncalled-signal',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using a signal as a condition or an operand without calling it',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: UNCALLED_SIGNAL_MESSAGES,
  },
  create(context, file) {
    const { resolver, source } = file;
    if (!/@angular\/|@ngrx\/|[sS]ignal/.test(source.text)) return {};
    const path = withSlashes(source.fileName);

    const check = (node: ts.Identifier | ts.PropertyAccessExpression): void => {
      const found = valueUseOf(node);
      if (!found || !mayBeSignal(resolver.modules.files, path, node)) return;
      const signal = heldSignalOf(resolver, node);
      if (!signal || (found.other && !isPlainValue(resolver, found.other))) return;
      const guarded = source.text.slice(node.end, enclosingFunction(node)?.end);
      if (!lacksCall(signal, found.use, lastNameOf(node) ?? '', guarded)) return;
      context.report({
        loc: file.locate(node),
        messageId: found.use,
        data: { name: node.getText().replace(/\s*\n\s*/g, '') },
        suggest:
          signal.presence === 'optional'
            ? []
            : [
                {
                  messageId: 'call',
                  fix: (fixer) => fixer.insertTextAfterRange(file.rangeOf(node), '()'),
                },
              ],
      });
    };
    return {
      // Kind by kind, which spares sorting half of the file's nodes.
      SourceFile() {
        nodesOfKind(source, ts.SyntaxKind.Identifier).forEach(check);
        nodesOfKind(source, ts.SyntaxKind.PropertyAccessExpression).forEach(check);
      },
    };
  },
});
