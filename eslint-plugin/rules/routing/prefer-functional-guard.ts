import { convertibleKeyOf } from '../../../model/routes/guard-classes';
import { functionTypeOf } from '../../../model/routes/guards';
import { CALLED_KEYS, isRouteLiteral } from '../../../model/routes/route-literals';
import { findProperty } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

const MENTIONS_CALLED_KEY = new RegExp(CALLED_KEYS.join('|'));

export default createRule({
  name: 'prefer-functional-guard',
  meta: {
    type: 'suggestion',
    docs: {
      description:
        'Prefer functions to classes for guards and resolvers, and `canMatch` to `canLoad`',
      preset: 'recommended-warning',
    },
    schema: [],
    messages: {
      classGuard:
        'This guard holds no state, so it needs no class or provider. Write it as a `{{type}}` that gets its services from `inject()`. `ng g @prep/patterns:migrate-guards` does the rewrite.',
      classResolver:
        'This resolver holds no state, so it needs no class or provider. Write it as a `ResolveFn` that gets its services from `inject()`. `ng g @prep/patterns:migrate-guards` does the rewrite.',
      canLoad:
        '`canLoad` is deprecated, and stops running once the code is loaded. Use `canMatch`, where `false` lets the router try the next route.',
    },
  },
  create(context, file) {
    if (!MENTIONS_CALLED_KEY.test(file.source.text)) return {};

    return {
      ClassDeclaration(declaration) {
        const key = convertibleKeyOf(file.resolver, declaration);
        if (key === undefined || !declaration.name) return;
        context.report({
          loc: file.locate(declaration.name),
          messageId: key === 'resolve' ? 'classResolver' : 'classGuard',
          data: { type: functionTypeOf(key) },
        });
      },
      ObjectLiteralExpression(object) {
        const canLoad = findProperty(object, 'canLoad');
        if (canLoad && isRouteLiteral(object))
          context.report({ loc: file.locate(canLoad), messageId: 'canLoad' });
      },
    };
  },
});
