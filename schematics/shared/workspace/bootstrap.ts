import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { asCallTo } from '../../../model/syntax/imports';
import { methodCall, walk } from '../../../model/syntax/nodes';
import { CannotEdit } from '../edits/manual-step';
import { Evaluator } from './evaluator';
import { Modules } from './modules';
import { type Project, treePath } from './project';
import { checkSyntax } from './source-file';
import { displayPath } from './text-file';

/** An application's start-up, as it stands in the tree now. Read it again after an edit. */
export interface Application {
  readonly project: Project;
  readonly evaluator: Evaluator;
  /** The call of `bootstrapApplication` or `bootstrapModule` that runs in the browser. */
  readonly browser: ts.CallExpression;
  /** The same for the server, in an app that has one. */
  readonly server: () => ts.CallExpression | undefined;
}

/** How far from the entry file the bootstrap call is looked for. */
const MAX_FILES = 50;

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

function bootstrapCallsIn(file: ts.SourceFile): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  if (!file.text.includes('bootstrap')) return calls;
  walk(file, (node) => {
    if (!ts.isCallExpression(node)) return;
    const isStandalone =
      asCallTo(node, '@angular/platform-browser', 'bootstrapApplication') ??
      // Taken from `await import('@angular/platform-browser')`.
      (ts.isIdentifier(node.expression) && node.expression.text === 'bootstrapApplication');
    if (isStandalone || methodCall(node)?.name === 'bootstrapModule') calls.push(node);
  });
  return calls;
}

/** The entry file, then those around it through static and dynamic imports, nearest first. */
function* filesAround(modules: Modules, entry: string): Generator<ts.SourceFile> {
  const seen = new Set([entry]);
  yield modules.file(entry);
  for (const path of seen) {
    const { importedFiles } = ts.preProcessFile(modules.file(path).text);
    for (const { fileName } of importedFiles.toReversed()) {
      const imported = modules.resolve(fileName, path);
      if (imported === undefined || seen.has(imported)) continue;
      if (seen.add(imported).size > MAX_FILES) return;
      yield modules.file(imported);
    }
  }
}

function findBootstrap(modules: Modules, entry: string): ts.CallExpression | undefined {
  for (const file of filesAround(modules, entry)) {
    const [call] = bootstrapCallsIn(file);
    if (call ?? file.fileName === entry) checkSyntax(file);
    if (call) return call;
  }
  return undefined;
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
  const modules = new Modules(tree, tsconfigOf(project), parsed);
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
  return { project, evaluator: new Evaluator(modules), browser, server };
}
