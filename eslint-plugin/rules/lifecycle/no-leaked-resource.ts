import ts from 'typescript';
import { isDestroyed, ownerAt } from '../../../model/components/owners';
import {
  RESOURCE_HINT,
  type ResourceLeak,
  type Start,
  leakOfResource,
  starterNameOf,
} from '../../../model/resources/leaks';
import { Teardown } from '../../../model/resources/teardown';
import { calleeOf } from '../../report-places';
import { createRule } from '../../create-rule';

export default createRule<ResourceLeak>({
  name: 'no-leaked-resource',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow a timer, global listener or observer that outlives its component, directive, pipe or scoped service',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      interval:
        'This interval keeps running after the {{owner}} is destroyed. Keep its id, and pass it to `clearInterval` in `ngOnDestroy` or `DestroyRef.onDestroy`.',
      loop: 'This `{{name}}` starts itself again for ever, also after the {{owner}} is destroyed. Keep its id, and cancel it in `ngOnDestroy` or `DestroyRef.onDestroy`.',
      handler:
        'This `{{name}}` handler keeps running after the {{owner}} is destroyed. Use a `host` listener, or set it back to `null` on destroy.',
      unremoved:
        'This listener keeps running after the {{owner}} is destroyed. Remove it on destroy, or give it the `signal` of an `AbortController` that is aborted then.',
      otherFunction:
        'This listener is never removed, because the removal is given another function: each `.bind()` and each inline function makes a new one. Keep one function in a field, and pass it to both calls.',
      otherCapture:
        'This listener is never removed, because the removal has another `capture` value. Pass the same one to both calls.',
      observer:
        'This `{{name}}` keeps observing after the {{owner}} is destroyed. Call its `disconnect()` in `ngOnDestroy` or `DestroyRef.onDestroy`.',
      unlisten:
        'Angular does not remove this listener when the {{owner}} is destroyed. Pass the function that `listen` returns to `DestroyRef.onDestroy`, or call it in `ngOnDestroy`.',
    },
  },
  create(context, file) {
    if (!file.imports('@angular/core') || !RESOURCE_HINT.test(file.source.text)) return {};
    const { resolver } = file;

    function check(start: Start): void {
      const name = starterNameOf(start);
      const owner = name === undefined ? undefined : ownerAt(start);
      const messageId = owner && leakOfResource(new Teardown(resolver, owner.node), start);
      if (!messageId || !isDestroyed(resolver, owner)) return;
      context.report({
        loc: file.locate(ts.isBinaryExpression(start) ? start.left : calleeOf(start)),
        messageId,
        data: { owner: owner.kind, name },
      });
    }

    return { CallExpression: check, NewExpression: check, BinaryExpression: check };
  },
});
