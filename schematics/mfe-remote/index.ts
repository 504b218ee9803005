import { type Rule, type Tree, chain, noop } from '@angular-devkit/schematics';
import { checkTargets } from '../shared/federation/build-targets';
import { federate } from '../shared/federation/federate';
import { installIfChanged } from '../shared/federation/install';
import { manifestPathOf, readManifest } from '../shared/federation/manifest';
import {
  ANGULAR_PORT,
  checkPort,
  checkSamePort,
  firstFreePort,
  portOf,
  takenPorts,
} from '../shared/federation/ports';
import { findRemoteRoutes, isRemote } from '../shared/federation/roles';
import { invalidOption } from '../shared/generation/options';
import { type Project, readProject, readProjects } from '../shared/workspace/project';
import { displayPath } from '../shared/workspace/text-file';
import { createApp } from './create-app';
import { exposeRoutes, exposedFileOf } from './expose-routes';
import { joinShell, printShellSteps } from './join-shell';
import { type MfeRemoteOptions, remoteNameOf, routeOf, shellOf } from './options';

export function mfeRemote(options: MfeRemoteOptions): Rule {
  return async (tree) => {
    const projects = await readProjects(tree);
    const name = remoteNameOf(options.name, projects);
    const shell = options.shell === undefined ? undefined : shellOf(tree, projects, options.shell);
    if (!shell && options.parent !== undefined)
      throw invalidOption(
        '--parent',
        options.parent,
        'names a route of a shell, so it needs --shell.',
      );
    const existing = projects.find((project) => project.name === name);
    if (existing && findRemoteRoutes(tree, existing))
      throw invalidOption('The name', name, 'belongs to a shell.');
    const isDone = existing !== undefined && isRemote(tree, existing);
    if (isDone) checkSamePort(existing, options.port);
    else if (shell) checkNotListed(tree, shell.project, name);

    const port =
      (isDone ? portOf(existing) : undefined) ?? choosePort(tree, projects, name, options.port);
    const remote = { name, port, route: routeOf(options.route ?? name) };
    const skipTests = options.skipTests ?? false;
    const model = shell?.project ?? projects.find(({ isApplication }) => isApplication);
    return chain([
      existing ? noop() : createApp(name, model, skipTests),
      isDone ? noop() : makeRemote(name, port, skipTests),
      shell ? joinShell(shell, remote, options) : printShellSteps(remote),
      installIfChanged(tree, options.skipInstall),
    ]);
  };
}

function checkNotListed(tree: Tree, shell: Project, name: string): void {
  if (!Object.hasOwn(readManifest(tree, shell) ?? {}, name)) return;
  const manifest = displayPath(manifestPathOf(shell));
  throw invalidOption('The name', name, `is taken by another remote in ${manifest}.`);
}

function choosePort(
  tree: Tree,
  projects: readonly Project[],
  name: string,
  given: number | undefined,
): number {
  const taken = takenPorts(tree, projects, name);
  if (given !== undefined) return checkPort(given, taken);
  const existing = projects.find((project) => project.name === name);
  const own = existing && portOf(existing);
  // Angular's default is left to the shell, which may be in another repository.
  return own === undefined || own === ANGULAR_PORT || taken.has(own) ? firstFreePort(taken) : own;
}

function makeRemote(name: string, port: number, skipTests: boolean): Rule {
  return async (tree) => {
    const project = await readProject(tree, name);
    checkTargets(tree, project, 'remote');
    return chain([
      federate(project, { port, exposed: exposedFileOf(project) }),
      exposeRoutes(project, skipTests),
    ]);
  };
}
