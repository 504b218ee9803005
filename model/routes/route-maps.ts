import { posix } from 'node:path';
import ts from 'typescript';
import { enclosingFunction } from '../flow/callers';
import { bootstrapCallsIn } from '../injection/bootstrap';
import { rootProviders } from '../injection/providers';
import { Evaluator } from '../project/evaluator';
import { withSlashes } from '../project/file-system';
import type { Files } from '../project/files';
import type { Modules } from '../project/modules';
import { Resolver } from '../project/resolver';
import { filesSpelling, workspaceRootOf } from '../project/text-search';
import { Workspace } from '../project/workspace';
import { importOf } from '../syntax/imports';
import { nodesOfKind } from '../syntax/node-index';
import { methodCall } from '../syntax/nodes';
import { syntaxErrorIn } from '../syntax/parse';
import { rootRoutesGivenBy, routesRegisteredBy } from './route-literals';
import { type OutlineEntry, outlinesOf } from './route-outlines';
import { entriesOfLists, listsRegisteredBy } from './routes';

/** All the routes of one app. */
export interface RouteMap {
  /** The file that starts its router. */
  readonly path: string;
  /** Nothing, if they cannot be told. */
  readonly top: readonly OutlineEntry[] | undefined;
}

/** The files that may start a router, add routes to one, or start an app. */
type Leads = Readonly<Record<'routers' | 'features' | 'starts', readonly string[]>>;

/** A whole app takes more than the one question for which an evaluator is made. */
const MAX_STEPS = 1_000_000;
const TEST_SUPPORT = /\b(testing|mocks?|storybook|cypress|e2e|test-(setup|utils?|helpers?))\b/;

/** Whether the file only helps tests, whose routers are their own. */
export function isTestSupport(root: string, path: string): boolean {
  return TEST_SUPPORT.test(posix.relative(root, path));
}

function leadsIn(files: Files, root: string, path: string): Leads {
  const spelling = (word: string): string[] =>
    (filesSpelling(files, path, 'code', word) ?? []).filter((one) => !isTestSupport(root, one));
  const withModule = new Set(spelling('RouterModule'));
  const ofModule = (word: string): string[] => spelling(word).filter((one) => withModule.has(one));
  return {
    routers: [...new Set([...spelling('provideRouter'), ...ofModule('forRoot')])],
    features: ofModule('forChild'),
    starts: [...new Set([...spelling('bootstrapApplication'), ...spelling('bootstrapModule')])],
  };
}

function callsIn(files: Files, path: string): readonly ts.CallExpression[] {
  const file = files.source(path);
  return file ? nodesOfKind(file, ts.SyntaxKind.CallExpression) : [];
}

/** A module that cannot be read, or a package's that is named for routing, may add routes of its own. */
function mayHideRoutes(resolver: Resolver, provider: ts.Node): boolean {
  const name = methodCall(provider)?.receiver ?? provider;
  const imported = ts.isIdentifier(name) ? importOf(name) : undefined;
  if (!imported?.name.endsWith('Module') || /^@(angular|ngrx|ngxs)\//.test(imported.module))
    return false;
  const { modules } = resolver;
  const isLost =
    imported.module.startsWith('.') ||
    (!resolver.isFromPackage(name) &&
      modules.resolve(imported.module, name.getSourceFile().fileName) !== undefined);
  return isLost || /Rout(e|ing)/.test(imported.name);
}

function readMaps(modules: Modules, { routers, features, starts }: Leads): RouteMap[] {
  const { files } = modules;
  // Without the checker, so that the answer is the same whichever lint asks first.
  const resolver = new Resolver(modules);
  const budget = { steps: MAX_STEPS };
  const mapOf = (call: ts.Node, read: (evaluator: Evaluator) => Iterable<ts.Node>): RouteMap => {
    const evaluator = new Evaluator(resolver, budget);
    const top = outlinesOf(entriesOfLists(evaluator, read(evaluator)));
    const path = withSlashes(call.getSourceFile().fileName);
    return { path, top: top.length > 0 && budget.steps > 0 ? top : undefined };
  };

  const broken = routers.filter((path) => {
    const file = files.source(path);
    return !file || syntaxErrorIn(file);
  });
  if (broken.length > 0) return broken.map((path) => ({ path, top: undefined }));
  const roots = routers.flatMap((path) => callsIn(files, path)).filter(rootRoutesGivenBy);
  const needsStartUp =
    roots.some((call) => enclosingFunction(call)?.parameters.length) ||
    features.some((path) =>
      callsIn(files, path).some((call) => routesRegisteredBy(call) && !rootRoutesGivenBy(call)),
    );
  // Reading an app's providers opens many files, and only those two cases need it.
  if (!needsStartUp) return roots.map((call) => mapOf(call, () => listsRegisteredBy([call])));

  const unreached = new Set<ts.Node>(roots);
  const maps = starts
    .flatMap((path) => files.source(path) ?? [])
    .flatMap(bootstrapCallsIn)
    .flatMap((browser) => {
      const seen = { hasRouter: false, mayHaveMore: false };
      const map = mapOf(browser, function* (evaluator) {
        for (const provider of rootProviders({ evaluator, browser })) {
          unreached.delete(provider);
          seen.hasRouter ||= !!rootRoutesGivenBy(provider);
          seen.mayHaveMore ||= mayHideRoutes(resolver, provider);
          yield* listsRegisteredBy([provider]);
        }
      });
      return seen.hasRouter ? { ...map, top: seen.mayHaveMore ? undefined : map.top } : [];
    });
  return [...maps, ...[...unreached].map((call) => mapOf(call, () => []))];
}

/** Whether code in the file at `other` may be part of the app in which the file at `path` runs. */
export function mayShareApp(modules: Modules, root: string, path: string, other: string): boolean {
  const workspace = Workspace.around(modules, path, root);
  const [own, theirs] = [path, other].map((one) => workspace?.projectAt(one));
  return !own?.isApplication || !theirs?.isApplication || own.name === theirs.name;
}

/**
 * The routes of each app in which the file may run. They are read once, and again only when one of
 * the files that they came from has changed.
 */
export function routeMapsAround(modules: Modules, path: string): RouteMap[] {
  const { files } = modules;
  const root = workspaceRootOf(files, path);
  if (root === undefined || isTestSupport(root, path)) return [];
  // A search is not among what `derive` watches, so its result is part of the key.
  const leads = leadsIn(files, root, path);
  return files
    .derive(`route maps ${JSON.stringify(leads)}`, () => readMaps(modules, leads))
    .filter((map) => mayShareApp(modules, root, path, map.path));
}
