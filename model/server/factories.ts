import ts from 'typescript';
import { functionReturning } from '../flow/destinations';
import type { Resolver } from '../project/resolver';
import { featureTaking, storeEntryOf } from '../signals/signal-stores';
import { asCallTo, isImported } from '../syntax/imports';
import {
  type FunctionNode,
  callReceiving,
  declaredName,
  findProperty,
  propertyValue,
  returnedExpressions,
  withWrappers,
} from '../syntax/nodes';

const INITIALIZERS = ['APP_INITIALIZER', 'ENVIRONMENT_INITIALIZER', 'APP_BOOTSTRAP_LISTENER'];

/** The provider, or the options of the `InjectionToken`, whose factory `node` is. */
export function providerWithFactory(node: ts.Node): ts.ObjectLiteralExpression | undefined {
  const entry = ts.isMethodDeclaration(node) ? node : withWrappers(node).parent;
  if (!ts.isObjectLiteralElement(entry) || entry.name === node) return undefined;
  const { parent: provider } = entry;
  if (!ts.isObjectLiteralExpression(provider)) return undefined;
  const taker = provider.parent;
  const isFactory =
    ts.isNewExpression(taker) && isImported(taker.expression, '@angular/core', 'InjectionToken')
      ? declaredName(entry) === 'factory'
      : declaredName(entry) === 'useFactory' && !!findProperty(provider, 'provide');
  return isFactory ? provider : undefined;
}

function makesInitializer(factory: ts.Node | undefined): boolean {
  const token = factory && propertyValue(providerWithFactory(factory), 'provide');
  return !!token && isImported(token, '@angular/core', ...INITIALIZERS);
}

/** Whether injection calls the function: a provider's or a store's factory, or what it sets off. */
export function isFactoryCalled(callback: ts.Node): boolean {
  return (
    !!providerWithFactory(callback) ||
    makesInitializer(functionReturning(callback)) ||
    featureTaking(callback) !== undefined ||
    storeEntryOf(callback)?.feature === 'withHooks' ||
    !!asCallTo(callReceiving(callback), '@ngrx/effects', 'createEffect')
  );
}

/** The functions that `factory` returns, where `use` makes it an initializer's factory. */
export function initializersMadeBy(
  resolver: Resolver,
  use: ts.Node,
  factory: FunctionNode,
): FunctionNode[] {
  const results = makesInitializer(use) ? returnedExpressions(factory) : [];
  return results.flatMap((result) => resolver.functionOf(result) ?? []);
}
