import ts from 'typescript';
import { type Imported, asCallTo, importOf } from '../syntax/imports';
import { type Member, assignmentsToMember, classOfThis, membersOf } from '../syntax/members';
import {
  type FunctionNode,
  accessedName,
  baseClassExpression,
  declaredName,
  isFunction,
  isMemberAccess,
  isThis,
  returnedExpressions,
  unwrap,
} from '../syntax/nodes';
import { findDeclaration } from '../syntax/scope';

/** Packages that come as declarations, so that the checker could lead to no function's body. */
const PUBLISHED = /^(rxjs$|@angular\/)/;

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

function annotationOf(declaration: ts.Declaration): ts.TypeNode | undefined {
  const holdsValue =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertySignature(declaration) ||
    ts.isParameter(declaration) ||
    ts.isGetAccessor(declaration);
  return holdsValue ? declaration.type : undefined;
}

/** The values that a field gets: its initialiser, then each `this.field = …`. */
export function valuesOfField(field: ts.PropertyDeclaration): ts.Expression[] {
  const assigned = assignmentsToMember(field.parent, declaredName(field) ?? '').map(
    ({ right }) => right,
  );
  return [...(field.initializer ? [field.initializer] : []), ...assigned].map(unwrap);
}

/** The value that a declaration starts with. */
export function initialValueOf(declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isVariableDeclaration(declaration) || ts.isPropertyAssignment(declaration)) {
    return declaration.initializer;
  }
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  let values: ts.Expression[] = [];
  if (ts.isPropertyDeclaration(declaration)) {
    values = declaration.initializer ? [declaration.initializer] : valuesOfField(declaration);
  } else if (ts.isGetAccessor(declaration) && isFunction(declaration)) {
    values = returnedExpressions(declaration);
  }
  return values.length === 1 ? values[0] : undefined;
}

/** `T` for `T | null | undefined`. */
export function withoutNullish(type: ts.TypeNode): ts.TypeNode {
  if (ts.isParenthesizedTypeNode(type)) return withoutNullish(type.type);
  if (!ts.isUnionTypeNode(type)) return type;
  const [only, ...others] = type.types.filter(
    (member) =>
      member.kind !== ts.SyntaxKind.UndefinedKeyword &&
      !(ts.isLiteralTypeNode(member) && member.literal.kind === ts.SyntaxKind.NullKeyword),
  );
  return only && others.length === 0 ? withoutNullish(only) : type;
}

/**
 * Follows names to what they stand for: within the file by syntax alone, and into other files
 * when there is a program. One resolver serves one lint of one file.
 */
export class Resolver {
  readonly #program: ts.Program | undefined;
  readonly #origins = new Map<ts.Expression, Origin>();

  constructor(program: ts.Program | undefined) {
    this.#program = program;
  }

  /** An edit makes a new program, so it is a safe key for an answer about all files. */
  get program(): ts.Program | undefined {
    return this.#program;
  }

  get checker(): ts.TypeChecker | undefined {
    return this.#program?.getTypeChecker();
  }

  /** Whether the node is in the user's code, and not in a package or a declaration file. */
  isUserCode(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return !file.isDeclarationFile && !file.fileName.includes('/node_modules/');
  }

  /** The declaration of a name or of a member access. */
  declarationOf(reference: ts.Node): ts.Declaration | undefined {
    const node = ts.isExpression(reference) ? unwrap(reference) : reference;
    if (ts.isIdentifier(node)) {
      const local = findDeclaration(node);
      const isImport = local && (ts.isImportSpecifier(local) || ts.isImportClause(local));
      return isImport ? local.name && this.#askChecker(local.name) : local;
    }
    if (ts.isQualifiedName(node)) return this.#askChecker(node.right);
    if (!isMemberAccess(node)) return undefined;
    const name = accessedName(node);
    if (name === undefined) return undefined;
    const owner = this.classOf(node.expression);
    const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    return (owner && this.findMember(owner, name)) ?? this.#askChecker(key);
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
    if (this.#program && PUBLISHED.test(importOf(expression)?.module ?? '')) return undefined;
    const { value, declaration } = this.originOf(expression);
    if (isFunction(value)) return value;
    return declaration && isFunction(declaration) && !ts.isAccessor(declaration)
      ? declaration
      : undefined;
  }

  /** The name of a value's class, from its annotation, `inject(X)` or `new X()`. */
  classNameOf(expression: ts.Expression): ts.Node | undefined {
    const { value, annotation } = this.originOf(expression);
    if (annotation) {
      const type = withoutNullish(annotation);
      return ts.isTypeReferenceNode(type) ? type.typeName : undefined;
    }
    if (ts.isNewExpression(value)) return value.expression;
    return asCallTo(value, '@angular/core', 'inject')?.arguments[0];
  }

  /** The imported class that a value is an instance of, such as `Router` of `@angular/router`. */
  importedClassOf(expression: ts.Expression): Imported | undefined {
    const name = this.classNameOf(expression);
    return name && importOf(name);
  }

  classOf(expression: ts.Expression): ts.ClassLikeDeclaration | undefined {
    if (expression.kind === ts.SyntaxKind.SuperKeyword) {
      const owner = classOfThis(expression);
      return owner && this.lineage(owner)[1];
    }
    const value = isThis(expression) ? expression : this.originOf(expression).value;
    if (isThis(value)) return classOfThis(value);
    const name = this.classNameOf(expression);
    const declaration = name && this.declarationOf(name);
    return declaration && ts.isClassLike(declaration) ? declaration : undefined;
  }

  /** The class, then each of its base classes that is in sight. */
  lineage(node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    const classes = [node];
    for (const current of classes) {
      const base = baseClassExpression(current);
      const declaration = base && this.declarationOf(base);
      if (declaration && ts.isClassLike(declaration) && !classes.includes(declaration)) {
        classes.push(declaration);
      }
    }
    return classes;
  }

  /** A member of the class or of its bases. */
  findMember(node: ts.ClassLikeDeclaration, name: string): Member | undefined {
    return (
      membersOf(node).get(name) ??
      this.lineage(node)
        .map((owner) => membersOf(owner).get(name))
        .find((member) => member !== undefined)
    );
  }

  /** The checker's type of a value, without `null` and `undefined`. Ask for it last. */
  typeOf(node: ts.Node): ts.Type | undefined {
    const type = this.checker?.getTypeAtLocation(node).getNonNullableType();
    return type && !(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) ? type : undefined;
  }

  #askChecker(name: ts.Node): ts.Declaration | undefined {
    const { checker } = this;
    let symbol = checker?.getSymbolAtLocation(name);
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
