import type ts from 'typescript';
import { FileCache } from '../model/project/file-cache';
import { disk, withSlashes } from '../model/project/file-system';
import { Files } from '../model/project/files';
import { Modules } from '../model/project/modules';
import { Resolver } from '../model/project/resolver';

/** Longer than a run takes from one file to the next, and shorter than a person does. */
const PAUSE_MS = 250;

const cache = new FileCache();
let burst = new Set<string>();
let lastLintAt = 0;
let lastSource: WeakRef<ts.SourceFile> | undefined;

/** Lints that follow one another without a pause, each of another file, as in a run over an app. */
function burstWith(name: string): object {
  const now = performance.now();
  if (burst.has(name) || now - lastLintAt > PAUSE_MS) burst = new Set();
  lastLintAt = now;
  return burst.add(name);
}

function resolverWith(
  name: string,
  open: ReadonlyMap<string, string>,
  source?: ts.SourceFile,
  program?: ts.Program,
): Resolver {
  const parsed = (path: string, text: string): ts.SourceFile | undefined => {
    const file = source && open.has(path) ? source : program?.getSourceFile(path);
    return file?.text === text ? file : undefined;
  };
  const files = new Files(disk, { cache, open, parsed, burst: burstWith(name) });
  return new Resolver(new Modules(files), program);
}

/** The app as one lint of a TypeScript file sees it: that file's text, and the disk for the rest. */
export function resolverForSource(
  source: ts.SourceFile,
  program: ts.Program | undefined,
): Resolver {
  const path = withSlashes(source.fileName);
  lastSource = new WeakRef(source);
  return resolverWith(path, new Map([[path, source.text]]), source, program);
}

/** The same for a template. `name` differs from `path` for an inline one. */
export function resolverForTemplate(name: string, path: string, text: string): Resolver {
  if (path.endsWith('.html')) return resolverWith(name, new Map([[path, text]]));
  // A file is linted just before its inline templates, so they can see text that is not saved yet.
  const source = lastSource?.deref();
  return source && withSlashes(source.fileName) === path
    ? resolverWith(name, new Map([[path, source.text]]), source)
    : resolverWith(name, new Map());
}
