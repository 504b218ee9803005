import { posix } from 'node:path';
import ts from 'typescript';

/**
 * Virtual files live under the repository, so that they find Angular in its `node_modules`. The one
 * real file there is the workspace that the `no-cross-app-import` page describes.
 */
export const VIRTUAL_ROOT = posix.join(import.meta.dirname.replaceAll('\\', '/'), '../virtual');

const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
  types: [],
  strict: true,
  experimentalDecorators: true,
  noImplicitOverride: true,
  skipLibCheck: true,
  noEmit: true,
};

const libraryFiles = new Map();

/** A program of `{ absolutePath: text }`. Library files are parsed once for all tests. */
export function createProgram(files, options = {}) {
  const host = ts.createCompilerHost(OPTIONS, true);
  const { fileExists, getSourceFile } = host;
  host.fileExists = (path) => path in files || fileExists(path);
  host.directoryExists = (path) => path.startsWith(VIRTUAL_ROOT) || ts.sys.directoryExists(path);
  host.getSourceFile = (path, version) => {
    if (path in files) return ts.createSourceFile(path, files[path], version, true);
    if (!libraryFiles.has(path)) libraryFiles.set(path, getSourceFile(path, version));
    return libraryFiles.get(path);
  };
  return ts.createProgram(Object.keys(files), { ...OPTIONS, ...options }, host);
}

export function compileErrors(program, path) {
  const file = program.getSourceFile(path);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ messageText }) =>
      `${posix.basename(path)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
  );
}
