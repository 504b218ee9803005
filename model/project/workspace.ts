import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import ts from 'typescript';

export interface ProjectInfo {
  readonly name: string;
  readonly isApplication: boolean;
  /** An absolute path. */
  readonly folder: string;
}

interface ProjectJson {
  readonly name?: string;
  readonly projectType?: string;
  readonly root?: string;
  readonly sourceRoot?: string;
}

const parsed = new Map<string, { readonly modified: number; readonly value: unknown }>();

/** Parsed again only when the file has changed, so an editor needs no restart. */
function cached<Value>(path: string, read: () => Value): Value | undefined {
  const modified = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  if (modified === undefined) return undefined;
  if (parsed.get(path)?.modified !== modified) parsed.set(path, { modified, value: read() });
  return parsed.get(path)?.value as Value;
}

function parseJson(path: string): unknown {
  return ts.readConfigFile(path, (file) => ts.sys.readFile(file)).config;
}

function findUp(folder: string, ...names: string[]): string | undefined {
  const found = names.map((name) => join(folder, name)).find(existsSync);
  return found ?? (dirname(folder) === folder ? undefined : findUp(dirname(folder), ...names));
}

const workspaceConfigs = new Map<string, string>();

/** Every linted file asks, so a folder's answer is kept for as long as that config is there. */
function workspaceConfigOf(folder: string): string | undefined {
  const known = workspaceConfigs.get(folder);
  if (known !== undefined && existsSync(known)) return known;
  const parent = dirname(folder);
  const config =
    ['angular.json', 'nx.json'].map((name) => join(folder, name)).find(existsSync) ??
    (parent === folder ? undefined : workspaceConfigOf(parent));
  if (config !== undefined) workspaceConfigs.set(folder, config);
  return config;
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder + sep);
}

/** The Angular CLI or Nx workspace around a file. */
export class Workspace {
  readonly #root: string;
  /** Listed in `angular.json`. Nx has a `project.json` in each project instead. */
  readonly #listed: ProjectInfo[] | undefined;

  /** Most files belong to the workspace that ESLint runs in, which spares a look into each folder. */
  static around(file: string, cwd: string): Workspace | undefined {
    const current = Workspace.#at(cwd);
    return current && current.#listed?.some(({ folder }) => isInside(file, folder))
      ? current
      : Workspace.#at(dirname(file));
  }

  static #at(folder: string): Workspace | undefined {
    const config = workspaceConfigOf(folder);
    return config === undefined ? undefined : cached(config, () => new Workspace(config));
  }

  private constructor(config: string) {
    this.#root = dirname(config);
    const { projects } = (parseJson(config) ?? {}) as {
      projects?: Record<string, ProjectJson | null>;
    };
    this.#listed =
      projects &&
      Object.entries(projects).map(([name, project]) => ({
        name,
        isApplication: project?.projectType === 'application',
        // The workspace's first app has the whole workspace as its root, but owns only its sources.
        folder: resolve(
          this.#root,
          project?.root?.replace(/^\.\/?$/, '') ? project.root : (project?.sourceRoot ?? 'src'),
        ),
      }));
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
    const config = findUp(path, 'project.json');
    const folder = config && dirname(config);
    if (!config || !folder || folder === this.#root || !isInside(folder, this.#root))
      return undefined;
    const { name, projectType } = (cached(config, () => parseJson(config)) ?? {}) as ProjectJson;
    return { name: name ?? folder, isApplication: projectType === 'application', folder };
  }

  /** Where a relative path, a `paths` alias or a path from `baseUrl` leads. Nothing for a package. */
  locate(specifier: string, importer: string): string | undefined {
    if (specifier.startsWith('.')) return resolve(dirname(importer), specifier);
    const tsconfig = findUp(dirname(importer), 'tsconfig.app.json', 'tsconfig.json');
    const options =
      tsconfig === undefined ? undefined : cached(tsconfig, () => compilerOptionsOf(tsconfig));
    // Packages are passed over, which spares the search through `node_modules`.
    const host = {
      fileExists: (path: string) => !path.includes('node_modules') && ts.sys.fileExists(path),
      readFile: () => undefined,
    };
    const file =
      options &&
      ts.resolveModuleName(specifier, importer, options, host).resolvedModule?.resolvedFileName;
    return file && resolve(file);
  }
}

function compilerOptionsOf(tsconfig: string): ts.CompilerOptions {
  const host = {
    ...ts.sys,
    readDirectory: () => [],
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  };
  const options = ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)?.options;
  return {
    ...options,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
}
