import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Evaluator } from '../../../model/project/evaluator';
import { isInstalled, isSpecPath } from '../../../model/project/file-system';
import { mentionsOf } from '../../../model/project/mentions';
import { Modules } from '../../../model/project/modules';
import { Resolver } from '../../../model/project/resolver';
import { walk } from '../../../model/syntax/nodes';
import { referencesTo } from '../../../model/syntax/scope';
import { type Application, readApplication, tsconfigOf } from '../workspace/bootstrap';
import { filesInTree } from '../workspace/find-files';
import { type Project, treePath } from '../workspace/project';
import { evaluatorOn, readCompilerOptions } from '../workspace/reading';
import { createHost, filesOfProgram } from './host';

const SKIPPED_FOLDERS = /^(node_modules$|\.)/;

interface Settings {
  readonly tsconfig: string;
  readonly options: ts.CompilerOptions;
  readonly cache: ts.ModuleResolutionCache;
}

export function isSpec(node: ts.Node): boolean {
  return isSpecPath(node.getSourceFile().fileName);
}

/** Every project's sources and specs in one TypeScript program, since a use may be in any of them. */
export class Codebase {
  readonly tree: Tree;
  readonly projects: readonly Project[];
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly resolver: Resolver;
  /** The workspace's own files. */
  readonly files: readonly ts.SourceFile[];
  readonly #main: Project;
  readonly #modules: Modules;
  readonly #fileOrder: ReadonlyMap<ts.SourceFile, number>;
  readonly #mentions = new Map<ts.Node, ts.Node[] | undefined>();
  readonly #settings = new Map<Project, Settings>();
  readonly #evaluators = new Map<string, Evaluator>();
  readonly #parsed = new Map<string, ts.SourceFile>();

  /** `main` is the project whose compiler options apply. Each project's imports follow its own `paths`. */
  constructor(
    tree: Tree,
    projects: readonly Project[],
    main: Project,
    onRead?: (count: number) => void,
  ) {
    this.tree = tree;
    this.projects = projects;
    this.#main = main;
    this.#modules = new Modules(
      filesOfProgram(tree, this.#parsed),
      (folder) => this.#settingsAt(`${folder}/`).tsconfig,
    );
    const roots = new Set(
      projects.flatMap(({ sourceRoot }) =>
        [...filesInTree(tree.getDir(sourceRoot), SKIPPED_FOLDERS)].filter((path) =>
          path.endsWith('.ts'),
        ),
      ),
    );
    const host = this.#hostOn(tree, new Set());
    this.program = ts.createProgram([...roots], this.#settingsOf(main).options, {
      ...host,
      getSourceFile: (...request) => {
        onRead?.(this.#parsed.size);
        return host.getSourceFile(...request);
      },
    });
    this.checker = this.program.getTypeChecker();
    this.files = this.program
      .getSourceFiles()
      .filter((file) => !isInstalled(file.fileName) && !file.isDeclarationFile);
    this.#fileOrder = new Map(this.files.map((file, index) => [file, index]));
    this.resolver = new Resolver(this.#modules, this.program);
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

  /** Follows code by the `paths` of the node's project, and gives this program's nodes. */
  evaluatorAt(node: ts.Node): Evaluator {
    const { tsconfig } = this.#settingsAt(node.getSourceFile().fileName);
    const evaluator =
      this.#evaluators.get(tsconfig) ?? evaluatorOn(this.tree, tsconfig, this.files);
    this.#evaluators.set(tsconfig, evaluator);
    return evaluator.fork();
  }

  projectOf(node: ts.Node): Project | undefined {
    return this.#projectAt(node.getSourceFile().fileName);
  }

  #projectAt(path: string): Project | undefined {
    return this.projects
      .filter(({ sourceRoot }) => path.startsWith(`${sourceRoot}/`))
      .sort((a, b) => b.sourceRoot.length - a.sourceRoot.length)[0];
  }

  #settingsAt(path: string): Settings {
    return this.#settingsOf(this.#projectAt(path) ?? this.#main);
  }

  #settingsOf(project: Project): Settings {
    let settings = this.#settings.get(project);
    if (settings) return settings;
    const candidates = [
      tsconfigOf(project),
      treePath(project.root, 'tsconfig.json'),
      '/tsconfig.base.json',
    ];
    const tsconfig = candidates.find((path) => this.tree.exists(path)) ?? '/tsconfig.json';
    const options: ts.CompilerOptions = {
      ...readCompilerOptions(this.tree, tsconfig),
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      skipLibCheck: true,
      noEmit: true,
    };
    settings = {
      tsconfig,
      options,
      cache: ts.createModuleResolutionCache('/', (path) => path, options),
    };
    this.#settings.set(project, settings);
    return settings;
  }

  #hostOn(tree: Tree, edited: ReadonlySet<string>): ts.CompilerHost {
    const host = createHost(tree, this.#parsed, edited);
    host.resolveModuleNameLiterals = (specifiers, importer) => {
      const { options, cache } = this.#settingsAt(importer);
      return specifiers.map(({ text }) => {
        const path = isInstalled(importer) ? undefined : this.#modules.resolve(text, importer);
        // The checker needs packages and declaration files too, which the model of a tree leaves out.
        return path?.endsWith('.ts')
          ? { resolvedModule: { resolvedFileName: path, extension: ts.Extension.Ts } }
          : ts.resolveModuleName(text, importer, options, host, cache);
      });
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

  /** Every mention of a declaration or a member, imports and exports included, also under an alias. */
  mentionsOf(name: ts.MemberName): ts.Node[] {
    const symbol = this.symbolOf(name);
    const [declaration, ...merged] = symbol?.declarations ?? [];
    const found =
      declaration && merged.length === 0 ? this.#mentionsOfTopLevel(declaration) : undefined;
    return found?.filter((mention) => mention !== name) ?? this.#mentionsByChecker(name, symbol);
  }

  #mentionsOfTopLevel(declaration: ts.Declaration): ts.Node[] | undefined {
    const orderOf = (node: ts.Node): number => this.#fileOrder.get(node.getSourceFile()) ?? -1;
    const { parent } = ts.isVariableDeclaration(declaration)
      ? declaration.parent.parent
      : declaration;
    const file = declaration.getSourceFile();
    const isInModule = parent === file && ts.isExternalModule(file);
    if (!isInModule || orderOf(declaration) < 0) return undefined;
    if (!this.#mentions.has(declaration)) {
      const mentions = mentionsOf(this.resolver, declaration)
        ?.filter((mention) => orderOf(mention) >= 0)
        .sort((a, b) => orderOf(a) - orderOf(b) || a.pos - b.pos);
      this.#mentions.set(declaration, mentions);
    }
    return this.#mentions.get(declaration);
  }

  /** For members, locals, a package's exports, and a name that several declarations share. */
  #mentionsByChecker(name: ts.MemberName, symbol: ts.Symbol | undefined): ts.Node[] {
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
