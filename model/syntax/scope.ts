import ts from 'typescript';
import { memoize } from './memoize';
import { isWrittenTo, walk } from './nodes';

type Bindings = Map<string, ts.Declaration>;

function bindName(bindings: Bindings, declaration: ts.NamedDeclaration): void {
  const { name } = declaration;
  if (!name) return;
  if (ts.isIdentifier(name)) {
    bindings.set(name.text, declaration);
  } else if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) {
    for (const element of name.elements) {
      if (ts.isBindingElement(element)) bindName(bindings, element);
    }
  }
}

function importedBy({ importClause: clause }: ts.ImportDeclaration): ts.NamedDeclaration[] {
  if (!clause) return [];
  const named = clause.namedBindings;
  if (!named) return [clause];
  return ts.isNamespaceImport(named) ? [clause, named] : [clause, ...named.elements];
}

export function declaredBy(statement: ts.Statement): readonly ts.NamedDeclaration[] {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
  if (ts.isImportDeclaration(statement)) return importedBy(statement);
  const declares =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isModuleDeclaration(statement);
  return declares ? [statement] : [];
}

const SCOPE_TESTS: readonly ((node: ts.Node) => boolean)[] = [
  ts.isSourceFile,
  ts.isBlock,
  ts.isModuleBlock,
  ts.isCaseBlock,
  ts.isFunctionLike,
  ts.isClassLike,
  ts.isInterfaceDeclaration,
  ts.isTypeAliasDeclaration,
  ts.isCatchClause,
  ts.isForStatement,
  ts.isForOfStatement,
  ts.isForInStatement,
];

function declaredIn(scope: ts.Node): readonly ts.NamedDeclaration[] {
  if (ts.isSourceFile(scope) || ts.isBlock(scope) || ts.isModuleBlock(scope)) {
    return scope.statements.flatMap(declaredBy);
  }
  if (ts.isCaseBlock(scope)) {
    return scope.clauses.flatMap((clause) => clause.statements.flatMap(declaredBy));
  }
  if (ts.isFunctionLike(scope)) {
    const self = ts.isFunctionExpression(scope) ? [scope] : [];
    return [...self, ...(scope.typeParameters ?? []), ...scope.parameters];
  }
  if (ts.isClassLike(scope) || ts.isInterfaceDeclaration(scope) || ts.isTypeAliasDeclaration(scope))
    return scope.typeParameters ?? [];
  if (ts.isCatchClause(scope)) return scope.variableDeclaration ? [scope.variableDeclaration] : [];
  if (ts.isForStatement(scope) || ts.isForOfStatement(scope) || ts.isForInStatement(scope)) {
    const { initializer } = scope;
    return initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
  }
  return [];
}

const bindingsOf = memoize((scope: ts.Node): Bindings | undefined => {
  const declarations = declaredIn(scope);
  if (declarations.length === 0) return undefined;
  const bindings: Bindings = new Map();
  for (const declaration of declarations) bindName(bindings, declaration);
  return bindings;
});

/** By syntax kind, whether a node can declare names. Most cannot, and need no place in the cache. */
const scopeKinds: (boolean | undefined)[] = [];

function passesScopeTest(node: ts.Node): boolean {
  return SCOPE_TESTS.some((test) => test(node));
}

/** Free of closures, for which V8 would allocate at each call. */
function isScope(node: ts.Node): boolean {
  return (scopeKinds[node.kind] ??= passesScopeTest(node));
}

/** What `name` means at `location`. Needs no type checker, and works in any file. */
export function lookUp(name: string, location: ts.Node): ts.Declaration | undefined {
  for (let scope = location; ; scope = scope.parent) {
    if (!isScope(scope)) continue;
    const declaration = bindingsOf(scope)?.get(name);
    if (declaration || ts.isSourceFile(scope)) return declaration;
  }
}

export function findDeclaration(identifier: ts.Identifier): ts.Declaration | undefined {
  return lookUp(identifier.text, identifier);
}

/** Whether `node` is one of the named globals, and not a local that hides it. */
export function isGlobal(node: ts.Node, ...names: string[]): boolean {
  return ts.isIdentifier(node) && names.includes(node.text) && !findDeclaration(node);
}

/** Whether the identifier uses a binding, as opposed to naming a member or a declaration. */
export function isReference(identifier: ts.Identifier): boolean {
  const { parent } = identifier;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.left === identifier;
  const { name, propertyName } = parent as { name?: ts.Node; propertyName?: ts.Node };
  return name !== identifier && propertyName !== identifier;
}

const referencesIn = memoize((file: ts.SourceFile): Map<ts.Declaration, ts.Identifier[]> => {
  const references = new Map<ts.Declaration, ts.Identifier[]>();
  walk(file, (node) => {
    if (!ts.isIdentifier(node) || !isReference(node)) return;
    const declaration = findDeclaration(node);
    if (!declaration) return;
    const known = references.get(declaration);
    if (known) known.push(node);
    else references.set(declaration, [node]);
  });
  return references;
});

/** Every use of a variable, parameter, function or import within its own file. */
export function referencesTo(declaration: ts.Declaration): readonly ts.Identifier[] {
  return referencesIn(declaration.getSourceFile()).get(declaration) ?? [];
}

export function isReassigned(declaration: ts.Declaration): boolean {
  const isConstant = (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
  return !isConstant && referencesTo(declaration).some(isWrittenTo);
}
