import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { HTTP } from '../../../model/http/interceptors';
import { findFeatures, findProviderCalls, rootProviders } from '../../../model/injection/providers';
import { asCallTo, isImported } from '../../../model/syntax/imports';
import { unwrap } from '../../../model/syntax/nodes';
import type { Importable } from '../edits/importable';
import { insertItems } from '../edits/list-edit';
import { CannotEdit } from '../edits/manual-step';
import { removeListed } from '../edits/remove-listed';
import { type Code, SourceEdit } from '../edits/source-edit';
import { type Application, readApplication, serverEntryOf } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { placeOf } from '../workspace/source-file';
import { addRootProvider } from './add-provider';

const fromHttp = (name: string): Importable => ({ name, from: HTTP });

/** The features that bring no interceptor of the app's. */
const SETTINGS = ['withFetch', 'withXhr', 'withXsrfConfiguration', 'withNoXsrfProtection'];

function httpModuleUses(app: Application): ts.Node[] {
  return [...rootProviders(app)].filter((provider) =>
    isImported(provider, HTTP, 'HttpClientModule'),
  );
}

/** Gives the app a `provideHttpClient()` unless it has one. `HttpClientModule` becomes its equal. */
function ensureProviderCall(tree: Tree, project: Project): Application {
  let app = readApplication(tree, project);
  if (findProviderCalls(app, HTTP, 'provideHttpClient').length > 0) return app;

  const hadModule = httpModuleUses(app).length > 0;
  for (let [use] = httpModuleUses(app); use; [use] = httpModuleUses(app)) {
    removeListed(tree, use);
    app = readApplication(tree, project);
  }
  // Angular 22 uses fetch by default, while its HttpClientModule stays with XHR.
  const likeModule = ['withInterceptorsFromDi', ...(project.angularMajor >= 22 ? ['withXhr'] : [])];
  // Before 22, server rendering wants fetch and warns without it.
  const plain =
    project.angularMajor < 22 && serverEntryOf(project) !== undefined ? ['withFetch'] : [];
  const code: Code = (edit) => {
    const features = (hadModule ? likeModule : plain).map(
      (name) => `${edit.use(fromHttp(name))}()`,
    );
    return `${edit.use(fromHttp('provideHttpClient'))}(${features.join(', ')})`;
  };
  // First, where the module was, so that the app's own providers still override it.
  addRootProvider(tree, app, code, hadModule ? 'first' : 'last');
  return readApplication(tree, project);
}

/**
 * Calls `change` with the `provideHttpClient(…)` that is in force, adding one if there is none; and
 * once more for the server if that does not share it.
 */
export function editHttpClient(
  tree: Tree,
  project: Project,
  change: (provider: ts.CallExpression, app: Application) => void,
): void {
  const before = ensureProviderCall(tree, project);
  const inBrowser = findProviderCalls(before, HTTP, 'provideHttpClient').at(-1);
  if (!inBrowser)
    throw new CannotEdit(`the providers that ${placeOf(before.browser)} uses cannot be followed.`);
  const server = before.server();
  const isShared =
    !server || findProviderCalls(before, HTTP, 'provideHttpClient', server).includes(inBrowser);
  change(inBrowser, before);
  if (isShared) return;

  const after = readApplication(tree, project);
  const onServer = findProviderCalls(after, HTTP, 'provideHttpClient', after.server()).at(-1);
  if (onServer) change(onServer, after);
}

/** Appends a feature to `provideHttpClient(…)` or `provideRouter(…)`. */
export function addFeature(tree: Tree, provider: ts.CallExpression, code: Code): void {
  const edit = new SourceEdit(provider.getSourceFile());
  insertItems(edit, provider, [code(edit)]);
  edit.apply(tree);
}

export function listedInterceptors(app: Application, provider: ts.CallExpression): ts.Node[] {
  return findFeatures(app, provider, HTTP, 'withInterceptors').flatMap((feature) => [
    ...app.evaluator.itemsOf(feature.arguments[0]),
  ]);
}

/**
 * Registers an interceptor function once. It goes before the first interceptor, given by its
 * declaration, for which `goesBefore` holds, or else last.
 */
export function addInterceptor(
  tree: Tree,
  project: Project,
  interceptor: Importable,
  goesBefore: (declaration: ts.Node) => boolean = () => false,
): void {
  editHttpClient(tree, project, (provider, app) => {
    const { evaluator } = app;
    const features = findFeatures(app, provider, HTTP, 'withInterceptors');
    const items = listedInterceptors(app, provider);
    if (items.some((item) => evaluator.refersTo(item, interceptor))) return;

    const follower = items.find(
      (item) =>
        ts.isArrayLiteralExpression(item.parent) &&
        goesBefore(evaluator.declarationOf(item) ?? item),
    );
    // A feature behind a condition would leave the interceptor out some of the time.
    const last = features.findLast((feature) => feature.parent === provider);
    // Features run in order, so the end of an earlier list would still be before the classes.
    const classes = findFeatures(app, provider, HTTP, 'withInterceptorsFromDi').at(-1);
    const positionOf = (feature: ts.Node | undefined): number =>
      provider.arguments.findIndex((argument) => argument === feature);
    const written = positionOf(last) > positionOf(classes) ? last?.arguments[0] : undefined;
    const list = follower?.parent ?? (written && unwrap(written));
    if (list && ts.isArrayLiteralExpression(list)) {
      const edit = new SourceEdit(list.getSourceFile());
      const index = list.elements.findIndex((element) => element === follower);
      insertItems(edit, list, [edit.use(interceptor)], follower && index);
      edit.apply(tree);
    } else if (written) {
      const edit = new SourceEdit(written.getSourceFile());
      edit.insert(written.getStart(), '[...');
      edit.insert(written.end, `, ${edit.use(interceptor)}]`);
      edit.apply(tree);
    } else {
      addFeature(
        tree,
        provider,
        (edit) => `${edit.use(fromHttp('withInterceptors'))}([${edit.use(interceptor)}])`,
      );
    }
  });
}

/** Registers an interceptor function once, before all others, classes included. */
export function addFirstInterceptor(tree: Tree, project: Project, interceptor: Importable): void {
  editHttpClient(tree, project, (provider, app) => {
    if (listedInterceptors(app, provider).some((item) => app.evaluator.refersTo(item, interceptor)))
      return;
    const index = provider.arguments.findIndex(
      (argument) => !SETTINGS.some((name) => asCallTo(argument, HTTP, name)),
    );
    const first = provider.arguments[index];
    const [written] = (first && asCallTo(first, HTTP, 'withInterceptors')?.arguments) ?? [];
    const list = written && unwrap(written);
    const edit = new SourceEdit(provider.getSourceFile());
    if (list && ts.isArrayLiteralExpression(list)) {
      insertItems(edit, list, [edit.use(interceptor)], 0);
    } else {
      const feature = `${edit.use(fromHttp('withInterceptors'))}([${edit.use(interceptor)}])`;
      insertItems(edit, provider, [feature], first && index);
    }
    edit.apply(tree);
  });
}

/** Leaves an app alone that has HttpClient already, from the function or from the module. */
export function provideHttpClientOnce(tree: Tree, project: Project): void {
  if (httpModuleUses(readApplication(tree, project)).length === 0)
    ensureProviderCall(tree, project);
}
