import type { Tree } from '@angular-devkit/schematics';
import { addToJsonList, isRecord, readJson, setJson, valueAt } from './json-file';
import { nxInfersLint } from './nx';
import { declaredRange } from './packages';
import { type Project, WORKSPACE_FILE } from './project';
import { displayPath } from './text-file';

export const LINT_BUILDER = '@angular-eslint/builder:lint';

/** Where angular.json keeps a project's targets. */
export function targetKeys(tree: Tree, { name }: Project): string[] {
  const project = valueAt(readJson(tree, WORKSPACE_FILE), 'projects', name);
  return ['projects', name, valueAt(project, 'targets') ? 'targets' : 'architect'];
}

/** A target's options and each of its configurations, with their keys in angular.json. */
export function optionSetsOf(
  tree: Tree,
  project: Project,
  target: string,
): { keys: string[]; options: unknown; isBase: boolean }[] {
  const keys = [...targetKeys(tree, project), target];
  const json = valueAt(readJson(tree, WORKSPACE_FILE), ...keys);
  const configurations = valueAt(json, 'configurations');
  return [
    { keys: [...keys, 'options'], options: valueAt(json, 'options'), isBase: true },
    ...Object.entries(isRecord(configurations) ? configurations : {}).map(([name, options]) => ({
      keys: [...keys, 'configurations', name],
      options,
      isBase: false,
    })),
  ];
}

/** Gives a project `ng lint` for its sources, if the workspace has angular-eslint. */
export function addLintTarget(tree: Tree, project: Project, eslintConfig?: string): void {
  const builders = ['angular-eslint', '@angular-eslint/builder'];
  if (nxInfersLint(tree) || builders.every((name) => declaredRange(tree, name) === undefined))
    return;
  const lintFilePatterns = ['ts', 'html'].map(
    (type) => `${displayPath(project.sourceRoot)}/**/*.${type}`,
  );
  setJson(tree, WORKSPACE_FILE, [...targetKeys(tree, project), 'lint'], {
    builder: LINT_BUILDER,
    options: { lintFilePatterns, ...(eslintConfig && { eslintConfig: displayPath(eslintConfig) }) },
  });
}

/** Has the project's `ng lint`, if it has one, read a file outside its sources. */
export function addLintPattern(tree: Tree, project: Project, path: string): void {
  const keys = [...targetKeys(tree, project), 'lint'];
  const lint = valueAt(readJson(tree, WORKSPACE_FILE), ...keys);
  // Without patterns, the builder reads the project's whole folder.
  if (valueAt(lint, 'builder') === LINT_BUILDER && valueAt(lint, 'options', 'lintFilePatterns'))
    addToJsonList(
      tree,
      WORKSPACE_FILE,
      [...keys, 'options', 'lintFilePatterns'],
      displayPath(path),
    );
}
