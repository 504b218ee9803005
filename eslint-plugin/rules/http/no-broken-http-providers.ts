import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { HTTP } from '../../../model/http/interceptors';
import type { Resolver } from '../../../model/project/resolver';
import { asCallTo, importOf, isImported } from '../../../model/syntax/imports';
import {
  findProperty,
  propertyValue,
  returnedExpressions,
  unwrap,
} from '../../../model/syntax/nodes';
import { createRule } from '../../create-rule';

const TESTING = '@angular/common/http/testing';

export default createRule({
  name: 'no-broken-http-providers',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow HTTP providers that override one another or never take effect',
      preset: 'recommended',
      inSpecs: true,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      missingMulti:
        '`HTTP_INTERCEPTORS` is a list. Without `multi: true` this provider replaces the list with one interceptor, and Angular throws.',
      testingFirst:
        'The `provideHttpClient()` after this puts the real backend back, so requests go to the network and `HttpTestingController` sees none. Put `provideHttpClientTesting()` last.',
      testingModule:
        "This overrides `HttpClientTestingModule`'s backend with the real one, so requests go to the network. Add `provideHttpClientTesting()` after it.",
      neverRuns:
        'This interceptor never runs: the `provideHttpClient()` beside it lacks `withInterceptorsFromDi()`.',
      addMulti: 'Set `multi: true`.',
      swap: 'Swap the two providers.',
    },
  },
  create(context, file) {
    if (!file.imports(HTTP, 'HTTP_INTERCEPTORS', 'provideHttpClient')) return {};
    const { resolver } = file;

    const replace = (fixer: TSESLint.RuleFixer, node: ts.Node, text: string): TSESLint.RuleFix =>
      fixer.replaceTextRange(file.rangeOf(node), text);

    function checkTestingOrder(list: ts.ArrayLiteralExpression, real: ts.Expression): void {
      const testing = list.elements.findLast((element) =>
        asCallTo(providerIn(resolver, element), TESTING, 'provideHttpClientTesting'),
      );
      // A later provider may be a helper that installs the test backend again.
      const later = list.elements.filter(({ pos }) => pos >= real.end);
      if (later.some((element) => mayProvideBackend(resolver, element))) return;
      if (testing && testing.pos < real.pos) {
        context.report({
          loc: file.locate(testing),
          messageId: 'testingFirst',
          suggest: [
            {
              messageId: 'swap',
              fix: (fixer) => [
                replace(fixer, testing, real.getText()),
                replace(fixer, real, testing.getText()),
              ],
            },
          ],
        });
      } else if (
        !testing &&
        importsBeside(list).some((module) => isImported(module, TESTING, 'HttpClientTestingModule'))
      ) {
        context.report({ loc: file.locate(real), messageId: 'testingModule' });
      }
    }

    function checkClassInterceptors(list: ts.ArrayLiteralExpression): void {
      // Any of these might bring `withInterceptorsFromDi()` along.
      if (
        file.imports(HTTP, 'withInterceptorsFromDi') ||
        importsBeside(list).length > 0 ||
        list.elements.some((element) => mayHideFeatures(providerIn(resolver, element)))
      ) {
        return;
      }
      for (const element of list.elements) {
        if (providesInterceptor(providerIn(resolver, element))) {
          context.report({ loc: file.locate(element), messageId: 'neverRuns' });
        }
      }
    }

    return {
      ObjectLiteralExpression(provider) {
        if (!lacksMulti(resolver, provider)) return;
        const multi = propertyValue(provider, 'multi');
        const end = provider.properties.at(-1)?.end ?? provider.end;
        context.report({
          loc: file.locate(provider),
          messageId: 'missingMulti',
          suggest: [
            {
              messageId: 'addMulti',
              fix: (fixer) =>
                multi
                  ? replace(fixer, multi, 'true')
                  : fixer.insertTextAfterRange([end, end], ', multi: true'),
            },
          ],
        });
      },
      ArrayLiteralExpression(list) {
        const real = list.elements.findLast((element) =>
          asCallTo(providerIn(resolver, element), HTTP, 'provideHttpClient'),
        );
        if (!real) return;
        checkTestingOrder(list, real);
        checkClassInterceptors(list);
      },
    };
  },
});

function providerIn(resolver: Resolver, element: ts.Expression): ts.Expression {
  const value = unwrap(ts.isSpreadElement(element) ? element.expression : element);
  // Names are followed within the file only, which spares the checker every array in it.
  return ts.isIdentifier(value) && !importOf(value) ? resolver.originOf(value).value : value;
}

function provides(provider: ts.Expression, ...tokens: string[]): boolean {
  const token = propertyValue(provider, 'provide');
  return !!token && isImported(token, HTTP, ...tokens);
}

function providesInterceptor(provider: ts.Expression): boolean {
  return provides(provider, 'HTTP_INTERCEPTORS');
}

function lacksMulti(resolver: Resolver, provider: ts.ObjectLiteralExpression): boolean {
  if (!providesInterceptor(provider) || provider.properties.some(ts.isSpreadAssignment))
    return false;
  const multi = propertyValue(provider, 'multi');
  if (multi && multi.kind !== ts.SyntaxKind.FalseKeyword) return false;
  if (findProperty(provider, 'useClass') ?? findProperty(provider, 'useExisting')) return true;
  // A value or a factory may give the whole list, which works.
  const value = propertyValue(provider, 'useValue');
  const factory = propertyValue(provider, 'useFactory');
  const make = factory && resolver.functionOf(factory);
  return (make ? returnedExpressions(make) : value ? [value] : [])
    .map((given) => resolver.originOf(given).value)
    .some((given) => ts.isNewExpression(given) || ts.isObjectLiteralExpression(given));
}

/** The `imports` of the object whose `providers` the list is. */
function importsBeside({ parent }: ts.ArrayLiteralExpression): readonly ts.Expression[] {
  const imports = ts.isPropertyAssignment(parent) && propertyValue(parent.parent, 'imports');
  if (!imports) return [];
  return ts.isArrayLiteralExpression(imports) ? imports.elements : [imports];
}

function mayProvideBackend(resolver: Resolver, element: ts.Expression): boolean {
  const provider = providerIn(resolver, element);
  return (
    ts.isSpreadElement(element) ||
    provides(provider, 'HttpBackend', 'HttpClient', 'HttpHandler') ||
    (ts.isCallExpression(provider) && /http/i.test(provider.expression.getText()))
  );
}

/** Whether the provider, or a feature given to it, is made by code other than Angular's. */
function mayHideFeatures(provider: ts.Expression): boolean {
  if (ts.isObjectLiteralExpression(provider)) return false;
  // A class provides only itself.
  if (!ts.isCallExpression(provider)) return !/^[A-Z]([a-z]|$)/.test(provider.getText());
  const imported = importOf(provider.expression);
  if (!imported?.module.startsWith('@angular/') || imported.name === 'importProvidersFrom') {
    return true;
  }
  return imported.name === 'provideHttpClient' && provider.arguments.some(mayHideFeatures);
}
