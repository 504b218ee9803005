import type { Tree } from '@angular-devkit/schematics';
import { invalidOption } from '../generation/options';
import { setJson } from '../workspace/json-file';
import { type Project, WORKSPACE_FILE } from '../workspace/project';
import { targetKeys } from '../workspace/targets';
import { APP_SERVE } from './build-targets';
import { readManifest } from './manifest';

export const ANGULAR_PORT = 4200;
const LOOPBACK_HOSTS = ['localhost', '127.0.0.1', '[::1]'];

export function portOf({ definition: { targets } }: Project): number | undefined {
  const serve = targets.get(APP_SERVE) ?? targets.get('serve');
  const chosen = serve?.configurations?.[serve.defaultConfiguration ?? ''];
  return serve && Number(chosen?.port ?? serve.options?.port ?? ANGULAR_PORT);
}

export function setPort(tree: Tree, project: Project, port: number): void {
  if (port === portOf(project)) return;
  const serve = project.definition.targets.get('serve');
  const chosen = serve?.defaultConfiguration ?? '';
  const set = serve?.configurations?.[chosen]?.port ? ['configurations', chosen] : ['options'];
  setJson(tree, WORKSPACE_FILE, [...targetKeys(tree, project), APP_SERVE, ...set, 'port'], port);
}

/** Who has which port, `name` aside: the workspace's applications, and its manifests' local remotes. */
export function takenPorts(
  tree: Tree,
  projects: readonly Project[],
  name: string,
): Map<number | undefined, string> {
  const listed = projects
    .flatMap((project) => Object.entries(readManifest(tree, project) ?? {}))
    .flatMap(([remote, entry]) => {
      const url = typeof entry === 'string' && URL.canParse(entry) ? new URL(entry) : undefined;
      return url && LOOPBACK_HOSTS.includes(url.hostname)
        ? [[Number(url.port), remote] as const]
        : [];
    });
  const served = projects.map((project) => [portOf(project), project.name] as const);
  return new Map([...listed, ...served].filter(([, owner]) => owner !== name));
}

export function checkPort(port: number, taken: ReadonlyMap<number | undefined, string>): number {
  if (!Number.isInteger(port) || port < 1 || port > 65535)
    throw invalidOption('--port', String(port), 'must be a whole number from 1 to 65535.');
  const owner = taken.get(port);
  if (owner !== undefined) throw invalidOption('--port', String(port), `is taken by ${owner}.`);
  return port;
}

/** A later run does not move an app, because manifests elsewhere may hold its address. */
export function checkSamePort(project: Project, port: number | undefined): void {
  if (port === undefined || port === portOf(project)) return;
  throw invalidOption(
    '--port',
    String(port),
    `differs from ${String(portOf(project))}, which ${project.name} was set up with. Change it in angular.json and in the manifest.`,
  );
}

export function firstFreePort(taken: ReadonlyMap<number | undefined, string>): number {
  let port = ANGULAR_PORT + 1;
  while (taken.has(port)) port++;
  return port;
}
