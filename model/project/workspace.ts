import { posix } from 'node:path';
import ts from 'typescript';
import { isInside, isInstalled } from './file-system';
import type { Files } from './files';
import type { Modules } from './modules';

export interface ProjectInfo {
  readonly name: string;
  readonly isApplication: boolean;
  readonly folder: string;
}

interface ProjectJson {
  readonly name?: string;
  readonly projectType?: string;
  readonly root?: unknown;
  readonly sourceRoot?: unknown;
}

export function readJson(files: Files, path: string): unknown {
  return files.derive(
    `json ${path}`,
    (): unknown => ts.parseConfigFileTextToJson(path, files.text(path) ?? '').config ?? {},
  );
}

/** The workspace's first app has the whole workspace as its root, but owns only its sources. */
function folderOf({ root, sourceRoot }: ProjectJson): string {
  if (typeof root === 'string' && !/^(\.\/?)?$/.test(root)) return root;
  return typeof sourceRoot === 'string' ? sourceRoot : 'src';
}

function projectsListedIn(files: Files, config: string): ProjectInfo[] | undefined {
  return files.derive(`projects ${config}`, () => {
    const { projects } = readJson(files, config) as {
      projects?: Record<string, ProjectJson | null>;
    };
    return (
      projects &&
      Object.entries(projects).map(([name, project]) => ({
        name,
        isApplication: project?.projectType === 'application',
        folder: posix.join(posix.dirname(config), folderOf(project ?? {})).replace(/\/$/, ''),
      }))
    );
  });
}

/** The Angular CLI or Nx workspace around a file. Paths are absolute, with `/`. */
export class Workspace {
  readonly #modules: Modules;
  readonly #root: string;
  /** Listed in `angular.json`. Nx has a `project.json` in each project instead. */
  readonly #listed: ProjectInfo[] | undefined;

  /** Most files belong to the workspace that the linter runs in, which spares a look into each folder. */
  static around(modules: Modules, file: string, cwd: string): Workspace | undefined {
    const current = Workspace.#at(modules, cwd);
    return current && current.#listed?.some(({ folder }) => isInside(file, folder))
      ? current
      : Workspace.#at(modules, posix.dirname(file));
  }

  static #at(modules: Modules, folder: string): Workspace | undefined {
    const config = modules.files.findUp(folder, 'angular.json', 'nx.json');
    return config === undefined ? undefined : new Workspace(modules, config);
  }

  private constructor(modules: Modules, config: string) {
    this.#modules = modules;
    this.#root = posix.dirname(config);
    this.#listed = projectsListedIn(modules.files, config);
  }

  get mayHaveSeveralProjects(): boolean {
    return !this.#listed || this.#listed.length > 1;
  }

  projectAt(path: string): ProjectInfo | undefined {
    if (this.#listed) {
      return this.#listed
        .filter(({ folder }) => isInside(path, folder))
        .sort((a, b) => b.folder.length - a.folder.length)[0];
    }
    const { files } = this.#modules;
    const config = files.findUp(path, 'project.json');
    const folder = config && posix.dirname(config);
    if (!config || !folder || folder === this.#root || !isInside(folder, this.#root))
      return undefined;
    const { name, projectType } = readJson(files, config) as ProjectJson;
    return { name: name ?? folder, isApplication: projectType === 'application', folder };
  }

  /** The project that a relative path, a `paths` alias or a path from `baseUrl` leads into. */
  projectImportedBy(specifier: string, importer: string): ProjectInfo | undefined {
    const path = specifier.startsWith('.')
      ? posix.join(posix.dirname(importer), specifier)
      : this.#modules.resolve(specifier, importer);
    return path === undefined || isInstalled(path) ? undefined : this.projectAt(path);
  }
}
