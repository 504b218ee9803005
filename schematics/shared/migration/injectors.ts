import ts from 'typescript';
import { metadataOf } from '../../../model/components/classes';
import { moduleMetadataOf, providersIn, rootProviders } from '../../../model/injection/providers';
import type { Evaluator } from '../../../model/project/evaluator';
import { mayBeRoute } from '../../../model/routes/routes';
import { nodesOfKind } from '../../../model/syntax/node-index';
import { findProperty, propertyValue } from '../../../model/syntax/nodes';
import { CannotEdit } from '../edits/manual-step';
import type { Application } from '../workspace/bootstrap';
import { type Codebase, isSpec } from './codebase';

/** Something that an injector below the root is given. Use it before asking for the next. */
export interface ChildProvider {
  readonly provider: ts.Node;
  readonly evaluator: Evaluator;
  /** Where the injector is set up. */
  readonly owner: ts.Node;
}

/** The answer for each app. One whose code cannot be followed gives `undefined`. */
export function askApps<Answer>(
  codebase: Codebase,
  ask: (app: Application) => Answer,
): (Answer | undefined)[] {
  return codebase.projects
    .filter(({ isApplication }) => isApplication)
    .map((project) => {
      try {
        return ask(codebase.application(project));
      } catch (error) {
        if (error instanceof CannotEdit) return undefined;
        throw error;
      }
    });
}

/** The NgModule or the list of routes that a `loadChildren` gives, or what stands in its place. */
export function* loadedBy(evaluator: Evaluator, loader: ts.Node | undefined): Generator<ts.Node> {
  for (const result of evaluator.resultsOf(loader)) {
    for (const loaded of ts.isSourceFile(result)
      ? evaluator.membersOf(result, 'default')
      : [result])
      yield* evaluator.valuesOf(loaded);
  }
}

function sourcesSpelling(codebase: Codebase, hint: RegExp): ts.SourceFile[] {
  return codebase.files.filter((file) => !isSpec(file) && hint.test(file.text));
}

function routesWith(codebase: Codebase, key: string): ts.ObjectLiteralExpression[] {
  return sourcesSpelling(codebase, new RegExp(String.raw`\b${key}\b`))
    .flatMap((file) => nodesOfKind(file, ts.SyntaxKind.ObjectLiteralExpression))
    .filter((object) => findProperty(object, key) && mayBeRoute(codebase.resolver, object));
}

function classesIn(codebase: Codebase, hint: RegExp): ts.ClassDeclaration[] {
  return sourcesSpelling(codebase, hint).flatMap((file) =>
    nodesOfKind(file, ts.SyntaxKind.ClassDeclaration),
  );
}

/** Any of them may be loaded in a way that is out of sight. A server's module is a root of its own. */
function modulesOutsideRoot(codebase: Codebase): ts.ClassDeclaration[] {
  const inRoot = new Set<ts.Node>();
  askApps(codebase, (app) => [...rootProviders(app, app.browser, inRoot)]);
  return classesIn(codebase, /NgModule/).filter(
    (node) => moduleMetadataOf(node) && !inRoot.has(node) && !node.name?.text.includes('Server'),
  );
}

/** Also through standalone components, which bring the providers of the modules that they import. */
function* providersGiven(
  codebase: Codebase,
  owner: ts.Node,
  itemsOf: (evaluator: Evaluator) => Iterable<ts.Node>,
  seen: Set<ts.Node>,
): Generator<ChildProvider> {
  const evaluator = codebase.evaluatorAt(owner);
  for (const provider of providersIn(evaluator, itemsOf(evaluator), seen)) {
    yield { provider, evaluator, owner };
    const imports = metadataOf(evaluator.declarationOf(provider) ?? provider, 'imports');
    if (imports) yield* providersGiven(codebase, owner, () => [imports], seen);
  }
}

/** What the injectors of routes and lazy modules are given, anywhere in the workspace. */
export function* routeProviders(codebase: Codebase): Generator<ChildProvider> {
  const seen = new Set<ts.Node>();
  for (const route of routesWith(codebase, 'providers')) {
    const lists = (evaluator: Evaluator): Iterable<ts.Node> =>
      evaluator.membersOf(route, 'providers');
    // Nothing counts as seen, since a helper's arguments differ from route to route.
    yield* providersGiven(codebase, route, lists, new Set());
  }
  for (const route of routesWith(codebase, 'loadChildren')) {
    const modules = (evaluator: Evaluator): ts.Node[] =>
      [...loadedBy(evaluator, propertyValue(route, 'loadChildren'))].filter(moduleMetadataOf);
    yield* providersGiven(codebase, route, modules, seen);
  }
  for (const module of modulesOutsideRoot(codebase))
    yield* providersGiven(codebase, module, () => [module], seen);
}

/** What the injectors of standalone components are given. A package's page stands for its imports. */
export function* componentProviders(codebase: Codebase): Generator<ChildProvider> {
  const seen = new Set<ts.Node>();
  for (const node of classesIn(codebase, /\bimports\b/)) {
    const imports = moduleMetadataOf(node) ? undefined : metadataOf(node, 'imports');
    if (imports) yield* providersGiven(codebase, node, () => [imports], seen);
  }
  for (const owner of routesWith(codebase, 'component')) {
    const provider = propertyValue(owner, 'component');
    if (provider) yield { provider, evaluator: codebase.evaluatorAt(owner), owner };
  }
}
