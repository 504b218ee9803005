import ts from 'typescript';
import type { Evaluator } from '../project/evaluator';
import { isInstalled } from '../project/file-system';
import type { Modules } from '../project/modules';
import { asCallTo } from '../syntax/imports';
import { methodCall, walk } from '../syntax/nodes';
import { syntaxErrorIn } from '../syntax/parse';

export interface StartUp {
  readonly evaluator: Evaluator;
  /** The call of `bootstrapApplication` or `bootstrapModule` that runs in the browser. */
  readonly browser: ts.CallExpression;
}

/** How far from the entry file the bootstrap call is looked for. */
const MAX_FILES = 50;

export function isModuleBootstrap(call: ts.CallExpression): boolean {
  return methodCall(call)?.name === 'bootstrapModule';
}

export function bootstrapCallsIn(file: ts.SourceFile): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  if (!file.text.includes('bootstrap')) return calls;
  walk(file, (node) => {
    if (!ts.isCallExpression(node)) return;
    const isStandalone =
      asCallTo(node, '@angular/platform-browser', 'bootstrapApplication') ??
      // Taken from `await import('@angular/platform-browser')`.
      (ts.isIdentifier(node.expression) && node.expression.text === 'bootstrapApplication');
    if (isStandalone || isModuleBootstrap(node)) calls.push(node);
  });
  return calls;
}

/** The entry file, then those around it through static and dynamic imports, nearest first. */
function* pathsAround(modules: Modules, entry: string): Generator<string> {
  const seen = new Set([entry]);
  yield entry;
  for (const path of seen) {
    const { importedFiles } = ts.preProcessFile(modules.files.text(path) ?? '');
    for (const { fileName } of importedFiles.toReversed()) {
      const imported = modules.resolve(fileName, path);
      if (imported === undefined || isInstalled(imported) || seen.has(imported)) continue;
      if (seen.add(imported).size > MAX_FILES) return;
      yield imported;
    }
  }
}

/** The call that starts the app whose entry file is at `entry`. */
export function findBootstrap(modules: Modules, entry: string): ts.CallExpression | undefined {
  for (const path of pathsAround(modules, entry)) {
    const file = modules.files.source(path);
    const [call] = file ? bootstrapCallsIn(file) : [];
    if (file && (call ?? path === entry) && syntaxErrorIn(file)) {
      modules.files.onGap({ kind: 'broken', file });
      return undefined;
    }
    if (call) return call;
  }
  return undefined;
}
