import type { TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { functionTypeOf, routerKeysOf } from '../../../model/routes/guards';
import { isRouteLiteral, mayHoldRoutes } from '../../../model/routes/route-literals';
import { findProperty } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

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
      'ClassDeclaration, ClassExpression'(
        node: TSESTree.ClassDeclaration | TSESTree.ClassExpression,
      ) {
        const declaration = file.tsNode(node);
        const [key] = ts.isClassLike(declaration) ? routerKeysOf(declaration) : [];
        if (key === undefined) return;
        context.report({
          node: node.id ?? node,
          messageId: key === 'resolve' ? 'classResolver' : 'classGuard',
          data: { type: functionTypeOf(key === 'canLoad' ? 'canMatch' : key) },
        });
      },
      ObjectExpression(node) {
        const object = file.tsNode(node);
        if (!ts.isObjectLiteralExpression(object)) return;
        const canLoad = findProperty(object, 'canLoad');
        if (canLoad && isRouteLiteral(object))
          context.report({ loc: file.locate(canLoad), messageId: 'canLoad' });
      },
    };
  },
});
