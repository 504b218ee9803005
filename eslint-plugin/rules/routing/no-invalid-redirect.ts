import ts from 'typescript';
import { Evaluator } from '../../../model/project/evaluator';
import { CALLED_KEYS, isRouteLiteral, mayHoldRoutes } from '../../../model/routes/route-literals';
import { Route } from '../../../model/routes/routes';
import { createRule } from '../../create-rule';

const CONTENT_KEYS = ['component', 'loadComponent', 'children', 'loadChildren'];

export default createRule({
  name: 'no-invalid-redirect',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a redirect that Angular rejects, or whose guards never run',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      missingPathMatch:
        "An empty path is a prefix of every URL, so Angular rejects this redirect (NG04014). Add `pathMatch: 'full'`.",
      guarded:
        'The router redirects before it looks at `{{key}}`, so this never runs. Move it to the target route, or decide in a `redirectTo` function.',
      withContent:
        'A route that redirects never uses its `{{key}}`. Remove one of the two, or split the route.',
      addPathMatch: "Add `pathMatch: 'full'`.",
    },
  },
  create(context, file) {
    if (!file.source.text.includes('redirectTo') || !mayHoldRoutes(file.source)) return {};
    const evaluator = new Evaluator(file.resolver);

    return {
      ObjectLiteralExpression(object) {
        if (!isRouteLiteral(object)) return;
        const route = new Route(evaluator, object);
        if (!route.isWhole || !isAlwaysSet(evaluator, route, 'redirectTo')) return;
        const placeOf = (key: string): ts.Node => {
          const property = route.property(key);
          return property?.parent === object ? property : object;
        };

        if (route.text('path') === '' && !route.has('pathMatch')) {
          const path = placeOf('path');
          const quote = path.getText().endsWith('"') ? '"' : "'";
          const isOnOwnLine = file.locate(path).start.line !== file.locate(object).start.line;
          const added = `,${isOnOwnLine ? file.newLineAt(path) : ' '}pathMatch: ${quote}full${quote}`;
          context.report({
            loc: file.locate(path),
            messageId: 'missingPathMatch',
            suggest:
              path === object
                ? []
                : [
                    {
                      messageId: 'addPathMatch',
                      fix: (fixer) => fixer.insertTextAfterRange(file.rangeOf(path), added),
                    },
                  ],
          });
        }
        for (const key of [...CALLED_KEYS, ...CONTENT_KEYS]) {
          if (!isAlwaysSet(evaluator, route, key)) continue;
          context.report({
            loc: file.locate(placeOf(key)),
            messageId: CONTENT_KEYS.includes(key) ? 'withContent' : 'guarded',
            data: { key },
          });
        }
      },
    };
  },
});

/** A route that is built from data may get one key or the other, and never both. */
function isAlwaysSet(evaluator: Evaluator, route: Route, key: string): boolean {
  const given = route.value(key);
  if (!given) return route.has(key);
  const value = evaluator.constantOf(given);
  if (ts.isConditionalExpression(value)) {
    return [value.whenTrue, value.whenFalse].every(ts.isStringLiteralLike);
  }
  let root = value;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  const declaration = ts.isExpression(root) ? evaluator.resolver.declarationOf(root) : root;
  return (
    !declaration ||
    !(
      ts.isParameter(declaration) ||
      ts.isBindingElement(declaration) ||
      ts.isVariableDeclaration(declaration)
    )
  );
}
