import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { providersIn, rootProviders } from '../../model/injection/providers';
import type { Evaluator } from '../../model/project/evaluator';
import { asCallTo, importOf, isImported } from '../../model/syntax/imports';
import {
  declaredName,
  isMemberAccess,
  propertyValue,
  unwrap,
  walk,
} from '../../model/syntax/nodes';
import { CannotEdit } from '../shared/edits/manual-step';
import { type Codebase, isSpec } from '../shared/migration/codebase';
import { Obstacle } from '../shared/migration/plan';
import { tsconfigOf } from '../shared/workspace/bootstrap';
import { evaluatorOn } from '../shared/workspace/reading';
import { mayRegisterInterceptors } from './packages';

/** The class interceptors of one injector: an app in the browser or on the server, or a spec's TestBed. */
export interface Chain {
  /** Its `withInterceptorsFromDi()` calls and `HttpClientModule` imports. They run the classes. */
  readonly runners: readonly ts.Node[];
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
function mayHideInterceptors(provider: ts.Node, evaluator: Evaluator): boolean {
  if (
    ts.isObjectLiteralExpression(provider) ||
    ts.isClassLike(provider) ||
    !ts.isExpression(provider)
  )
    return ts.isParameter(provider) || ts.isVariableDeclaration(provider);
  let root = unwrap(provider);
  while (!importOf(root) && (ts.isCallExpression(root) || isMemberAccess(root)))
    root = unwrap(root.expression);
  const module = importOf(root)?.module;
  if (
    module === undefined ||
    evaluator.resolver.modules.resolve(module, provider.getSourceFile().fileName)
  )
    return ts.isCallExpression(provider);
  const isPlainClass =
    ts.isIdentifier(provider) &&
    /^[A-Z][a-z]/.test(provider.text) &&
    !provider.text.endsWith('Module');
  return !isPlainClass && mayRegisterInterceptors(module);
}

function chainOf(evaluator: Evaluator, providers: Iterable<ts.Node>, isTest: boolean): Chain {
  const runners: ts.Node[] = [];
  const links: ts.Node[] = [];
  for (const provider of providers) {
    const features = asCallTo(provider, HTTP, 'provideHttpClient')?.arguments;
    if (features)
      runners.push(
        ...[...evaluator.expand(features)]
          .flatMap((feature) => [...evaluator.valuesOf(feature)])
          .filter(isRunner),
      );
    else if (
      isRunner(provider) ||
      isImported(provider, `${HTTP}/testing`, 'HttpClientTestingModule')
    )
      runners.push(provider);
    else if (isRegistration(provider) || mayHideInterceptors(provider, evaluator))
      links.push(provider);
  }
  return { runners, links, strays: [], isTest };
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

function appChains(codebase: Codebase): Chain[] {
  return codebase.projects.flatMap((project) => {
    try {
      const app = codebase.application(project);
      return [app.browser, app.server()].flatMap((bootstrap) =>
        bootstrap ? chainOf(app.evaluator, rootProviders(app, bootstrap), false) : [],
      );
    } catch (error) {
      // Its registrations are then found outside any chain, and left alone.
      if (error instanceof CannotEdit) return [];
      throw error;
    }
  });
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
    return chainOf(evaluator, providersIn(evaluator, lists), true);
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

  const reader = found.find((node) => !isRegistration(node));
  if (reader)
    return new Obstacle('code outside the root providers reads the class interceptors too', reader);
  // As in a server module that imports the app's: it comes after the app's own.
  return [
    ...apps.map((chain) => ({ ...chain, links: [...chain.links, ...found], strays: found })),
    ...specChains(codebase),
  ];
}
