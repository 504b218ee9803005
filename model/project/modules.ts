import { posix } from 'node:path';
import ts from 'typescript';
import { exportsOfModule } from '../syntax/exports';
import { lookUp } from '../syntax/scope';
import { isInstalled, withSlashes } from './file-system';
import type { Files } from './files';
import { type Tsconfig, readTsconfig, tsconfigFor } from './tsconfig';

/** The model knows these by name. Their declarations are large, and would tell it nothing more. */
const KNOWN_PACKAGES =
  /^(rxjs|@angular\/(core|common|forms|router|platform-\w+)|@ngrx\/(store|effects))(\/|$)/;
const HAS_OWN_ENDING = /(\/|\.([cm]?[jt]sx?|json))$/;
const MAX_RE_EXPORTS = 100;

/** Where an import leads, and what a file exports. */
export class Modules {
  readonly files: Files;
  readonly #tsconfigAt: ((folder: string) => string) | undefined;
  readonly #resolved = new Map<string, string | undefined>();
  #opensKnownPackages = false;

  /** `tsconfigAt` names the config of a folder's files. Without it, they follow the nearest. */
  constructor(files: Files, tsconfigAt?: (folder: string) => string) {
    this.files = files;
    this.#tsconfigAt = tsconfigAt;
  }

  /** One that also opens Angular's own declarations, and has resolved nothing yet. */
  openingAllPackages(): Modules {
    const modules = new Modules(this.files, this.#tsconfigAt);
    modules.#opensKnownPackages = true;
    return modules;
  }

  /** The path of the source or declaration file that a specifier means. */
  resolve(specifier: string, importer: string): string | undefined {
    if (!this.#opensKnownPackages && KNOWN_PACKAGES.test(specifier)) return undefined;
    const folder = posix.dirname(withSlashes(importer));
    const key = `${folder} ${specifier}`;
    if (!this.#resolved.has(key)) this.#resolved.set(key, this.#search(specifier, folder));
    return this.#resolved.get(key);
  }

  isPackage(specifier: string, importer: string): boolean {
    if (KNOWN_PACKAGES.test(specifier)) return true;
    return !specifier.startsWith('.') && isInstalled(this.resolve(specifier, importer) ?? '');
  }

  importedBy(specifier: ts.Node | undefined): ts.SourceFile | undefined {
    const path = this.#pathOf(specifier);
    return path === undefined ? undefined : this.files.source(path);
  }

  /** What an import or a re-export stands for. Any other declaration is returned as it is. */
  follow(
    declaration: ts.Declaration | undefined,
    seen = new Set<ts.Node>(),
  ): ts.Declaration | undefined {
    if (!declaration || seen.has(declaration)) return undefined;
    if (seen.size > MAX_RE_EXPORTS) {
      this.files.onGap({
        kind: 'too deep',
        node: declaration,
        limit: MAX_RE_EXPORTS,
        of: 're-exports',
      });
      return undefined;
    }
    const link = linkOf(declaration);
    if (!link) return declaration;
    const trail = new Set(seen).add(declaration);
    if (!link.from) return this.follow(lookUp(link.name ?? '', declaration), trail);
    const file = this.importedBy(link.from);
    return file && link.name !== undefined ? this.exported(file, link.name, trail) : file;
  }

  /** The declaration that a file or a namespace exports as `name`, through any barrels. */
  exported(
    module: ts.SourceFile | ts.ModuleBlock,
    name: string,
    seen = new Set<ts.Node>(),
  ): ts.Declaration | undefined {
    const modules = new Set([module]);
    for (const current of modules) {
      const { named, stars } = exportsOfModule(current);
      if (named.has(name) || name === 'default') return this.follow(named.get(name), seen);
      for (const path of stars.flatMap((star) => this.#pathOf(star) ?? [])) {
        // Most files of a barrel can be ruled out unparsed.
        const text = this.files.text(path) ?? '';
        const mayHaveIt = text.includes(name) || /\bexport\s*(type\s*)?\*/.test(text);
        const file = mayHaveIt ? this.files.source(path) : undefined;
        if (file && exportsOfModule(file).named.has(name)) return this.exported(file, name, seen);
        if (file) modules.add(file);
      }
    }
    return undefined;
  }

  #pathOf(specifier: ts.Node | undefined): string | undefined {
    return specifier && ts.isStringLiteralLike(specifier)
      ? this.resolve(specifier.text, specifier.getSourceFile().fileName)
      : undefined;
  }

  #configFor(folder: string): Tsconfig | undefined {
    if (isInstalled(folder)) return undefined;
    return this.#tsconfigAt === undefined
      ? tsconfigFor(this.files, folder)
      : readTsconfig(this.files, this.#tsconfigAt(folder));
  }

  #search(specifier: string, folder: string): string | undefined {
    const { files } = this;
    const isRelative = specifier.startsWith('.');
    const config = isRelative ? undefined : this.#configFor(folder);
    // An alias or a package is the same for all files of a config, and so is looked for once.
    const target = isRelative ? posix.join(folder, specifier.replace(/\.$/, './')) : specifier;
    // Nearly every relative import is of this kind, which TypeScript would try first too.
    if (isRelative && !HAS_OWN_ENDING.test(target) && files.kindOf(`${target}.ts`) === 'file')
      return `${target}.ts`;
    const from = isRelative ? '/-' : (config?.path ?? `${folder}/-`);
    return files.derive(`import ${from} ${target}`, () => {
      const options = {
        ...(config && readTsconfig(files, config.path).options),
        module: ts.ModuleKind.Preserve,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        traceResolution: false,
      };
      const host: ts.ModuleResolutionHost = {
        fileExists: (path) => files.kindOf(path) === 'file',
        // Asked of packages alone: an unsaved file's folder may not exist yet.
        directoryExists: (path) =>
          !path.includes('/node_modules') || files.kindOf(path) === 'folder',
        readFile: (path) => files.text(path),
        realpath: (path) => files.system.realPathOf(path),
        getCurrentDirectory: () => '/',
      };
      const path = ts.resolveModuleName(target, from, options, host).resolvedModule
        ?.resolvedFileName;
      return path !== undefined && /\.[cm]?tsx?$/.test(path) ? posix.normalize(path) : undefined;
    });
  }
}

/** The export that a declaration is another name for. Without `name`, the whole module. */
function linkOf(node: ts.Node): { from?: ts.Expression; name?: string } | undefined {
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) {
    const statement = ts.isImportSpecifier(node) ? node.parent.parent.parent : node.parent.parent;
    return { from: statement.moduleSpecifier, name: (node.propertyName ?? node.name).text };
  }
  if (ts.isImportClause(node)) return { from: node.parent.moduleSpecifier, name: 'default' };
  if (ts.isNamespaceImport(node)) return { from: node.parent.parent.moduleSpecifier };
  if (ts.isNamespaceExport(node)) return { from: node.parent.moduleSpecifier };
  return ts.isExportAssignment(node) && ts.isIdentifier(node.expression)
    ? { name: node.expression.text }
    : undefined;
}
