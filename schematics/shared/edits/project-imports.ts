import { posix } from 'node:path';
import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { isInside } from '../../../model/project/file-system';
import { isRecord, readJson, valueAt } from '../workspace/json-file';
import { WORKSPACE_FILE, treePath } from '../workspace/project';
import { evaluatorOn, readCompilerOptions } from '../workspace/reading';
import { displayPath } from '../workspace/text-file';
import { type Importable, specifierFor } from './importable';
import { CannotEdit } from './manual-step';

interface Owner {
  readonly name: string;
  readonly folder: string;
  readonly isApplication: boolean;
}

/** Thrown instead of making a project import from an application. */
export class ForbiddenImport extends CannotEdit {
  /** The project that would have got the import. */
  readonly importer: Owner;
  /** Why not, without the advice. */
  readonly reason: string;

  constructor(path: string, importer: Owner, application: Owner) {
    const kind = importer.isApplication ? 'application' : 'library';
    const reason = `${displayPath(path)} belongs to the ${kind} ${importer.name}, which must not import from the application ${application.name}.`;
    super(
      `${reason} Do this in a file of ${application.name}, or move the new code to a library first.`,
    );
    this.importer = importer;
    this.reason = reason;
  }
}

/** The innermost project around a file. */
function ownerOf(tree: Tree, path: string): Owner | undefined {
  const projects =
    tree.exists(WORKSPACE_FILE) && valueAt(readJson(tree, WORKSPACE_FILE), 'projects');
  const around = Object.entries(isRecord(projects) ? projects : {})
    .map(([name, project]): Owner => {
      // A project at the top of the workspace does not own all of it.
      const folder = [valueAt(project, 'root'), valueAt(project, 'sourceRoot')]
        .filter((value) => typeof value === 'string')
        .map((value) => treePath(value).replace(/\/$/, ''))
        .find(Boolean);
      const isApplication = valueAt(project, 'projectType') !== 'library';
      return { name, folder: folder ?? '/src', isApplication };
    })
    .filter(({ folder }) => isInside(path, folder));
  return around.find(({ folder }) => around.every((other) => isInside(folder, other.folder)));
}

/** A `paths` alias that leads into the library, and to a file that exports the symbol. */
function aliasOf(tree: Tree, symbol: Importable, library: Owner): string | undefined {
  const tsconfig = ['/tsconfig.base.json', '/tsconfig.json'].find((path) => tree.exists(path));
  if (tsconfig === undefined) return undefined;
  const evaluator = evaluatorOn(tree, tsconfig);
  const declaration = evaluator.exportOf(symbol);
  const parts = symbol.from.replace(/\.ts$/, '').split('/');
  const tails = parts.map((_, index) => posix.join(...parts.slice(-index - 1)));
  return Object.keys(readCompilerOptions(tree, tsconfig).paths ?? {})
    .flatMap((alias) =>
      alias.includes('*') ? tails.map((tail) => alias.replace('*', () => tail)) : alias,
    )
    .find((alias) => {
      const from = evaluator.resolver.modules.resolve(alias, tsconfig);
      if (from === undefined || !isInside(from, library.folder)) return false;
      return (
        from === symbol.from ||
        (!!declaration && evaluator.exportOf({ ...symbol, from }) === declaration)
      );
    });
}

/** How `importer` spells the module of a symbol that may be in another project. */
export function specifierAcrossProjects(tree: Tree, symbol: Importable, importer: string): string {
  const relative = specifierFor(symbol.from, importer);
  if (!symbol.from.startsWith('/')) return relative;
  const own = ownerOf(tree, importer);
  const other = ownerOf(tree, symbol.from);
  if (!own || !other || own.name === other.name) return relative;
  if (other.isApplication) throw new ForbiddenImport(importer, own, other);
  return aliasOf(tree, symbol, other) ?? relative;
}

/** Refuses a generated file that `--path` puts in another project than the files that it needs. */
export function checkImportsOfNewFile(tree: Tree, path: string, text: string): void {
  const own = path.endsWith('.ts') ? ownerOf(tree, path) : undefined;
  if (!own) return;
  for (const { fileName } of ts.preProcessFile(text).importedFiles) {
    const other = fileName.startsWith('..')
      ? ownerOf(tree, posix.join(path, '..', fileName))
      : undefined;
    if (other?.isApplication && other.name !== own.name) {
      const { reason } = new ForbiddenImport(path, own, other);
      throw new SchematicsException(
        `${reason} Pass --project ${own.name}, or a --path in ${other.name}.`,
      );
    }
  }
}
