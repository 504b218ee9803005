import { posix } from 'node:path';
import ts from 'typescript';
import { angularClassOf } from '../components/classes';
import { moduleMetadataOf, providersIn } from '../injection/providers';
import { Evaluator } from '../project/evaluator';
import { isSpecPath, withSlashes } from '../project/file-system';
import type { Resolver } from '../project/resolver';
import { filesSpelling } from '../project/text-search';
import { usagesOf } from '../project/usages';
import { Workspace } from '../project/workspace';
import { isRouteLiteral } from '../routes/route-literals';
import { asCallTo, importOf, isImported } from '../syntax/imports';
import { nodesOfKind } from '../syntax/node-index';
import { declaredName, methodCall, propertyValue } from '../syntax/nodes';
import { HTTP } from './interceptors';

/** The route's or decorator's object whose `providers` or `imports` the list is. */
function holderOfList({ parent }: ts.Node): ts.ObjectLiteralExpression | undefined {
  const isSetup =
    ts.isPropertyAssignment(parent) &&
    ['providers', 'imports'].includes(declaredName(parent) ?? '');
  return isSetup ? parent.parent : undefined;
}

function isOnlyLoadedLazily(resolver: Resolver, module: ts.ClassLikeDeclaration): boolean {
  const { uses } = usagesOf(resolver, module);
  const isLoader = (node: ts.Node): boolean =>
    ts.isPropertyAssignment(node) && declaredName(node) === 'loadChildren';
  return uses.length > 0 && uses.every((use) => ts.findAncestor(use, isLoader));
}

/** The setup of an injector below the root's, if the list is part of one: a route, a component or a lazy module. */
export function childInjectorOf(
  resolver: Resolver,
  list: ts.Node,
): ts.ObjectLiteralExpression | undefined {
  const holder = holderOfList(list);
  if (!holder || isSpecPath(list.getSourceFile().fileName)) return undefined;
  if (isRouteLiteral(holder)) return holder;
  const owner = ts.findAncestor(holder, ts.isClassLike);
  const angular = owner && angularClassOf(owner);
  if (!owner || angular?.metadata !== holder) return undefined;
  const isChild =
    angular.kind === 'component' ||
    (angular.kind === 'module' && isOnlyLoadedLazily(resolver, owner));
  return isChild ? holder : undefined;
}

/** All that the lists register, through the app's own modules and helpers. */
export function registeredBy(resolver: Resolver, lists: readonly ts.Node[]): ts.Node[] {
  return [...providersIn(new Evaluator(resolver), lists)];
}

/** The same for the `imports` and `providers` of a route or a decorator. */
export function registeredIn(resolver: Resolver, setup: ts.ObjectLiteralExpression): ts.Node[] {
  const lists = ['imports', 'providers'].flatMap((key) => propertyValue(setup, key) ?? []);
  return registeredBy(resolver, lists);
}

export function providesInterceptor(provider: ts.Node): boolean {
  const token = ts.isExpression(provider) ? propertyValue(provider, 'provide') : undefined;
  return !!token && isImported(token, HTTP, 'HTTP_INTERCEPTORS');
}

/** Whether something that `registeredBy` gives may bring an HttpClient that runs class interceptors. */
export function mayReadInterceptors(resolver: Resolver, provider: ts.Node): boolean {
  if (ts.isObjectLiteralExpression(provider)) return false;
  if (ts.isClassLike(provider)) {
    const isAngulars = provider.getSourceFile().fileName.includes('/node_modules/@angular/');
    return !isAngulars && (!resolver.isUserCode(provider) || !!moduleMetadataOf(provider));
  }
  const client = asCallTo(provider, HTTP, 'provideHttpClient');
  if (client)
    return !client.arguments.every((feature) => isPlainFeature(feature, 'withInterceptorsFromDi'));
  const name = ts.isCallExpression(provider)
    ? (methodCall(provider)?.receiver ?? provider.expression)
    : provider;
  const module = importOf(name)?.module;
  if (module?.startsWith('@angular/')) return module.startsWith(HTTP);
  return !/(Service|Component|Directive|Pipe|Guard|Resolver|Effects)$/.test(provider.getText());
}

/** Whether it is one of Angular's own features of `provideHttpClient()`, other than those named. */
export function isPlainFeature(feature: ts.Expression, ...others: string[]): boolean {
  const imported = ts.isCallExpression(feature) ? importOf(feature.expression) : undefined;
  return imported?.module === HTTP && !others.includes(imported.name);
}

/** A client that reads class interceptors gets the root's too, since it asks its injector for them. */
function readsClasses(client: ts.Expression): boolean {
  const features = asCallTo(client, HTTP, 'provideHttpClient')?.arguments;
  return features?.some((feature) => asCallTo(feature, HTTP, 'withInterceptorsFromDi')) ?? true;
}

function isMissedBy(client: ts.Expression, registration: ts.Node): boolean {
  const [list] = asCallTo(registration, HTTP, 'withInterceptors')?.arguments ?? [];
  return list
    ? !ts.isArrayLiteralExpression(list) || list.elements.length > 0
    : providesInterceptor(registration) && !readsClasses(client);
}

/** Where the app registers interceptors that a child injector's client goes past. It searches the workspace, so ask last. */
export function interceptorsMissedBy(
  resolver: Resolver,
  client: ts.Expression,
): ts.Node | undefined {
  const source = client.getSourceFile();
  const { modules } = resolver;
  const path = withSlashes(source.fileName);
  const workspace = Workspace.around(modules, path, posix.dirname(path));
  const home = workspace?.projectAt(path);
  const isInAnotherApp = (other: string): boolean => {
    const project = workspace?.projectAt(other);
    return !!home?.isApplication && !!project?.isApplication && project.name !== home.name;
  };
  const isRoute = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) && isRouteLiteral(node);
  const others = ['withInterceptors', 'HTTP_INTERCEPTORS']
    .flatMap((word) => filesSpelling(modules.files, path, 'code', word) ?? [])
    .filter((other) => !isInAnotherApp(other))
    .flatMap((other) => modules.files.source(other) ?? []);
  return [source, ...others]
    .flatMap((file) =>
      nodesOfKind(file, ts.SyntaxKind.CallExpression, ts.SyntaxKind.ObjectLiteralExpression),
    )
    .find((node) => isMissedBy(client, node) && !ts.findAncestor(node, isRoute));
}
