import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { commandOf, inScratchFolder } from '../../../builders/lint/eslint-command';
import { readJson, valueAt } from '../workspace/json-file';
import { isNxWorkspace } from '../workspace/nx';
import { type Project, WORKSPACE_FILE, treePath } from '../workspace/project';
import { targetKeys } from '../workspace/targets';

export const OWN_BUILDER = '@prep/patterns:lint';
export const NX_BUILDER = '@nx/eslint:lint';

type Options = Record<string, unknown>;

/** A project's lint target, with whatever Nx infers or takes from its defaults. */
export interface LintTarget {
  readonly project: string;
  /** A tree path. */
  readonly root: string;
  readonly builder: string;
  readonly options: Options;
  readonly configurations: Partial<Record<string, Options>>;
  /** Where the target is written, or where it can be overridden. */
  readonly file: string;
  readonly keys: readonly string[];
}

interface NxProject {
  root: string;
  targets?: Record<
    string,
    { executor?: string; options?: Options; configurations?: Record<string, Options> }
  >;
}

/** Only Nx knows what its plugins and defaults make of each project. */
function readNxProjects(root: string): [string, NxProject][] {
  return inScratchFolder((folder) => {
    const file = join(folder, 'graph.json');
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [commandOf(root, 'nx'), 'graph', `--file=${file}`],
      // The daemon may not have seen the files that were just written.
      { cwd: root, encoding: 'utf8', env: { ...process.env, NX_DAEMON: 'false' } },
    );
    if (status !== 0)
      throw new SchematicsException(
        `Nx could not list its projects, so nothing was recorded:\n${stdout}${stderr}`,
      );
    const { graph } = JSON.parse(readFileSync(file, 'utf8')) as {
      graph: { nodes: Record<string, { data: NxProject }> };
    };
    return Object.entries(graph.nodes).map(([name, { data }]) => [name, data]);
  });
}

function nxLintTarget(
  tree: Tree,
  project: string,
  { root, targets = {} }: NxProject,
): LintTarget[] {
  const plugins = valueAt(readJson(tree, '/nx.json'), 'plugins');
  const inferredNames = (Array.isArray(plugins) ? plugins : [])
    .filter((entry) => valueAt(entry, 'plugin') === '@nx/eslint/plugin')
    .map((entry) => valueAt(entry, 'options', 'targetName'));
  const projectFile = treePath(root, 'project.json');
  return Object.entries(targets)
    .filter(([name]) => name === 'lint' || inferredNames.includes(name))
    .map(([name, { executor = '', options = {}, configurations = {} }]) => ({
      project,
      root: treePath(root),
      builder: executor,
      options,
      configurations,
      ...(tree.exists(projectFile)
        ? { file: projectFile, keys: ['targets', name] }
        : { file: treePath(root, 'package.json'), keys: ['nx', 'targets', name] }),
    }));
}

/** The lint targets of the workspace at `root`. */
export function readLintTargets(
  tree: Tree,
  root: string,
  projects: readonly Project[],
): LintTarget[] {
  if (isNxWorkspace(tree))
    return readNxProjects(root).flatMap(([name, project]) => nxLintTarget(tree, name, project));
  return projects.flatMap((project) => {
    const target = project.definition.targets.get('lint');
    if (!target) return [];
    return {
      project: project.name,
      root: project.root,
      builder: target.builder,
      options: { ...target.options },
      configurations: { ...target.configurations },
      file: WORKSPACE_FILE,
      keys: [...targetKeys(tree, project), 'lint'],
    };
  });
}
