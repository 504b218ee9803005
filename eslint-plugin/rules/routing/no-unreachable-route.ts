import ts from 'typescript';
import { Evaluator } from '../../../model/project/evaluator';
import { isRouteList, mayHoldRoutes } from '../../../model/routes/route-literals';
import { shadowedRoutes, wouldShadow } from '../../../model/routes/route-matching';
import { entriesOfElement } from '../../../model/routes/routes';
import { findProperty } from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

export default createRule({
  name: 'no-unreachable-route',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a route whose URLs all go to an earlier route',
      preset: 'recommended',
    },
    schema: [],
    messages: {
      shadowed:
        'The router never gets here: the earlier route {{path}} takes every URL that this would match. Move this above it, give that route a `canMatch` guard, or remove one of them.',
      afterWildcard:
        'The router never gets here: an earlier `**` route takes every URL that this would match. Move this above it.',
      secondWildcard:
        'The router never gets here: an earlier `**` route takes every URL, as this would in its place. Remove one of them, or give the earlier one a `canMatch` guard.',
      duplicate:
        'The router never gets here: the earlier route {{path}} takes the same URLs. Remove one of them, change a path, or give the earlier one a `canMatch` guard.',
    },
  },
  create(context, file) {
    if (!mayHoldRoutes(file.source)) return {};

    return {
      ArrayLiteralExpression(list) {
        if (list.elements.length < 2 || !isRouteList(list)) return;
        const evaluator = new Evaluator(file.resolver);
        const groups = list.elements.map((element) => ({
          element,
          entries: entriesOfElement(evaluator, element),
        }));
        const all = groups.flatMap(({ entries }) => entries);
        const shadowed = shadowedRoutes(all);

        for (const { element, entries } of groups) {
          // Overriding some routes of a shared list is no mistake, so a spread must be dead as a whole.
          const winners = entries.map((entry) => shadowed.get(entry));
          const [winner] = winners;
          if (!winner || winners.includes(undefined)) continue;
          const path = ts.isObjectLiteralExpression(element)
            ? findProperty(element, 'path')
            : undefined;
          const [toMove, toRemove] =
            winner.text('path') === '**'
              ? (['afterWildcard', 'secondWildcard'] as const)
              : (['shadowed', 'duplicate'] as const);
          context.report({
            loc: file.locate(path ?? element),
            messageId: entries.some((entry) => wouldShadow(entry, winner, all)) ? toRemove : toMove,
            data: {
              path: winner.isSetByHelper('path')
                ? `'${winner.text('path') ?? ''}'`
                : winner.value('path')?.getText(),
            },
          });
        }
      },
    };
  },
});
