import type { Tree } from '@angular-devkit/schematics';
import type ts from 'typescript';
import { type StartUp, findBootstrap } from '../../../model/injection/bootstrap';
import { CannotEdit } from '../edits/manual-step';
import { type Project, treePath } from './project';
import { evaluatorOn } from './reading';
import { displayPath } from './text-file';

/** An application's start-up, as it stands in the tree now. Read it again after an edit. */
export interface Application extends StartUp {
  readonly project: Project;
  /** The bootstrap call of the server, in an app that has one. */
  readonly server: () => ts.CallExpression | undefined;
}

/** An option of the first target that has it, or of one of that target's configurations. */
function targetOption(
  project: Project,
  targets: readonly string[],
  ...names: string[]
): string | undefined {
  return targets
    .flatMap((name) => project.definition.targets.get(name) ?? [])
    .flatMap(({ options, configurations }) => [options, ...Object.values(configurations ?? {})])
    .flatMap((options) => names.map((name) => options?.[name]))
    .find((value) => typeof value === 'string');
}

/** Native Federation moves the application builder's options to `esbuild`. */
export const BUILD_TARGETS = ['build', 'esbuild'];

export function browserEntryOf(project: Project): string {
  return treePath(
    targetOption(project, BUILD_TARGETS, 'browser', 'main') ?? `${project.sourceRoot}/main.ts`,
  );
}

export function serverEntryOf(project: Project): string | undefined {
  const entry =
    targetOption(project, BUILD_TARGETS, 'server') ?? targetOption(project, ['server'], 'main');
  return entry === undefined ? undefined : treePath(entry);
}

export function tsconfigOf(project: Project): string {
  return treePath(targetOption(project, BUILD_TARGETS, 'tsConfig') ?? 'tsconfig.json');
}

export function readApplication(
  tree: Tree,
  project: Project,
  parsed?: readonly ts.SourceFile[],
): Application {
  if (!project.isApplication) {
    throw new CannotEdit(
      `${project.name} is a library, so this belongs in the application that uses it.`,
    );
  }
  const entry = browserEntryOf(project);
  if (!tree.exists(entry))
    throw new CannotEdit(`the entry file ${displayPath(entry)} does not exist.`);
  const evaluator = evaluatorOn(tree, tsconfigOf(project), parsed);
  const { modules } = evaluator.resolver;
  const browser = findBootstrap(modules, entry);
  if (!browser) {
    throw new CannotEdit(
      `neither ${displayPath(entry)} nor the files near it call bootstrapApplication() or bootstrapModule().`,
    );
  }
  const server = (): ts.CallExpression | undefined => {
    const serverEntry = serverEntryOf(project);
    return serverEntry !== undefined && tree.exists(serverEntry)
      ? findBootstrap(modules, serverEntry)
      : undefined;
  };
  return { project, evaluator, browser, server };
}
