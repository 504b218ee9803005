import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { referencesTo } from '../../../model/syntax/scope';
import { type Importable, specifierFor } from './importable';
import { insertItems, removeItem } from './list-edit';
import { unusedName } from './names';
import { specifierAcrossProjects } from './project-imports';
import type { TextEdit } from './text-edit';

function moduleOf(statement: ts.ImportDeclaration): string {
  return (statement.moduleSpecifier as ts.StringLiteral).text;
}

/** Where `text` goes in `texts`: in order if they are in order, else at the end. */
function sortedIndex(texts: readonly string[], text: string): number {
  for (const key of [(value: string) => value.toLowerCase(), (value: string) => value]) {
    const keys = texts.map(key);
    if (keys.every((value, index) => index === 0 || (keys[index - 1] ?? '') <= value)) {
      return keys.filter((value) => value <= key(text)).length;
    }
  }
  return texts.length;
}

/** The imports that an edit needs. They are written last, so that each module gets one line. */
export class ImportEdit {
  readonly #edit: TextEdit;
  readonly #statements: ts.ImportDeclaration[];
  /** For each `from`, the local name of each export. */
  readonly #wanted = new Map<string, Map<string, string>>();

  constructor(edit: TextEdit) {
    this.#edit = edit;
    this.#statements = edit.file.statements.filter(ts.isImportDeclaration);
  }

  /** The name by which the file can use the export. */
  use({ name, from }: Importable): string {
    const { file } = this.#edit;
    if (from === file.fileName) return name;
    const module = specifierFor(from, file.fileName);
    for (const bindings of this.#bindingsOf(module)) {
      if (ts.isNamespaceImport(bindings)) return `${bindings.name.text}.${name}`;
      const element = bindings.elements.find(
        (item) => !item.isTypeOnly && (item.propertyName ?? item.name).text === name,
      );
      if (element) return element.name.text;
    }
    const names = this.#wanted.get(from) ?? new Map<string, string>();
    this.#wanted.set(from, names);
    const local = names.get(name) ?? unusedName(file, name);
    names.set(name, local);
    return local;
  }

  write(tree: Tree): void {
    const modules = new Map<string, string[]>();
    for (const [from, names] of this.#wanted) {
      for (const [name, local] of names) {
        const module = specifierAcrossProjects(tree, { name, from }, this.#edit.file.fileName);
        const specifier = name === local ? name : `${name} as ${local}`;
        modules.set(module, [...(modules.get(module) ?? []), specifier].sort());
      }
    }
    for (const [module, specifiers] of modules) {
      const list = this.#bindingsOf(module).find(ts.isNamedImports);
      if (list) this.#extend(list, specifiers);
      else this.#addStatement(module, specifiers);
    }
  }

  #bindingsOf(module: string): ts.NamedImportBindings[] {
    return this.#statements
      .filter((statement) => moduleOf(statement) === module)
      .flatMap(({ importClause: clause }) =>
        clause && !ts.isTypeOnlyImportDeclaration(clause) ? (clause.namedBindings ?? []) : [],
      );
  }

  #extend(list: ts.NamedImports, specifiers: readonly string[]): void {
    const present = list.elements.map(({ name, propertyName }) => (propertyName ?? name).text);
    for (const index of new Set(specifiers.map((text) => sortedIndex(present, text)))) {
      insertItems(
        this.#edit,
        list,
        specifiers.filter((text) => sortedIndex(present, text) === index),
        index,
      );
    }
  }

  /** Among its own sort, packages or relative paths, and never above an import for side effects. */
  #addStatement(module: string, specifiers: readonly string[]): void {
    const edit = this.#edit;
    const line = `import { ${specifiers.join(', ')} } from ${edit.quote(module)}${edit.semicolon}`;
    const groupOf = (path: string): string => /^(\.|@angular\/)?/.exec(path)?.[0] ?? '';
    const peers = this.#statements.filter(
      (statement) => statement.importClause && groupOf(moduleOf(statement)) === groupOf(module),
    );
    const index = sortedIndex(peers.map(moduleOf), module);
    const previous = peers.length > 0 ? peers[index - 1] : this.#statements.at(-1);
    if (previous) {
      edit.insert(edit.afterComments(previous.end), `\n${line}`);
    } else {
      const next = peers[0] ?? edit.file.statements[0];
      edit.insert(
        next?.getStart(edit.file, peers.length === 0) ?? 0,
        peers.length > 0 ? `${line}\n` : `${line}\n\n`,
      );
    }
  }
}

/** Removes a named import that nothing uses any more. */
export function removeUnusedImport(edit: TextEdit, name: string): void {
  for (const statement of edit.file.statements.filter(ts.isImportDeclaration)) {
    const list = statement.importClause?.namedBindings;
    if (!list || !ts.isNamedImports(list)) continue;
    const element = list.elements.find((item) => (item.propertyName ?? item.name).text === name);
    if (!element || referencesTo(element).length > 0) continue;
    if (list.elements.length > 1 || statement.importClause.name) removeItem(edit, list, element);
    else edit.remove(statement.getStart(), statement.end);
  }
}
