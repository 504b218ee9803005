import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { HTTP } from '../../model/http/interceptors';
import { findFeatures, findProviderCalls, rootProviders } from '../../model/injection/providers';
import type { Importable } from '../shared/edits/importable';
import { insertItems } from '../shared/edits/list-edit';
import { CannotEdit } from '../shared/edits/manual-step';
import { removeListed } from '../shared/edits/remove-listed';
import { type Code, SourceEdit } from '../shared/edits/source-edit';
import { addRootProvider } from '../shared/wiring/add-provider';
import { addFeature, editHttpClient, listedInterceptors } from '../shared/wiring/http-providers';
import { type Application, readApplication } from '../shared/workspace/bootstrap';
import type { Project } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';
import { type Setting, ownSettings, usesConfig } from './app-settings';
import { providersOf } from './own-providers';

export const EXTRACTOR = 'HttpXsrfTokenExtractor';

/** Makes `config` the app's one source of names, and gives the settings that it replaces. */
export function useConfig(tree: Tree, project: Project, config: Importable): Setting[] {
  const nextSetting = (): Setting | undefined => {
    const app = readApplication(tree, project);
    return ownSettings(app, config)[0] ?? ownSettings(app, config, app.server())[0];
  };
  const replaced: Setting[] = [];
  for (let setting = nextSetting(); setting; setting = nextSetting()) {
    removeListed(tree, setting.node);
    replaced.push(setting);
  }
  editHttpClient(tree, project, (provider, app) => {
    const name = 'withXsrfConfiguration';
    if (findFeatures(app, provider, HTTP, name).some((call) => usesConfig(app, call, config)))
      return;
    addFeature(tree, provider, (edit) => `${edit.use({ name, from: HTTP })}(${edit.use(config)})`);
  });
  return replaced;
}

function lastHttpClient(app: Application): ts.CallExpression | undefined {
  return findProviderCalls(app, HTTP, 'provideHttpClient').at(-1);
}

/** Only the browser needs it: a request from the server has no session for the token to match. */
export function addExtractor(tree: Tree, project: Project, extractor: Importable): void {
  const app = readApplication(tree, project);
  const present = providersOf(app, EXTRACTOR).at(-1);
  if (present && app.evaluator.refersTo(present.implementation, extractor)) return;
  if (present) throw new CannotEdit(`${placeOf(present.node)} provides another ${EXTRACTOR}.`);

  const code: Code = (edit) =>
    `{ provide: ${edit.use({ name: EXTRACTOR, from: HTTP })}, useClass: ${edit.use(extractor)} }`;
  // In Angular 20, provideHttpClient() provides the cookie extractor, so ours has to follow it.
  const list = lastHttpClient(app)?.parent;
  if (list && ts.isArrayLiteralExpression(list)) {
    const edit = new SourceEdit(list.getSourceFile());
    insertItems(edit, list, [code(edit)]);
    edit.apply(tree);
  } else {
    addRootProvider(tree, app, code);
  }

  const after = readApplication(tree, project);
  const ours = providersOf(after, EXTRACTOR).at(-1)?.node;
  const client = lastHttpClient(after);
  if (client && [...rootProviders(after)].findLast((it) => it === ours || it === client) !== ours)
    throw new CannotEdit(`${EXTRACTOR} must be provided after ${placeOf(client)}.`);
}

/** Gives whether the app was using it. */
export function removeExtractor(tree: Tree, project: Project, extractor: Importable): boolean {
  const app = readApplication(tree, project);
  const ours = providersOf(app, EXTRACTOR).find(({ implementation }) =>
    app.evaluator.refersTo(implementation, extractor),
  );
  if (ours) removeListed(tree, ours.node);
  return ours !== undefined;
}

export function removeInterceptor(tree: Tree, project: Project, interceptor: Importable): void {
  editHttpClient(tree, project, (provider, app) => {
    const listed = listedInterceptors(app, provider).find((item) =>
      app.evaluator.refersTo(item, interceptor),
    );
    if (listed) removeListed(tree, listed);
  });
}
