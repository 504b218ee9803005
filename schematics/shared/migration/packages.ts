import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import type { Evaluator } from '../../../model/project/evaluator';
import { importOf } from '../../../model/syntax/imports';
import { isMemberAccess, unwrap } from '../../../model/syntax/nodes';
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

/** Tells whether a module's package, or one that it needs, may hold such code. One that is not installed may. */
function packageSearch(pattern: RegExp): (module: string) => boolean {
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
  return (module) => search(packageOf(module), false);
}

/** An import of one of these names, or a use through a namespace. Error messages name them too. */
const useOf = (names: string): RegExp =>
  new RegExp(String.raw`\b(${names})\b[\w$\s,]*\}\s*from|[\w$]\.(${names})\b`);

export const mayRegisterInterceptors = packageSearch(/HTTP_INTERCEPTORS/);
export const mayRunInterceptors = packageSearch(useOf('HttpClientModule|withInterceptorsFromDi'));
export const mayProvideHttpClient = packageSearch(useOf('HttpClientModule|provideHttpClient'));
