import type { Rule } from '@angular-devkit/schematics';
import ts from 'typescript';
import { ownHttpClients } from '../../../model/http/own-clients';
import { rootEntriesOf, searchRoutes } from '../../../model/routes/app-routes';
import { ifReadable } from '../edits/manual-step';
import { readApplication } from '../workspace/bootstrap';
import type { Project } from '../workspace/project';
import { placeOf } from '../workspace/source-file';

/** Names the HttpClients whose requests never meet an interceptor of the root. */
export function warnOfOwnClients(project: Project, interceptor: string): Rule {
  return (tree, { logger }) => {
    const clients = ifReadable(() => {
      const app = readApplication(tree, project);
      return ownHttpClients(app, searchRoutes(rootEntriesOf(app)).routes);
    });
    for (const client of clients ?? []) {
      const [what, cure] = ts.isCallExpression(client)
        ? ['provideHttpClient()', 'Add withRequestsMadeViaParent() to it, or remove it.']
        : ['HttpClientModule', "Remove it, so that the app's HttpClient is used."];
      logger.warn(
        `${what} at ${placeOf(client)} makes an HttpClient of its own, whose requests never reach ${interceptor}. ${cure}`,
      );
    }
  };
}
