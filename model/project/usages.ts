import { posix } from 'node:path';
import ts from 'typescript';
import { exportsOfModule } from '../syntax/exports';
import { nodesOfKind } from '../syntax/node-index';
import { syntaxErrorIn } from '../syntax/parse';
import { isReference, referencesTo } from '../syntax/scope';
import { withSlashes } from './file-system';
import type { Resolver } from './resolver';
import { type FileKind, filesSpelling } from './text-search';

export interface Usages {
  /** Each name or `import()` that stands for the declaration. Imports and exports are no uses. */
  readonly uses: readonly ts.Expression[];
  /** False when there may be more: in an unreadable file, behind a lost import, or outside a published library. */
  readonly isComplete: boolean;
}

export interface UsageSearch {
  readonly inSpecs?: boolean;
  /** Spares parsing the files that cannot hold the use that is sought. */
  readonly mayMatter?: (text: string) => boolean;
  /** Spares searching the rest of each file. See `filesSpelling`. It must match `a as b` too. */
  readonly within?: RegExp;
}

/** The words by which another file can ask for a module's export: its name, or for a default its file's. */
function wordsFor(file: ts.SourceFile, name: string): string {
  if (name !== 'default') return name;
  const { dir, name: stem } = posix.parse(withSlashes(file.fileName));
  return stem === 'index' ? posix.basename(dir) : stem;
}

function isImportOrExport(node: ts.Node): boolean {
  return (
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isExportSpecifier(node) ||
    ts.isExportAssignment(node)
  );
}

/** For an import that leads nowhere: whether it asks the user's own code for this name. */
function isLostImportOf(resolver: Resolver, node: ts.Node, word: string): boolean {
  return (
    ts.isImportSpecifier(node) &&
    (node.propertyName ?? node.name).text === word &&
    !resolver.isFromPackage(node.name)
  );
}

/** Who uses a top-level declaration, under any name and through any barrel. */
export function usagesOf(
  resolver: Resolver,
  declaration: ts.Declaration,
  { inSpecs = false, mayMatter, within }: UsageSearch = {},
): Usages {
  const { modules } = resolver;
  const home = declaration.getSourceFile();
  const homePath = withSlashes(home.fileName);
  const uses = new Set<ts.Expression>();
  /** By word, the stretches to search. A default export's word is in an import's path. */
  const words = new Map<string, RegExp | undefined>();
  let isComplete = true;

  const addUsesOf = (binding: ts.Declaration): void => {
    for (const use of referencesTo(binding)) if (!isImportOrExport(use.parent)) uses.add(use);
  };
  const addExportsOf = (file: ts.SourceFile, word?: string): void => {
    for (const [name, entry] of exportsOfModule(file).named) {
      const isCandidate = entry === declaration || isImportOrExport(entry);
      // What a file exports from its own scope may have been imported under another name.
      const isLocal = ts.isExportSpecifier(entry) && !entry.parent.parent.moduleSpecifier;
      const isSpelled =
        word === undefined ||
        isLocal ||
        name === 'default' ||
        entry.parent.getText().includes(word);
      if (isCandidate && isSpelled && modules.follow(entry) === declaration)
        words.set(wordsFor(file, name), name === 'default' ? undefined : within);
    }
  };
  const search = (file: ts.SourceFile, word: string): void => {
    addExportsOf(file, word);
    for (const node of nodesOfKind(
      file,
      ts.SyntaxKind.ImportSpecifier,
      ts.SyntaxKind.ImportClause,
    )) {
      const statement = ts.findAncestor(node, ts.isImportDeclaration);
      const isSpelled = node.name && file.text.slice(statement?.pos, statement?.end).includes(word);
      if (!isSpelled) continue;
      const meant = modules.follow(node);
      if (meant === declaration) addUsesOf(node);
      else if (!meant && isLostImportOf(resolver, node, word)) isComplete = false;
    }
    for (const name of nodesOfKind(file, ts.SyntaxKind.Identifier)) {
      const { parent } = name;
      if (name.text !== word || isReference(name)) continue;
      // As in `import('./page').then((m) => m.Page)`.
      if (ts.isPropertyAccessExpression(parent)) {
        const meant = resolver.declarationOf(parent);
        if (meant === declaration) uses.add(parent);
      } else if (ts.isQualifiedName(parent)) {
        if (resolver.declarationOf(parent) === declaration) uses.add(name);
      } else if (
        ts.isBindingElement(parent) &&
        resolver.types.memberBoundBy(parent) === declaration
      ) {
        addUsesOf(parent);
      }
    }
    for (const call of file.text.includes('import(')
      ? nodesOfKind(file, ts.SyntaxKind.CallExpression)
      : []) {
      const [specifier] =
        call.expression.kind === ts.SyntaxKind.ImportKeyword ? call.arguments : [];
      const loaded = specifier?.getText().includes(word)
        ? modules.importedBy(specifier)
        : undefined;
      if (loaded && modules.exported(loaded, 'default') === declaration) uses.add(call);
    }
  };

  addUsesOf(declaration);
  addExportsOf(home);
  const kinds: FileKind[] = inSpecs ? ['code', 'specs'] : ['code'];
  for (const [word, stretches] of words) {
    for (const paths of kinds.map((kind) =>
      filesSpelling(modules.files, homePath, kind, word, stretches),
    )) {
      isComplete &&= paths !== undefined;
      for (const path of paths ?? []) {
        const text = modules.files.text(path);
        const mayRename = /\bexport\s*(type\s*)?\{|\bexport default\b/.test(text ?? '');
        if (path === homePath || (text !== undefined && mayMatter?.(text) === false && !mayRename))
          continue;
        const file = modules.files.source(path);
        if (file && !syntaxErrorIn(file)) search(file, word);
        else isComplete = false;
      }
    }
  }
  const isPublished =
    words.size > 0 && !!modules.files.findUp(posix.dirname(homePath), 'ng-package.json');
  return { uses: [...uses], isComplete: isComplete && !isPublished };
}

type Heritable = ts.ClassLikeDeclaration | ts.InterfaceDeclaration;

const MAX_HEIRS = 50;
const HERITAGE = /\b(extends|implements)\s[^{;]*|\b\w+ as \w/g;

function descendantsOf(
  resolver: Resolver,
  base: Heritable,
  orImplementing: boolean,
): ts.ClassLikeDeclaration[] {
  const family = new Set([base]);
  for (const current of family) {
    if (family.size > MAX_HEIRS) break;
    for (const { parent } of usagesOf(resolver, current, { within: HERITAGE }).uses) {
      const clause = ts.isExpressionWithTypeArguments(parent) ? parent.parent : undefined;
      if (
        clause &&
        ts.isHeritageClause(clause) &&
        (orImplementing || clause.token === ts.SyntaxKind.ExtendsKeyword)
      )
        family.add(clause.parent);
    }
  }
  return [...family].slice(1).filter(ts.isClassLike);
}

/** The classes that extend this one, also through others. Specs aside. */
export function subclassesOf(
  resolver: Resolver,
  base: ts.ClassLikeDeclaration,
): ts.ClassLikeDeclaration[] {
  return resolver.remember(subclassesOf, base, () => descendantsOf(resolver, base, false));
}

/** Those, and the classes that implement it. */
export function heirsOf(resolver: Resolver, base: Heritable): ts.ClassLikeDeclaration[] {
  return resolver.remember(heirsOf, base, () => descendantsOf(resolver, base, true));
}
