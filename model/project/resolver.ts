import ts from 'typescript';
import { annotationOf, initialValueOf, withoutNullish } from '../syntax/declarations';
import { type Imported, asCallTo, importOf } from '../syntax/imports';
import { type Member, classOfThis, membersOf } from '../syntax/members';
import {
  type FunctionNode,
  accessedName,
  baseClassExpression,
  isFunction,
  isMemberAccess,
  isThis,
  unwrap,
} from '../syntax/nodes';
import { syntaxErrorIn } from '../syntax/parse';
import { findDeclaration } from '../syntax/scope';
import { isInstalled } from './file-system';
import type { Modules } from './modules';
import { SpelledTypes } from './spelled-types';

/** Where a value comes from, once every name on the way has been followed. */
export interface Origin {
  /** The expression at the end of the trail: the one that creates the value, if it is in sight. */
  readonly value: ts.Expression;
  /** The last declaration on the trail. */
  readonly declaration: ts.Declaration | undefined;
  /** The first type annotation on the trail, which is the type that the reader sees. */
  readonly annotation: ts.TypeNode | undefined;
}

/** Bounds every trail of names, which also makes cycles safe. */
const MAX_STEPS = 16;

/**
 * Follows names to what they stand for, across files and by syntax. The checker is asked last,
 * where there is one. A resolver serves one look at the files, such as one lint of one file.
 */
export class Resolver {
  readonly modules: Modules;
  readonly types: SpelledTypes;
  readonly #program: ts.Program | undefined;
  readonly #origins = new Map<ts.Expression, Origin>();
  readonly #answers = new Map<object | string, Map<ts.Node, unknown>>();
  readonly #imports = new Map<ts.Declaration, ts.Declaration | undefined>();

  constructor(modules: Modules, program?: ts.Program) {
    this.modules = modules;
    this.#program = program;
    this.types = new SpelledTypes({
      declarationOf: (name) => this.#spelledDeclarationOf(name),
      importedBy: (specifier) => modules.importedBy(specifier),
      exported: (module, name) => this.exported(module, name),
    });
  }

  /** Works out an answer about the whole app once for this look. `question` tells answers apart. */
  remember<Answer>(question: object | string, subject: ts.Node, compute: () => Answer): Answer {
    const answers = this.#answers.get(question) ?? new Map<ts.Node, unknown>();
    this.#answers.set(question, answers);
    if (!answers.has(subject)) answers.set(subject, compute());
    return answers.get(subject) as Answer;
  }

  get program(): ts.Program | undefined {
    return this.#program;
  }

  get checker(): ts.TypeChecker | undefined {
    return this.#program?.getTypeChecker();
  }

  /** Whether the node is in the user's code, and not in a package or a declaration file. */
  isUserCode(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return !file.isDeclarationFile && !isInstalled(file.fileName);
  }

  /** Whether the name is imported from a package. Telling that opens no file of it. */
  isFromPackage(name: ts.Node): boolean {
    const module = importOf(name)?.module;
    return module !== undefined && this.modules.isPackage(module, name.getSourceFile().fileName);
  }

  /** The declaration of a name or of a member access. */
  declarationOf(reference: ts.Node): ts.Declaration | undefined {
    const node = ts.isExpression(reference) ? unwrap(reference) : reference;
    const declaration = this.#spelledDeclarationOf(node);
    if (declaration || !this.#program) return declaration;
    if (ts.isIdentifier(node)) return findDeclaration(node) && this.#askChecker(node);
    if (ts.isQualifiedName(node)) return this.#askChecker(node.right);
    if (!isMemberAccess(node) || accessedName(node) === undefined) return undefined;
    return this.#askChecker(
      ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression,
    );
  }

  /** The declaration that a file or a namespace exports as `name`. */
  exported(module: ts.SourceFile | ts.ModuleBlock, name: string): ts.Declaration | undefined {
    return this.#intact(this.modules.exported(module, name));
  }

  originOf(expression: ts.Expression): Origin {
    let origin = this.#origins.get(expression);
    if (origin) return origin;
    origin = { value: unwrap(expression), declaration: undefined, annotation: undefined };
    // Stored first, so that a value defined in terms of itself ends here.
    this.#origins.set(expression, origin);
    for (let step = 0; step < MAX_STEPS; step++) {
      const declaration = this.declarationOf(origin.value);
      if (!declaration) break;
      const next = initialValueOf(declaration);
      const annotation: ts.TypeNode | undefined = origin.annotation ?? annotationOf(declaration);
      origin = { value: next ? unwrap(next) : origin.value, declaration, annotation };
      if (!next) break;
    }
    this.#origins.set(expression, origin);
    return origin;
  }

  /** The function that an expression is or names. */
  functionOf(expression: ts.Expression): FunctionNode | undefined {
    if (this.isFromPackage(expression)) return undefined;
    const { value, declaration } = this.originOf(expression);
    if (isFunction(value)) return value;
    return declaration && isFunction(declaration) && !ts.isAccessor(declaration)
      ? declaration
      : undefined;
  }

