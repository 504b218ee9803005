import ts from 'typescript';
import type { ClassModel } from '../../model/components/class-model';
import { interceptorModelOf } from '../../model/http/interceptor-classes';
import { HTTP } from '../../model/http/interceptors';
import { moduleMetadataOf } from '../../model/injection/providers';
import { Obstacle, orObstacle } from '../../model/project/obstacles';
import { isImported } from '../../model/syntax/imports';
import { declaredName, hasModifier, propertyValue } from '../../model/syntax/nodes';
import { type Codebase, isSpec } from '../shared/migration/codebase';
import { checkTokens } from '../shared/migration/dependencies';
import {
  checkExports,
  expressionOf,
  isImportOrExport,
  isProviderEntry,
  usedElsewhere,
} from '../shared/migration/mentions';
import { type Instance, instancesIn } from '../shared/migration/spec-uses';
import { type Chain, isRegistration } from './chains';
import { handlerFunctionOf } from './handler';
import { isUnconditional } from './registration';

export interface Interceptor {
  readonly node: ts.ClassDeclaration;
  readonly name: string;
  readonly mentions: readonly ts.Node[];
  /** Its `{ provide: HTTP_INTERCEPTORS, … }` objects. */
  readonly registrations: readonly ts.ObjectLiteralExpression[];
}

interface Conversion {
  readonly model: ClassModel;
  /** What its specs do with it. */
  readonly instances: readonly Instance[];
}

export type Verdict =
  | ({ readonly kind: 'convert' } & Conversion)
  // `bridge`: the class stays, and a function that hands each request to it takes its place.
  | { readonly kind: 'bridge' | 'leave'; readonly obstacle: Obstacle };

export function interceptorsIn(codebase: Codebase, file: ts.SourceFile): Interceptor[] {
  if (!/intercept/i.test(file.text)) return [];
  return file.statements.filter(ts.isClassDeclaration).flatMap((node) => {
    if (!node.name || !codebase.checker.getTypeAtLocation(node).getProperty('intercept')) return [];
    const mentions = codebase.mentionsOf(node.name);
    const registrations = mentions
      .map((mention) => expressionOf(mention).parent.parent)
      .filter(isRegistration);
    const implementsIt = node.heritageClauses?.some(({ types }) =>
      types.some(({ expression }) => isImported(expression, HTTP, 'HttpInterceptor')),
    );
    return registrations.length > 0 || implementsIt
      ? [{ node, name: node.name.text, mentions, registrations }]
      : [];
  });
}

function onlyOutside(registrations: readonly ts.Node[]): string {
  const modules = registrations.map((registration) => {
    const owner = ts.findAncestor(registration, ts.isClassDeclaration);
    return owner && moduleMetadataOf(owner) ? owner.name?.text : undefined;
  });
  return modules.includes(undefined)
    ? 'it is registered only outside the root providers'
    : `it is registered only in ${[...new Set(modules)].join(' and ')}, which the root providers do not reach`;
}

function checkRegistrations(
  codebase: Codebase,
  registrations: Interceptor['registrations'],
  chains: readonly Chain[],
): void {
  if (registrations.every(isSpec))
    throw new Obstacle('the app does not register it with `HTTP_INTERCEPTORS`');
  for (const registration of registrations) {
    const isPlain =
      registration.properties.every((property) =>
        ['provide', 'useClass', 'useExisting', 'multi'].includes(declaredName(property) ?? ''),
      ) && propertyValue(registration, 'multi')?.kind === ts.SyntaxKind.TrueKeyword;
    if (!isPlain) throw new Obstacle('it is registered in an unusual way', registration);
    if (!isUnconditional(codebase, registration))
      throw new Obstacle('it is registered under a condition', registration);
  }
  const isOutside = (registration: ts.Node): boolean =>
    !chains.some(({ links }) => links.includes(registration)) ||
    chains.some(({ strays }) => strays.includes(registration));
  const outside = registrations.find(isOutside);
  if (outside) {
    const inApp = registrations.filter((registration) => !isSpec(registration));
    const reason = inApp.every(isOutside)
      ? onlyOutside(inApp)
      : 'it is also registered outside the root providers';
    throw new Obstacle(reason, outside);
  }
  // Angular runs a function once, however often it is listed.
  for (const { links } of chains) {
    const [, second] = registrations.filter((registration) => links.includes(registration));
    if (second) throw new Obstacle('it is registered twice', second);
  }
}

function otherUses({ mentions }: Interceptor): ts.Node[] {
  return mentions.filter(
    (mention) => !isImportOrExport(mention) && !isRegistration(expressionOf(mention).parent.parent),
  );
}

function conversionOf(
  codebase: Codebase,
  interceptor: Interceptor,
  chains: readonly Chain[],
): Conversion {
  const { node, mentions, registrations } = interceptor;
  const model = interceptorModelOf(node);
  checkTokens(codebase, model);
  const others = otherUses(interceptor).filter((mention) => !isProviderEntry(codebase, mention));
  const instances = instancesIn(model, others, ['intercept']);
  const odd = instances
    .flatMap(({ calls }) => calls)
    .find(({ call }) => !handlerFunctionOf(call.arguments[1]));
  if (odd) throw usedElsewhere(odd.call);
  checkExports(codebase, node, mentions);
  checkRegistrations(codebase, registrations, chains);
  return { model, instances };
}

/** `useClass` makes an instance of its own, which `inject()` would share with any other user of the class. */
function keepsItsInstance(
  interceptor: Interceptor,
  registrations: Interceptor['registrations'],
): boolean {
  const isShared = otherUses(interceptor).some(
    (mention) =>
      !isSpec(mention) && !ts.isExpressionWithTypeArguments(expressionOf(mention).parent),
  );
  return (
    !isShared || registrations.every((registration) => propertyValue(registration, 'useExisting'))
  );
}

export function verdictOn(
  codebase: Codebase,
  interceptor: Interceptor,
  chains: readonly Chain[],
): Verdict {
  const conversion = orObstacle(() => conversionOf(codebase, interceptor, chains));
  if (!(conversion instanceof Obstacle)) return { kind: 'convert', ...conversion };
  const inApp = interceptor.registrations.filter((registration) => !isSpec(registration));
  const misplaced = orObstacle(() => {
    checkRegistrations(codebase, inApp, chains);
    return undefined;
  });
  const canBridge =
    !misplaced &&
    keepsItsInstance(interceptor, inApp) &&
    !hasModifier(interceptor.node, ts.ModifierFlags.Default);
  return { kind: canBridge ? 'bridge' : 'leave', obstacle: conversion };
}
