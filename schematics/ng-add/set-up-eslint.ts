import { devkitCore } from '../shared/devkit-core';
import {
  type Rule,
  type SchematicContext,
  Tree,
  callRule,
  chain,
  externalSchematic,
} from '@angular-devkit/schematics';
import { scheduleInstall } from '../shared/workspace/install';
import { mergeJson, readJson, valueAt } from '../shared/workspace/json-file';
import { type Project, WORKSPACE_FILE, treePath } from '../shared/workspace/project';
import { scheduleBaseline } from './baseline';
import { registerCollection } from './collections';
import { enableRules } from './enable-rules';
import type { NgAddOptions } from './options';
import { chosenProjects } from './scope';

const ANGULAR_ESLINT = 'angular-eslint';

/** The second step of `ng add` in a workspace without ESLint. */
export function setUpEslint(options: NgAddOptions): Rule {
  return async (tree, context) => {
    const projects = await chosenProjects(tree, options);
    await runAngularEslint(tree, context, projects);
    scheduleInstall(context);
    // Read again, for the lint targets that were just added.
    return chain([
      enableRules(await chosenProjects(tree, options), options),
      registerCollection,
      scheduleBaseline(options),
    ]);
  };
}

/**
 * angular-eslint's schematics rewrite JSON files whole: they drop comments, and fail on a
 * byte-order mark or a trailing comma. So they work on plain copies, and their changes are merged.
 */
async function runAngularEslint(
  tree: Tree,
  context: SchematicContext,
  projects: readonly Project[],
): Promise<void> {
  const manifests = projects.map(({ root }) => treePath(root, 'package.json'));
  const jsonFiles = new Set(
    [WORKSPACE_FILE, '/package.json', ...manifests].filter((path) => tree.exists(path)),
  );
  const copy = Tree.empty();
  for (const path of jsonFiles) copy.create(path, JSON.stringify(readJson(tree, path)));
  // Only its presence matters: it tells angular-eslint that npm is in use.
  if (tree.exists('/package-lock.json')) copy.create('/package-lock.json', '');

  const steps = chain([
    externalSchematic(ANGULAR_ESLINT, 'ng-add', { skipInstall: true }),
    ...projects.map(addToProject),
  ]);
  // Their messages would tell the user to install packages, which happens next anyway.
  const quiet = { ...context, logger: new devkitCore.logging.NullLogger().asApi() };
  const result = await new Promise<Tree>((resolve, reject) => {
    callRule(steps, copy, quiet).subscribe({ next: resolve, error: reject });
  });

  result.visit((path, entry) => {
    if (jsonFiles.has(path)) mergeJson(tree, path, readJson(result, path));
    else if (entry && !tree.exists(path)) tree.create(path, entry.content);
  });
}

/** Their `ng-add` gives a lint target only to a workspace's sole project. */
function addToProject({ name }: Project): Rule {
  return (tree) => {
    const project = valueAt(readJson(tree, WORKSPACE_FILE), 'projects', name);
    const lint = valueAt(project, 'architect', 'lint') ?? valueAt(project, 'targets', 'lint');
    return lint
      ? undefined
      : externalSchematic(ANGULAR_ESLINT, 'add-eslint-to-project', { project: name });
  };
}