  /** The name of a value's class or token, from its annotation, `inject(X)`, `new X()` or a return type. */
  classNameOf(expression: ts.Expression): ts.Node | undefined {
    const { value, annotation } = this.originOf(expression);
    if (annotation) {
      const type = withoutNullish(annotation);
      return ts.isTypeReferenceNode(type) ? type.typeName : undefined;
    }
    if (ts.isNewExpression(value)) return value.expression;
    const token = asCallTo(value, '@angular/core', 'inject')?.arguments[0];
    const [only, ...others] = token ? [] : this.types.of(expression);
    return token ?? (others.length === 0 ? only?.name : undefined);
  }

  /** The imported class that a value is an instance of, such as `Router` of `@angular/router`. */
  importedClassOf(expression: ts.Expression): Imported | undefined {
    const name = this.classNameOf(expression);
    return name && importOf(name);
  }

  /** The same for all that the value's class extends, and for each class that it may have. */
  importedAncestorsOf(expression: ts.Expression): Imported[] {
    return [...this.types.annotations.withBases(this.types.of(expression))].flatMap(
      ({ name }) => (name && importOf(name)) ?? [],
    );
  }

  classOf(expression: ts.Expression): ts.ClassLikeDeclaration | undefined {
    if (isThis(expression)) return classOfThis(expression);
    const [first, ...others] = this.types.of(expression);
    if (others.some(({ holder }) => holder !== first?.holder) || first?.isStatic) return undefined;
    const name = first?.holder || !this.#program ? undefined : this.classNameOf(expression);
    const declaration = first?.holder ?? (name && this.declarationOf(name));
    return declaration && ts.isClassLike(declaration) ? declaration : undefined;
  }

  /** The class, then each of its base classes that is in sight. */
  lineage(node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    return [...this.#withBases(node)];
  }

  /** A member of the class or of its bases. Those beyond the one that has it stay unopened. */
  findMember(node: ts.ClassLikeDeclaration, name: string): Member | undefined {
    const own = membersOf(node).get(name);
    if (own) return own;
    for (const owner of this.#withBases(node)) {
      const member = membersOf(owner).get(name);
      if (member) return member;
    }
    return undefined;
  }

  /** The checker's type of a value, without `null` and `undefined`. Ask for it last. */
  typeOf(node: ts.Node): ts.Type | undefined {
    const type = this.#checkerFor(node)?.getTypeAtLocation(node).getNonNullableType();
    return type && !(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) ? type : undefined;
  }

  *#withBases(node: ts.ClassLikeDeclaration): Generator<ts.ClassLikeDeclaration> {
    const classes = new Set([node]);
    for (const current of classes) {
      yield current;
      const base = baseClassExpression(current);
      const declaration = base && this.declarationOf(base);
      if (declaration && ts.isClassLike(declaration)) classes.add(declaration);
    }
  }

  #spelledDeclarationOf(node: ts.Node): ts.Declaration | undefined {
    if (ts.isExpressionWithTypeArguments(node)) return this.#spelledDeclarationOf(node.expression);
    if (ts.isIdentifier(node)) {
      const local = findDeclaration(node);
      if (!local || !isImport(local)) return local;
      if (!this.#imports.has(local))
        this.#imports.set(local, this.#intact(this.modules.follow(local)));
      return this.#imports.get(local);
    }
    if (ts.isQualifiedName(node)) {
      const owner = this.#spelledDeclarationOf(node.left);
      const module = owner && ts.isModuleDeclaration(owner) ? owner.body : owner;
      return module && (ts.isSourceFile(module) || ts.isModuleBlock(module))
        ? this.exported(module, node.right.text)
        : undefined;
    }
    if (!isMemberAccess(node)) return undefined;
    const name = accessedName(node);
    return name === undefined ? undefined : this.types.memberOf(node.expression, name)?.declaration;
  }

  /** What a file with a syntax error seems to declare cannot be trusted. */
  #intact(declaration: ts.Declaration | undefined): ts.Declaration | undefined {
    const file = declaration?.getSourceFile();
    if (!file || !syntaxErrorIn(file)) return declaration;
    this.modules.files.onGap({ kind: 'broken', file });
    return undefined;
  }

  /** The checker knows only the trees of its own program, which may be behind the disk. */
  #checkerFor(node: ts.Node): ts.TypeChecker | undefined {
    if (!this.#program) return undefined;
    const file = node.getSourceFile();
    return this.#program.getSourceFile(file.fileName) === file ? this.checker : undefined;
  }

  #askChecker(name: ts.Node): ts.Declaration | undefined {
    const checker = this.#checkerFor(name);
    let symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? checker?.getShorthandAssignmentValueSymbol(name.parent)
      : checker?.getSymbolAtLocation(name);
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker?.getAliasedSymbol(symbol);
    const declarations = symbol?.declarations ?? [];
    // Of overloads and accessor pairs, the implementation or the getter is the one to read.
    return (
      declarations.find((node) => isFunction(node) && !ts.isSetAccessor(node)) ??
      symbol?.valueDeclaration ??
      declarations[0]
    );
  }
}

function isImport(node: ts.Node): boolean {
  return ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isNamespaceImport(node);
}
