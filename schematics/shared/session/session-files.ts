import type { Tree } from '@angular-devkit/schematics';
import type { Importable } from '../edits/importable';
import { findSharedFile } from '../generation/shared-files';
import type { Project } from '../workspace/project';

export const AUTH_FOLDER = 'auth';

export const AUTH_GUARD = /export const (\w+)[^]*\bisSignedIn\(\) \|\|\s+redirectToSignIn\(/;

/** What guards read, from any release. */
export const AUTH_SESSION = {
  name: 'auth-session',
  folder: AUTH_FOLDER,
  declaration: /export class (\w+)[^]*\bwhenKnown\(/,
};

/** What stands in front of an `auth-session` that 0.1.0 wrote. */
export const SESSION_FLOW = {
  name: 'session-flow',
  folder: AUTH_FOLDER,
  declaration: /export const TOKEN_HOLDER\b[^]*export class (\w+)/,
};

/** The service that sees the session end, and tells the app. */
export function findSession(tree: Tree, project: Project): Importable | undefined {
  return (
    findSharedFile(tree, project, { ...SESSION_FLOW, name: AUTH_SESSION.name }) ??
    findSharedFile(tree, project, SESSION_FLOW)
  );
}

export function findAccessToken(tree: Tree, project: Project): Importable | undefined {
  return findSharedFile(tree, project, {
    name: 'access-token',
    folder: AUTH_FOLDER,
    declaration: /export class (\w+)[^]*\brenew\(/,
  });
}

/** The guard that `auth` writes, or `functional-guard auth` did. */
export function findAuthGuard(tree: Tree, project: Project): Importable | undefined {
  return ['auth-guard', 'auth.guard', 'signed-in-guard', 'signed-in.guard']
    .map((name) =>
      findSharedFile(tree, project, { name, folder: AUTH_FOLDER, declaration: AUTH_GUARD }),
    )
    .find(Boolean);
}
