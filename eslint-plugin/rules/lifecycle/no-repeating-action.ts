import ts from 'typescript';
import { repeatOf } from '../../../model/streams/repeats';
import { placeOf } from '../../../model/syntax/names';
import { unwrap } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { calleeOf } from '../../report-places';

export default createRule({
  name: 'no-repeating-action',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a one-off action that stays subscribed to state, and so runs again',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      repeats:
        '`{{source}}` ({{place}}) emits again at each change, and each time the {{action}} at {{start}} runs again, though nobody asked for it. Put `take(1)` after that stream, and after any `filter` that waits for a value.',
    },
  },
  create(context, file) {
    if (!file.source.text.includes('.subscribe')) return {};

    return {
      CallExpression(call) {
        const callee = calleeOf(call);
        if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== 'subscribe') return;
        const repeat = repeatOf(file.resolver, call, unwrap(callee.expression));
        if (!repeat || !file.claim(call)) return;
        const { source, action } = repeat;
        context.report({
          loc: file.locate(callee.name),
          messageId: 'repeats',
          data: {
            source: source.label,
            place: placeOf(source.node),
            action: action.kind,
            start: placeOf(action.node),
          },
        });
      },
    };
  },
});
