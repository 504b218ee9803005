import ts from 'typescript';
import type { Evaluator } from '../project/evaluator';
import { asCallTo, decoratorOf } from '../syntax/imports';
import { methodCall } from '../syntax/nodes';
import { type StartUp, isModuleBootstrap } from './bootstrap';

/** Names that are plainly classes: their files need not be opened to look for more providers. */
const CLASS_NAME = /^[A-Z]\w*(Service|Component|Directive|Pipe|Guard|Resolver|Effects)$/;

/** The argument of a class's `@NgModule()`. */
export function moduleMetadataOf(node: ts.Node): ts.Expression | undefined {
  return ts.isClassLike(node) ? decoratorOf(node, 'NgModule')?.arguments[0] : undefined;
}

/** The parts of an application config, through `mergeApplicationConfig`. */
export function* configPartsOf(
  evaluator: Evaluator,
  config: ts.Node | undefined,
): Generator<ts.Node> {
  for (const value of evaluator.valuesOf(config)) {
    const merge = asCallTo(value, '@angular/core', 'mergeApplicationConfig');
    if (!merge) yield value;
    else
      for (const part of evaluator.expand(merge.arguments)) yield* configPartsOf(evaluator, part);
  }
}

/**
 * Everything that a list of providers or imports registers, in Angular's order: provider calls,
 * provider objects, classes, and the modules and `forRoot()` calls of packages.
 */
export function* providersIn(
  evaluator: Evaluator,
  items: Iterable<ts.Node>,
  seen = new Set<ts.Node>(),
): Generator<ts.Node> {
  const inMember = function* (owner: ts.Node, name: string): Generator<ts.Node> {
    yield* providersIn(evaluator, evaluator.membersOf(owner, name), seen);
  };

  for (const item of items) {
    if (ts.isIdentifier(item) && CLASS_NAME.test(item.text)) {
      yield item;
      continue;
    }
    for (const value of evaluator.valuesOf(item)) {
      if (seen.has(value)) continue;
      seen.add(value);
      const wrapper = asCallTo(
        value,
        '@angular/core',
        'makeEnvironmentProviders',
        'importProvidersFrom',
      );
      const metadata = moduleMetadataOf(value);
      const [ngModule] = ts.isObjectLiteralExpression(value)
        ? evaluator.membersOf(value, 'ngModule')
        : [];
      if (
        ts.isArrayLiteralExpression(value) ||
        ['concat', 'filter'].includes(methodCall(value)?.name ?? '')
      ) {
        yield* providersIn(evaluator, evaluator.itemsOf(value), seen);
      } else if (wrapper) {
        yield* providersIn(evaluator, evaluator.expand(wrapper.arguments), seen);
      } else if (metadata) {
        yield* inMember(metadata, 'imports');
        // Angular's compiler appends a module's exports to the imports of its injector.
        yield* inMember(metadata, 'exports');
        yield* inMember(metadata, 'providers');
      } else if (ngModule) {
        yield* providersIn(evaluator, [ngModule], seen);
        yield* inMember(value, 'providers');
      } else {
        yield value;
      }
    }
  }
}

/** What the root injector gets from one of the application's bootstrap calls. */
export function* rootProviders(
  { evaluator, browser }: StartUp,
  bootstrap = browser,
  seen = new Set<ts.Node>(),
): Generator<ts.Node> {
  if (isModuleBootstrap(bootstrap)) {
    yield* providersIn(evaluator, bootstrap.arguments.slice(0, 1), seen);
    return;
  }
  for (const part of configPartsOf(evaluator, bootstrap.arguments[1])) {
    yield* providersIn(evaluator, evaluator.membersOf(part, 'providers'), seen);
  }
}

/** The root providers that call one of a package's functions. The last one is the one in force. */
export function findProviderCalls(
  app: StartUp,
  module: string,
  name: string,
  bootstrap = app.browser,
): ts.CallExpression[] {
  return [...rootProviders(app, bootstrap)].flatMap(
    (provider) => asCallTo(provider, module, name) ?? [],
  );
}

/** The feature of `provideRouter(…)` or `provideHttpClient(…)` that calls `name`. */
export function findFeatures(
  { evaluator }: StartUp,
  provider: ts.CallExpression,
  module: string,
  name: string,
): ts.CallExpression[] {
  return [...evaluator.expand(provider.arguments)]
    .flatMap((argument) => [...evaluator.valuesOf(argument)])
    .flatMap((feature) => asCallTo(feature, module, name) ?? []);
}
