import '@angular/compiler';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';

const requireInstalled = createRequire(import.meta.url);

const compilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  useDefineForClassFields: false,
  // So that a parameter of type `Service | null` is emitted as `Service`.
  strictNullChecks: false,
};

/** Stands in for `reflect-metadata`: hands a constructor's types and decorators to the JIT compiler. */
const reflect = {
  metadata: (key, types) => (target, member) => {
    if (key !== 'design:paramtypes' || member !== undefined) return;
    Object.defineProperty(target, 'parameters', {
      get: () => types.map((type, index) => [type, ...(target.__parameters__?.[index] ?? [])]),
    });
  },
};

/** Evaluates `entry` and what it imports from `files`. `replaced` holds modules by their names. */
export function load(files, entry, replaced) {
  const modules = new Map();
  const evaluate = (path) => {
    if (modules.has(path)) return modules.get(path);
    const exports = {};
    modules.set(path, exports);
    const require = (name) => {
      const base = name.startsWith('.') ? posix.join(path, '..', name) : `node_modules/${name}`;
      const own = ['.ts', '/index.ts', '/index.js'].find((end) => base + end in files);
      return own ? evaluate(base + own) : (replaced[name] ?? requireInstalled(name));
    };
    const { outputText } = ts.transpileModule(files[path], { compilerOptions });
    new Function('exports', 'require', 'Reflect', outputText)(exports, require, reflect);
    return exports;
  };
  return evaluate(entry);
}
