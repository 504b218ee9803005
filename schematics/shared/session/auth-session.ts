import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import type { Importable } from '../edits/importable';
import {
  type Shared,
  type SharedFile,
  ensureSharedFile,
  findSharedFile,
} from '../generation/shared-files';
import type { Target } from '../generation/target';
import { registerInterceptor } from '../http/interceptor-order';
import { roleFile, serviceDecorator, serviceNames } from '../workspace/conventions';
import type { Project } from '../workspace/project';
import { displayPath, readText } from '../workspace/text-file';
import { AUTH_FOLDER, AUTH_SESSION, SESSION_FLOW, findSession } from './session-files';
import { linkToken } from './token-link';

const SESSION_URL = '/api/session';

const SESSION_API = {
  name: 'session-api',
  folder: AUTH_FOLDER,
  declaration: /export const SESSION_URL\b[^]*export class (\w+)[^]*\bfindUser\(/,
};

/** The one service that knows who is signed in. */
export function ensureAuthSession(tree: Tree, target: Target): Shared {
  const found = findSharedFile(tree, target.project, AUTH_SESSION);
  return found ? { symbol: found, isNew: false, rule: noop() } : writeSession(tree, target);
}

/** The same, but one that can expire. It works through the session that 0.1.0 wrote, if need be. */
export function ensureSessionFlow(tree: Tree, target: Target): Shared {
  const found = findSession(tree, target.project);
  if (found) return { symbol: found, isNew: false, rule: noop() };
  return writeSession(tree, target, findSharedFile(tree, target.project, AUTH_SESSION));
}

function writeSession(tree: Tree, target: Target, earlier?: Importable): Shared {
  const { project } = target;
  const service = (name: string, rest: Partial<SharedFile> & { declaration: RegExp }): Shared =>
    ensureSharedFile(tree, target, {
      name,
      folder: AUTH_FOLDER,
      templates: __dirname,
      ...serviceNames(project, name),
      ...rest,
      values: { service: serviceDecorator(project), ...rest.values },
    });

  const api = service(SESSION_API.name, {
    declaration: SESSION_API.declaration,
    ...(earlier && {
      template: 'earlier-session-api',
      hasSpec: false,
      imports: { earlier },
      values: { sessionUrl: sessionUrlIn(readText(tree, earlier.from)) },
    }),
  });
  const browser = service('session-browser', {
    declaration: /export class (\w+)[^]*\bownerChanges\b/,
  });
  const { name, declaration } = earlier ? SESSION_FLOW : AUTH_SESSION;
  const session = service(name, {
    declaration,
    template: AUTH_SESSION.name,
    imports: { api: api.symbol, browser: browser.symbol },
  });
  const interceptor = ensureSharedFile(tree, target, {
    name: roleFile(project, 'session', 'interceptor'),
    declaration: /@interceptor session\b[^]*export const (\w+)/,
    folder: AUTH_FOLDER,
    symbol: 'sessionInterceptor',
    templates: __dirname,
    template: 'session-interceptor',
    imports: { api: api.symbol, session: session.symbol },
  });
  const advise: Rule = (_tree, { logger }) => {
    const path = displayPath(api.symbol.from);
    logger.info(
      earlier
        ? `${earlier.name} cannot expire, so ${session.symbol.name} stands in front of it. Sign in and out through that, and keep SESSION_URL in ${path} the same as its own.`
        : `${path} asks ${SESSION_URL} who is signed in. Point it at your backend.`,
    );
  };
  return {
    ...session,
    rule: chain([
      ...[api, browser, session, interceptor].map(({ rule }) => rule),
      registerInterceptor(project, interceptor.symbol, 'session'),
      linkToken(project),
      advise,
    ]),
  };
}

/** Where the app's session asks who is signed in, or where a new one will. */
export function sessionUrlOf(tree: Tree, project: Project): string {
  const file =
    findSharedFile(tree, project, SESSION_API) ?? findSharedFile(tree, project, AUTH_SESSION);
  return file ? sessionUrlIn(readText(tree, file.from)) : SESSION_URL;
}

function sessionUrlIn(code: string): string {
  return /\bSESSION_URL = (['"`])([^'"`$\\]+)\1;?$/m.exec(code)?.[2] ?? SESSION_URL;
}
