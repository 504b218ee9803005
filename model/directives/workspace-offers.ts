import { posix } from 'node:path';
import ts from 'typescript';
import { angularClassOf, metadataOf } from '../components/classes';
import { withSlashes } from '../project/file-system';
import type { Modules } from '../project/modules';
import { filesSpelling, workspaceRootOf } from '../project/text-search';
import { tsconfigFor } from '../project/tsconfig';
import { Workspace } from '../project/workspace';
import { exportsOfModule } from '../syntax/exports';
import { classesIn } from '../templates/templates';
import { SELECTOR_OPTION } from './decorated';
import { type Importable, type Offer, offerOf } from './offer';
import { directivesBroughtBy, isNgModule } from './scopes';

const TEST_DOUBLE_PATH = /[/.-](testing|tests?|_*mocks?_*|stubs?|stories|e2e)[/.]/;
const TEST_DOUBLE_NAME = /(Mock|Stub|Fake)(?![a-z])/;

function pathOf(node: ts.Node): string {
  return withSlashes(node.getSourceFile().fileName);
}

/** A `paths` alias that leads to the class: a library's barrel, or a wildcard. */
function aliasFor(
  modules: Modules,
  node: ts.ClassDeclaration,
  name: string,
  importer: string,
): string | undefined {
  const steps = pathOf(node)
    .replace(/\.tsx?$/, '')
    .split('/');
  const tails = steps.flatMap((_, at) =>
    [steps.slice(at, -1), steps.slice(at)].map((tail) => tail.join('/')),
  );
  const paths = tsconfigFor(modules.files, posix.dirname(importer))?.options.paths ?? {};
  return Object.keys(paths)
    .flatMap((alias) =>
      alias.includes('*') ? tails.filter(Boolean).map((tail) => alias.replace('*', tail)) : alias,
    )
    .sort((a, b) => a.length - b.length)
    .find((specifier) => {
      const path = modules.resolve(specifier, importer);
      const file = path === undefined ? undefined : modules.files.source(path);
      return file && modules.exported(file, name) === node;
    });
}

function importableOf(
  modules: Modules,
  node: ts.ClassDeclaration,
  importer: string,
  isInOtherProject: boolean,
): Importable | undefined {
  const path = pathOf(node);
  const file = node.getSourceFile();
  const exported = [...exportsOfModule(file).named.keys()].find(
    (name) => modules.exported(file, name) === node,
  );
  const shared = {
    name: node.name?.text ?? '',
    isModule: isNgModule(node),
    brings: directivesBroughtBy(modules, node) ?? [],
  };
  if (path === importer) return { ...shared, from: undefined, isDefault: false };
  if (exported === undefined) return undefined;
  const relative = posix.relative(posix.dirname(importer), path).replace(/\.tsx?$/, '');
  const alias = isInOtherProject ? aliasFor(modules, node, exported, importer) : undefined;
  const isDefault = exported === 'default';
  return {
    ...shared,
    name: isDefault ? shared.name : exported,
    from: alias ?? (relative.startsWith('../') ? relative : `./${relative}`),
    isDefault,
  };
}

/** The workspace's directives with `name` in their selector that the file at `path` may import, nearest first. */
export function workspaceOffers(modules: Modules, path: string, name: string): Offer[] {
  const { files } = modules;
  const spelling = filesSpelling(files, path, 'code', name, SELECTOR_OPTION) ?? [];
  if (spelling.length === 0) return [];
  const root = workspaceRootOf(files, path) ?? '';
  const workspace = Workspace.around(modules, path, root);
  const home = workspace?.projectAt(path)?.folder;
  const distanceTo = (file: string): number => posix.relative(path, file).split('../').length;
  const isElsewhere = (file: string): boolean => workspace?.projectAt(file)?.folder !== home;
  const classesOf = (paths: readonly string[]): ts.ClassDeclaration[] =>
    paths
      .filter((file) => file === path || !TEST_DOUBLE_PATH.test(file.slice(root.length)))
      .filter((file) => !isElsewhere(file) || !workspace?.projectAt(file)?.isApplication)
      .sort((a, b) => distanceTo(a) - distanceTo(b))
      .flatMap((file) => classesIn(files.source(file)))
      .filter((node) => node.name && !TEST_DOUBLE_NAME.test(node.name.text));
  const importables = (nodes: readonly ts.ClassDeclaration[]): Importable[] =>
    nodes.flatMap((node) => importableOf(modules, node, path, isElsewhere(pathOf(node))) ?? []);

  return classesOf(spelling).flatMap((node) => {
    if (!angularClassOf(node) || !metadataOf(node, 'selector')?.getText().includes(name)) return [];
    const [itself] = importables([node]);
    const directive = itself?.brings[0];
    if (!directive) return [];
    if (directive.isStandalone) return offerOf(directive, [itself]);
    const users = filesSpelling(files, path, 'code', directive.name) ?? [];
    return offerOf(directive, importables(classesOf(users).filter(isNgModule)));
  });
}
