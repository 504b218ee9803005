import { functionTypeOf, routerKeysOf } from '../../../model/routes/guards';
import { isRouteLiteral, mayHoldRoutes } from '../../../model/routes/route-literals';
import { findProperty } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';
import { startOfClass } from '../../report-places';
import { onClasses } from '../../visitors';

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
        'A guard needs no class or provider. Write it as a `{{type}}` that gets its services from `inject()`. `ng g @prep/patterns:migrate-guards` does the rewrite.',
      classResolver:
        'A resolver needs no class or provider. Write it as a `ResolveFn` that gets its services from `inject()`. `ng g @prep/patterns:migrate-guards` does the rewrite.',
      canLoad:
        '`canLoad` is deprecated, and stops running once the code is loaded. Use `canMatch`, where `false` lets the router try the next route.',
    },
  },
  create(context, file) {
    if (!mayHoldRoutes(file.source) && !/canDeactivate|canLoad/.test(file.source.text)) return {};

    return {
      ...onClasses((declaration) => {
        const [key] = routerKeysOf(declaration);
        if (key === undefined) return;
        context.report({
          loc: declaration.name
            ? file.locate(declaration.name)
            : file.locate(startOfClass(declaration), declaration),
          messageId: key === 'resolve' ? 'classResolver' : 'classGuard',
          data: { type: functionTypeOf(key === 'canLoad' ? 'canMatch' : key) },
        });
      }),
      ObjectLiteralExpression(object) {
        const canLoad = findProperty(object, 'canLoad');
        if (canLoad && isRouteLiteral(object))
          context.report({ loc: file.locate(canLoad), messageId: 'canLoad' });
      },
    };
  },
});
