import type { Tree } from '@angular-devkit/schematics';
import type { Importable } from '../edits/importable';
import { findSharedFile } from '../generation/shared-files';
import type { Project } from '../workspace/project';
import { isFederated } from './build-targets';

/** The folder under `src/app` for the code that ties shell and remotes together. */
export const MFE_FOLDER = 'mfe';

/** The `remoteRoutes` function of a project that `mfe-shell` has set up. */
export function findRemoteRoutes(tree: Tree, project: Project): Importable | undefined {
  const declaration = /export function (remoteRoutes)\b/;
  return isFederated(project)
    ? findSharedFile(tree, project, { name: 'remote-routes', folder: MFE_FOLDER, declaration })
    : undefined;
}

/** Whether `mfe-remote` has set the project up. */
export function isRemote(tree: Tree, project: Project): boolean {
  const file = { name: 'remote', folder: '', declaration: /export const (routes)\b/ };
  return isFederated(project) && findSharedFile(tree, project, file) !== undefined;
}
