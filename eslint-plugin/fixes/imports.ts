import type { TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { lookUp } from '../../syntax/scope';
import type { LintedFile } from '../analysis/linted-file';

/** The imports that a fix needs. Ask for names with `use`, then yield `fixes()`. */
export class ImportFixes {
  readonly #file: LintedFile;
  readonly #statements: ts.ImportDeclaration[];
  readonly #missing = new Map<string, Set<string>>();

  constructor(file: LintedFile) {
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
      return ts.isNamespaceImport(binding) ? `${binding.name.text}.${name}` : binding.name.text;
    }
    if (lookUp(name, location)) return undefined;
    this.#missing.set(module, (this.#missing.get(module) ?? new Set<string>()).add(name));
    return name;
  }

  *fixes(fixer: TSESLint.RuleFixer): Generator<TSESLint.RuleFix> {
    const { text } = this.#file.source;
    for (const [module, names] of this.#missing) {
      const last = this.#bindingsOf(module).find(ts.isNamedImports)?.elements.at(-1);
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
        this.#statements.findLast((statement) => module.startsWith(moduleOf(statement))) ??
        this.#statements.at(-1);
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

function moduleOf(statement: ts.ImportDeclaration): string {
  return (statement.moduleSpecifier as ts.StringLiteral).text;
}
