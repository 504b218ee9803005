import { type Rule, chain } from '@angular-devkit/schematics';
import { rootProviders } from '../../../model/injection/providers';
import type { Importable } from '../edits/importable';
import { editOrExplain } from '../edits/manual-step';
import { ensureSharedFile } from '../generation/shared-files';
import type { Target } from '../generation/target';
import { addRootProvider } from '../wiring/add-provider';
import { readApplication } from '../workspace/bootstrap';
import { findRouterCall } from '../workspace/routes';
import { displayPath } from '../workspace/text-file';
import { UPGRADE_PAGE, findEarlierFiles } from './earlier-files';
import { AUTH_FOLDER, SESSION_FLOW, findSession } from './session-files';

/** Has the end of a session lead to the sign-in page. The session that 0.1.0 wrote tells of none. */
export function redirectAfterSession(target: Target, signIn: Importable): Rule {
  return (tree) => {
    const { project } = target;
    const session = findSession(tree, project);
    if (!session) return undefined;
    const redirects = ensureSharedFile(tree, target, {
      name: 'session-redirects',
      declaration: /export function (provideSessionRedirects)\b/,
      folder: AUTH_FOLDER,
      symbol: 'provideSessionRedirects',
      templates: __dirname,
      imports: { session, signIn },
    });
    if (!redirects.isNew) return undefined;

    const holders = findEarlierFiles(tree, project).map(({ path }) => displayPath(path));
    if (session.from.includes(`/${SESSION_FLOW.name}.`)) holders.unshift('the earlier session');
    const options = holders.length > 0 ? '{ reload: true }' : '';
    const step = {
      goal: 'lead to sign-in when the session ends',
      lines: `providers: [provideRouter(routes), ${redirects.symbol.name}(${options})]`,
    };
    const provide = editOrExplain(step, (draft, { logger }) => {
      const app = readApplication(draft, project);
      findRouterCall(app);
      const isOurs = (file: string): boolean => file === redirects.symbol.from;
      if ([...rootProviders(app)].some((node) => isOurs(node.getSourceFile().fileName))) return;
      addRootProvider(draft, app, (edit) => `${edit.use(redirects.symbol)}(${options})`);
      if (holders.length === 0) return;
      logger.info(
        `The page will reload when a user leaves, as these would keep their data: ${holders.join(', ')}. ${UPGRADE_PAGE} says how to do without.`,
      );
    });
    return chain([redirects.rule, provide]);
  };
}
