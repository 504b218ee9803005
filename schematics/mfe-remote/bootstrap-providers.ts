import type { Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import { rootProviders } from '../../model/injection/providers';
import { importOf } from '../../model/syntax/imports';
import { propertyValue } from '../../model/syntax/nodes';
import { ifReadable } from '../shared/edits/manual-step';
import { readApplication } from '../shared/workspace/bootstrap';
import type { Project } from '../shared/workspace/project';
import { placeOf } from '../shared/workspace/source-file';
import { displayPath } from '../shared/workspace/text-file';

/** What a shell has of its own, and routes must not provide again. */
const SHELL_PROVIDES =
  /^(provide(Router|HttpClient|BrowserGlobalErrorListeners|Zone(less)?ChangeDetection)|(Browser|Router|HttpClient)Module)\b/;

/** What only the root injector is asked for, and modules that refuse to be loaded below it. */
const ROOT_ONLY = [
  /^(provide(App|Platform)Initializer|APP_(INITIALIZER|BOOTSTRAP_LISTENER|ID|BASE_HREF))$/,
  /^(provide(Noop)?Animations(Async)?|(Browser|Noop)AnimationsModule)$/,
  /^(provideClientHydration|provideCheckNoChangesConfig|provideServiceWorker|ServiceWorkerModule\.register)$/,
  /^(ErrorHandler|HTTP_INTERCEPTORS|HttpXsrfTokenExtractor|UrlSerializer|(Location|Title|RouteReuse|UrlHandling)Strategy)$/,
  /^(provide(Router)?Store|provideStoreDevtools|(Store|Effects|StoreRouterConnecting)Module\.forRoot|StoreDevtoolsModule\.instrument)$/,
];

/** The function, module or token that a provider is known by, whatever it is imported as. */
function nameOf(provider: ts.Node): string {
  if (ts.isCallExpression(provider)) return nameOf(provider.expression);
  const token = ts.isObjectLiteralExpression(provider) && propertyValue(provider, 'provide');
  if (token) return nameOf(token);
  return importOf(provider)?.name ?? provider.getText();
}

export function warnOfBootstrapProviders(project: Project, exposedFile: string): Rule {
  return (tree, { logger }) => {
    const all = ifReadable(() => [...rootProviders(readApplication(tree, project))]) ?? [];
    const lost = all.filter((provider) => !SHELL_PROVIDES.test(nameOf(provider)));
    const rootOnly = lost.filter((provider) => ROOT_ONLY.some((it) => it.test(nameOf(provider))));
    const warn = (advice: string, providers: readonly ts.Node[]): void => {
      if (providers.length === 0) return;
      logger.warn([advice, ...providers.map((provider) => placeOf(provider))].join('\n  '));
    };
    warn(
      `These bootstrap providers do not run in a shell. Move those that the pages need to \`providers\` in ${displayPath(exposedFile)}:`,
      lost.filter((provider) => !rootOnly.includes(provider)),
    );
    warn(
      "These bootstrap providers do not run in a shell, and on a route they throw or do nothing. Leave them here, and add those that the pages need to the shell's own providers:",
      rootOnly,
    );
  };
}
