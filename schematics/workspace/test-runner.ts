import type { Tree } from '@angular-devkit/schematics';
import { readCompilerOptions } from './modules';
import { declaredRange } from './packages';
import { type Project, treePath } from './project';

const TEST_GLOBALS = [
  'afterAll',
  'afterEach',
  'beforeAll',
  'beforeEach',
  'describe',
  'expect',
  'it',
];

/** Whether the project runs Vitest without its globals or their types, so that specs import them. */
function importsFromVitest(tree: Tree, project: Project): boolean {
  if (declaredRange(tree, 'vitest') === undefined) return false;
  const test = project.definition.targets.get('test');
  if (/karma|jest/.test(`${test?.builder ?? ''} ${JSON.stringify(test?.options?.runner ?? '')}`))
    return false;
  // Only Angular's own builder is known to turn the globals on.
  if (test?.builder !== '@angular/build:unit-test') return true;
  const named = test.options?.tsConfig;
  const tsconfig =
    typeof named === 'string' ? treePath(named) : treePath(project.root, 'tsconfig.spec.json');
  if (!tree.exists(tsconfig)) return false;
  return !readCompilerOptions(tree, tsconfig).types?.some((name) =>
    /globals|jasmine|jest/.test(name),
  );
}

/** A spec as the project's test runner needs it. */
export function adaptSpec(tree: Tree, project: Project, text: string): string {
  if (!importsFromVitest(tree, project)) return text;
  const used = TEST_GLOBALS.filter((name) => new RegExp(`(?<![.\\w])${name}\\(`).test(text));
  return `import { ${used.join(', ')} } from 'vitest';\n${text}`;
}
