import ts from 'typescript';
import { hasModifier, walk } from '../syntax/nodes';
import type { Resolver } from './resolver';

/** The code outside a class that may depend on how it is written. */
export interface ClassUsers {
  /** The rest of its file, its spec, and each file of the program that names it. */
  readonly texts: readonly string[];
  /** Whether other files may use it unseen. */
  readonly mayBeMore: boolean;
}

/** Whether the file imports or exports this class, and not a namesake. */
function namesClass(
  { checker }: Resolver,
  file: ts.SourceFile,
  node: ts.ClassLikeDeclaration,
): boolean {
  const name = node.name?.text;
  if (name === undefined || !file.text.includes(name)) return false;
  let found = false;
  walk(file, (child) => {
    if (found || !ts.isIdentifier(child) || child.text !== name) return !found;
    let symbol = checker?.getSymbolAtLocation(child);
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker?.getAliasedSymbol(symbol);
    found = symbol?.valueDeclaration === node;
    return false;
  });
  return found;
}

export function usersOfClass(resolver: Resolver, node: ts.ClassLikeDeclaration): ClassUsers {
  const file = node.getSourceFile();
  const name = node.name?.text;
  const rest = file.text.slice(0, node.pos) + file.text.slice(node.end);
  // Between the passes of `--fix`, the parser may give a program of this one file.
  const program = resolver.program?.getCompilerOptions().noResolve ? undefined : resolver.program;
  const others = (program?.getSourceFiles() ?? []).filter(
    (other) => other !== file && resolver.isUserCode(other) && namesClass(resolver, other, node),
  );
  // Specs are usually in a program of their own.
  const specs = ['.spec.ts', '.test.ts'].flatMap(
    (suffix) => ts.sys.readFile(file.fileName.replace(/\.[cm]?tsx?$/, '') + suffix) ?? [],
  );
  const isExported =
    hasModifier(node, ts.ModifierFlags.Export) || /^export (default|\{)/m.test(rest);
  const isRenamed = hasModifier(node, ts.ModifierFlags.Default) || name === undefined;
  return {
    texts: [rest, ...specs, ...others.map(({ text }) => text)],
    mayBeMore: isRenamed || (isExported && !program),
  };
}
