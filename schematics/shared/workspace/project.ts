import { posix } from 'node:path';
import { SchematicsException, type Tree } from '@angular-devkit/schematics';
// Not the `utility` entry point, which loads a copy of TypeScript.
import {
  type ProjectDefinition,
  buildDefaultPath,
  getWorkspace,
} from '@schematics/angular/utility/workspace';
import { readJson, valueAt } from './json-file';
import { nxGenerators } from './nx';
import { supportedAngularMajor } from './packages';

export const WORKSPACE_FILE = '/angular.json';

const COLLECTIONS = ['@nx/angular', '@schematics/angular'];

export interface Project {
  readonly name: string;
  readonly definition: ProjectDefinition;
  readonly isApplication: boolean;
  /** Tree paths, which start with a slash. */
  readonly root: string;
  readonly sourceRoot: string;
  /** Where the CLI puts new files: `src/app`, or `src/lib` in a library. */
  readonly codeRoot: string;
  readonly angularMajor: number;
  /** The workspace's default for an option of one of Angular's schematics. */
  readonly angularDefault: (schematic: string, option: string) => unknown;
}

export function treePath(...segments: string[]): string {
  return posix.join('/', ...segments.map((segment) => segment.replaceAll('\\', '/')));
}

export async function readProjects(tree: Tree): Promise<Project[]> {
  if (!tree.exists(WORKSPACE_FILE)) {
    throw new SchematicsException(
      'There is no angular.json here. Run this inside an Angular workspace, or make one with `ng new`.',
    );
  }
  // Read first for its error, which names the line.
  readJson(tree, WORKSPACE_FILE);
  const angularMajor = supportedAngularMajor(tree);
  const workspace = await getWorkspace(tree);

  return [...workspace.projects].map(([name, definition]): Project => {
    const isApplication = definition.extensions.projectType !== 'library';
    const sourceRoot = treePath(definition.sourceRoot ?? `${definition.root}/src`);
    const nx = nxGenerators(tree, treePath(definition.root));
    const defaults = [
      nx.own,
      definition.extensions.schematics,
      nx.shared,
      workspace.extensions.schematics,
    ];
    return {
      name,
      definition,
      isApplication,
      root: treePath(definition.root),
      sourceRoot,
      codeRoot: treePath(buildDefaultPath(definition)),
      angularMajor,
      angularDefault: (schematic, option) =>
        defaults
          .flatMap((section) =>
            COLLECTIONS.flatMap((collection) => [
              valueAt(section, `${collection}:${schematic}`, option),
              valueAt(section, collection, schematic, option),
            ]),
          )
          .find((value) => value !== undefined),
    };
  });
}

export function pickProject(projects: readonly Project[], name: string | undefined): Project {
  const project =
    name === undefined && projects.length === 1
      ? projects[0]
      : projects.find((candidate) => candidate.name === name);
  if (project) return project;
  const problem = name === undefined ? 'is needed' : `"${name}" does not exist`;
  const names = projects.map((candidate) => candidate.name).join(', ') || 'none';
  throw new SchematicsException(`--project ${problem}. The workspace's projects: ${names}.`);
}

export async function readProject(tree: Tree, name: string | undefined): Promise<Project> {
  return pickProject(await readProjects(tree), name);
}
