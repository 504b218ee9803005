import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import type { Evaluator } from '../../../model/project/evaluator';
import { importOf } from '../../../model/syntax/imports';
import { nodesOfKind } from '../../../model/syntax/node-index';
import { isMemberAccess, unwrap } from '../../../model/syntax/nodes';
import type { Codebase } from './codebase';
import { diskPathOf } from './host';

export function packageOf(module: string): string {
  return module
    .split('/')
    .slice(0, module.startsWith('@') ? 2 : 1)
    .join('/');
}

/** The module outside the workspace that `Kit`, `provideKit()` or `Kit.forRoot()` comes from. */
export function foreignModuleOf({ resolver }: Evaluator, provider: ts.Node): string | undefined {
  if (!ts.isExpression(provider)) return undefined;
  let root = unwrap(provider);
  while (!importOf(root) && (ts.isCallExpression(root) || isMemberAccess(root)))
    root = unwrap(root.expression);
  const module = importOf(root)?.module;
  const { fileName } = provider.getSourceFile();
  return module === undefined || resolver.modules.resolve(module, fileName) ? undefined : module;
}

/** Whether a package's export is named like a class that provides nothing but itself. */
export function isPlainClass(provider: ts.Node): boolean {
  if (!ts.isIdentifier(provider)) return false;
  const name = importOf(provider)?.name ?? provider.text;
  return /^[A-Z][a-z]/.test(name) && !name.endsWith('Module');
}

function manifestIn(
  folder: string,
): Partial<Record<'dependencies' | 'peerDependencies', object>> | undefined {
  const text = ts.sys.readFile(join(folder, 'package.json'));
  return text === undefined ? undefined : (JSON.parse(text) as object);
}

function hasCode(folder: string, pattern: RegExp): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return !['node_modules', 'schematics'].includes(entry.name) && hasCode(path, pattern);
    return /\.[cm]?js$/.test(entry.name) && pattern.test(ts.sys.readFile(path) ?? '');
  });
}

/** The package behind a module that `user` imports. `paths` may give it another name than its folder has. */
function installedNameOf({ checker }: Codebase, module: string, user: ts.Node): string {
  const name = packageOf(module);
  if (manifestIn(diskPathOf(`/node_modules/${name}`))) return name;
  const path = nodesOfKind(user.getSourceFile(), ts.SyntaxKind.StringLiteral)
    .filter(({ text }) => text === module)
    .map((specifier) => checker.getSymbolAtLocation(specifier)?.valueDeclaration)
    .find((file) => file !== undefined)
    ?.getSourceFile().fileName;
  return path?.includes('/node_modules/')
    ? packageOf(path.replace(/^.*\/node_modules\//, ''))
    : name;
}

/** Tells whether a module's package, or one that it needs, may hold such code. One that is not installed may. */
function packageSearch(
  pattern: RegExp,
): (codebase: Codebase, module: string, user: ts.Node) => boolean {
  const answers = new Map<string, boolean>();
  const search = (name: string, isDependency: boolean): boolean => {
    if (name.startsWith('@angular/')) return false;
    const folder = diskPathOf(`/node_modules/${name}`);
    const known = answers.get(folder);
    if (known !== undefined) return known;
    const manifest = manifestIn(folder);
    if (!manifest) return !isDependency;
    const needs = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    if (isDependency && !needs.some((need) => need.startsWith('@angular/'))) return false;

    answers.set(folder, false);
    const answer = hasCode(folder, pattern) || needs.some((need) => search(need, true));
    answers.set(folder, answer);
    return answer;
  };
  return (codebase, module, user) => search(installedNameOf(codebase, module, user), false);
}

/** An import of one of these names, or a use through a namespace. Error messages name them too. */
const useOf = (names: string): RegExp =>
  new RegExp(String.raw`\b(${names})\b[\w$\s,]*\}\s*from|[\w$]\.(${names})\b`);

export const mayRegisterInterceptors = packageSearch(/HTTP_INTERCEPTORS/);
export const mayRunInterceptors = packageSearch(useOf('HttpClientModule|withInterceptorsFromDi'));
export const mayProvideHttpClient = packageSearch(useOf('HttpClientModule|provideHttpClient'));
