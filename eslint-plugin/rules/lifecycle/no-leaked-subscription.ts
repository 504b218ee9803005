import ts from 'typescript';
import { angularClassOf } from '../../../model/components/classes';
import { isDestroyed, ownerAt } from '../../../model/components/owners';
import { type Leak, leakOf } from '../../../model/streams/leaks';
import { skippedReleaseIn } from '../../../model/streams/skipped-releases';
import { Streams } from '../../../model/streams/streams';
import { SUBSCRIPTION_HINT, streamSubscribedBy } from '../../../model/streams/subscribing-calls';
import { membersOf } from '../../../model/syntax/members';
import { placeOf } from '../../../model/syntax/names';
import { baseClassExpression } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { addTakeUntilDestroyed } from '../../fixes/take-until-destroyed';
import { calleeOf } from '../../report-places';

type MessageId = Leak['kind'] | 'dropped' | 'skipsBase' | 'addTakeUntilDestroyed';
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
      dropped:
        'This call subscribes to `{{source}}` ({{place}}), which never ends, so the callback keeps running after the {{owner}} is destroyed. Keep the Subscription that it returns, and unsubscribe on destroy.',
      pinned:
        'The `shareReplay` at {{pin}} stays subscribed to `{{source}}` ({{place}}) after the {{owner}} is destroyed, whatever comes after it. Write `shareReplay({ bufferSize: 1, refCount: true })`, or put `takeUntilDestroyed()` before it.',
      overwritten:
        'The field is given a new subscription while this one still runs, and only the last is released. `{{source}}` ({{place}}) never ends, so the others outlive the {{owner}}. Unsubscribe before assigning, or use `switchMap`.',
      piled:
        "Each run of the effect adds another subscription to `{{source}}` ({{place}}), and the earlier ones go on until the {{owner}} is destroyed. Unsubscribe in the effect's `onCleanup`, or use `toObservable` and `switchMap`.",
      skipsBase:
        "This overrides the `ngOnDestroy` that releases the base class's subscription at {{place}}, which so keeps running after the {{owner}} is destroyed. Call `super.ngOnDestroy()`.",
      unknown:
        'Nothing shows that this subscription ends before the {{owner}} is destroyed. Unless it is a request that must finish, end the pipe with `takeUntilDestroyed()`.',
      addTakeUntilDestroyed: 'Add `takeUntilDestroyed`.',
    },
  },
  create(context, file) {
    const { resolver, source } = file;
    const [{ reportUnknown }] = context.options;

    function checkOverride(node: ts.ClassDeclaration): void {
      const hook = baseClassExpression(node) && membersOf(node).get('ngOnDestroy');
      const owner = hook && ownerAt(hook);
      const skipped = owner && skippedReleaseIn(resolver, owner);
      if (!skipped || !hook.name || !isDestroyed(resolver, owner)) return;
      context.report({
        loc: file.locate(hook.name),
        messageId: 'skipsBase',
        data: { owner: owner.kind, place: placeOf(skipped) },
      });
    }

    if (!SUBSCRIPTION_HINT.test(source.text))
      return source.text.includes('ngOnDestroy') ? { ClassDeclaration: checkOverride } : {};
    return {
      ClassDeclaration: checkOverride,
      CallExpression(call) {
        const callee = calleeOf(call);
        if (!ts.isPropertyAccessExpression(callee)) return;
        const stream = streamSubscribedBy(resolver, call);
        const owner = stream && ownerAt(call);
        const leak = owner && leakOf(resolver, owner, call, stream);
        if (!leak || (leak.kind === 'unknown' && !reportUnknown)) return;
        // An effect piles subscriptions up in an owner that stays, too.
        if (leak.kind !== 'piled' && !(isDestroyed(resolver, owner) ?? reportUnknown)) return;
        if (!file.claim(call)) return;

        // Ending the stream must not cancel a write.
        const isFixable =
          leak.kind === 'leak' &&
          !!angularClassOf(owner.node) &&
          !Streams.for(resolver, owner, 'writes').lifetimeOf(stream).mayWrite;
        const fix = isFixable ? addTakeUntilDestroyed(file, owner.node, call) : undefined;
        context.report({
          loc: file.locate(callee.name),
          messageId: leak.kind === 'leak' && stream === call ? 'dropped' : leak.kind,
          data: {
            owner: owner.kind,
            ...('source' in leak && {
              source: leak.source.label,
              place: placeOf(leak.source.node),
            }),
            ...('pin' in leak && { pin: placeOf(leak.pin) }),
          },
          suggest: fix && [{ messageId: 'addTakeUntilDestroyed', fix }],
        });
      },
    };
  },
});
