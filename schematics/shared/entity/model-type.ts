import { posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { syntaxErrorIn } from '../../../model/syntax/parse';
import { quote } from '../generation/literals';
import { invalidOption } from '../generation/options';
import { checkInsideWorkspace } from '../generation/target';
import { createHost } from '../migration/host';
import { tsconfigOf } from '../workspace/bootstrap';
import { type Project, treePath } from '../workspace/project';
import { readCompilerOptions } from '../workspace/reading';
import { placeOf } from '../workspace/source-file';
import { displayPath } from '../workspace/text-file';
import { isFile } from '../workspace/tree-system';

/** The type that `--model` names. */
export interface ModelType {
  readonly checker: ts.TypeChecker;
  readonly type: ts.Type;
  readonly path: string;
  /** `Book`, however deep it is. */
  readonly name: string;
  /** The export that it is, or is found in. */
  readonly root: string;
  /** What follows `root` to spell it: nothing, `.Book` or `['schemas']['Book']`. */
  readonly access: string;
}

type Problem = (text: string) => Error;

function pathOf(tree: Tree, project: Project, file: string, problem: Problem): string {
  const path = ['/', project.root, project.codeRoot]
    .flatMap((folder) =>
      ['', '.ts', '.d.ts', '/index.ts'].map((end) => treePath(folder, file + end)),
    )
    .find((candidate) => /\.[cm]?ts$/.test(candidate) && isFile(tree, candidate));
  if (path === undefined)
    throw problem('names no TypeScript file. Give its path from the workspace root.');
  return path;
}

/** Mapped, indexed and inferred types need the checker. It gets only the model's file and its imports. */
function programOf(tree: Tree, project: Project, path: string): ts.Program {
  const options: ts.CompilerOptions = {
    ...readCompilerOptions(tree, tsconfigOf(project)),
    strictNullChecks: true,
    lib: ['lib.es2022.d.ts'],
    types: [],
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  return ts.createProgram([path], options, createHost(tree, new Map(), new Set()));
}

function followed(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Walks through namespaces, then through members. */
function typeAt(
  checker: ts.TypeChecker,
  module: ts.Symbol,
  names: readonly string[],
): Pick<ModelType, 'type' | 'access'> | undefined {
  const [name, ...rest] = names;
  const exported = checker.getExportsOfModule(module).find((symbol) => symbol.name === name);
  if (!exported) return undefined;
  const symbol = followed(checker, exported);
  const inner = symbol.flags & ts.SymbolFlags.Module ? typeAt(checker, symbol, rest) : undefined;
  if (inner) return { ...inner, access: `.${rest[0] ?? ''}${inner.access}` };
  if (!(symbol.flags & ts.SymbolFlags.Type)) return undefined;
  let type = checker.getDeclaredTypeOfSymbol(symbol);
  for (const key of rest) {
    const property = type.getProperty(key);
    if (!property) return undefined;
    type = checker.getTypeOfSymbol(property);
  }
  return { type, access: rest.map((key) => `[${quote(key)}]`).join('') };
}

function isGeneric({ aliasSymbol, symbol }: ts.Type, name: string): boolean {
  const named = [aliasSymbol, symbol].find((candidate) => candidate?.name === name);
  return (named?.declarations ?? []).some((node) =>
    (node as Partial<ts.InterfaceDeclaration>).typeParameters?.some((one) => !one.default),
  );
}

export function findModelType(tree: Tree, project: Project, option: string): ModelType {
  const problem: Problem = (text) => invalidOption('--model', option, text);
  const [file = '', given, ...more] = option.replaceAll('\\', '/').split('#');
  if (file === '' || given === '' || more.length > 0)
    throw problem('must be <file>#<Type>, such as src/app/book.ts#Book.');
  checkInsideWorkspace('--model', file, file);
  const path = pathOf(tree, project, file, problem);
  const program = programOf(tree, project, path);
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(path);
  const error = source && syntaxErrorIn(source);
  if (error) throw problem(`cannot be read: ${placeOf(source, error.start)} has a syntax error.`);

  const module = source && checker.getSymbolAtLocation(source);
  const offered = (module ? checker.getExportsOfModule(module) : [])
    .filter((symbol) => followed(checker, symbol).flags & ts.SymbolFlags.Type)
    .map(({ name }) => name);
  const names = (given ?? (offered.length === 1 ? offered.join() : '')).match(/[^.[\]'"]+/g) ?? [];
  // The second is where openapi-typescript keeps a schema.
  for (const steps of [names, ['components', 'schemas', ...names], ['default']]) {
    const found = module && names.length > 0 ? typeAt(checker, module, steps) : undefined;
    const [root = '', name = ''] = [steps[0], names.at(-1)];
    const declared = found?.type.aliasSymbol ?? found?.type.getSymbol();
    const ownName = ts.getNameOfDeclaration(declared?.declarations?.[0])?.getText();
    if (!found || (root === 'default' && name !== 'default' && name !== ownName)) continue;
    if (isGeneric(found.type, name))
      throw problem(`is generic. Name an alias that gives ${name} its type arguments.`);
    const fallback = ownName ?? posix.basename(path).replace(/\..*/, '');
    return { ...found, checker, path, root, name: name === 'default' ? fallback : name };
  }
  const list = offered.length > 0 ? `: ${offered.slice(0, 12).join(', ')}` : ' none';
  throw problem(
    `must name a type that ${displayPath(path)} exports, after a #. It exports${list}.`,
  );
}
