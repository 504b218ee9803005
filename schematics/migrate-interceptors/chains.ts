import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { providersIn, rootProviders } from '../../model/injection/providers';
import type { Evaluator } from '../../model/project/evaluator';
import { Obstacle } from '../../model/project/obstacles';
import { asCallTo, isImported } from '../../model/syntax/imports';
import { declaredName, propertyValue, walk } from '../../model/syntax/nodes';
import { type Codebase, isSpec } from '../shared/migration/codebase';
import { askApps, componentProviders, routeProviders } from '../shared/migration/injectors';
import {
  foreignModuleOf,
  isPlainClass,
  mayRegisterInterceptors,
  mayRunInterceptors,
} from '../shared/migration/packages';
import { tsconfigOf } from '../shared/workspace/bootstrap';
import { evaluatorOn } from '../shared/workspace/reading';

const LOADERS = ['loadChildren', 'loadComponent'];

/** The class interceptors of one injector: an app in the browser or on the server, or a spec's TestBed. */
export interface Chain {
  /** Its `withInterceptorsFromDi()` calls and `HttpClientModule` imports. They run the classes. */
  readonly runners: readonly ts.Node[];
  /** A package's providers that may run the classes too, and earlier than the first runner will. */
  readonly rival: ts.Node | undefined;
  /** In running order: each `HTTP_INTERCEPTORS` provider, and whatever else may hide one. */
  readonly links: readonly ts.Node[];
  /** The links that were found outside every known injector. */
  readonly strays: readonly ts.Node[];
  readonly isTest: boolean;
}

export function isRegistration(node: ts.Node): node is ts.ObjectLiteralExpression {
  const token = ts.isObjectLiteralExpression(node) ? propertyValue(node, 'provide') : undefined;
  return !!token && isImported(token, HTTP, 'HTTP_INTERCEPTORS');
}

function isRunner(node: ts.Node): boolean {
  return (
    !!asCallTo(node, HTTP, 'withInterceptorsFromDi') || isImported(node, HTTP, 'HttpClientModule')
  );
}

/** A provider that the evaluator could not see into: a package's module or function, or a run-time value. */
function mayHideInterceptors(codebase: Codebase, provider: ts.Node, evaluator: Evaluator): boolean {
  if (
    ts.isObjectLiteralExpression(provider) ||
    ts.isClassLike(provider) ||
    !ts.isExpression(provider)
  )
    return ts.isParameter(provider) || ts.isVariableDeclaration(provider);
  const module = foreignModuleOf(evaluator, provider);
  if (module === undefined) return ts.isCallExpression(provider);
  return !isPlainClass(provider) && mayRegisterInterceptors(codebase, module, provider);
}

function mayHideRunner(codebase: Codebase, provider: ts.Node, evaluator: Evaluator): boolean {
  const module = foreignModuleOf(evaluator, provider);
  return module !== undefined && mayRunInterceptors(codebase, module, provider);
}

function runnersIn(provider: ts.Node, evaluator: Evaluator): ts.Node[] {
  const features = asCallTo(provider, HTTP, 'provideHttpClient')?.arguments;
  if (!features) {
    const isTesting = isImported(provider, `${HTTP}/testing`, 'HttpClientTestingModule');
    return isTesting || isRunner(provider) ? [provider] : [];
  }
  return [...evaluator.expand(features)]
    .flatMap((feature) => [...evaluator.valuesOf(feature)])
    .filter(isRunner);
}

function chainOf(
  codebase: Codebase,
  evaluator: Evaluator,
  providers: Iterable<ts.Node>,
  isTest: boolean,
): Chain {
  const runners: ts.Node[] = [];
  const links: ts.Node[] = [];
  let rival: ts.Node | undefined;
  for (const provider of providers) {
    runners.push(...runnersIn(provider, evaluator));
    if (isRegistration(provider) || mayHideInterceptors(codebase, provider, evaluator))
      links.push(provider);
    // What takes the place of `HttpClientModule` comes after the modules that are imported with it.
    const isEarly = !runners.some(ts.isCallExpression);
    if (isEarly && !isPlainClass(provider) && mayHideRunner(codebase, provider, evaluator))
      rival ??= provider;
  }
  return { runners, rival, links, strays: [], isTest };
}

