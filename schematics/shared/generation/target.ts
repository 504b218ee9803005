import { posix } from 'node:path';
import { strings, type Tree } from '@angular-devkit/schematics';
import { type Project, readProject, treePath } from '../workspace/project';
import { invalidOption } from './options';

/** The options of every schematic that creates files, with the CLI's own meaning. */
export interface FileOptions {
  readonly project?: string;
  readonly path?: string;
  readonly flat?: boolean;
  readonly skipTests?: boolean;
}

/** What is being generated, and where. */
export interface Target {
  readonly project: Project;
  readonly directory: string;
  /** In kebab case, without any folders. */
  readonly name: string;
  readonly skipTests: boolean;
}

const MAX_NAME_LENGTH = 100;

export function checkInsideWorkspace(option: string, value: string, path: string): void {
  if (/^\.\.(\/|$)/.test(posix.normalize(path.replace(/^\/+/, ''))) || /^[a-z]:/i.test(value)) {
    throw invalidOption(option, value, 'leads outside the workspace.');
  }
  if (/[<>:"|?*\p{Cc}]/u.test(value)) {
    throw invalidOption(option, value, 'has a character that a file name cannot have.');
  }
}

export function kebabName(given: string, base = given, suffix?: string): string {
  const kebab = strings.dasherize(base.trim().normalize()).replace(/[-.]+/g, '-').replace(/-$/, '');
  if (!/^\p{L}[\p{L}\p{M}\p{Nd}-]*$/u.test(kebab)) {
    throw invalidOption(
      'The name',
      given,
      'must start with a letter and hold only letters, digits and dashes.',
    );
  }
  if (kebab.length > MAX_NAME_LENGTH) {
    throw invalidOption('The name', given, `is longer than ${MAX_NAME_LENGTH} characters.`);
  }
  return suffix && kebab.endsWith(`-${suffix}`) ? kebab.slice(0, -suffix.length - 1) : kebab;
}

/** The same, in a folder that is named for the whole component: `orders-table/`. */
export async function resolveComponentTarget(
  tree: Tree,
  options: FileOptions & { readonly name: string },
  suffix: string,
): Promise<Target> {
  const target = await resolveTarget(tree, { ...options, flat: true }, suffix);
  return {
    ...target,
    directory: treePath(target.directory, options.flat ? '' : `${target.name}-${suffix}`),
  };
}

/**
 * Checks the name and the path and works out the folder. A name that ends in `suffix` loses it,
 * so that `tasks-store` does not become `TasksStoreStore`.
 */
export async function resolveTarget(
  tree: Tree,
  options: FileOptions & { readonly name: string },
  suffix?: string,
): Promise<Target> {
  const project = await readProject(tree, options.project);
  const base = (options.path ?? project.codeRoot).replaceAll('\\', '/');
  const given = options.name.replaceAll('\\', '/');
  checkInsideWorkspace('--path', options.path ?? '', base);
  checkInsideWorkspace('The name', options.name, `${base}/${given}`);

  const name = kebabName(options.name, posix.basename(given), suffix);
  const directory = treePath(base, posix.dirname(given), options.flat ? '' : name);
  return { project, directory, name, skipTests: options.skipTests ?? false };
}
