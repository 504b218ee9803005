import type { Tree } from '@angular-devkit/schematics';
import { ifReadable } from '../edits/manual-step';
import { onDemand } from '../on-demand';
import { readJson, valueAt } from '../workspace/json-file';
import { declaredRange } from '../workspace/packages';
import { type Project, treePath } from '../workspace/project';

const TEST_GLOBALS = [
  'afterAll',
  'afterEach',
  'beforeAll',
  'beforeEach',
  'describe',
  'expect',
  'it',
];

const RESET = `// Angular resets by itself only where afterEach is a global.
afterEach(() => {
  TestBed.resetTestingModule();
});

`;

function typesOf(tree: Tree, tsconfig: string): unknown[] {
  const own = ifReadable(() => valueAt(readJson(tree, tsconfig), 'compilerOptions', 'types'));
  if (Array.isArray(own)) return own;
  return onDemand('./workspace/reading').readCompilerOptions(tree, tsconfig).types ?? [];
}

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
  return !typesOf(tree, tsconfig).some((name) => /globals|jasmine|jest/.test(String(name)));
}

/** A spec as the project's test runner needs it. */
export function adaptSpec(tree: Tree, project: Project, text: string): string {
  if (!importsFromVitest(tree, project)) return text;
  const spec = text.includes('TestBed') ? text.replace(/^describe\(/m, `${RESET}$&`) : text;
  const used = TEST_GLOBALS.filter((name) => new RegExp(`(?<![.\\w])${name}\\(`).test(spec));
  return `import { ${used.join(', ')} } from 'vitest';\n${spec}`;
}
