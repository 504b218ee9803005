import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { diskPathOf } from '../shared/migration/host';

const answers = new Map<string, boolean>();

function packageOf(module: string): string {
  return module
    .split('/')
    .slice(0, module.startsWith('@') ? 2 : 1)
    .join('/');
}

function manifestOf(
  name: string,
): Partial<Record<'dependencies' | 'peerDependencies', object>> | undefined {
  const text = ts.sys.readFile(diskPathOf(`/node_modules/${name}/package.json`));
  return text === undefined ? undefined : (JSON.parse(text) as object);
}

function mentionsToken(folder: string): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return !['node_modules', 'schematics'].includes(entry.name) && mentionsToken(path);
    return (
      /\.[cm]?js$/.test(entry.name) && (ts.sys.readFile(path) ?? '').includes('HTTP_INTERCEPTORS')
    );
  });
}

/** Whether providers from this module may include a class interceptor. One that is not installed may. */
export function mayRegisterInterceptors(module: string, isDependency = false): boolean {
  const name = packageOf(module);
  if (name.startsWith('@angular/')) return false;
  const known = answers.get(name);
  if (known !== undefined) return known;
  const manifest = manifestOf(name);
  if (!manifest) return !isDependency;
  const needs = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  if (isDependency && !needs.some((need) => need.startsWith('@angular/'))) return false;

  answers.set(name, false);
  const answer =
    mentionsToken(diskPathOf(`/node_modules/${name}`)) ||
    needs.some((need) => mayRegisterInterceptors(need, true));
  answers.set(name, answer);
  return answer;
}
