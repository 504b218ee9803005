import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import {
  childInjectorOf,
  interceptorsMissedBy,
  isPlainFeature,
  mayReadInterceptors,
  providesInterceptor,
  registeredBy,
  registeredIn,
} from '../../../model/http/client-setups';
import { HTTP } from '../../../model/http/interceptors';
import type { Resolver } from '../../../model/project/resolver';
import { asCallTo, importOf, isImported } from '../../../model/syntax/imports';
import { placeOf } from '../../../model/syntax/names';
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
      wrongInjector:
        "This interceptor never runs: an HttpClient takes its interceptors from the injector that provides it, and none is provided here. Move it to the app's root providers.",
      ownClient:
        "This makes an HttpClient of its own, whose requests never reach the app's interceptors ({{place}}). Remove it, or add `withRequestsMadeViaParent()`.",
      ownClientModule:
        "This makes an HttpClient of its own, whose requests never reach the app's interceptors ({{place}}). Remove it, so that the app's HttpClient is used.",
      backendAndParent:
        "`withRequestsMadeViaParent()` sends requests through the parent's backend, so Angular 22 throws when it is combined with `{{name}}()`. Remove `{{name}}()`.",
      addMulti: 'Set `multi: true`.',
      swap: 'Swap the two providers.',
    },
  },
  create(context, file) {
    if (!file.imports(HTTP, 'HTTP_INTERCEPTORS', 'provideHttpClient', 'HttpClientModule'))
      return {};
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
        list.elements.some((element) => mayHideFeatures(providerIn(resolver, element)))
      ) {
        return;
      }
      const interceptors = interceptorsAmong(list);
      if (interceptors.length === 0) return;
      const imported = registeredBy(resolver, importsBeside(list));
      if (imported.some((provider) => mayReadInterceptors(resolver, provider))) return;
      for (const element of interceptors)
        context.report({ loc: file.locate(element), messageId: 'neverRuns' });
    }

    function interceptorsAmong({ elements }: ts.ArrayLiteralExpression): ts.Expression[] {
      return elements.filter((element) => providesInterceptor(providerIn(resolver, element)));
    }

    function checkInjectorOfInterceptors(list: ts.ArrayLiteralExpression): void {
      const interceptors = interceptorsAmong(list);
      const setup = interceptors.length > 0 && childInjectorOf(resolver, list);
      if (!setup) return;
      const mayHaveClient = (provider: ts.Node): boolean =>
        mayReadInterceptors(resolver, provider) ||
        (ts.isExpression(provider) && provides(provider, 'HttpClient', 'HttpHandler'));
      if (registeredIn(resolver, setup).some(mayHaveClient)) return;
      for (const element of interceptors)
        context.report({ loc: file.locate(element), messageId: 'wrongInjector' });
    }

    /** A client with interceptors of its own is meant to be another one. */
    function checkOwnClient(list: ts.ArrayLiteralExpression, client: ts.Expression): void {
      const setup = childInjectorOf(resolver, list);
      if (!setup) return;
      const isConfigured = (provider: ts.Node): boolean =>
        providesInterceptor(provider) ||
        !!asCallTo(provider, HTTP, 'provideHttpClient')?.arguments.some(
          (feature) => !isPlainFeature(feature, 'withInterceptors', 'withRequestsMadeViaParent'),
        );
      if (registeredIn(resolver, setup).some(isConfigured)) return;
      const missed = interceptorsMissedBy(resolver, providerIn(resolver, client));
      if (!missed) return;
      context.report({
        loc: file.locate(client),
        messageId: isImported(client, HTTP, 'HttpClientModule') ? 'ownClientModule' : 'ownClient',
        data: { place: placeOf(missed) },
      });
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
      CallExpression(call) {
        const features = asCallTo(call, HTTP, 'provideHttpClient')?.arguments ?? [];
        if (!features.some((one) => asCallTo(one, HTTP, 'withRequestsMadeViaParent'))) return;
        for (const feature of features) {
          const backend = asCallTo(feature, HTTP, 'withFetch', 'withXhr');
          if (!backend) continue;
          const data = { name: backend.expression.getText() };
          context.report({ loc: file.locate(backend), messageId: 'backendAndParent', data });
        }
      },
      ArrayLiteralExpression(list) {
        const real = list.elements.findLast((element) =>
          asCallTo(providerIn(resolver, element), HTTP, 'provideHttpClient'),
        );
        const client =
          real ?? list.elements.find((one) => isImported(one, HTTP, 'HttpClientModule'));
        if (client) checkOwnClient(list, client);
        else checkInjectorOfInterceptors(list);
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
