import { type Rule, SchematicsException, type Tree, chain, noop } from '@angular-devkit/schematics';
import { joinSignIn } from '../crud/sign-in';
import { attach } from '../functional-guard/attach';
import { functionalGuard } from '../functional-guard/index';
import type { BACKENDS } from '../http-client/backends';
import { httpClient } from '../http-client/index';
import { httpInterceptor } from '../http-interceptor/index';
import { type Importable, importsFor } from '../shared/edits/importable';
import { type FileOptions, type Target, resolveTarget } from '../shared/generation/target';
import { componentFiles, writeTemplates } from '../shared/generation/templates';
import { followApiUrl } from '../shared/http/api-url';
import { ensureLook } from '../shared/look';
import { ensureSessionFlow } from '../shared/session/auth-session';
import { UPGRADE_PAGE, describeFaults, findEarlierFiles } from '../shared/session/earlier-files';
import { findAccessToken, findAuthGuard } from '../shared/session/session-files';
import { redirectAfterSession } from '../shared/session/session-redirects';
import { DEFAULT_SIGN_IN_PATH, ensureSignInPath } from '../shared/session/sign-in-path';
import { replacePlaceholder } from '../shared/wiring/placeholder';
import { showInRoot } from '../shared/wiring/root-component';
import { componentNames, roleFile } from '../shared/workspace/conventions';
import { treePath } from '../shared/workspace/project';
import { provideHttpInRootSpec } from './root-spec';
import { addSignInRoute } from './sign-in-route';

export interface AuthOptions extends FileOptions {
  readonly mode: 'cookie' | 'bearer';
  readonly backend?: keyof typeof BACKENDS;
  readonly route?: string;
}

export function auth(options: AuthOptions): Rule {
  return async (tree) => {
    const target = await resolveTarget(tree, { ...options, name: 'auth' });
    const { project, skipTests } = target;
    if (!project.isApplication)
      throw new SchematicsException(
        `${project.name} is a library, and signing in needs an application. Name one with --project.`,
      );
    const session = ensureSessionFlow(tree, target);
    const signIn = ensureSignInPath(tree, target);
    const url = signIn.path ?? DEFAULT_SIGN_IN_PATH;
    const look = ensureLook(tree, target);
    const page = componentNames(project, 'sign-in-page');
    const menu = componentNames(project, 'user-menu');
    const exportOf = ({ symbol, file }: typeof page): Importable => ({
      name: symbol,
      from: treePath(target.directory, `${file}.ts`),
    });
    const files = {
      ...componentFiles('sign-in-page', page),
      'user-menu.ts': `${menu.file}.ts`,
      'user-menu.spec.ts': `${menu.file}.spec.ts`,
    };
    const needsToken = options.mode === 'bearer' && !findAccessToken(tree, project);

    return chain([
      session.rule,
      signIn.rule,
      redirectAfterSession(target, signIn.symbol),
      httpClient({ project: project.name, backend: options.backend, skipTests }),
      needsToken
        ? httpInterceptor({ ...partOf(tree, target, 'interceptor'), kind: 'auth' })
        : noop(),
      followApiUrl(target),
      look.rule,
      // A later run, such as one that adds --mode bearer, leaves the user's pages as they are.
      tree.exists(exportOf(menu).from) && !session.isNew
        ? noop()
        : writeTemplates(__dirname, target, files, {
            page,
            menu,
            look: look.urlFrom(target.directory),
            ...importsFor(exportOf(page).from, { session: session.symbol, signIn: signIn.symbol }),
          }),
      addSignInRoute(project, url, exportOf(page)),
      ensureGuard(tree, target, options.route, url),
      // On a later run, a feature without the guard is one that the user has opened.
      tree.exists(exportOf(menu).from) ? noop() : joinSignIn(project),
      replacePlaceholder(project),
      showInRoot(project, exportOf(menu), menu.selector, 'in header'),
      provideHttpInRootSpec(project),
      (draft, { logger }) => {
        const faults = describeFaults(findEarlierFiles(draft, project));
        if (faults.length > 0)
          logger.warn([`These need the lines in ${UPGRADE_PAGE}:`, ...faults].join('\n'));
      },
    ]);
  };
}

/** The options for the generator of one part, whose usual name the app may have in use. */
function partOf(
  tree: Tree,
  { project, directory, skipTests }: Target,
  role: 'guard' | 'interceptor',
): FileOptions & { name: string } {
  const isTaken = tree.exists(treePath(directory, `${roleFile(project, 'auth', role)}.ts`));
  const name = isTaken ? { guard: 'signed-in', interceptor: 'bearer' }[role] : 'auth';
  return { project: project.name, path: directory, flat: true, skipTests, name };
}

function ensureGuard(tree: Tree, target: Target, route: string | undefined, url: string): Rule {
  const found = findAuthGuard(tree, target.project);
  const options = { ...partOf(tree, target, 'guard'), kind: 'auth', route } as const;
  return found ? attach(target.project, found, options, url) : functionalGuard(options);
}
