import ts from 'typescript';
import { memoize } from './memoize';
import { unwrap } from './nodes';
import { findDeclaration } from './scope';

/** An export, by the module that it was imported from and the name that it has there. */
export interface Imported {
  readonly module: string;
  readonly name: string;
}

export function exportsOf(module: string, ...names: string[]): Imported[] {
  return names.map((name) => ({ module, name }));
}

/** The exports that a table is keyed by, each as its module, a space and its name. */
export function exportsIn(table: ReadonlyMap<string, unknown>): Imported[] {
  return [...table.keys()].flatMap((key) => {
    const [module = '', ...names] = key.split(' ');
    return exportsOf(module, ...names);
  });
}

function moduleOf(declaration: ts.Node): string | undefined {
  const specifier = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (!specifier || !ts.isStringLiteral(specifier)) return undefined;
  // RxJS exports the same things from several entry points.
  return /^rxjs\/(operators$|index$|internal\/)/.test(specifier.text) ? 'rxjs' : specifier.text;
}

function importedAs(declaration: ts.Node, name: string): Imported | undefined {
  const module = moduleOf(declaration);
  return module === undefined ? undefined : { module, name };
}

/** Few files do, and the others are spared a look-up for each `object.member`. */
const importsNamespace = memoize((file: ts.SourceFile): boolean =>
  [...importedNames(file).values()].some((names) => names.has('*')),
);

function namespaceMember(namespace: ts.Node, name: string): Imported | undefined {
  const mayBeOne = ts.isIdentifier(namespace) && importsNamespace(namespace.getSourceFile());
  const declaration = mayBeOne ? findDeclaration(namespace) : undefined;
  return declaration && ts.isNamespaceImport(declaration)
    ? importedAs(declaration, name)
    : undefined;
}

/** What a value or type name imports: `signal`, its alias `sig`, or `core.signal`. */
export function importOf(reference: ts.Node): Imported | undefined {
  const node = ts.isExpression(reference) ? unwrap(reference) : reference;
  if (ts.isPropertyAccessExpression(node)) return namespaceMember(node.expression, node.name.text);
  // As in `inject(Store<State>)`.
  if (ts.isExpressionWithTypeArguments(node)) return importOf(node.expression);
  if (ts.isQualifiedName(node)) return namespaceMember(node.left, node.right.text);
  const declaration = ts.isIdentifier(node) ? findDeclaration(node) : undefined;
  if (!declaration) return undefined;
  if (ts.isImportClause(declaration)) return importedAs(declaration, 'default');
  return ts.isImportSpecifier(declaration)
    ? importedAs(declaration, (declaration.propertyName ?? declaration.name).text)
    : undefined;
}

export function isExport(
  imported: Imported | undefined,
  module: string,
  ...names: string[]
): boolean {
  return imported?.module === module && names.includes(imported.name);
}

export function isImported(reference: ts.Node, module: string, ...names: string[]): boolean {
  return isExport(importOf(reference), module, ...names);
}

/** `node` as a call, when it calls one of the module's named functions. */
export function asCallTo(
  node: ts.Node | undefined,
  module: string,
  ...names: string[]
): ts.CallExpression | undefined {
  return node && ts.isCallExpression(node) && isImported(node.expression, module, ...names)
    ? node
    : undefined;
}

/** The call that decorates `node` with one of the named decorators of `@angular/core`. */
export function decoratorOf(node: ts.Node, ...names: string[]): ts.CallExpression | undefined {
  return (ts.canHaveDecorators(node) ? (ts.getDecorators(node) ?? []) : [])
    .map(({ expression }) => asCallTo(expression, '@angular/core', ...names))
    .find((call) => call !== undefined);
}

const importedNames = memoize((file: ts.SourceFile): Map<string, Set<string>> => {
  const modules = new Map<string, Set<string>>();
  for (const statement of file.statements.filter(ts.isImportDeclaration)) {
    const module = moduleOf(statement);
    if (module === undefined) continue;
    const names = modules.get(module) ?? new Set();
    modules.set(module, names);
    const bindings = statement.importClause?.namedBindings;
    if (!bindings) continue;
    if (ts.isNamespaceImport(bindings)) names.add('*');
    else
      for (const { name, propertyName } of bindings.elements)
        names.add((propertyName ?? name).text);
  }
  return modules;
});

/** Whether the file imports any of the names from `module`, or the module at all if none is given. */
export function importsAny(file: ts.SourceFile, module: string, ...names: string[]): boolean {
  const imported = importedNames(file).get(module);
  if (!imported) return false;
  return names.length === 0 || imported.has('*') || names.some((name) => imported.has(name));
}
