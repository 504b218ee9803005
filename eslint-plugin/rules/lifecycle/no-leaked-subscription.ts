import ts from 'typescript';
import { ownerAt } from '../../../model/components/owners';
import { releaseOf } from '../../../model/streams/releases';
import { Streams } from '../../../model/streams/streams';
import { placeOf } from '../../../model/syntax/names';
import { unwrap } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { addTakeUntilDestroyed } from '../../fixes/take-until-destroyed';
import { calleeOf } from '../../report-places';

type MessageId = 'leak' | 'pinned' | 'unknown' | 'addTakeUntilDestroyed';
type Options = [{ reportUnknown?: boolean }];

export default createRule<MessageId, Options>({
  name: 'no-leaked-subscription',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow a subscription that outlives its component, directive, pipe or scoped service',
      preset: 'recommended',
      strictOptions: [{ reportUnknown: true }],
    },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: {
          reportUnknown: {
            type: 'boolean',
            description:
              'Also report an unreleased subscription whose stream cannot be shown to end.',
          },
        },
      },
    ],
    defaultOptions: [{ reportUnknown: false }],
    messages: {
      leak: '`{{source}}` ({{place}}) never ends, so this subscription keeps running after the {{owner}} is destroyed. End the pipe with `takeUntilDestroyed()`, or unsubscribe on destroy.',
      pinned:
        'The `shareReplay` at {{pin}} stays subscribed to `{{source}}` ({{place}}) after the {{owner}} is destroyed, whatever comes after it. Write `shareReplay({ bufferSize: 1, refCount: true })`, or put `takeUntilDestroyed()` before it.',
      unknown:
        'Nothing shows that this subscription ends before the {{owner}} is destroyed. Unless it is a request that must finish, end the pipe with `takeUntilDestroyed()`.',
      addTakeUntilDestroyed: 'Add `takeUntilDestroyed`.',
    },
  },
  create(context, file) {
    if (!file.imports('@angular/core') || !file.source.text.includes('subscribe')) return {};
    const [{ reportUnknown }] = context.options;

    return {
      CallExpression(call) {
        const callee = calleeOf(call);
        if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== 'subscribe') return;
        const stream = unwrap(callee.expression);
        const owner = ownerAt(file.resolver, call);
        if (!owner || !(owner.isCertain || reportUnknown)) return;

        const streams = Streams.for(file.resolver, owner);
        const release = releaseOf(streams, call);
        if (release !== 'kept' && !streams.mayPin) return;
        const lifetime = streams.lifetimeOf(stream);
        const loc = file.locate(callee.name);

        if (lifetime.kind === 'endless') {
          const data = {
            owner: owner.kind,
            source: lifetime.source.label,
            place: placeOf(lifetime.source.node),
          };
          if (lifetime.pinnedBy) {
            context.report({
              loc,
              messageId: 'pinned',
              data: {
                owner: data.owner,
                source: data.source,
                place: data.place,
                pin: placeOf(lifetime.pinnedBy),
              },
            });
          } else if (release === 'kept') {
            // Ending the stream must not cancel a write.
            const fix = streams.mayWrite(stream)
              ? undefined
              : addTakeUntilDestroyed(file, owner.node, call);
            context.report({
              loc,
              messageId: 'leak',
              data,
              suggest: fix && [{ messageId: 'addTakeUntilDestroyed', fix }],
            });
          }
        } else if (lifetime.kind === 'unknown' && release === 'kept' && reportUnknown) {
          context.report({ loc, messageId: 'unknown', data: { owner: owner.kind } });
        }
      },
    };
  },
});
