import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { declaredName, hasModifier } from '../../../model/syntax/nodes';
import { lookUp } from '../../../model/syntax/scope';
import { CannotEdit } from '../edits/manual-step';
import { readSource } from './source-file';
import { displayPath, readText } from './text-file';

const MAX_DEPTH = 100;

export function isFile(tree: Tree, path: string): boolean {
  try {
    return tree.exists(path) && tree.get(path) !== null;
  } catch {
    // A folder, or a path above the workspace.
    return false;
  }
}

export function readCompilerOptions(tree: Tree, tsconfig: string): ts.CompilerOptions {
  const host: ts.ParseConfigFileHost = {
    useCaseSensitiveFileNames: true,
    getCurrentDirectory: () => '/',
    readDirectory: () => [],
    fileExists: (path) => isFile(tree, path),
    readFile: (path) => (isFile(tree, path) ? readText(tree, path) : undefined),
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  };
  return ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)?.options ?? {};
}

/** The workspace's own source files, parsed when asked for, and the imports between them. */
export class Modules {
  readonly #tree: Tree;
  readonly #options: ts.CompilerOptions;
  readonly #files = new Map<string, ts.SourceFile>();
  readonly #resolved = new Map<string, string | undefined>();

  /** `parsed` holds files that the caller has already read, so that both see the same nodes. */
  constructor(tree: Tree, tsconfig: string, parsed: readonly ts.SourceFile[] = []) {
    for (const file of parsed) this.#files.set(file.fileName, file);
    this.#tree = tree;
    this.#options = {
      ...readCompilerOptions(tree, tsconfig),
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
  }

  file(path: string): ts.SourceFile {
    const file = this.#files.get(path) ?? readSource(this.#tree, path);
    this.#files.set(path, file);
    return file;
  }

  /** The path of the file that a specifier means. Packages are out of sight. */
  resolve(specifier: string, importer: string): string | undefined {
    const key = `${posix.dirname(importer)} ${specifier}`;
    if (!this.#resolved.has(key)) this.#resolved.set(key, this.#search(specifier, importer));
    return this.#resolved.get(key);
  }

  #search(specifier: string, importer: string): string | undefined {
    const host: ts.ModuleResolutionHost = {
      directoryExists: (path) => !path.includes('/node_modules'),
      fileExists: (path) =>
        path.endsWith('.ts') && !path.includes('/node_modules/') && isFile(this.#tree, path),
      readFile: () => undefined,
      getCurrentDirectory: () => '/',
    };
    const path = ts.resolveModuleName(specifier, importer, this.#options, host).resolvedModule
      ?.resolvedFileName;
    return path === undefined || path.endsWith('.d.ts') ? undefined : posix.normalize(path);
  }

  importedBy(specifier: ts.Node | undefined): ts.SourceFile | undefined {
    if (!specifier || !ts.isStringLiteralLike(specifier)) return undefined;
    const path = this.resolve(specifier.text, specifier.getSourceFile().fileName);
    return path === undefined ? undefined : this.file(path);
  }

  /** What an import declares in its own file; any other declaration is returned as it is. */
  follow(
    declaration: ts.Node | undefined,
    seen = new Set<string>(),
    depth = 0,
  ): ts.Node | undefined {
    const statement = declaration && ts.findAncestor(declaration, ts.isImportDeclaration);
    if (!statement) return declaration;
    const file = this.importedBy(statement.moduleSpecifier);
    if (!file || ts.isNamespaceImport(declaration)) return file;
    const name = ts.isImportSpecifier(declaration)
      ? (declaration.propertyName ?? declaration.name).text
      : 'default';
    return this.exported(file, name, seen, depth);
  }

  /** The declaration or expression that a file exports as `name`, through any re-exports. */
  exported(
    file: ts.SourceFile,
    name: string,
    seen = new Set<string>(),
    depth = 0,
  ): ts.Node | undefined {
    const key = `${file.fileName} ${name}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    if (depth > MAX_DEPTH)
      throw new CannotEdit(
        `${displayPath(file.fileName)} is more than ${MAX_DEPTH} re-exports deep.`,
      );

    const own = ownExport(file, name);
    if (own) return own;
    const reExports = file.statements.filter(ts.isExportDeclaration);
    for (const { exportClause: clause, moduleSpecifier } of reExports) {
      if (clause && ts.isNamespaceExport(clause) && clause.name.text === name)
        return this.importedBy(moduleSpecifier);
      const element =
        clause && ts.isNamedExports(clause)
          ? clause.elements.find((item) => item.name.text === name)
          : undefined;
      if (!element) continue;
      const original = (element.propertyName ?? element.name).text;
      if (!moduleSpecifier) return this.follow(lookUp(original, file), seen, depth + 1);
      const source = this.importedBy(moduleSpecifier);
      return source && this.exported(source, original, seen, depth + 1);
    }
    for (const { exportClause, moduleSpecifier } of name === 'default' ? [] : reExports) {
      const source = exportClause ? undefined : this.importedBy(moduleSpecifier);
      const found = source && this.exported(source, name, seen, depth + 1);
      if (found) return found;
    }
    return undefined;
  }
}

function ownExport(file: ts.SourceFile, name: string): ts.Node | undefined {
  for (const statement of file.statements) {
    if (ts.isExportAssignment(statement) && name === 'default') return statement.expression;
    const declarations = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : [statement];
    for (const node of declarations) {
      const holdsValue =
        ts.isVariableDeclaration(node) ||
        ts.isClassDeclaration(node) ||
        ts.isEnumDeclaration(node) ||
        (ts.isFunctionDeclaration(node) && node.body !== undefined);
      if (!holdsValue || !hasModifier(node, ts.ModifierFlags.Export)) continue;
      if ((hasModifier(node, ts.ModifierFlags.Default) ? 'default' : declaredName(node)) === name)
        return node;
    }
  }
  return undefined;
}
