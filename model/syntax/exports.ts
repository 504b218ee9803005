import ts from 'typescript';
import { memoize } from './memoize';
import { declaredName, hasModifier } from './nodes';
import { declaredBy } from './scope';

export interface Exports {
  /** By exported name: a declaration, an `export default`, or an entry of `export { … }`. */
  readonly named: ReadonlyMap<string, ts.Declaration>;
  /** The specifier of each `export * from`. */
  readonly stars: readonly ts.Expression[];
}

export function isType(declaration: ts.Node): boolean {
  return ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration);
}

export const exportsOfModule = memoize((module: ts.SourceFile | ts.ModuleBlock): Exports => {
  const named = new Map<string, ts.Declaration>();
  const stars: ts.Expression[] = [];
  for (const statement of module.statements) {
    if (ts.isExportAssignment(statement)) {
      named.set('default', statement);
    } else if (ts.isExportDeclaration(statement)) {
      const { exportClause: clause, moduleSpecifier } = statement;
      if (!clause && moduleSpecifier) stars.push(moduleSpecifier);
      const entries = clause && ts.isNamedExports(clause) ? clause.elements : clause && [clause];
      for (const entry of entries ?? []) named.set(entry.name.text, entry);
    } else if (!ts.isImportDeclaration(statement)) {
      for (const node of declaredBy(statement)) {
        const name = hasModifier(node, ts.ModifierFlags.Default) ? 'default' : declaredName(node);
        if (name === undefined || !hasModifier(node, ts.ModifierFlags.Export)) continue;
        // A value says more than the type or the namespace that shares its name.
        const isSecondary = isType(node) || ts.isModuleDeclaration(node);
        if (!isSecondary || !named.has(name)) named.set(name, node);
      }
    }
  }
  return { named, stars };
});
