// Which entry points of the installed packages may declare a selector, found without parsing any.
import { posix } from 'node:path';
import type { Files } from '../project/files';
import type { Modules } from '../project/modules';
import { workspaceRootOf } from '../project/text-search';
import { readJson } from '../project/workspace';
import { namesIn } from './directives';

export interface EntryPoint {
  readonly specifier: string;
  readonly path: string;
}

type Index = ReadonlyMap<string, readonly EntryPoint[]>;
type Manifest = Partial<Record<string, unknown>>;

const DEPENDENCIES = ['dependencies', 'devDependencies', 'peerDependencies'];
const DECLARATION = /ɵɵ(?:Directive|Component)Declaration<[^"\n]*"((?:[^"\\]|\\.)*)"(.*)/g;
const OUTPUT = /"\w+": "(\w+)"/g;
const RELATIVE_IMPORT = /\bfrom\s*['"](\.[^'"]*)['"]/g;
const NOT_FOR_TEMPLATES = /\*|\.(json|s?css|m?js)$|\/(testing|schematics|upgrade|locales?)(\/|$)/;

function keysOf(value: unknown): string[] {
  return typeof value === 'object' && value !== null ? Object.keys(value) : [];
}

function installedManifestOf(files: Files, name: string, folder: string): string | undefined {
  const path = posix.join(folder, 'node_modules', name, 'package.json');
  if (files.kindOf(path) === 'file') return path;
  const parent = posix.dirname(folder);
  return parent === folder ? undefined : installedManifestOf(files, name, parent);
}

/** None, for a package that does not build on Angular. */
function specifiersOf(files: Files, name: string, folder: string): string[] {
  const path = installedManifestOf(files, name, folder);
  if (!path || name === '@angular/core' || !files.text(path)?.includes('"@angular/')) return [];
  const manifest = readJson(files, path) as Manifest;
  const isTool = manifest.bin !== undefined || manifest.builders !== undefined;
  const subpaths = keysOf(manifest.exports).filter(
    (key) => key.startsWith('./') && !NOT_FOR_TEMPLATES.test(key),
  );
  return isTool && manifest.module === undefined
    ? []
    : [name, ...subpaths.map((key) => name + key.slice(1))];
}

function indexOf(modules: Modules, manifestPath: string): Index {
  const { files } = modules;
  const scanned = new Map<string, { names: string[]; imports: string[] }>();
  const scan = (path: string): { names: string[]; imports: string[] } => {
    const text = files.text(path) ?? '';
    return {
      // An output can ask for a directive too, as `ngSubmit` does on a plain `form`.
      names: [...text.matchAll(DECLARATION)].flatMap(([, selector = '', rest = '']) => [
        ...namesIn(selector.replace(/\\[nrt]/g, ' ')),
        ...[...rest.matchAll(OUTPUT)].map(([, output = '']) => output),
      ]),
      imports: [...text.matchAll(RELATIVE_IMPORT)].flatMap(
        ([, specifier = '']) => modules.resolve(specifier, path) ?? [],
      ),
    };
  };

  const index = new Map<string, EntryPoint[]>();
  const manifest = readJson(files, manifestPath) as Manifest;
  const specifiers = [...new Set(DEPENDENCIES.flatMap((key) => keysOf(manifest[key])))].flatMap(
    (name) => specifiersOf(files, name, posix.dirname(manifestPath)),
  );
  for (const specifier of specifiers) {
    const path = modules.resolve(specifier, manifestPath);
    if (path === undefined) continue;
    const entry = { specifier, path };
    const reached = new Set([path]);
    for (const file of reached) {
      const found = scanned.get(file) ?? scan(file);
      scanned.set(file, found);
      for (const next of found.imports) reached.add(next);
      for (const name of found.names) {
        const entries = index.get(name) ?? [];
        if (entries.at(-1) !== entry) entries.push(entry);
        index.set(name, entries);
      }
    }
  }
  return index;
}

/** That of the package around `path`, and that of its workspace. */
function manifestsAround(files: Files, path: string): string[] {
  const folders = [posix.dirname(path), workspaceRootOf(files, path)];
  return [...new Set(folders.flatMap((one) => (one && files.findUp(one, 'package.json')) ?? []))];
}

/** Whether the specifier leads into a dependency from a registry, installed or not. */
export function isPublishedDependency(files: Files, path: string, specifier: string): boolean {
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
  return manifestsAround(files, path)
    .flatMap((one) => DEPENDENCIES.map((key) => (readJson(files, one) as Manifest)[key]))
    .map((versions) => (versions as Manifest | null | undefined)?.[name])
    .some((version) => typeof version === 'string' && /^[~^]?\d/.test(version));
}

/** Whether the installed package around `path` needs nothing but Angular, and so wraps no other library. */
export function needsOnlyAngular(files: Files, path: string): boolean {
  const folder = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];
  if (folder === undefined) return false;
  const { dependencies, peerDependencies } = readJson(files, `${folder}/package.json`) as Manifest;
  return [...keysOf(dependencies), ...keysOf(peerDependencies)].every((name) =>
    /^(@angular\/(?!elements)|tslib$|rxjs$|zone\.js$)/.test(name),
  );
}

export function entryPointsSpelling(modules: Modules, path: string, name: string): EntryPoint[] {
  const { files } = modules;
  return manifestsAround(files, path).flatMap(
    (manifest) =>
      files
        .derive(`selectors ${manifest}`, () => indexOf(modules.openingAllPackages(), manifest))
        .get(name) ?? [],
  );
}
