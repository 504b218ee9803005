import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { walk } from '../../../model/syntax/nodes';
import { referencesTo } from '../../../model/syntax/scope';
import { type Application, readApplication, tsconfigOf } from '../workspace/bootstrap';
import { filesInTree } from '../workspace/find-files';
import { type Project, treePath } from '../workspace/project';
import { readCompilerOptions } from '../workspace/reading';
import { createHost, isInstalled } from './host';

const SKIPPED_FOLDERS = /^(node_modules$|\.)/;

export function isSpec(node: ts.Node): boolean {
  return /\.(spec|test|stories|cy)\.ts$/.test(node.getSourceFile().fileName);
}

/** Every project's sources and specs in one TypeScript program, since a use may be in any of them. */
export class Codebase {
  readonly tree: Tree;
  readonly projects: readonly Project[];
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The workspace's own files. */
  readonly files: readonly ts.SourceFile[];
  readonly #main: Project;
  readonly #settings = new Map<
    Project,
    { options: ts.CompilerOptions; cache: ts.ModuleResolutionCache }
  >();
  readonly #parsed = new Map<string, ts.SourceFile>();

  /** `main` is the project whose compiler options apply. Each project's imports follow its own `paths`. */
  constructor(tree: Tree, projects: readonly Project[], main: Project) {
    this.tree = tree;
    this.projects = projects;
    this.#main = main;
    const roots = new Set(
      projects.flatMap(({ sourceRoot }) =>
        [...filesInTree(tree.getDir(sourceRoot), SKIPPED_FOLDERS)].filter((path) =>
          path.endsWith('.ts'),
        ),
      ),
    );
    this.program = ts.createProgram(
      [...roots],
      this.#optionsOf(main).options,
      this.#hostOn(tree, new Set()),
    );
    this.checker = this.program.getTypeChecker();
    this.files = this.program
      .getSourceFiles()
      .filter((file) => !isInstalled(file.fileName) && !file.isDeclarationFile);
  }

  /** The same program with some files read again from `draft`. */
  programAfter(draft: Tree, edited: ReadonlySet<string>): ts.Program {
    const host = this.#hostOn(draft, edited);
    return ts.createProgram(
      this.program.getRootFileNames(),
      this.program.getCompilerOptions(),
      host,
    );
  }

  application(project: Project): Application {
    return readApplication(this.tree, project, this.files);
  }

  projectOf(node: ts.Node): Project | undefined {
    return this.#projectAt(node.getSourceFile().fileName);
  }

  #projectAt(path: string): Project | undefined {
    return this.projects
      .filter(({ sourceRoot }) => path.startsWith(`${sourceRoot}/`))
      .sort((a, b) => b.sourceRoot.length - a.sourceRoot.length)[0];
  }

  #optionsOf(project: Project): { options: ts.CompilerOptions; cache: ts.ModuleResolutionCache } {
    let settings = this.#settings.get(project);
    if (settings) return settings;
    const candidates = [
      tsconfigOf(project),
      treePath(project.root, 'tsconfig.json'),
      '/tsconfig.base.json',
    ];
    const options: ts.CompilerOptions = {
      ...readCompilerOptions(
        this.tree,
        candidates.find((path) => this.tree.exists(path)) ?? '/tsconfig.json',
      ),
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      skipLibCheck: true,
      noEmit: true,
    };
    settings = { options, cache: ts.createModuleResolutionCache('/', (path) => path, options) };
    this.#settings.set(project, settings);
    return settings;
  }

  #hostOn(tree: Tree, edited: ReadonlySet<string>): ts.CompilerHost {
    const host = createHost(tree, this.#parsed, edited);
    host.resolveModuleNameLiterals = (specifiers, importer) => {
      const { options, cache } = this.#optionsOf(this.#projectAt(importer) ?? this.#main);
      return specifiers.map(({ text }) =>
        ts.resolveModuleName(text, importer, options, host, cache),
      );
    };
    return host;
  }

  /** What a name stands for, through any imports. */
  symbolOf(name: ts.Node): ts.Symbol | undefined {
    const { checker } = this;
    const isShorthand = ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name;
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    return symbol && symbol.flags & ts.SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : symbol;
  }

  /** Every mention of a top-level declaration or a member, imports and exports included, also under an alias. */
  mentionsOf(name: ts.MemberName): ts.MemberName[] {
    const symbol = this.symbolOf(name);
    const mentions = new Set<ts.MemberName>();
    const isDefault = symbol?.name === 'default';
    for (const file of this.files.filter(({ text }) => isDefault || text.includes(name.text))) {
      walk(file, (node) => {
        if (!ts.isMemberName(node) || node === name) return;
        const { parent } = node;
        if (
          (node.text !== name.text && !(isDefault && ts.isImportClause(parent))) ||
          this.symbolOf(node) !== symbol
        )
          return;
        mentions.add(node);
        if (ts.isImportSpecifier(parent) || ts.isImportClause(parent))
          for (const use of referencesTo(parent)) mentions.add(use);
      });
    }
    return [...mentions];
  }
}
