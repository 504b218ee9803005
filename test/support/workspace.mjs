import { join } from 'node:path';
import { HostTree } from '@angular-devkit/schematics';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing';
import { VIRTUAL_ROOT, compileErrors, createProgram } from './program.mjs';

const COLLECTION = join(import.meta.dirname, '../../collection.json');
const workspaces = new Map();

export function filesOf(tree) {
  const files = {};
  tree.visit((path, entry) => (files[path] = entry.content.toString()));
  return files;
}

async function generate(options) {
  const runner = new SchematicTestRunner('@prep/patterns', COLLECTION);
  const angular = (name, given, tree) =>
    runner.runExternalSchematic('@schematics/angular', name, given, tree);
  const empty = await angular('workspace', {
    name: 'shop',
    version: '22.3.1',
    newProjectRoot: 'projects',
  });
  return filesOf(
    await angular('application', { name: 'shop', projectRoot: '', ...options }, empty),
  );
}

/**
 * What `ng new shop` makes, through Angular's own schematics. `files` adds or replaces files
 * (`null` removes one), `angular` sets the major version, and the rest goes to `application`.
 */
export async function createWorkspace({ files = {}, angular, ...options } = {}) {
  const key = JSON.stringify(options);
  if (!workspaces.has(key)) workspaces.set(key, await generate(options));
  const tree = new HostTree();
  for (const [path, content] of Object.entries({ ...workspaces.get(key), ...files })) {
    if (content !== null) tree.create(path, content);
  }
  if (angular)
    editJson(
      tree,
      '/package.json',
      (json) => (json.dependencies['@angular/core'] = `^${angular}.0.0`),
    );
  return tree;
}

export function editJson(tree, path, edit) {
  const json = tree.readJson(path);
  edit(json);
  tree.overwrite(path, JSON.stringify(json, null, 2));
}

/** Runs a schematic on a copy of the tree. `changed` holds the text of each new or edited file. */
export async function runSchematic(name, options, input, collection = '@prep/patterns') {
  const runner = new SchematicTestRunner('@prep/patterns', COLLECTION);
  const messages = [];
  runner.logger.subscribe(({ message }) => messages.push(message));
  const before = filesOf(input);
  const copy = new HostTree();
  input.visit((path, entry) => copy.create(path, entry.content));
  const tree = await runner.runExternalSchematic(collection, name, options, copy);
  const changed = Object.fromEntries(
    Object.entries(filesOf(tree)).filter(([path, text]) => text !== before[path]),
  );
  return { tree, changed, log: messages.join('\n'), tasks: runner.tasks };
}

/** The compile errors in the trees' source files, specs aside. Several trees share one program, for speed. */
export const compileErrorsIn = (...trees) => compileErrorsWith({}, ...trees);

export function compileErrorsWith(options, ...trees) {
  const files = Object.fromEntries(
    trees.flatMap((tree, index) =>
      Object.entries(filesOf(tree))
        .filter(([path]) => /(?<!\.spec)\.ts$/.test(path))
        .map(([path, text]) => [`${VIRTUAL_ROOT}/${index}${path}`, text]),
    ),
  );
  const program = createProgram(files, {
    noUnusedLocals: true,
    noPropertyAccessFromIndexSignature: true,
    ...options,
  });
  return Object.keys(files).flatMap((path) => compileErrors(program, path));
}
