import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Obstacle } from '../../../model/project/obstacles';
import { referencesTo } from '../../../model/syntax/scope';
import { removeUnusedImport } from '../edits/import-edit';
import { SourceEdit } from '../edits/source-edit';
import { readSource } from '../workspace/source-file';

export interface Outcome {
  /** The class or field. */
  readonly subject: ts.Node;
  readonly name: string;
  /** What became of it, if anything did: `authGuard`. */
  readonly result?: string;
  /** Why it was not converted. With a `result` too, it was only partly migrated. */
  readonly obstacle?: Obstacle;
  /** Where the summary counts it, if not under `Converted` or `Skipped`. */
  readonly heading?: string;
}

function usedImports(file: ts.SourceFile): string[] {
  return file.statements.flatMap((statement) => {
    const list = ts.isImportDeclaration(statement)
      ? statement.importClause?.namedBindings
      : undefined;
    const elements = list && ts.isNamedImports(list) ? list.elements : [];
    return elements
      .filter((element) => referencesTo(element).length > 0)
      .map(({ name, propertyName }) => (propertyName ?? name).text);
  });
}

/** What a migration means to do. Nothing is written until it has been seen to compile. */
export class Plan {
  readonly outcomes: Outcome[] = [];
  /** The lines that close the summary. */
  readonly notes: string[] = [];
  /** For each path, the subjects on whose behalf it is edited. */
  readonly editors = new Map<string, Set<ts.Node>>();
  readonly #edits = new Map<string, SourceEdit>();
  readonly #dropped = new Map<string, string[]>();
  readonly #writes = new Map<string, (tree: Tree) => void>();

  /** The edit of the file that holds `node`. Changes to one file must not overlap. */
  edit(subject: ts.Node, node: ts.Node): SourceEdit {
    const file = node.getSourceFile();
    this.#note(subject, file.fileName);
    const edit = this.#edits.get(file.fileName) ?? new SourceEdit(file);
    this.#edits.set(file.fileName, edit);
    return edit;
  }

  /** An import of something that no longer exists goes, even if it was unused before. */
  dropImport(subject: ts.Node, specifier: ts.ImportSpecifier): void {
    const { fileName } = this.edit(subject, specifier).file;
    this.#dropped.set(fileName, [
      ...(this.#dropped.get(fileName) ?? []),
      (specifier.propertyName ?? specifier.name).text,
    ]);
  }

  /** Has the file that holds `node` compiled too, since an edit elsewhere may break it. */
  compile(subject: ts.Node, node: ts.Node): void {
    this.#note(subject, node.getSourceFile().fileName);
  }

  /** For a file that is not TypeScript. The last `write` for a path is the one that counts. */
  write(subject: ts.Node, path: string, write: (tree: Tree) => void): void {
    this.#note(subject, path);
    this.#writes.set(path, write);
  }

  /** Makes the changes to one file, and drops the imports that only the old code used. */
  applyTo(tree: Tree, path: string): void {
    this.#writes.get(path)?.(tree);
    const edit = this.#edits.get(path);
    if (!edit) return;
    edit.apply(tree);
    const stillUsed = usedImports(readSource(tree, path));
    const candidates = new Set([...usedImports(edit.file), ...(this.#dropped.get(path) ?? [])]);
    for (const name of [...candidates].filter((used) => !stillUsed.includes(used))) {
      const cleanUp = new SourceEdit(readSource(tree, path));
      removeUnusedImport(cleanUp, name);
      cleanUp.apply(tree);
    }
  }

  #note(subject: ts.Node, path: string): void {
    this.editors.set(path, (this.editors.get(path) ?? new Set<ts.Node>()).add(subject));
  }
}
