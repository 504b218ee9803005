import ts from 'typescript';
import { nodesOfKind } from '../syntax/node-index';
import { declaredName } from '../syntax/nodes';
import { withSlashes } from './file-system';
import type { Resolver } from './resolver';
import { filesSpelling } from './text-search';
import { usagesOf } from './usages';

/** The names in a file that stand for the declaration, and are no value. */
function passingMentions(
  resolver: Resolver,
  file: ts.SourceFile,
  declaration: ts.Declaration,
): ts.Node[] {
  const { modules } = resolver;
  const { SyntaxKind: Kind } = ts;
  const isItsName = (name: ts.Node): boolean =>
    ts.isIdentifier(name) && name.text === declaredName(declaration);
  const links = [
    ...nodesOfKind(file, Kind.ImportSpecifier, Kind.ExportSpecifier).map(
      ({ propertyName, name }) => propertyName ?? name,
    ),
    ...nodesOfKind(file, Kind.ImportClause).flatMap(({ name }) => name ?? []),
    ...nodesOfKind(file, Kind.ExportAssignment).map(({ expression }) => expression),
  ].filter((name) => modules.follow(name.parent as ts.Declaration) === declaration);
  const inNamespaces = nodesOfKind(file, Kind.QualifiedName)
    .filter((name) => isItsName(name.right) && resolver.declarationOf(name) === declaration)
    .map(({ right }) => right);
  const importTypes: readonly ts.ImportTypeNode[] = nodesOfKind(file, Kind.ImportType);
  const inImportTypes = importTypes.flatMap(({ argument, qualifier }) => {
    if (!qualifier || !isItsName(qualifier) || !ts.isLiteralTypeNode(argument)) return [];
    const module = modules.importedBy(argument.literal);
    return module && modules.exported(module, qualifier.getText()) === declaration ? qualifier : [];
  });
  return [...links, ...inNamespaces, ...inImportTypes];
}

/**
 * What a rename of a top-level declaration must look at: its uses, specs included, and its imports
 * and exports. Nothing, if the workspace cannot be searched.
 */
export function mentionsOf(resolver: Resolver, declaration: ts.Declaration): ts.Node[] | undefined {
  const { files } = resolver.modules;
  const home = declaration.getSourceFile();
  const [code, specs] = (['code', 'specs'] as const).map((kind) =>
    filesSpelling(files, withSlashes(home.fileName), kind, declaredName(declaration) ?? ''),
  );
  if (!code || !specs) return undefined;
  const uses = usagesOf(resolver, declaration, { inSpecs: true }).uses.map((use) =>
    ts.isPropertyAccessExpression(use) ? use.name : use,
  );
  const searched = new Set([
    ...[...code, ...specs].flatMap((path) => files.source(path) ?? []),
    ...uses.map((use) => use.getSourceFile()),
  ]);
  const others = [...searched].flatMap((file) => passingMentions(resolver, file, declaration));
  return [...new Set([...uses, ...others])];
}
