import { createRequire } from 'node:module';
import type * as Ng from '@angular/compiler' with { 'resolution-mode': 'import' };

export type Compiler = typeof Ng;

const loaded = new Map<string, Compiler>();

/** The workspace's own compiler, which knows the template syntax of its version. */
export function compilerAt(folder: string): Compiler | undefined {
  for (const from of [`${folder}/package.json`, __filename]) {
    try {
      const compiler = loaded.get(folder) ?? (createRequire(from)('@angular/compiler') as Compiler);
      loaded.set(folder, compiler);
      return compiler;
    } catch {
      // Not installed there.
    }
  }
  return undefined;
}
