import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { walk } from '../../model/syntax/nodes';
import { lookUp, referencesTo } from '../../model/syntax/scope';
import type { LintedFile } from '../linted-file';
import { itemRemovals, lineRemovals } from './removals';

type EditedFile = Pick<LintedFile, 'source' | 'newLineAt'>;

/** The imports that a fix needs. Ask for names with `use`, give them up with `forget`, then yield `fixes()`. */
export class ImportFixes {
  readonly #file: EditedFile;
  readonly #statements: ts.ImportDeclaration[];
  readonly #missing = new Map<string, Set<string>>();
  readonly #forgotten = new Set<ts.Node>();
  readonly #used = new Set<ts.Node>();

  constructor(file: EditedFile) {
    this.#file = file;
    this.#statements = file.source.statements.filter(ts.isImportDeclaration);
  }

  /** How code at `location` can name the export. Nothing, if that name means something else there. */
  use(module: string, name: string, location: ts.Node): string | undefined {
    for (const bindings of this.#bindingsOf(module)) {
      const binding = ts.isNamespaceImport(bindings)
        ? bindings
        : bindings.elements.find(
            (element) =>
              !element.isTypeOnly && (element.propertyName ?? element.name).text === name,
          );
      if (!binding || lookUp(binding.name.text, location) !== binding) continue;
      this.#used.add(binding);
      return ts.isNamespaceImport(binding) ? `${binding.name.text}.${name}` : binding.name.text;
    }
    if (lookUp(name, location)) return undefined;
    this.#missing.set(module, (this.#missing.get(module) ?? new Set<string>()).add(name));
    return name;
  }

  /** Notes that the fix deletes this code, so that an import which only it uses goes too. */
  forget(code: ts.Node): void {
    walk(code, (node) => this.#forgotten.add(node));
  }

  *fixes(fixer: TSESLint.RuleFixer): Generator<TSESLint.RuleFix> {
    const emptied = this.#statements.filter((statement) => {
      const names = namesOf(statement);
      return names.length > 0 && names.every((name) => this.#isDropped(name));
    });
    const kept = this.#statements.filter((statement) => !emptied.includes(statement));
    yield* this.#additions(fixer, kept);
    for (const range of lineRemovals(this.#file.source.statements, emptied))
      yield fixer.removeRange(range);
    for (const { importClause } of kept) {
      const bindings = importClause?.namedBindings;
      if (!bindings || !ts.isNamedImports(bindings)) continue;
      const dropped = bindings.elements.filter((element) => this.#isDropped(element));
      if (dropped.length === 0 || dropped.length === bindings.elements.length) continue;
      for (const range of itemRemovals(bindings.elements, dropped)) yield fixer.removeRange(range);
    }
  }

  #isDropped(binding: ts.Declaration): boolean {
    const references = referencesTo(binding);
    return (
      !this.#used.has(binding) &&
      references.length > 0 &&
      references.every((reference) => this.#forgotten.has(reference))
    );
  }

  *#additions(
    fixer: TSESLint.RuleFixer,
    statements: readonly ts.ImportDeclaration[],
  ): Generator<TSESLint.RuleFix> {
    const { text } = this.#file.source;
    for (const [module, names] of this.#missing) {
      const last = this.#bindingsOf(module)
        .filter(ts.isNamedImports)
        .map(({ elements }) => elements.findLast((element) => !this.#isDropped(element)))
        .find((element) => element !== undefined);
      if (last) {
        const gap = text.slice(last.pos, last.getStart()).includes('\n')
          ? this.#file.newLineAt(last)
          : ' ';
        yield fixer.insertTextAfterRange(
          [last.end, last.end],
          [...names].map((name) => `,${gap}${name}`).join(''),
        );
        continue;
      }
      // After the import of the package's main entry point, whose style it copies.
      const model =
        statements.findLast((statement) => module.startsWith(moduleOf(statement))) ??
        statements.at(-1);
      if (!model) continue;
      const quote = text.charAt(model.moduleSpecifier.getStart());
      const semicolon = text[model.end - 1] === ';' ? ';' : '';
      const end = ts.getTrailingCommentRanges(text, model.end)?.at(-1)?.end ?? model.end;
      const line = `import { ${[...names].join(', ')} } from ${quote}${module}${quote}${semicolon}`;
      yield fixer.insertTextAfterRange([end, end], this.#file.newLineAt(model) + line);
    }
  }

  #bindingsOf(module: string): ts.NamedImportBindings[] {
    return this.#statements
      .filter((statement) => moduleOf(statement) === module)
      .flatMap(({ importClause: clause }) =>
        clause && !ts.isTypeOnlyImportDeclaration(clause) ? (clause.namedBindings ?? []) : [],
      );
  }
}

function namesOf({ importClause: clause }: ts.ImportDeclaration): ts.Declaration[] {
  const bindings = clause?.namedBindings;
  const named = bindings && ts.isNamedImports(bindings) ? bindings.elements : bindings;
  return [clause?.name ? clause : [], named ?? []].flat();
}

function moduleOf(statement: ts.ImportDeclaration): string {
  return (statement.moduleSpecifier as ts.StringLiteral).text;
}