function nodesIn(
  files: readonly ts.SourceFile[],
  hint: RegExp,
  matches: (node: ts.Node) => boolean,
): ts.Node[] {
  const nodes: ts.Node[] = [];
  for (const file of files.filter(({ text }) => hint.test(text))) {
    walk(
      file,
      (node) => !ts.isImportDeclaration(node) && (matches(node) ? nodes.push(node) < 0 : true),
    );
  }
  return nodes;
}

/** The registrations of an app that cannot be read are found outside any chain, and left alone. */
function appChains(codebase: Codebase): Chain[] {
  return askApps(codebase, (app) =>
    [app.browser, app.server()].flatMap((bootstrap) =>
      bootstrap ? chainOf(codebase, app.evaluator, rootProviders(app, bootstrap), false) : [],
    ),
  ).flatMap((chains) => chains ?? []);
}

/** A client below the root inherits the root's class interceptors, and not its functions. */
function readerBelowRoot(codebase: Codebase): ts.Node | undefined {
  for (const children of [routeProviders, componentProviders]) {
    for (const { provider, evaluator, owner } of children(codebase)) {
      if (mayHideRunner(codebase, provider, evaluator)) return provider;
      if (runnersIn(provider, evaluator).length > 0) return owner;
    }
  }
  const loadsPackage = (node: ts.Node): boolean => {
    const isImport =
      ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    const [module] = isImport ? node.arguments : [];
    return (
      !!module &&
      ts.isStringLiteralLike(module) &&
      !!ts.findAncestor(
        node,
        (outer) => ts.isObjectLiteralElement(outer) && LOADERS.includes(declaredName(outer) ?? ''),
      ) &&
      !codebase.resolver.modules.resolve(module.text, node.getSourceFile().fileName) &&
      mayRunInterceptors(codebase, module.text, node)
    );
  };
  const sources = codebase.files.filter((file) => !isSpec(file));
  return nodesIn(sources, new RegExp(LOADERS.join('|')), loadsPackage)[0];
}

function specChains(codebase: Codebase): Chain[] {
  const [project] = codebase.projects;
  const evaluator = evaluatorOn(
    codebase.tree,
    project ? tsconfigOf(project) : '/tsconfig.json',
    codebase.files,
  );
  const modules = nodesIn(
    codebase.files.filter(isSpec),
    /HTTP_INTERCEPTORS/,
    isRegistration,
  ).flatMap(({ parent: list }) =>
    ts.isPropertyAssignment(list.parent) && declaredName(list.parent) === 'providers'
      ? [list.parent.parent]
      : [],
  );
  return [...new Set(modules)].map((module) => {
    const lists = ['imports', 'providers'].flatMap((key) => propertyValue(module, key) ?? []);
    return chainOf(codebase, evaluator, providersIn(evaluator, lists), true);
  });
}

/** Every chain in the workspace, or the obstacle that makes their order impossible to tell. */
export function readChains(codebase: Codebase): Chain[] | Obstacle {
  const apps = appChains(codebase);
  const sources = codebase.files.filter((file) => !isSpec(file));
  const known = new Set(apps.flatMap(({ runners, links }) => [...runners, ...links]));
  const isToken = (node: ts.Node): boolean => isImported(node, HTTP, 'HTTP_INTERCEPTORS');
  const found = nodesIn(
    sources,
    /HTTP_INTERCEPTORS|withInterceptorsFromDi|HttpClientModule/,
    (node) => isRegistration(node) || isRunner(node) || isToken(node),
  ).filter((node) => !known.has(node));

  const reader = found.find((node) => !isRegistration(node)) ?? readerBelowRoot(codebase);
  if (reader)
    return new Obstacle('code outside the root providers reads the class interceptors too', reader);
  // As in a server module that imports the app's: it comes after the app's own.
  return [
    ...apps.map((chain) => ({ ...chain, links: [...chain.links, ...found], strays: found })),
    ...specChains(codebase),
  ];
}
