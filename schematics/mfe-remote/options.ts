import type { Tree } from '@angular-devkit/schematics';
import { joinPaths } from '../../model/routes/routes';
import type { Importable } from '../shared/edits/importable';
import { findRemoteRoutes } from '../shared/federation/roles';
import { invalidOption } from '../shared/generation/options';
import { kebabName } from '../shared/generation/target';
import { cliOf } from '../shared/workspace/nx';
import type { Project } from '../shared/workspace/project';

export interface MfeRemoteOptions {
  readonly name: string;
  readonly shell?: string;
  readonly port?: number;
  readonly route?: string;
  readonly parent?: string;
  readonly skipTests?: boolean;
  readonly skipInstall?: boolean;
}

export interface Shell {
  readonly project: Project;
  readonly remoteRoutes: Importable;
}

/** An existing project keeps its spelling. The name lands in a script, a URL and a selector. */
export function remoteNameOf(given: string, projects: readonly Project[]): string {
  const name = projects.some((project) => project.name === given) ? given : kebabName(given);
  if (!/^[a-z][\w-]*$/i.test(name))
    throw invalidOption('The name', given, 'may hold only ASCII letters, digits and dashes.');
  if (name in Object.prototype)
    throw invalidOption('The name', given, 'is reserved in JavaScript.');
  return name;
}

export function routeOf(given: string): string {
  const route = joinPaths(given);
  if (route.split('/').every((segment) => /^[\p{L}\p{N}][\p{L}\p{N}._~-]*$/u.test(segment)))
    return route;
  throw invalidOption('--route', given, 'must be a fixed path, such as orders or admin/orders.');
}

export function shellOf(tree: Tree, projects: readonly Project[], given: string): Shell {
  const project = projects.find(({ name }) => name === given);
  if (!project) {
    const names = projects.map(({ name }) => name).join(', ') || 'none';
    throw invalidOption('--shell', given, `does not exist. The workspace's projects: ${names}.`);
  }
  const remoteRoutes = findRemoteRoutes(tree, project);
  if (remoteRoutes) return { project, remoteRoutes };
  throw invalidOption(
    '--shell',
    given,
    `is not a shell yet. Run \`${cliOf(tree)} g @prep/patterns:mfe-shell --project ${given}\` first.`,
  );
}
