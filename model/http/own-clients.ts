import ts from 'typescript';
import type { StartUp } from '../injection/bootstrap';
import { findFeatures, moduleMetadataOf, providersIn } from '../injection/providers';
import type { Evaluator } from '../project/evaluator';
import type { Route } from '../routes/routes';
import { asCallTo, decoratorOf, isImported } from '../syntax/imports';
import { HTTP } from './interceptors';

/** The classes that a `loadChildren` or a `loadComponent` gives. */
function loadedBy(evaluator: Evaluator, loader: ts.Node | undefined): ts.Node[] {
  return [...evaluator.resultsOf(loader)]
    .flatMap((result) =>
      ts.isSourceFile(result) ? [...evaluator.membersOf(result, 'default')] : result,
    )
    .flatMap((exported) => [...evaluator.valuesOf(exported)])
    .filter(ts.isClassLike);
}

/** Where routes, lazy modules and components get an HttpClient that goes past the root's interceptors. */
export function ownHttpClients(app: StartUp, routes: readonly Route[]): ts.Node[] {
  const { evaluator } = app;
  const found = new Set<ts.Node>();
  const components = new Set<ts.Node>();

  const checkInjector = (items: Iterable<ts.Node>): void => {
    const providers = [...providersIn(evaluator, items)];
    const client = providers.findLast(
      (it) => asCallTo(it, HTTP, 'provideHttpClient') ?? isImported(it, HTTP, 'HttpClientModule'),
    );
    const asksParent = providers
      .flatMap((it) => asCallTo(it, HTTP, 'provideHttpClient') ?? [])
      .some((call) => findFeatures(app, call, HTTP, 'withRequestsMadeViaParent').length > 0);
    if (client && !asksParent) found.add(client);
    providers.forEach(checkComponent);
  };
  const checkComponent = (reference: ts.Node | undefined): void => {
    for (const value of [...evaluator.valuesOf(reference)]) {
      const metadata = decoratorOf(value, 'Component')?.arguments[0];
      if (!metadata || components.has(value)) continue;
      components.add(value);
      checkInjector(evaluator.membersOf(metadata, 'imports'));
    }
  };

  checkComponent(app.browser.arguments[0]);
  for (const route of routes) {
    const providers = route.value('providers');
    if (providers) checkInjector([providers]);
    checkInjector(loadedBy(evaluator, route.value('loadChildren')).filter(moduleMetadataOf));
    checkComponent(route.value('component'));
    loadedBy(evaluator, route.value('loadComponent')).forEach(checkComponent);
  }
  return [...found];
}
